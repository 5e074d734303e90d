// Chooses the asymptotic root from which a solution is sought, and confirms the branch on which it ends.
#include <fingerproof/verify/full_problem.hpp>
#include <fingerproof/verify/paper_route.hpp>

#include "full_problem/task.hpp"
#include "numerics/scalar.hpp"
#include "paper_route/phase.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numbers>

namespace fingerproof::verify {
namespace {

double real_of(const Estimate& estimate) { return estimate.to_double().real(); }

void require_positive(const char* name, long number) {
    if (number < 1) {
        throw InvalidInput(fmt::format("{} is {}; it must be at least 1", name, number));
    }
}

void require_valid(const FullOptions& options) {
    for (const Exact& xi : options.xi) {
        try {
            read<double>(xi);
        } catch (const std::invalid_argument&) {
            throw InvalidInput(fmt::format("xi is {:.48}; it must be a finite decimal or fraction", xi));
        }
    }
}

/// The roots of the derived condition whose phases are within about a period of this lambda's.
std::vector<WidthEstimate> widths_around(const Task& task) {
    constexpr long more_than_fit = 8;
    const double reach = 5 * task.radian();
    // The phase grows without bound towards 1, so the scan goes at most a quarter of the way there.
    return estimate_widths(task.theta, task.epsilon, more_than_fit,
                           {false, std::max(task.lambda - reach, lowest_width(task.theta.to_double())),
                            std::min(task.lambda + reach, (1 + 3 * task.lambda) / 4)});
}

/// The branch of the asymptotic root that is nearest in phase and within a quarter period, or 0.
long branch_of(const Angle& theta, const Epsilon& epsilon, const FullSolution& solution) {
    const Task task{theta, epsilon, real_of(solution.lambda), false, {}};
    const double phase = task.phase(task.lambda, epsilon.to_double());
    long nearest = 0;
    double distance = std::numbers::pi / 2;
    for (const WidthEstimate& width : widths_around(task)) {
        const double apart = std::fabs(task.phase(real_of(width.lambda), epsilon.to_double()) - phase);
        if (apart < distance) {
            nearest = width.branch;
            distance = apart;
        }
    }
    return nearest;
}

FullSolution solve_from(const Angle& theta, const Epsilon& epsilon, const WidthEstimate& root,
                        const FullOptions& options) {
    FullSolution solution = solve({theta, epsilon, real_of(root.lambda), false, options});
    solution.branch = branch_of(theta, epsilon, solution);
    if (solution.branch != root.branch) {
        throw Unresolved(fmt::format("Newton's method left branch {} and ended at lambda = {:.6f}",
                                     root.branch, real_of(solution.lambda)));
    }
    return solution;
}

} // namespace

FullSolution solve_branch(const Angle& theta, const Epsilon& epsilon, long branch,
                          const FullOptions& options) {
    require_positive("the branch", branch);
    require_valid(options);
    const long lowest = estimate_widths(theta, epsilon, 1).at(0).branch;
    if (branch < lowest) {
        throw Unresolved(fmt::format("by the asymptotic condition, branch {} has merged and vanished at this "
                                     "epsilon; the lowest is {}",
                                     branch, lowest));
    }
    return solve_from(theta, epsilon, estimate_widths(theta, epsilon, branch - lowest + 1).back(), options);
}

// Half-way between two roots Newton's method has no direction, so it starts from the nearest asymptotic one.
FullSolution solve_near(const Angle& theta, const Epsilon& epsilon, double lambda,
                        const FullOptions& options) {
    (void)Width(fmt::format("{}", lambda));
    require_valid(options);
    const auto distance = [&](const WidthEstimate& width) {
        return std::fabs(real_of(width.lambda) - lambda);
    };
    const std::vector<WidthEstimate> widths =
        widths_around({theta, epsilon, std::max(lambda, lowest_width(theta.to_double())), false, options});
    const auto nearest = std::min_element(widths.begin(), widths.end(), [&](const auto& a, const auto& b) {
        return distance(a) < distance(b);
    });
    if (nearest == widths.end()) {
        throw Unresolved("the asymptotic condition has no root near this lambda to start from");
    }
    return solve_from(theta, epsilon, *nearest, options);
}

FullSolution solve_fold(const Angle& theta, long pair, double lambda, double epsilon,
                        const FullOptions& options) {
    require_positive("the pair", pair);
    Width(fmt::format("{}", lambda)).require_finger(theta);
    require_valid(options);
    if (theta.to_double() == 0) {
        throw InvalidInput("the channel has no folds");
    }
    const Task task{theta, Epsilon(fmt::format("{}", epsilon)), lambda, true, options};
    FullSolution solution = solve(task);
    // Pair m has its phase near (2m - 1) pi.
    const double phase = task.phase(real_of(solution.lambda), real_of(solution.epsilon));
    if (std::lround((phase / std::numbers::pi + 1) / 2) != pair) {
        throw Unresolved("the search ended at the fold of another pair");
    }
    solution.branch = 2 * pair - 1;
    return solution;
}

FullSolution solve_branch(const Exact& theta, const Exact& epsilon, long branch, const FullOptions& options) {
    return solve_branch(Angle(theta), Epsilon(epsilon), branch, options);
}

FullSolution solve_near(const Exact& theta, const Exact& epsilon, double lambda, const FullOptions& options) {
    return solve_near(Angle(theta), Epsilon(epsilon), lambda, options);
}

FullSolution solve_fold(const Exact& theta, long pair, double lambda, double epsilon,
                        const FullOptions& options) {
    return solve_fold(Angle(theta), pair, lambda, epsilon, options);
}

} // namespace fingerproof::verify
