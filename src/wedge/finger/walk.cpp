#include "wedge/finger/walk.hpp"

#include "rigor/proof.hpp"

#include <cmath>
#include <numbers>

namespace fingerproof::wedge {
namespace {

Model unit_part(const Model& f) {
    rigor::prove(!lower_abs(f).is_zero(), "the path comes too near a singular point");
    Model unit = f * inverse(f.terms[0]);
    unit.terms[0] = 1;
    return unit;
}

/// Factors f if it is watched, and moves its logarithm from the entry to the exit.
Factored follow(bool watched, const Model& f, Complex& log_f) {
    if (!watched) {
        return {};
    }
    Factored factored = factor(f, log_f);
    log_f = factored.log + log(ends(factored.unit).exit);
    return factored;
}

} // namespace

Factored factor(const Model& f, const Complex& log_at_entry) {
    Model unit = unit_part(f);
    Complex log_of_scale = log_at_entry - log(ends(unit).entry);
    return {std::move(unit), std::move(log_of_scale)};
}

Factored factor_from_centre(const Model& f, const Complex& log_at_centre) {
    Model unit = unit_part(f);
    Complex log_of_scale =
        log_at_centre - log(Complex(1).widened(error_term("logarithm.centre", unit.error)));
    return {std::move(unit), std::move(log_of_scale)};
}

Model singulant_integrand(const Problem& problem, const Chart& chart, const Factored& z, const Factored& u,
                          const Factored& U) {
    const Complex scale = Complex(0, 2) * problem.a * exp((2 * z.log + u.log + 3 * U.log) / 4);
    return chart.pull_back(sqrt(z.unit * U.unit * sqrt(u.unit * U.unit))) * scale;
}

Model cross(const Problem& problem, const Step& step, const Watched& watched, Trace& trace) {
    const Basis basis(problem.equation, step.chart, step.terms());
    Model integrand;
    if (watches_any(watched)) {
        const Fields<Model> f = expand(basis, trace.state);
        const Factored z = follow(watched.z, f.z, trace.log.z);
        const Factored u = follow(watched.u, f.u, trace.log.u);
        const Factored U = follow(watched.U, f.U, trace.log.U);
        follow(watched.Z, f.Z, trace.log.Z);
        if (watched.z && watched.u && watched.U) {
            integrand = singulant_integrand(problem, step.chart, z, u, U);
            const auto [entry, exit] = ends(antiderivative(integrand));
            trace.chi += exit - entry;
        }
    }
    trace.state = carry(basis, step.chart, trace.state);
    return integrand;
}

void walk(const Problem& problem, const Complex& target, const Watched& watched, Trace& trace,
          const std::function<void(const State<Complex>&)>& before_each_step) {
    for (int count = 0; count < most_steps; ++count) {
        if (before_each_step) {
            before_each_step(trace.state);
        }
        const Step step = plan_step(problem, trace.state, target, {watched});
        cross(problem, step, watched, trace);
        if (step.share == 1) {
            trace.state.phi = target;
            return;
        }
    }
    throw rigor::Unproved("the path needs too many steps");
}

State<Complex> state_at(const Problem& problem, const Complex& phi) {
    const long turns = std::lround(phi.re().to_double() / std::numbers::pi);
    rigor::prove(turns == 0 || phi.im().is_positive(), "a point of another sheet is not above the real axis");
    Trace trace(problem);
    walk(problem, phi - Real::pi() * turns, watch_nothing, trace);
    State<Complex> state = turns == 0 ? trace.state : on_sheet(problem, trace.state, turns);
    state.phi = phi;
    return state;
}

} // namespace fingerproof::wedge
