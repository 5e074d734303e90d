// At fixed lambda the equations can be met to within about exp(-Re chi_1 / epsilon). Newton's method is run
// on lambda alone, to remove that remainder, and then again on finer grids until two agree.
#include <fingerproof/verify/full_problem.hpp>
#include <fingerproof/verify/paper_route.hpp>

#include "full_problem/collocation.hpp"
#include "paper_route/continuation.hpp"
#include "paper_route/phase.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numbers>

namespace fingerproof::verify {
namespace {

using Engine = FullOptions::Engine;

constexpr double pi_double = std::numbers::pi;
constexpr double double_digits = 14.5;
constexpr std::size_t most_modes = 800;

struct Task {
    Exact theta;
    Exact epsilon;
    double lambda;
    bool fold;
    FullOptions options;

    [[nodiscard]] double angle() const { return read<double>(theta); }
    [[nodiscard]] double phase(double at, double tension) const {
        return selection_exponent(angle(), at, tension, false).imag();
    }

    /// The change in lambda that turns the phase by one radian.
    [[nodiscard]] double radian() const {
        const double step = 1e-6 * (1 - lambda);
        return step / (phase(lambda + step, read<double>(epsilon)) - phase(lambda, read<double>(epsilon)));
    }

    /// The digits that are lost to the smallness of the selecting term.
    [[nodiscard]] double loss() const {
        const Parameters<double> p(angle(), lambda, 1 - lambda);
        return continue_to_singularity(p, search_side(p), 0.2).chi.real() / read<double>(epsilon) /
               std::log(10.0);
    }

