#include "wedge/condition.hpp"

#include "rigor/proof.hpp"
#include "rigor/require.hpp"
#include "wedge/prefactor.hpp"

#include <fmt/core.h>

#include <cmath>
#include <numbers>

namespace fingerproof::wedge {
namespace {

void prove_regular(const Patch& patch, const Interval& range, SelectionModel model) {
    constexpr int most_cells = 2000;
    std::vector<Interval> cells{range};
    for (int count = 0; !cells.empty(); ++count) {
        const Interval cell = cells.back();
        cells.pop_back();
        const Local<Complex> side = patch.over(cell);
        // Only arguments matter, so any positive a will do.
        const Real complement = 1 - Real(cell);
        const Problem problem{{Real(patch.disc.wedge.alpha()), complement, 1 / complement}, 1};
        if (model == SelectionModel::derived ? prefactor_is_regular(side)
                                             : Lambda_is_regular(problem, side)) {
            continue;
        }
        if (count >= most_cells) {
            throw CertificationError(
                fmt::format("a principal value in the {} prefactor may jump near lambda = {}",
                            to_string(model), rigor::brief(cell.lower)));
        }
        cells.push_back({cell.middle(), cell.upper});
        cells.push_back({cell.lower, cell.middle()});
    }
}

Difference Omega_over(const Sheet& sheet, const Rational& epsilon) {
    const WorkingPrecision precision(precision_for_models(sheet.bits()));
    const Complex scale = Real(1 / epsilon);
    return {sheet,
            {sheet.patches.side->data.chi * scale - sheet.G.side,
             sheet.patches.central->data.chi * scale - sheet.G.central}};
}

} // namespace

Sheet::Sheet(Stretch stretch, SelectionModel selection_model)
    : Stretch(std::move(stretch)), model(selection_model) {
    const WorkingPrecision precision(precision_for_models(bits()));
    prove_regular(*patches.side, range, model);
    const Local<Interpolant>& side = patches.side->data;
    const Local<Interpolant>& central = patches.central->data;
    const Complex fourteenth = Real(Rational(1, 14));
    if (model == SelectionModel::derived) { // G = log(2 K_1 / K_C)
        G = {prefactor_exponent(side) * fourteenth + log(Real(2)), prefactor_exponent(central) * fourteenth};
        return;
    }
    // G = log(2 i Lambda_1 / (|Lambda_C| cos(arg Lambda_C + pi/2))), where arg Lambda_C = -6 pi / 7.
    const Complex alpha = Real(patches.side->disc.wedge.alpha());
    const Complex constant(log(2 / cos(Real::pi() * 5 / 14)), -Real::pi() / 2);
    G = {Lambda_exponent(alpha, side) * fourteenth + constant, Lambda_exponent(alpha, central) * fourteenth};
}

Sheet Sheet::zoom(const Interval& cell, const Both<long>& wanted, const Options& options) const {
    const auto finer = [&](const std::shared_ptr<const Patch>& patch, long accuracy) {
        const bool serves =
            patch->bits >= accuracy && patch->range.lower <= cell.lower && cell.upper <= patch->range.upper;
        return serves ? patch : make_patch(patch->disc, cell, accuracy, options);
    };
    return {{cell, {finer(patches.side, wanted.side), finer(patches.central, wanted.central)}}, model};
}

Difference Sheet::singulant_gap() const {
    return {*this, {patches.side->data.chi, patches.central->data.chi}};
}

std::shared_ptr<const Sheet> Sheets::at(std::size_t index) {
    while (made_.size() <= index) {
        const Stretch* stretch = atlas_->stretch(made_.size());
        if (stretch == nullptr) {
            return nullptr;
        }
        made_.push_back(std::make_shared<Sheet>(*stretch, model_));
    }
    return made_[index];
}

Difference Difference::derivative() const {
    const WorkingPrecision precision(precision_for_models(patches_.side->bits));
    Difference result = *this;
    result.parts_ = {rigor::derivative(parts_.side) * Real(2 / patches_.side->range.width()),
                     rigor::derivative(parts_.central) * Real(2 / patches_.central->range.width())};
    return result;
}

Complex Difference::operator()(const Interval& lambda) const {
    return evaluate(parts_.side, patches_.side->coordinate(lambda)) -
           evaluate(parts_.central, patches_.central->coordinate(lambda)).re();
}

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
        value(cell.middle()).widened(upper_abs(slope) * upper_abs(Real(cell.width() / 2)));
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
    const long pair = std::lround((Omega.im().to_double() / std::numbers::pi + 1) / 2);
    rigor::prove((Real::pi() - abs(Omega.im() - (2 * pair - 1) * Real::pi())).is_positive(),
                 "a branch number is not decided");
    return pair;
}

} // namespace fingerproof::wedge
