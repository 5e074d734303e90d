// Solves on finer and finer grids until two agree: in double precision, and then if need be in MPFR.
//
// A grid's accuracy is the number of digits to which it meets the equations. lambda has fewer, by the digits
// that Task::lost_digits gives.
#include "full_problem/comparison.hpp"
#include "full_problem/newton.hpp"

#include <fmt/core.h>

namespace fingerproof::verify {
namespace {

using Engine = FullOptions::Engine;

constexpr std::size_t most_modes = 800;
/// With a greater loss, doubles give no digit of lambda.
constexpr double most_loss_in_double = 11;
/// With a greater loss, they give no better a start for MPFR than the rough profile does.
constexpr double most_loss_for_a_start = 8;

/// The accuracies of the first grid and of the last that may be tried.
struct Accuracies {
    double first;
    double last;
};

Grid grid_for(const Task& task, double accuracy) {
    return Grid::for_accuracy(task.theta.to_double() / 180, task.lambda, task.epsilon.to_double(), accuracy);
}

/// Opens the wedge in stages from the channel's zero-surface-tension finger, with lambda held fixed. Each
/// stage raises theta and epsilon^2 by the same share, which is halved whenever the iteration fails.
Profile<double> rough_profile(const Task& task) {
    constexpr double accuracy = 7;
    constexpr double penalty_digits = 10;
    constexpr double shortest_stride = 0.01;
    const Grid grid = grid_for(task, accuracy);
    Profile<double> profile{grid, 0, task.lambda, 0, std::vector<double>(2 * grid.modes + 1)};
    profile.unknowns.back() = task.lambda / (1 - task.lambda); // the flux
    double done = 0;
    for (double stride = 0.5; done < 1;) {
        Profile<double> start = profile;
        const double share = std::min(1.0, done + stride);
        start.alpha = task.theta.to_double() / 180 * share;
        start.epsilon = task.epsilon.to_double() * std::sqrt(share);
        try {
            Collocation<double> problem(grid, start, penalty_digits);
            problem.relax();
            profile = problem.profile();
            done = share;
        } catch (const Unresolved&) {
            if ((stride /= 2) < shortest_stride) {
                throw;
            }
        }
    }
    return profile;
}

/// The penalty on the coefficients lies just above the rounding errors of the least-squares solver.
template <class R>
double penalty_digits() {
    return std::is_same_v<R, double> ? 14.5 : digits_of<R>() / 2 - 6;
}

/// Returns the best comparison of two successive grids, and leaves the last solution in the profile.
template <class R>
FullSolution refine(const Task& task, Profile<R>& profile, const Accuracies& accuracies) {
    const double radian = task.radian();
    const double loss = task.lost_digits();
    std::optional<FullSolution> best;
    double curvature = 0;
    double accuracy = accuracies.first;
    for (bool is_first = true;
         accuracy <= accuracies.last && !(best && digits_reached(*best) >= task.wanted_digits());
         is_first = false) {
        const Grid grid =
            Grid::for_accuracy(rough(profile.alpha), task.lambda, rough(profile.epsilon), accuracy);
        if (grid.modes > most_modes) {
            break;
        }
        task.report(fmt::format("{} unknowns", 2 * grid.modes + 1));
        Collocation<R> problem(grid, profile, penalty_digits<R>());
        // The iteration's own error stays a digit below the grid's.
        const double digits = std::max(task.wanted_digits(), accuracy - loss) + 1;
        if (task.is_fold) {
            settle_fold(problem, radian, digits, curvature);
        } else { // branches are pi radians apart, so such steps cannot jump to the next
            settle(problem, Collocation<R>::lambda, radian / 3, digits);
        }
        if (!is_first) {
            const FullSolution solution = describe(task, problem.profile(), profile);
            best = best && digits_reached(*best) > digits_reached(solution) ? *best : solution;
        }
        profile = problem.profile();
        // The finer grid must be clearly better, or their difference would not estimate the error.
        accuracy += std::max(2.0, accuracy / 12);
    }
    if (!best) {
        throw Unresolved("the problem needs a finer grid than the limit allows");
    }
    return *best;
}

void require_within_limits(const Task& task, double loss) {
    if (task.options.engine == Engine::only_double && loss > most_loss_in_double) {
        throw Unresolved(
            fmt::format("the selecting term is about 1e-{:.0f}, too small for double precision", loss));
    }
    const double second_accuracy = task.wanted_digits() + loss + 2;
    if (grid_for(task, second_accuracy).modes > most_modes) {
        throw Unresolved(
            fmt::format("the problem needs more than {} unknowns, the limit", 2 * most_modes + 1));
    }
}

/// Where doubles cannot reach the digits they only give a start, for which two grids suffice.
FullSolution solve_in_double(const Task& task, double loss, Profile<double>& profile) {
    constexpr double digits_at_first = 11;
    constexpr double finest_useful = 22;
    const double first = std::min(task.wanted_digits(), digits_at_first) + loss;
    const double second = first + 3;
    return refine(
        task, profile,
        {first, task.wanted_digits() > most_digits_in_double ? second : std::max(finest_useful, second)});
}

FullSolution solve_in_float(const Task& task, double loss, const Profile<double>& start) {
    constexpr double guard_digits = 10;
    const double first = task.wanted_digits() + loss;
    // The normal equations square the condition number.
    const FloatPrecision precision(static_cast<unsigned>(2 * (first + guard_digits)));
    Profile<Float> profile{start.grid,
                           read<Float>(task.theta.text()) / 180,
                           start.lambda,
                           task.is_fold ? Float(start.epsilon) : read<Float>(task.epsilon.text()),
                           {start.unknowns.begin(), start.unknowns.end()}};
    // A grid's accuracy is only a forecast, so the last may be well beyond the first.
    FullSolution solution = refine(task, profile, {first, 1.6 * first + 6});
    if (digits_reached(solution) < task.wanted_digits()) {
        throw Unresolved(fmt::format("refinement reaches only {:.0f} digits within the limit on size",
                                     digits_reached(solution) - 1));
    }
    return solution;
}

} // namespace

FullSolution solve(const Task& task) {
    const double loss = task.lost_digits();
    const Engine engine = task.options.engine;
    require_within_limits(task, loss);
    Profile<double> profile = rough_profile(task);
    if (loss < most_loss_for_a_start || engine == Engine::only_double) {
        FullSolution solution = solve_in_double(task, loss, profile);
        if (engine == Engine::only_double ||
            (engine == Engine::automatic && digits_reached(solution) >= task.wanted_digits())) {
            return solution;
        }
    }
    return solve_in_float(task, loss, profile);
}

} // namespace fingerproof::verify
