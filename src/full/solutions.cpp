#include "full/bridge.hpp"

#include "rigor/parallel.hpp"
#include "rigor/require.hpp"
#include "wedge/condition/query.hpp"

#include <algorithm>
#include <cmath>

namespace fingerproof::full {
namespace {

/// Each part of a point of the shape has the digits on its own.
std::pair<Real, Real> parts_of(const verify::Estimate& point) {
    return {ball_of({point.re, "0", point.digits}).re(), ball_of({point.im, "0", point.digits}).re()};
}

Solution solution_of(const verify::FullSolution& found) {
    Solution solution{found.branch,
                      ball_of(found.lambda).re(),
                      ball_of(found.epsilon).re(),
                      {},
                      found.unknowns,
                      found.used_double,
                      ball_of(found.share).re(),
                      {found.surface, found.straight_from, std::lround(found.epsilon.digits) - 1}};
    for (const auto& [physical, mapped] : found.shape) {
        const auto [x, y] = parts_of(physical);
        const auto [channel_x, channel_y] = parts_of(mapped);
        solution.shape.push_back({x, y, channel_x, channel_y});
    }
    return solution;
}

std::optional<Solution> fold_if_any(const Wedge& wedge, long pair, const Options& options) {
    try {
        return solve_fold(wedge, pair, options);
    } catch (const Missing&) {
        return std::nullopt;
    }
}

std::vector<verify::Sweep::Case> cases_of(const std::vector<std::pair<SurfaceTension, long>>& cases) {
    std::vector<verify::Sweep::Case> all;
    all.reserve(cases.size());
    for (const auto& [tension, branch] : cases) {
        all.push_back({tension_of(tension), branch});
    }
    return all;
}

/// Branches 2 pair + 1 and, if it is wanted, 2 pair + 2. The second is not followed past their fold.
Branches trace_pair(const Wedge& wedge, std::vector<Rational> values, long pair, bool wants_both,
                    const Options& options) {
    Branches branches{{}, {}, {values.front(), values.back()}};
    for (long number = 2 * pair + 1; number <= 2 * pair + (wants_both ? 2 : 1) && !values.empty(); ++number) {
        const auto [solutions, fold] = translating([&] {
            return verify::trace_branch(angle_of(wedge), {values.begin(), values.end()}, number,
                                        options_of(options));
        });
        for (std::size_t k = 0; k < values.size(); ++k) {
            if (solutions[k]) {
                branches.points.emplace_back(values[k], solution_of(*solutions[k]));
            }
        }
        if (fold) {
            const Rational lowest = branches.folds.emplace_back(solution_of(*fold)).epsilon.interval().lower;
            std::erase_if(values, [&](const Rational& epsilon) { return epsilon < lowest; });
        }
    }
    return branches;
}

} // namespace

verify::Angle angle_of(const Wedge& wedge) { return verify::Angle(wedge.degrees()); }

verify::Tension tension_of(const SurfaceTension& tension) {
    using Kind = verify::Tension::Kind;
    constexpr std::array kinds{Kind::epsilon, Kind::kappa, Kind::sigma, Kind::sigma_hat, Kind::sigma_far};
    return {kinds.at(static_cast<std::size_t>(tension.parameter())), tension.value().str(),
            tension.viscosity_ratio().str()};
}

verify::FullOptions options_of(const Options& options, const Wishes& wishes) {
    options.validate(max_digits);
    rigor::require_range("the number of points", std::ssize(wishes.xi), 0, max_points);
    using Own = verify::FullOptions::Engine;
    constexpr std::array engines{Own::automatic, Own::only_double, Own::only_float};
    verify::FullOptions full{static_cast<unsigned>(options.digits),
                             engines.at(static_cast<std::size_t>(wishes.engine))};
    for (const Rational& xi : wishes.xi) {
        full.xi.push_back(xi.str());
    }
    full.progress = [options](const std::string& stage) { rigor::report(options, {stage}); };
    full.keeps_surface = wishes.keeps_surface;
    full.sketches_surface = wishes.sketches_surface;
    return full;
}

Complex ball_of(const verify::Estimate& estimate) {
    const WorkingPrecision precision(4 * std::ssize(estimate.re) + 64);
    Complex value(Real(Rational::parse(estimate.re)), Real(Rational::parse(estimate.im)));
    if (std::isinf(estimate.digits)) {
        return value;
    }
    const double whole = std::floor(estimate.digits);
    return value.widened(upper_abs(value) * Bound(std::pow(10, whole - estimate.digits)) *
                         pow(Bound(10), -std::lround(whole)));
}

void require_in_range(const Wedge& wedge, const SurfaceTension& tension) {
    verify::require_in_range(angle_of(wedge), tension_of(tension));
}

Solution solve_branch(const Wedge& wedge, const SurfaceTension& tension, long branch, const Options& options,
                      const Wishes& wishes) {
    return translating([&] {
        return solution_of(
            verify::solve_branch(angle_of(wedge), tension_of(tension), branch, options_of(options, wishes)));
    });
}

Solution solve_near(const Wedge& wedge, const SurfaceTension& tension, const Rational& lambda,
                    const Options& options, const Wishes& wishes) {
    return translating([&] {
        return solution_of(verify::solve_near(angle_of(wedge), tension_of(tension), lambda.to_double(),
                                              options_of(options, wishes)));
    });
}

Solution solve_fold(const Wedge& wedge, long pair, const Options& options, const Wishes& wishes) {
    return translating(
        [&] { return solution_of(verify::solve_fold(angle_of(wedge), pair, options_of(options, wishes))); });
}

Sweep::Sweep(const Wedge& wedge, const std::vector<std::pair<SurfaceTension, long>>& cases)
    : own_(angle_of(wedge), cases_of(cases)) {}

Solution Sweep::solve_branch(const SurfaceTension& tension, long branch, const Options& options) const {
    return translating(
        [&] { return solution_of(own_.solve_branch(tension_of(tension), branch, options_of(options))); });
}

Solution Sweep::solve_near(const SurfaceTension& tension, const Rational& lambda,
                           const Options& options) const {
    return translating([&] {
        return solution_of(own_.solve_near(tension_of(tension), lambda.to_double(), options_of(options)));
    });
}

std::vector<Solution> lowest_widths(const Wedge& wedge, const SelectionQuery& query, const Options& options) {
    return Sweep(wedge, {}).lowest_widths(query, options);
}

std::vector<Solution> Sweep::lowest_widths(const SelectionQuery& query, const Options& options) const {
    rigor::require_range("count", query.count, 1, max_count);
    const Interval window = wedge::given_window(query.lambda_min, query.lambda_max);
    const SurfaceTension tension = query.surface_tension();
    long next = translating([&] {
        return own_.lowest_branch(tension_of(tension), window.lower.to_double(), options_of(options));
    });
    std::vector<Solution> widths;
    for (bool is_past = false; !is_past && std::ssize(widths) < query.count;) {
        // A few at a time, since the first that is past the window ends the list.
        constexpr long batch = 4;
        const long count = std::min(batch, query.count - std::ssize(widths));
        const auto found =
            rigor::parallel_map(options, "branches", static_cast<std::size_t>(count),
                                [&](std::size_t k) -> std::pair<std::optional<Solution>, bool> {
                                    try {
                                        const Solution solution =
                                            solve_branch(tension, next + static_cast<long>(k), options);
                                        return {solution, solution.lambda.interval().lower > window.upper};
                                    } catch (const Missing&) {
                                        return {std::nullopt, false};
                                    } catch (const PastLimit&) {
                                        return {std::nullopt, true};
                                    }
                                });
        for (const auto& [solution, is_beyond] : found) {
            is_past = is_beyond;
            if (solution && !is_outside(solution->lambda, window)) {
                widths.push_back(*solution);
            }
        }
        next += count;
    }
    return widths;
}

std::vector<Solution> first_folds(const Wedge& wedge, long count, const Options& options) {
    rigor::require_range("count", count, 1, max_count);
    options.validate(max_digits);
    std::vector<Solution> folds;
    for (long next = 1; !wedge.is_channel() && std::ssize(folds) < count;) {
        const auto found = rigor::parallel_map(
            options, "folds", static_cast<std::size_t>(count) - folds.size(),
            [&](std::size_t k) { return fold_if_any(wedge, next + static_cast<long>(k), options); });
        for (const std::optional<Solution>& fold : found) {
            if (fold) {
                folds.push_back(*fold);
            }
        }
        next += std::ssize(found);
    }
    return folds;
}

Branches trace_branches(const Wedge& wedge, const DiagramQuery& query, const Options& options) {
    // In a narrower wedge the first fold is far below the default range's end, and costly.
    constexpr long narrowest = 15;
    wedge::require_valid(query);
    rigor::require_range("the number of branches", query.branches, 1, max_count);
    std::vector<Rational> to_pass;
    if (query.epsilon.empty() && !query.epsilon_max && wedge.degrees() >= narrowest) {
        to_pass.push_back(first_folds(wedge, 1, options.with_digits(6)).at(0).epsilon.interval().upper);
    }
    const std::vector<Rational> values = wedge::epsilon_values(query, to_pass, Rational(1, 100));
    const auto pairs = static_cast<std::size_t>((query.branches + 1) / 2);
    // The highest take longest, so they start first.
    const auto found = rigor::parallel_map(options, "pairs of branches", pairs, [&](std::size_t k) {
        const auto pair = static_cast<long>(pairs - 1 - k);
        return trace_pair(wedge, values, pair, 2 * pair + 2 <= query.branches, options);
    });
    Branches branches{{}, {}, {values.front(), values.back()}};
    for (auto pair = found.rbegin(); pair != found.rend(); ++pair) {
        branches.points.insert(branches.points.end(), pair->points.begin(), pair->points.end());
        std::copy_if(pair->folds.begin(), pair->folds.end(), std::back_inserter(branches.folds),
                     [&](const Solution& fold) { return !is_outside(fold.epsilon, branches.epsilon_range); });
    }
    return branches;
}

} // namespace fingerproof::full
