#include "wedge/selection/condition.hpp"

#include "rigor/proof.hpp"

namespace fingerproof::wedge {
namespace {

Difference Omega_over(const Sheet& sheet, const Rational& epsilon) {
    const WorkingPrecision precision(precision_for_models(sheet.bits()));
    const Complex scale = Real(1 / epsilon);
    return {sheet,
            {sheet.patches.side->data.chi * scale - sheet.G.side,
             sheet.patches.central->data.chi * scale - sheet.G.central}};
}

} // namespace

Real condition(const Complex& Omega) { return cos(Omega.im()) + exp(Omega.re()); }

Real condition_slope(const Complex& Omega, const Complex& change) {
    return exp(Omega.re()) * change.re() - sin(Omega.im()) * change.im();
}

Condition::Condition(std::shared_ptr<const Sheet> sheet, const Rational& epsilon)
    : in_limit_(epsilon == 0), sheet_(std::move(sheet)),
      Omega_(in_limit_ ? sheet_->singulant_gap() : Omega_over(*sheet_, epsilon)),
      Omega_lambda_(Omega_.derivative()) {}

Real Condition::slope_of(const Complex& Omega, const Interval& lambda) const {
    const Complex change = Omega_lambda_(lambda);
    return in_limit_ ? change.re() : condition_slope(Omega, change);
}

Real Condition::value(const Rational& lambda) const {
    const WorkingPrecision scope(precision());
    return value_of(Omega_({lambda, lambda}));
}

Real Condition::slope(const Interval& lambda) const {
    const WorkingPrecision scope(precision());
    return slope_of(Omega_(lambda), lambda);
}

int Condition::sign(const Rational& lambda) const {
    const WorkingPrecision scope(precision());
    const Complex there = Omega_({lambda, lambda});
    return there.re().is_positive() ? 1 : value_of(there).sign();
}

Condition::Verdict Condition::examine(const Interval& cell) const {
    const WorkingPrecision scope(precision());
    const Complex there = Omega_(cell);
    if (there.re().is_positive() || value_of(there).sign() != 0) {
        return {true, 0};
    }
    const Real slope = slope_of(there, cell);
    if (slope.sign() != 0) {
        return {false, slope.sign()};
    }
    const Real mean_value_form =
        value(cell.middle())
            .widened(error_term("roots.mean_value", upper_abs(slope) * upper_abs(Real(cell.width() / 2))));
    return {mean_value_form.sign() != 0, 0};
}

// At a root, Im Omega is within pi/2 of an odd multiple of pi, so a narrow enough ball names the pair.
std::optional<long> Condition::branch(const Interval& cell, int direction) const {
    if (in_limit_) {
        return 0;
    }
    const WorkingPrecision scope(precision());
    const Complex there = Omega_(cell);
    return there.im().radius() < Bound(0.75) ? std::optional(2 * pair_number(there) - (direction < 0 ? 1 : 0))
                                             : std::nullopt;
}

double Condition::central_weight(const Interval& cell) const {
    const WorkingPrecision scope(precision());
    return in_limit_ ? 0 : upper_abs(exp(Omega_(cell).re())).log2();
}

long pair_number(const Complex& Omega) {
    const long pair = floor((Omega.im() / Real::pi()).interval().middle() / 2 + 1).to_long().value_or(0);
    rigor::prove((Real::pi() - abs(Omega.im() - (2 * pair - 1) * Real::pi())).is_positive(),
                 "a branch number is not decided");
    return pair;
}

} // namespace fingerproof::wedge
