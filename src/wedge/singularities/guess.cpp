#include "wedge/singularities/guess.hpp"

#include "rigor/proof.hpp"
#include "wedge/finger/walk.hpp"

#include <algorithm>
#include <cmath>

namespace fingerproof::wedge {
namespace {

constexpr int most_iterations = 600;
/// Newton's method stops at a step this small, relative to the distance to the real axis.
constexpr double close_enough = 1e-3;

long guess_bits() { return std::min(WorkingPrecision::bits(), 12 + rigor::guard_bits()); }

/// Moves to a point and drops the radii, which would grow with each move.
void move(const Problem& problem, const Complex& target, Trace& trace) {
    if (WorkingPrecision::bits() <= rough_bits) {
        trace.state = rough_state_at(problem, trace.state, target.mid());
        return;
    }
    walk(problem, target.mid(), watch_nothing, trace);
    State<Complex>& state = trace.state;
    state = {{state.z.mid(), state.u.mid(), state.Z.mid(), state.U.mid()}, state.phi};
}

/// A step that is short beside the distances to the apex and to the pole of U / u, and that goes at most 7/8
/// of the way to the real axis.
Complex damped(const Problem& problem, const State<Complex>& state, const Complex& step) {
    const Complex& phi = state.phi;
    const Complex to_pole = state.u / (potential(problem, phi) * state.z);
    const double longest =
        0.4 * std::min({1.0, std::abs(offset_to_apex(phi).to_double()), std::abs(to_pole.to_double())});
    const Complex shortened = step * Real::from_double(std::min(1.0, longest / std::abs(step.to_double())));
    const Real lowest = phi.im() * Real::from_double(-0.875);
    return (shortened.im() - lowest).mid().is_positive() ? shortened : Complex(shortened.re(), lowest);
}

/// Newton's step for Z / z, whose derivative is 2 i a ell / z^2.
Complex step_for_Z(const Problem& problem, const State<Complex>& state) {
    return (state.Z * state.z / (Complex(0, -2) * problem.a * problem.equation.ell())).mid();
}

/// Newton's method, with each new point chosen by `next(state, step)`, which may give up.
template <class Next>
std::optional<State<Complex>> iterate(const Problem& problem, Field field, Trace trace, const Next& next) {
    const double alpha = problem.equation.alpha.re().to_double();
    for (int count = 0; count < most_iterations; ++count) {
        const Complex step =
            field == Field::U ? newton_step(problem, trace.state) : step_for_Z(problem, trace.state);
        const double size = std::abs(step.to_double());
        const double height = trace.state.phi.im().to_double();
        const std::optional<Complex> target = std::isfinite(size) ? next(trace.state, step) : std::nullopt;
        if (!target) {
            break;
        }
        move(problem, *target, trace);
        if (size * std::max(1 / height, alpha) <= close_enough) {
            return trace.state;
        }
    }
    return std::nullopt;
}

} // namespace

State<Complex> guess_singularity(const Problem& problem, Name name, const std::optional<Complex>& hint) {
    const WorkingPrecision precision(guess_bits());
    Trace trace(problem);
    std::optional<State<Complex>> found;
    if (name == Name::central) {
        // U / u is concave along the imaginary axis, so the steps need no damping.
        if (hint) {
            move(problem, Complex(0, hint->im()), trace);
        }
        found = iterate(problem, Field::U, trace, [](const State<Complex>& state, const Complex& step) {
            return std::optional(Complex(0, (state.phi + step).im()));
        });
    } else {
        const Real apex = -Real::pi() / 2;
        // Start well below the zero of V on the line Re phi = -pi/2, where Newton's method stalls.
        const double stall =
            1 / std::sqrt((problem.equation.alpha * problem.equation.inverse_ratio).re().to_double());
        const double distance = 0.5 * std::min({1.0, 1 / problem.a.re().to_double(), stall / 2});
        move(problem, hint ? *hint : apex + Complex::from_double({-distance, distance / 2}), trace);
        found = iterate(problem, Field::U, trace, [&](const State<Complex>& state, const Complex& step) {
            const Complex next = state.phi + damped(problem, state, step);
            const bool outside = (next.re() - apex).is_positive() || (next.re() - 2 * apex).is_negative();
            const Real wall = (next.re() - apex).is_positive() ? apex : 2 * apex;
            return std::optional(outside ? Complex(wall, next.im()) : next);
        });
    }
    rigor::prove(found.has_value(), "Newton's method does not settle on the singularity");
    return *found;
}

std::optional<State<Complex>> guess_zero_near(const Problem& problem, Field field, const Complex& start,
                                              double reach) {
    const WorkingPrecision precision(guess_bits());
    Trace trace(problem);
    trace.state = state_at(problem, start.mid());
    return iterate(problem, field, trace, [&](const State<Complex>& state, const Complex& step) {
        const Complex next = state.phi + (state.phi.im().to_double() > 4 * std::abs(step.to_double())
                                              ? step
                                              : damped(problem, state, step));
        return std::abs((next - start).to_double()) <= reach ? std::optional(next) : std::nullopt;
    });
}

} // namespace fingerproof::wedge
