#include "full_problem/follower.hpp"

#include <fingerproof/detail/interrupt.hpp>

#include "full_problem/interpolation.hpp"

#include <algorithm>

namespace fingerproof::verify {
namespace {

/// In y. Over this, the loss of a small epsilon about doubles.
constexpr double longest_stretch = 0.8;
constexpr std::size_t first_degree = 6;
/// Up to this degree, interpolation magnifies the errors of its values less than four times.
constexpr std::size_t most_degree = 96;

} // namespace

std::vector<std::size_t> ends_of_stretches(std::span<const Wide> levels) {
    std::vector<std::size_t> ends;
    const auto below_top = [&](std::size_t k) { return to_double(levels[0] - levels[k]); };
    const double whole = levels.empty() ? 0 : below_top(levels.size() - 1) * (1 + 1e-9) + 1e-9;
    const auto stretch_of = [&](std::size_t k) {
        return std::floor(below_top(k) / whole * std::ceil(whole / longest_stretch));
    };
    for (std::size_t k = 1; k <= levels.size(); ++k) {
        if (k == levels.size() || stretch_of(k) != stretch_of(k - 1)) {
            ends.push_back(k);
        }
    }
    return ends;
}

Follower::Follower(const Angle& theta, const Plane& plane, long branch, const FullOptions& options)
    : options_(options) {
    try {
        branch_.emplace(theta, plane, branch, options);
    } catch (const Unresolved&) {
        // Each level then fails alone, with its own reason.
    }
}

bool Follower::is_below_fold(const Wide& level) const { return floor_ && to_double(level - *floor_) <= 0; }

std::optional<Found> Follower::reach(const Wide& level) {
    if (!branch_ || is_below_fold(level) || to_double(level) >= ceiling_) {
        return std::nullopt;
    }
    try {
        Found found = find(*branch_, level);
        // Whether a solve alone comes so far depends on its own steps.
        if (!branch_->is_past_limit()) {
            return found;
        }
        ceiling_ = to_double(level);
    } catch (const MissingBranch& missing) {
        const Station& end = branch_->station();
        if (missing.end() == MissingBranch::End::fold) {
            const Wide clear = end.place.im - clear_of_fold;
            floor_ = to_double(level - clear) > 0 ? level : clear;
            fold_ = end;
        } else if (to_double(level - end.place.im) > 0) {
            ceiling_ = to_double(end.place.im);
        }
    } catch (const Unresolved&) {
        branch_.reset();
    }
    return std::nullopt;
}

std::optional<FullSolution> Follower::fold() {
    if (!fold_ || !branch_) {
        return std::nullopt;
    }
    branch_->return_to(*fold_);
    return refine_fold(*branch_, options_).solution;
}

std::vector<Followed> Follower::solve(std::span<const Wide> levels) {
    std::vector<Followed> outcomes(levels.size());
    solve_into(levels, outcomes);
    for (std::size_t k = 0; k < levels.size(); ++k) {
        outcomes[k].is_below_fold = is_below_fold(levels[k]);
    }
    return outcomes;
}

void Follower::solve_into(std::span<const Wide> levels, std::span<Followed> outcomes) {
    // About the points that a polynomial needs.
    const std::size_t few = options_.digits + 10;
    if (wants_only_widths(options_) && levels.size() > few && interpolate(levels, outcomes)) {
        return;
    }
    if (levels.size() <= 2 * few) {
        solve_each(levels, outcomes);
        return;
    }
    const std::size_t half = levels.size() / 2;
    solve_into(levels.first(half), outcomes.first(half));
    solve_into(levels.subspan(half), outcomes.subspan(half));
}

void Follower::solve_each(std::span<const Wide> levels, std::span<Followed> outcomes) {
    std::vector<std::pair<Followed*, double>> reached;
    std::vector<Station> stations;
    for (std::size_t k = 0; k < levels.size(); ++k) {
        if (std::optional<Found> found = reach(levels[k])) {
            reached.emplace_back(&outcomes[k], found->reach);
            stations.push_back(std::move(found->station));
        }
    }
    if (!branch_) {
        return;
    }
    try {
        Refiner refiner(*branch_, options_, options_.digits + 1,
                        stations.size() > 1 ? stations : std::vector<Station>());
        for (std::size_t k = 0; k < stations.size(); ++k) {
            reached[k].first->solution = refiner.refine(stations[k], reached[k].second).solution;
        }
    } catch (const Unresolved&) {
        // The rest are left alone, where a grid need suit only one.
    }
}

bool Follower::reach_points(const Wide& top, const Wide& bottom,
                            const std::vector<std::optional<Leading>>& values,
                            std::vector<std::pair<std::size_t, Found>>& found) {
    const std::size_t degree = values.size() - 1;
    found.clear();
    for (std::size_t k = 0; k <= degree; ++k) {
        if (values[k]) {
            continue;
        }
        std::optional<Found> own =
            reach(k == degree ? bottom : top + (top - bottom) * (Interpolation::point(k, degree) - 1) / 2);
        if (!own) {
            return false;
        }
        found.emplace_back(k, std::move(*own));
    }
    return true;
}

// Half the tolerance is for the polynomial, and half for the errors of its values.
bool Follower::interpolate(std::span<const Wide> levels, std::span<Followed> outcomes) {
    const double digits = options_.digits + 1;
    const double tolerance = std::pow(10, -digits) / 2;
    const Wide& top = levels.front();
    const Wide& bottom = levels.back();
    std::vector<std::optional<Leading>> values(first_degree + 1);
    std::vector<std::pair<std::size_t, Found>> found;
    if (to_double(top - bottom) < 1e-12 || is_below_fold(bottom) ||
        !reach_points(top, bottom, values, found)) {
        return false;
    }
    std::vector<Station> guides;
    std::transform(found.begin(), found.end(), std::back_inserter(guides),
                   [](const auto& own) { return own.second.station; });
    Refiner refiner(*branch_, options_, digits + std::log10(8.0), std::move(guides));
    FullSolution last;
    do {
        try {
            for (const auto& [k, own] : found) {
                Refined refined = refiner.refine(own.station, own.reach);
                values[k] = refined.leading;
                last = std::move(refined.solution);
            }
        } catch (const Unresolved&) {
            return false;
        }
        const WidePrecision precision(digits + 20);
        std::vector<Leading> known;
        std::transform(values.begin(), values.end(), std::back_inserter(known),
                       [](const auto& own) { return own.value(); });
        const Interpolation polynomial(known);
        if (polynomial.difference() < tolerance) {
            for (std::size_t k = 0; k < levels.size(); ++k) {
                detail::checkpoint();
                outcomes[k].solution =
                    solution_like(last, polynomial.at(2 * (levels[k] - bottom) / (top - bottom) - 1), digits);
            }
            return true;
        }
        // A multiple of the degree keeps the points that are known.
        const std::size_t degree = known.size() - 1;
        const double factor =
            std::max(2.0, std::ceil(polynomial.degree_for(tolerance) / static_cast<double>(degree)));
        if (!(factor * static_cast<double>(degree) <=
              static_cast<double>(std::min(most_degree, levels.size() + degree)))) {
            return false;
        }
        values.assign(static_cast<std::size_t>(factor) * degree + 1, std::nullopt);
        for (std::size_t k = 0; k <= degree; ++k) {
            values[k * static_cast<std::size_t>(factor)] = known[k];
        }
    } while (reach_points(top, bottom, values, found));
    return false;
}

} // namespace fingerproof::verify
