#include "oracle/kinds/full_widths.hpp"

namespace fingerproof::oracle {
namespace {

std::pair<Rational, Rational> family_key(const Inputs& inputs) {
    return {inputs.wedge.value().degrees(), inputs.tension.value().viscosity_ratio()};
}

} // namespace

Evaluation full_widths(const full::Sweep& sweep, const Inputs& inputs, const Extent& extent,
                       const Options& options) {
    const Wedge& wedge = inputs.wedge.value();
    const SurfaceTension& tension = inputs.tension.value();
    std::vector<full::Solution> solutions;
    try {
        if (extent.through > 0) {
            solutions = {sweep.solve_branch(tension, extent.through, options)};
        } else if (!extent.near) {
            solutions =
                sweep.lowest_widths({.epsilon = 0, .count = extent.count, .tension = tension}, options);
        } else if (*extent.near > 0) {
            solutions = {sweep.solve_near(tension, *extent.near, options)};
        }
    } catch (const full::Missing&) {
        return {};
    }
    Evaluation evaluation;
    for (const full::Solution& solution : solutions) {
        evaluation.entries.push_back(
            {solution.branch, with_far_field(values_of(wedge, tension, solution, options.digits), wedge,
                                             tension.viscosity_ratio(), options.digits, solution.share)});
    }
    return evaluation;
}

void FullWidths::expect(const Inputs& inputs, const Extent& extent) {
    families_[family_key(inputs)].cases.emplace_back(inputs.tension.value(), std::max(extent.through, 0L));
}

Evaluator FullWidths::take(const Inputs& inputs) {
    const std::lock_guard<std::mutex> lock(mutex_);
    Family& family = families_.at(family_key(inputs));
    if (!family.sweep) {
        family.sweep.emplace(*inputs.wedge, family.cases);
    }
    const full::Sweep sweep = *family.sweep;
    if (++family.taken == family.cases.size()) {
        families_.erase(family_key(inputs));
    }
    // The rows of a check ask for various digits, and so that they still share, those are rounded up. A case
    // that is not decided by its first fine ones is solved alone.
    return [inputs, sweep, is_first = true](const Extent& extent, const Options& options) mutable {
        constexpr long step = 4;
        if (!is_first) {
            return full_widths(full::Sweep(*inputs.wedge, {}), inputs, extent, options);
        }
        is_first = options.digits <= step;
        const long digits = extent.count > 0 ? options.digits : (options.digits + step - 1) / step * step;
        try {
            return full_widths(sweep, inputs, extent, options.with_digits(digits));
        } catch (const CertificationError&) {
            if (digits == options.digits) {
                throw;
            }
        }
        // The further digits may be what is past the solver's limits.
        return full_widths(full::Sweep(*inputs.wedge, {}), inputs, extent, options);
    };
}

} // namespace fingerproof::oracle
