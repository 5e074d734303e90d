#include "wedge/condition/condition.hpp"

#include "rigor/proof.hpp"

namespace fingerproof::wedge {

Real condition(const Complex& Omega) { return cos(Omega.im()) + exp(Omega.re()); }

Real condition_slope(const Complex& Omega, const Complex& change) {
    return exp(Omega.re()) * change.re() - sin(Omega.im()) * change.im();
}

Condition::Condition(std::shared_ptr<const Variant> variant, const Strength& strength)
    : variant_(std::move(variant)), in_limit_(strength.is_limit()), strength_(strength) {
    const WorkingPrecision scope(precision());
    rate_ = in_limit_ ? 1 : 1 / strength.scale();
}

Real Condition::rate_over(const Interval& lambda) const {
    if (!strength_.holds_sigma()) {
        return rate_;
    }
    const Real rate = rate_ * Real(Interval{1 - lambda.upper, 1 - lambda.lower});
    return strength_.holds_flux() ? rate / sqrt(strength_.speed_ratio(Real(lambda))) : rate;
}

Real Condition::fall_of_rate(const Interval& lambda) const {
    if (!strength_.holds_flux()) {
        return rate_;
    }
    const Real width(lambda);
    return rate_ / sqrt(strength_.speed_ratio(width)) +
           rate_over(lambda) * strength_.speed_ratio_growth(width) / 2;
}

Variant::Parts Condition::parts_over(const Interval& lambda, std::size_t order, Cells cells) const {
    return cells == Cells::common ? variant_->common_parts(lambda, order) : variant_->parts(lambda, order);
}

Complex Condition::Omega_over(const Interval& lambda, Cells cells) const {
    const auto [gap, G] = parts_over(lambda, 0, cells);
    return in_limit_ ? gap : gap * rate_over(lambda) - G;
}

Complex Condition::change_over(const Interval& lambda, Cells cells) const {
    const auto [gap, G] = parts_over(lambda, 1, cells);
    if (in_limit_) {
        return gap;
    }
    const Complex change = gap * rate_over(lambda) - G;
    return strength_.holds_sigma() ? change - parts_over(lambda, 0, cells).gap * fall_of_rate(lambda)
                                   : change;
}

Real Condition::value(const Rational& lambda) const {
    const WorkingPrecision scope(precision());
    return value_of(Omega_over({lambda, lambda}, Cells::own));
}

Real Condition::slope(const Interval& lambda) const {
    const WorkingPrecision scope(precision());
    return slope_of(Omega_over(lambda, Cells::own), change_over(lambda, Cells::own));
}

int Condition::sign(const Rational& lambda) const {
    const WorkingPrecision scope(precision());
    const Complex there = Omega_over({lambda, lambda});
    return there.re().is_positive() ? 1 : value_of(there).sign();
}

Condition::Verdict Condition::examine(const Interval& cell) const {
    const WorkingPrecision scope(precision());
    const auto excludes = [&](const Complex& Omega) {
        return Omega.re().is_positive() || value_of(Omega).sign() != 0;
    };
    const Complex direct = Omega_over(cell);
    if (excludes(direct)) {
        return {true, 0};
    }
    // The parts of Omega are enclosed one by one, so their changes add where in truth they cancel. In the
    // mean value form they do cancel.
    const Real reach(cell.width() / 2);
    const Complex middle = Omega_over({cell.middle(), cell.middle()});
    const Complex change = change_over(cell);
    const auto narrower = [&](const Real& part, const Real& at_middle, const Real& rate) {
        const Real centred = at_middle.widened(error_term("roots.centred", upper_abs(rate * reach)));
        return centred.radius() < part.radius() ? centred : part;
    };
    const Complex there(narrower(direct.re(), middle.re(), change.re()),
                        narrower(direct.im(), middle.im(), change.im()));
    if (excludes(there)) {
        return {true, 0};
    }
    const Real slope = slope_of(there, change);
    if (slope.sign() != 0) {
        return {false, slope.sign()};
    }
    const Real mean_value_form =
        value_of(middle).widened(error_term("roots.mean_value", upper_abs(slope * reach)));
    return {mean_value_form.sign() != 0, 0};
}

// At a root, Im Omega is within pi/2 of an odd multiple of pi, so a narrow enough ball names the pair.
std::optional<long> Condition::branch(const Interval& cell, int direction) const {
    if (in_limit_) {
        return 0;
    }
    const WorkingPrecision scope(precision());
    const Complex there = Omega_over(cell);
    return there.im().radius() < Bound(0.75) ? std::optional(2 * pair_number(there) - (direction < 0 ? 1 : 0))
                                             : std::nullopt;
}

double Condition::central_weight(const Interval& cell) const {
    const WorkingPrecision scope(precision());
    return in_limit_ ? 0 : upper_abs(exp(Omega_over(cell).re())).log2();
}

long pair_number(const Complex& Omega) {
    const long pair = floor((Omega.im() / Real::pi()).interval().middle() / 2 + 1).to_long().value_or(0);
    rigor::prove((Real::pi() - abs(Omega.im() - (2 * pair - 1) * Real::pi())).is_positive(),
                 "a branch number is not decided");
    return pair;
}

} // namespace fingerproof::wedge
