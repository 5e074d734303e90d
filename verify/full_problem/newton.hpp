// The outer iterations on one grid.
//
// At fixed lambda and epsilon, Collocation::relax meets the equations to within about exp(-Re chi_1 /
// epsilon). Newton's method on one parameter removes that remainder. Sizes below are logarithms to base 10.
#pragma once

#include "full_problem/collocation.hpp"

#include <algorithm>

namespace fingerproof::verify {

/// Moves one parameter by steps of at most `longest`, until a step is below 10^-digits or is only noise.
template <class R>
void settle(Collocation<R>& problem, typename Collocation<R>::Parameter parameter, double longest,
            double digits) {
    constexpr int most_iterations = 40;
    // A step this far below the longest changes the Jacobian too little to be worth a new one.
    constexpr double small_step = 2.5;
    // Small steps that no longer halve are rounding errors.
    constexpr double halving = 0.3;
    double before = HUGE_VAL;
    for (int count = 0; count < most_iterations; ++count) {
        problem.relax();
        const R change = std::clamp(problem.correction(parameter), R(-longest), R(longest));
        const double size = magnitude(change);
        if (!std::isfinite(size)) {
            break;
        }
        problem.shift(parameter, change);
        const bool is_small = size < std::log10(longest) - small_step;
        if (size < -digits || (is_small && size > before - halving)) {
            return;
        }
        if (!is_small) {
            problem.relax();
            problem.linearise();
        }
        before = size;
    }
    throw Unresolved("Newton's method does not converge; the branch may not exist at this epsilon");
}

/// At a fold, epsilon is least along the branch. The secant method finds the lambda at which its slope
/// vanishes. `curvature` carries the second derivative from one grid to the next, and is 0 at first.
template <class R>
void settle_fold(Collocation<R>& problem, double radian, double digits, double& curvature) {
    constexpr int most_iterations = 25;
    // Steps in epsilon, and the first in lambda, are this small a share of epsilon and of a radian.
    constexpr double cautious = 50;
    // Below this size a step that does not halve is noise, and a decade lower so is the secant itself.
    constexpr double near = -5;
    const auto slope_here = [&] {
        settle(problem, Collocation<R>::epsilon, rough(problem.profile().epsilon) / cautious, digits);
        problem.linearise();
        return problem.slope();
    };
    R slope = slope_here();
    R change = curvature == 0 ? R(radian / cautious) : -slope / curvature;
    for (int count = 0; count < most_iterations; ++count) {
        problem.shift(Collocation<R>::lambda, change);
        problem.shift(Collocation<R>::epsilon, change * slope);
        if (magnitude(change) < -digits) {
            return;
        }
        const R next = slope_here();
        const R secant = (next - slope) / change;
        const R step = std::clamp(R(-next / secant), R(-radian / 4), R(radian / 4));
        if (magnitude(change) < near && !(abs(step) < abs(change) / 2)) {
            return;
        }
        curvature = magnitude(change) > near - 1 ? rough(secant) : curvature;
        slope = next;
        change = step;
    }
    throw Unresolved("the search for the fold does not converge");
}

} // namespace fingerproof::verify