    void report(const std::string& stage) const {
        if (options.progress) {
            options.progress(stage);
        }
    }
};

/// Opens the wedge in stages from the channel's zero-surface-tension finger, with lambda held fixed.
Profile<double> rough_profile(const Task& task) {
    const double alpha = task.angle() / 180;
    const auto epsilon = read<double>(task.epsilon);
    const Grid grid = Grid::for_accuracy(alpha, task.lambda, epsilon, 7);
    Profile<double> profile{grid, 0, task.lambda, 0, std::vector<double>(2 * grid.modes + 1)};
    profile.unknowns.back() = task.lambda / (1 - task.lambda);
    double done = 0;
    for (double stride = 0.5; done < 1;) {
        Profile<double> start = profile;
        const double share = std::min(1.0, done + stride);
        start.alpha = alpha * share;
        start.epsilon = epsilon * std::sqrt(share);
        try {
            Collocation<double> problem(grid, start, 10);
            problem.relax();
            profile = problem.profile();
            done = share;
        } catch (const Unresolved&) {
            if ((stride /= 2) < 0.01) {
                throw;
            }
        }
    }
    return profile;
}

/// Newton's method for one parameter. A step is at most `longest`, and the first ones are made with a new
/// Jacobian.
template <class R>
void settle(Collocation<R>& problem, typename Collocation<R>::Parameter parameter, double longest,
            double digits) {
    constexpr int most_iterations = 40;
    double before = HUGE_VAL;
    for (int count = 0; count < most_iterations; ++count) {
        problem.relax();
        const R change = std::clamp(problem.correction(parameter), R(-longest), R(longest));
        const double size = magnitude(change);
        if (!std::isfinite(size)) {
            break;
        }
        problem.shift(parameter, change);
        const bool small = size < std::log10(longest) - 2.5;
        if (size < -digits || (small && size > before - 0.3)) { // done, or down to the noise
            return;
        }
        if (!small) {
            problem.relax();
            problem.linearise();
        }
        before = size;
    }
    throw Unresolved("Newton's method does not converge; the branch may not exist at this epsilon");
}

/// At a fold, epsilon is least along the branch. The secant method finds where its slope vanishes.
template <class R>
void settle_fold(Collocation<R>& problem, double radian, double digits, double& curvature) {
    constexpr int most_iterations = 25;
    const auto slope_here = [&] {
        settle(problem, Collocation<R>::epsilon, rough(problem.profile().epsilon) / 50, digits);
        problem.linearise();
        return problem.slope();
    };
    R slope = slope_here();
    R change = curvature == 0 ? R(radian / 50) : -slope / curvature;
    for (int count = 0; count < most_iterations; ++count) {
        problem.shift(Collocation<R>::lambda, change);
        problem.shift(Collocation<R>::epsilon, change * slope);
        if (magnitude(change) < -digits) {
            return;
        }
        const R next = slope_here();
        const R secant = (next - slope) / change;
        const R step = std::clamp(R(-next / secant), R(-radian / 4), R(radian / 4));
        if (magnitude(change) < -5 && !(abs(step) < abs(change) / 2)) { // down to the noise
            return;
        }
        curvature = magnitude(change) > -6 ? rough(secant) : curvature;
        slope = next;
        change = step;
    }
    throw Unresolved("the search for the fold does not converge");
}

template <class R>
Estimate compare(const Cx<R>& fine, const Cx<R>& coarse) {
    const double digits = magnitude(abs(fine)) - magnitude(abs(fine - coarse)) - 0.3;
    return {text_of(R(fine.real())), text_of(R(fine.imag())),
            std::min(digits, std::is_same_v<R, double> ? 13.0 : digits_of<R>() / 2)};
}

template <class R>
FullSolution describe(const Task& task, const Profile<R>& fine, const Profile<R>& coarse) {
    using C = Cx<R>;
    FullSolution out{0,
                     compare<R>(C(fine.lambda), C(coarse.lambda)),
                     compare<R>(C(fine.epsilon), C(coarse.epsilon)),
                     {},
                     std::ssize(fine.unknowns),
                     std::is_same_v<R, double>};
    const auto position = [](const Profile<R>& p, const R& t) {
        return C(conj(p.log_position(t)) * C(1 - p.lambda));
    };
    for (const Exact& text : task.options.xi) {
        const R xi = read<R>(text);
        const R t = log(abs(xi) + sqrt(1 + xi * xi)) * (xi < 0 ? -1 : 1);
        const C a = position(fine, t);
        const C b = position(coarse, t);
        out.shape.emplace_back(compare<R>(exp(a * C(fine.alpha)), exp(b * C(fine.alpha))),
                               compare<R>(a * C(2 / pi<R>()), b * C(2 / pi<R>())));
    }
    return out;
}

double digits_reached(const FullSolution& solution) {
    double digits = std::min(solution.lambda.digits, solution.epsilon.digits);
    for (const auto& [physical, channel] : solution.shape) {
        digits = std::min({digits, physical.digits, channel.to_double() == 0.0 ? digits : channel.digits});
    }
    return digits;
}

/// Solves on grids from this accuracy up, until two agree to the digits asked for or no longer improve.
template <class R>
FullSolution refine(const Task& task, Profile<R>& profile, double first, double last) {
    const double wanted = task.options.digits + 1;
    const double radian = task.radian();
    const double loss = task.loss();
    std::optional<FullSolution> best;
    double curvature = 0;
    bool has_previous = false;
    double accuracy = first;
    while (accuracy <= last) {
        const Grid grid =
            Grid::for_accuracy(rough(profile.alpha), task.lambda, rough(profile.epsilon), accuracy);
        if (grid.modes > most_modes) {
            break;
        }
        task.report(fmt::format("{} unknowns", 2 * grid.modes + 1));
        Collocation<R> problem(grid, profile,
                               std::is_same_v<R, double> ? double_digits : digits_of<R>() / 2 - 6);
        const double digits = std::max(wanted + 1, accuracy - loss + 1);
        if (task.fold) {
            settle_fold(problem, radian, digits, curvature);
        } else {
            settle(problem, Collocation<R>::lambda, radian / 3, digits);
        }
        if (has_previous) {
            const FullSolution solution = describe(task, problem.profile(), profile);
            best = best && digits_reached(*best) > digits_reached(solution) ? *best : solution;
        }
        profile = problem.profile();
        has_previous = true;
        accuracy += std::max(2.0, accuracy / 12);
        if (best && digits_reached(*best) >= wanted) {
            break;
        }
    }
    if (!best) {
        throw Unresolved("the problem needs a finer grid than the limit allows");
    }
    return *best;
}

FullSolution solve(const Task& task) {
    const double loss = task.loss();
    const double wanted = task.options.digits + 1;
    const Engine engine = task.options.engine;
    if (engine == Engine::only_double && loss > 11) {
        throw Unresolved(
            fmt::format("the selecting term is about 1e-{:.0f}, too small for double precision", loss));
    }
    if (Grid::for_accuracy(task.angle() / 180, task.lambda, read<double>(task.epsilon), loss + wanted + 2)
            .modes > most_modes) {
        throw Unresolved(
            fmt::format("the problem needs more than {} unknowns, the limit", 2 * most_modes + 1));
    }
    Profile<double> profile = rough_profile(task);
    if (loss < 8 || engine == Engine::only_double) {
        // Where doubles cannot reach the digits, they only give the start for multiple precision.
        const double start = std::min(wanted, 11.0) + loss;
        FullSolution solution =
            refine(task, profile, start, wanted > 13 ? start + 3 : std::max(22.0, start + 3));
        if (engine == Engine::only_double ||
            (engine == Engine::automatic && digits_reached(solution) >= wanted)) {
            return solution;
        }
    }
    const double first = wanted + loss;
    const FloatPrecision precision(static_cast<unsigned>(2 * (first + 10)));
    Profile<Float> precise{profile.grid,
                           read<Float>(task.theta) / 180,
                           profile.lambda,
                           task.fold ? Float(profile.epsilon) : read<Float>(task.epsilon),
                           {profile.unknowns.begin(), profile.unknowns.end()}};
    FullSolution solution = refine(task, precise, first, 1.6 * first + 6);
    if (digits_reached(solution) < wanted) {
        throw Unresolved(fmt::format("refinement reaches only {:.0f} digits within the limit on size",
                                     digits_reached(solution) - 1));
    }
    return solution;
}

/// The roots of the derived condition whose phases are within about a period of this lambda's.
std::vector<WidthEstimate> widths_around(const Task& task) {
    const double reach = 5 * task.radian();
    return estimate_widths({task.theta, task.epsilon, false,
                            std::max(task.lambda - reach, lowest_width(task.angle())),
                            std::min(task.lambda + reach, (1 + 3 * task.lambda) / 4)},
                           8);
}

/// The branch of the asymptotic root on the same side of the same minimum of S, or 0.
long branch_of(const Exact& theta, const Exact& epsilon, const FullSolution& solution) {
    const Task task{theta, epsilon, solution.lambda.to_double().real(), false, {}};
    const double phase = task.phase(task.lambda, read<double>(epsilon));
    long nearest = 0;
    double distance = pi_double / 2;
    for (const WidthEstimate& width : widths_around(task)) {
        const double apart =
            std::fabs(task.phase(width.lambda.to_double().real(), read<double>(epsilon)) - phase);
        if (apart < distance) {
            nearest = width.branch;
            distance = apart;
        }
    }
    return nearest;
}

FullSolution solve_from(const Exact& theta, const Exact& epsilon, const WidthEstimate& root,
                        const FullOptions& options) {
    FullSolution solution = solve({theta, epsilon, root.lambda.to_double().real(), false, options});
    solution.branch = branch_of(theta, epsilon, solution);
    if (solution.branch != root.branch) {
        throw Unresolved(fmt::format("Newton's method left branch {} and ended at lambda = {:.6f}",
                                     root.branch, solution.lambda.to_double().real()));
    }
    return solution;
}

} // namespace

FullSolution solve_branch(const Exact& theta, const Exact& epsilon, long branch, const FullOptions& options) {
    const SelectionProblem problem{theta, epsilon, false, lowest_width(read<double>(theta))};
    const long lowest = estimate_widths(problem, 1).at(0).branch;
    if (branch < lowest) {
        throw Unresolved(fmt::format("by the asymptotic condition, branch {} has merged and vanished at this "
                                     "epsilon; the lowest is {}",
                                     branch, lowest));
    }
    return solve_from(theta, epsilon, estimate_widths(problem, branch - lowest + 1).back(), options);
}

FullSolution solve_near(const Exact& theta, const Exact& epsilon, double lambda, const FullOptions& options) {
    const auto distance = [&](const WidthEstimate& width) {
        return std::fabs(width.lambda.to_double().real() - lambda);
    };
    // Half-way between two roots Newton's method has no direction, so it starts from the nearest asymptotic
    // one.
    const std::vector<WidthEstimate> widths =
        widths_around({theta, epsilon, std::max(lambda, lowest_width(read<double>(theta))), false, options});
    const auto nearest = std::min_element(widths.begin(), widths.end(), [&](const auto& a, const auto& b) {
        return distance(a) < distance(b);
    });
    if (nearest == widths.end()) {
        throw Unresolved("the asymptotic condition has no root near this lambda to start from");
    }
    return solve_from(theta, epsilon, *nearest, options);
}

FullSolution solve_fold(const Exact& theta, long pair, double lambda, double epsilon,
                        const FullOptions& options) {
    const Task task{theta, text_of(epsilon), lambda, true, options};
    FullSolution solution = solve(task);
    const double phase = task.phase(solution.lambda.to_double().real(), solution.epsilon.to_double().real());
    if (std::lround((phase / pi_double + 1) / 2) != pair) {
        throw Unresolved("the search ended at the fold of another pair");
    }
    solution.branch = 2 * pair - 1;
    return solution;
}

} // namespace fingerproof::verify
