#include "wedge/finger/walk.hpp"

#include "rigor/proof.hpp"
#include "wedge/finger/tangent_step.hpp"

#include <algorithm>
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

/// z^(1/2) u^(1/4) U^(3/4), for functions that are near 1.
template <class F>
F product_of_roots(const F& z, const F& u, const F& U) {
    return sqrt(z * U * sqrt(u * U));
}

Complex singulant_scale(const Problem& problem, const Fields<Complex>& log) {
    return Complex(0, 2) * problem.a * exp((2 * log.z + log.u + 3 * log.U) / 4);
}

/// What `attempt` returns, unless fixed point has too little range or its cruder moduli fail a test.
template <class Attempt>
auto if_it_holds(const Attempt& attempt) -> std::optional<decltype(attempt())> {
    try {
        return attempt();
    } catch (const ball::Overflow&) {
        return std::nullopt;
    } catch (const rigor::Unproved&) {
        return std::nullopt;
    }
}

/// As `cross`, with every series in fixed point.
Trace crossed(const Problem& problem, const Chart& chart, const FixedBasis& basis, const Watched& watched,
              Trace trace) {
    const Transfer<Complex> transfer = basis.transfer();
    if (watches_any(watched)) {
        const Solution<Complex> own = transfer.multiples({trace.state.z, trace.state.u});
        const Solution<Complex> mirror = transfer.multiples({trace.state.Z, trace.state.U});
        const auto follow_unit = [](FixedModel unit, Complex& log_f, Complex& log_of_scale) {
            rigor::prove(!least_of_unit(unit).is_zero(), "the path comes too near a singular point");
            const auto [entry, exit] = ends(unit);
            log_of_scale = log_f - log(entry);
            log_f = log_of_scale + log(exit);
            return std::optional(std::move(unit));
        };
        Fields<Complex> scale;
        const auto z = watched.z ? follow_unit(basis.unit_z(own), trace.log.z, scale.z) : std::nullopt;
        const auto u = watched.u ? follow_unit(basis.unit_u(own), trace.log.u, scale.u) : std::nullopt;
        const auto U = watched.U ? follow_unit(basis.unit_u(mirror), trace.log.U, scale.U) : std::nullopt;
        if (watched.Z) {
            follow_unit(basis.unit_z(mirror), trace.log.Z, scale.Z);
        }
        if (z && u && U) {
            trace.chi += integral(divide_by_quadratic(product_of_roots(*z, *u, *U), chart.kappa())) *
                         chart.scale() * singulant_scale(problem, scale);
        }
    }
    trace.state = carry(transfer, chart, trace.state);
    return trace;
}

void advance(const Problem& problem, const Step& step, const Watched& watched, Trace& trace) {
    const std::optional<FixedBasis> basis = fixed_basis(problem.equation, step.chart, step.terms());
    if (auto next = basis ? if_it_holds([&] { return crossed(problem, step.chart, *basis, watched, trace); })
                          : std::nullopt) {
        trace = std::move(*next);
    } else {
        cross(problem, step, watched, trace);
    }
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
    const std::optional<FixedFormat> format = FixedFormat::for_precision(WorkingPrecision::bits());
    const std::size_t terms = std::max({z.unit.terms.size(), u.unit.terms.size(), U.unit.terms.size()});
    const auto in_fixed_point = [&] {
        return to_model(product_of_roots(to_fixed(*format, z.unit, terms), to_fixed(*format, u.unit, terms),
                                         to_fixed(*format, U.unit, terms)));
    };
    const std::optional<Model> fast =
        format && terms <= FixedFormat::max_terms ? if_it_holds(in_fixed_point) : std::nullopt;
    return chart.pull_back(fast ? *fast : product_of_roots(z.unit, u.unit, U.unit)) *
           singulant_scale(problem, {z.log, u.log, {}, U.log});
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
        advance(problem, step, watched, trace);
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
