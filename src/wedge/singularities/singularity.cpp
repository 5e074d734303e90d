#include "wedge/singularities/singularity.hpp"

#include "rigor/proof.hpp"
#include "rigor/simple_zero.hpp"
#include "wedge/finger/walk.hpp"

#include <algorithm>
#include <cmath>

namespace fingerproof::wedge {
namespace {

using rigor::prove;

constexpr double last_step_decay = 0.36;

struct Ending {
    Local<Complex> local;
    Bound rim;
};

/// Follows the trace from the entry of the last chart to the zero of U in it.
template <class F>
Ending finish(const Problem& problem, Name name, const Chart& chart, const Fields<F>& f, const Trace& trace) {
    const auto [x, cofactor] = rigor::isolate_zero(f.U);
    const Complex offset = chart.offset(x);
    const Complex last_leg = chart.half_step() + offset;
    prove(last_leg.im().is_positive(), "the zero that was found is not proved to be the named one");

    const Complex log_of_distance = log(1 + x);
    const auto z = factor(f.z, trace.log.z);
    const auto u = factor(f.u, trace.log.u);
    const auto Y = factor(cofactor, trace.log.U - log_of_distance);
    const auto log_at_zero = [&x = x](const auto& g) { return g.log + log(evaluate(g.unit, x)); };
    const Model regular_part = to_model(singulant_integrand(problem, chart, z, u, Y));

    Local<Complex> local;
    local.phi = chart.centre() + offset;
    local.chi = -(trace.chi + rigor::integrate_to_branch_point(regular_part, x, Rational(3, 4)));
    local.log_z = log_at_zero(z);
    local.log_u = log_at_zero(u);
    local.log_s = log_at_zero(Y) + log_of_distance - log(-Complex::i() * last_leg) +
                  log(last_leg / ((1 + x) * chart.derivative(x)));
    const State<Complex> there{{evaluate(f.z, x), {}, evaluate(f.Z, x), {}}, local.phi};
    const State<Complex> primary = name == Name::side ? on_sheet(problem, there, 1) : there;
    local.b = (primary.z + primary.Z) / 2;
    return {std::move(local),
            lower_abs(Real(lower_abs(regular_part)) * pow(1 - abs(x), Rational(7, 4)) * 4 / 7)};
}

} // namespace

long accuracy_of(const Local<Complex>& local) {
    Bound error = Bound::power_of_two(-WorkingPrecision::bits());
    for (const auto member : Local<Complex>::members) {
        error = std::max(error, (local.*member).radius() / (Bound(1) + lower_abs(local.*member)));
    }
    return std::lround(-std::min(error, Bound(1)).log2());
}

// C is its own mirror image, and z, Z, u / u(0) and U / U(0) are positive on the way to it.
Local<Complex> with_symmetry(Name name, const Local<Complex>& local) {
    return name == Name::side ? local
                              : Local<Complex>{Complex(0, local.phi.im()), local.chi.re(),   local.log_z.re(),
                                               local.log_u.re(),           local.log_s.re(), local.b.re()};
}

bool in_home_region(const Complex& phi, Name name) {
    const Real pi = Real::pi();
    return phi.im().is_positive() &&
           (name == Name::central ? (pi / 2 - abs(phi.re())).is_positive()
                                  : phi.re().is_negative() && (phi.re() + pi).is_positive());
}

std::vector<Complex> route_to(const Complex& entry, const Complex& phi) {
    std::vector<Complex> vertices = route_over_apex(entry);
    // The triangle between the two paths then lies in the home region, and wholly to the right of the zero.
    const bool same_side = (entry - phi).re().is_positive() && (vertices[0] - phi).re().is_positive();
    return same_side ? vertices : std::vector{entry};
}

Located locate(const Problem& problem, Name name, const std::optional<Complex>& hint) {
    return locate_at(problem, name, guess_singularity(problem, name, hint));
}

Located locate_at(const Problem& problem, Name name, const State<Complex>& guess) {
    const Step last = plan_last_step(problem, guess, {watch_singulant, last_step_decay});
    const Chart& chart = last.chart;
    const Complex entry = chart.centre() - chart.half_step();
    Trace trace(problem);
    const std::vector<Complex> route = route_to(entry, chart.centre());
    for (const Complex& vertex : route) {
        walk(problem, vertex, watch_singulant, trace);
    }

    const Ending ending = with_basis(problem.equation, chart, last.terms() + 1, [&](const auto& basis) {
        return finish(problem, name, chart, expand(basis, trace.state), trace);
    });
    const Complex& phi = ending.local.phi;
    prove(in_home_region(phi, name) && in_home_region(entry, name),
          "the zero that was found is not proved to be the named one");
    prove(route_to(entry, phi).size() == route.size(), "the path is not proved to pass the zero on one side");
    return {with_symmetry(name, ending.local), chart, guess, ending.rim};
}

Zero certify_zero(const Problem& problem, const State<Complex>& guess, Field field) {
    // Z is nearly linear wherever its derivative, ell U, is nearly constant.
    const Step step = field == Field::U ? plan_last_step(problem, guess, {watch_winding, 0.15})
                                        : plan_around(problem, guess, {watch_winding, 0.15, 0.3});
    const State<Complex> centre = state_at(problem, guess.phi);
    const Complex x = with_basis(problem.equation, step.chart, step.terms() + 1, [&](const auto& basis) {
        const auto [Z, U] = basis.expand_from_centre({centre.Z, centre.U});
        return rigor::isolate_zero(field == Field::U ? U : Z).position;
    });
    const Complex phi = guess.phi + step.chart.offset(x);
    return {phi, box_within(step.chart, phi)};
}

Box box_within(const Chart& chart, const Complex& phi) {
    const Rational radius = Real(chart.inner_radius()).interval().lower;
    const auto side = [&](const Real& centre) {
        // Each side is within 2/3 of the radius, so the corners are within it.
        const Interval c = centre.interval();
        prove(c.width() < radius / 4, "the centre of a chart is too wide");
        return Interval{shortest_decimal({c.upper - radius * 2 / 3, c.lower - radius / 3}),
                        shortest_decimal({c.upper + radius / 3, c.lower + radius * 2 / 3})};
    };
    Box box{side(chart.centre().re()), side(chart.centre().im())};
    prove(box.contains(phi), "a singularity is not proved to lie in its box");
    return box;
}

} // namespace fingerproof::wedge
