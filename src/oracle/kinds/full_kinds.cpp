#include "oracle/kinds/full_kinds.hpp"

#include "io/lists.hpp"

namespace fingerproof::oracle {
namespace {

template <class Solve>
std::vector<full::Solution> if_any(const Solve& solve) {
    try {
        return {solve()};
    } catch (const full::Missing&) {
        return {};
    }
}

Inputs without_xi(Inputs inputs) {
    inputs.erase("xi");
    return inputs;
}

} // namespace

Evaluation full_widths(const Inputs& inputs, const Extent& extent, const Options& options) {
    const Wedge wedge = wedge_of(inputs);
    const SurfaceTension tension = tension_of(inputs).value();
    std::vector<full::Solution> solutions;
    if (extent.through > 0) {
        solutions = if_any([&] { return full::solve_branch(wedge, tension, extent.through, options); });
    } else if (!extent.near) {
        solutions =
            full::lowest_widths(wedge, {.epsilon = 0, .count = extent.count, .tension = tension}, options);
    } else if (*extent.near > 0) {
        solutions = if_any([&] { return full::solve_near(wedge, tension, *extent.near, options); });
    }
    Evaluation evaluation;
    for (const full::Solution& solution : solutions) {
        evaluation.entries.push_back(
            {solution.branch,
             values_of(wedge, tension, {"lambda", solution.lambda, true, true}, options.digits)});
    }
    return evaluation;
}

Evaluation full_folds(const Inputs& inputs, const Extent& extent, const Options& options) {
    const Wedge wedge = wedge_of(inputs);
    Evaluation evaluation;
    for (const full::Solution& fold :
         extent.through > 0 && !wedge.is_channel()
             ? if_any([&] { return full::solve_fold(wedge, extent.through, options); })
             : full::first_folds(wedge, std::max(extent.count, 1L), options)) {
        evaluation.entries.push_back({(fold.branch + 1) / 2, values_of_fold(wedge, fold, options.digits)});
    }
    return evaluation;
}

Evaluation full_shape(const Inputs& inputs, const Extent& extent, const Options& options) {
    if (extent.shapes != nullptr) {
        return extent.shapes->evaluate(inputs, options);
    }
    Shapes alone;
    alone.expect(inputs);
    return alone.evaluate(inputs, options);
}

void require_provable(const Inputs& inputs) {
    if (!is_full(inputs) || !tension_of(inputs) || inputs.contains("xi") || !wedge_of(inputs).is_channel()) {
        throw InvalidInput(
            "existence is proved only for the widths of the full problem in the channel, where theta is 0");
    }
}

Entry entry_of(long branch, const SurfaceTension& tension, const ProvedFinger& finger, long digits) {
    Entry entry{branch,
                values_of(Wedge(0), tension, {"lambda", finger.lambda, true}, digits),
                {},
                {{"approximation", finger.approximation}}};
    for (const auto& [name, radius] : {std::pair("existence_radius", &finger.existence_radius),
                                       {"uniqueness_radius", &finger.uniqueness_radius}}) {
        entry.values.push_back({name, Real(*radius), true, false, *radius});
    }
    return entry;
}

Evaluation proved_widths(const Inputs& inputs, const Extent& extent, const Options& options) {
    require_provable(inputs);
    const SurfaceTension tension = tension_of(inputs).value();
    Evaluation evaluation;
    for (const Entry& rough : full_widths(inputs, extent, {4, options.threads, options.progress}).entries) {
        evaluation.entries.push_back(entry_of(
            rough.index, tension, prove_finger(Wedge(0), tension, rough.index, options), options.digits));
    }
    return evaluation;
}

void Shapes::expect(const Inputs& inputs) {
    if (inputs.contains("xi") && inputs.contains("branch")) {
        fingers_[without_xi(inputs)].xi.insert(inputs.at("xi"));
    }
}

Evaluation Shapes::evaluate(const Inputs& inputs, const Options& options) {
    require_in_range(inputs);
    Points& points = fingers_.at(without_xi(inputs));
    const std::lock_guard<std::mutex> lock(points.mutex);
    std::map<std::string, Evaluation>& done = points.done[options.digits];
    if (!done.contains(inputs.at("xi"))) {
        // The batches are the same whichever point is asked for first, and so are the results.
        const std::vector<std::string> all(points.xi.begin(), points.xi.end());
        const long start = (std::find(all.begin(), all.end(), inputs.at("xi")) - all.begin()) /
                           full::max_points * full::max_points;
        const std::vector<std::string> batch(
            all.begin() + start, all.begin() + std::min(start + full::max_points, std::ssize(all)));
        full::Wishes wishes;
        std::transform(batch.begin(), batch.end(), std::back_inserter(wishes.xi), Rational::parse);
        const auto found = if_any([&] {
            return full::solve_branch(wedge_of(inputs), tension_of(inputs).value(),
                                      parse_integer(inputs.at("branch")), options, wishes);
        });
        for (std::size_t k = 0; k < batch.size(); ++k) {
            done[batch[k]] = found.empty() ? Evaluation() : Evaluation{{{0, values_of(found[0].shape[k])}}};
        }
    }
    return done.at(inputs.at("xi"));
}

} // namespace fingerproof::oracle
