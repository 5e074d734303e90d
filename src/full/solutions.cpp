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

std::vector<Solution> lowest_widths(const Wedge& wedge, const SelectionQuery& query, const Options& options) {
    rigor::require_range("count", query.count, 1, max_count);
    const Interval window = wedge::given_window(query.lambda_min, query.lambda_max);
    const SurfaceTension tension = query.surface_tension();
    long next = translating([&] {
        return verify::lowest_branch(angle_of(wedge), tension_of(tension), window.lower.to_double(),
                                     options_of(options));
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
                                        const Solution solution = solve_branch(
                                            wedge, tension, next + static_cast<long>(k), options);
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
    const std::vector<verify::Epsilon> epsilons(values.begin(), values.end());
    const auto found = rigor::parallel_map(
        options, "branches", static_cast<std::size_t>(query.branches), [&](std::size_t k) {
            return translating([&] {
                return verify::solve_along(angle_of(wedge), epsilons, static_cast<long>(k) + 1,
                                           options_of(options));
            });
        });
    Branches branches{{}, {}, {values.front(), values.back()}};
    std::vector<long> ending;
    for (std::size_t b = 0; b < found.size(); ++b) {
        for (std::size_t k = 0; k < values.size(); ++k) {
            if (found[b][k]) {
                branches.points.emplace_back(values[k], solution_of(*found[b][k]));
            }
        }
        if (b % 2 == 0 && !found[b].front()) {
            ending.push_back(static_cast<long>(b) / 2 + 1);
        }
    }
    for (const std::optional<Solution>& fold :
         rigor::parallel_map(options, "folds", ending.size(),
                             [&](std::size_t k) { return fold_if_any(wedge, ending[k], options); })) {
        if (fold && !is_outside(fold->epsilon, branches.epsilon_range)) {
            branches.folds.push_back(*fold);
        }
    }
    return branches;
}

} // namespace fingerproof::full
