#include "wedge/condition/variant.hpp"

#include <fingerproof/errors.hpp>

#include "rigor/require.hpp"
#include "wedge/singularities/prefactor.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace fingerproof::wedge {
namespace {

/// A stretch is halved this many times to close in on a jump of a principal value.
constexpr int most_halvings = 10;

struct Piece {
    Interval range;
    std::vector<long> shifts;
};

std::vector<long> shifts_over(const Patch& side, const Interval& cell, SelectionModel model) {
    const Real complement = 1 - Real(cell);
    const Problem problem{{Real(side.disc.wedge.alpha()), complement, 1 / complement}, 1};
    return model == SelectionModel::derived ? prefactor_shifts(side.over(cell))
                                            : Lambda_shifts(problem, side.over(cell));
}

/// The stretch from left to right, in the longest pieces that have the same possible shifts throughout.
std::vector<Piece> pieces_of(const Stretch& stretch, SelectionModel model) {
    const WorkingPrecision precision(precision_for_models(stretch.bits()));
    std::vector<Piece> pieces;
    std::vector<std::pair<Interval, int>> pending{{stretch.range, 0}};
    while (!pending.empty()) {
        const auto [cell, halvings] = pending.back();
        pending.pop_back();
        const std::vector<long> shifts = shifts_over(*stretch.patches.side, cell, model);
        if (shifts.size() != 1 && halvings < most_halvings) {
            pending.push_back({{cell.middle(), cell.upper}, halvings + 1});
            pending.push_back({{cell.lower, cell.middle()}, halvings + 1});
        } else if (shifts.empty()) {
            throw CertificationError(
                fmt::format("the argument of the {} prefactor has no bound near lambda = {}",
                            to_string(model), rigor::brief(cell.lower)));
        } else if (!pieces.empty() && pieces.back().shifts == shifts) {
            pieces.back().range.upper = cell.upper;
        } else {
            pieces.push_back({cell, shifts});
        }
    }
    return pieces;
}

Both<Interpolant> G_of(const Stretch& stretch, SelectionModel model, long shift) {
    const WorkingPrecision precision(precision_for_models(stretch.bits()));
    const Local<Interpolant>& side = stretch.patches.side->data;
    const Local<Interpolant>& central = stretch.patches.central->data;
    const Complex fourteenth = Real(Rational(1, 14));
    const Complex to_principal(0, -Real::pi() * shift / 14);
    if (model == SelectionModel::derived) { // G = log(2 K_1 / K_C)
        return {prefactor_exponent(side) * fourteenth + (log(Real(2)) + to_principal),
                prefactor_exponent(central) * fourteenth};
    }
    // G = log(2 i Lambda_1 / (|Lambda_C| cos(arg Lambda_C + pi/2))), where arg Lambda_C = -6 pi / 7.
    const Complex alpha = Real(stretch.patches.side->disc.wedge.alpha());
    const Complex constant(log(2 / cos(Real::pi() * 5 / 14)), -Real::pi() / 2);
    return {Lambda_exponent(alpha, side) * fourteenth + (constant + to_principal),
            Lambda_exponent(alpha, central) * fourteenth};
}

} // namespace

Difference::Difference(const Stretch& stretch, Both<Interpolant> parts) {
    const WorkingPrecision precision(precision_for_models(stretch.bits()));
    for (std::size_t order = 0; order < Interpolant::orders; ++order) {
        if (order > 0) {
            parts = {derivative(parts.side) * stretch.patches.side->scale,
                     derivative(parts.central) * stretch.patches.central->scale};
        }
        derivatives_.push_back({rigor::Evaluator(parts.side), rigor::Evaluator(parts.central)});
    }
}

Complex Difference::operator()(const Both<Real>& x, std::size_t order) const {
    const auto& [side, central] = derivatives_.at(order);
    return side(x.side) - central(x.central).re();
}

Variant::Variant(Stretch stretch, SelectionModel selection_model, long prefactor_shift, bool doubtful)
    : Stretch(std::move(stretch)), model(selection_model), shift(prefactor_shift), is_doubtful(doubtful),
      gap(*this, {patches.side->data.chi, patches.central->data.chi}), G(*this, G_of(*this, model, shift)) {}

Variant::Parts Variant::parts(const Interval& lambda, std::size_t order) const {
    const WorkingPrecision precision(precision_for_models(bits()));
    const Both<Real> x = coordinates(lambda);
    return {gap(x, order), G(x, order)};
}

Variant::Parts Variant::common_parts(const Interval& lambda, std::size_t order) const {
    constexpr std::size_t most_kept = 4000;
    auto& known = memory_->by_order.at(order);
    std::pair key(lambda.lower, lambda.upper);
    std::unique_lock<std::mutex> lock(memory_->mutex);
    if (const auto found = known.find(key); found != known.end()) {
        return found->second;
    }
    lock.unlock();
    Parts own = parts(lambda, order);
    lock.lock();
    if (known.size() < most_kept) {
        known.emplace(std::move(key), own);
    }
    return own;
}

Variant Variant::zoom(const Interval& cell, const Both<long>& wanted, const Options& options) const {
    if (cell.lower < range.lower || cell.upper > range.upper) {
        throw CertificationError("a cell of lambda leaves the range in which its prefactor is analytic");
    }
    const auto finer = [&](const std::shared_ptr<const Patch>& patch, long accuracy) {
        return patch->bits >= accuracy ? patch : make_patch(patch->disc, cell, accuracy, options);
    };
    return {{cell, {finer(patches.side, wanted.side), finer(patches.central, wanted.central)}},
            model,
            shift,
            is_doubtful};
}

void Variant::require_certain(const Interval& cell) const {
    if (is_doubtful) {
        throw CertificationError(fmt::format(
            "near lambda = {:.12f}, a solution cannot be separated from a jump in a principal value "
            "of the {} prefactor",
            cell.middle().to_double(), to_string(model)));
    }
}

std::shared_ptr<const Variant> Variants::at(std::size_t index, const Rational& end) {
    while (made_.size() <= index) {
        const Stretch* stretch =
            !made_.empty() && made_.back()->range.upper >= end ? nullptr : atlas_->stretch(stretches_);
        if (stretch == nullptr) {
            return nullptr;
        }
        const Piece whole{stretch->range, {0}};
        for (const auto& [range, shifts] : model_ ? pieces_of(*stretch, *model_) : std::vector(1, whole)) {
            for (const long shift : shifts) {
                made_.push_back(std::make_shared<Variant>(Stretch{range, stretch->patches},
                                                          model_.value_or(SelectionModel::derived), shift,
                                                          shifts.size() > 1));
            }
        }
        ++stretches_;
    }
    return made_[index]->range.lower < end ? made_[index] : nullptr;
}

std::optional<Interval> overlap(const Interval& a, const Interval& b) {
    Interval common{std::max(a.lower, b.lower), std::min(a.upper, b.upper)};
    return common.lower < common.upper ? std::optional(std::move(common)) : std::nullopt;
}

} // namespace fingerproof::wedge
