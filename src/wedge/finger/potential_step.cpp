// A Taylor step over a Frobenius chart, in fixed point (docs/proofs/steps.md, "The step with a potential").
#include <fingerproof/detail/interrupt.hpp>

#include "ball/convolution.hpp"
#include "wedge/finger/fixed_step.hpp"

#include <algorithm>
#include <cmath>

namespace fingerproof::wedge {
namespace {

/// The largest |w| over the chart.
Bound largest_w(const Chart& chart) {
    Bound omega = upper_abs(exp(2 * (Real(upper_abs(chart.half_step())) - chart.centre().im())));
    rigor::prove(omega < Bound(0.5), "the Frobenius form is used outside its range");
    return omega;
}

} // namespace

// sec^2 is the sum of -4 j (-w)^j, and each mode is an exponential in x.
Model secant_squared(const Complex& factor, const Chart& chart, std::size_t terms, long modes) {
    const Bound omega = largest_w(chart);
    Model sum({Complex()},
              error_term("secant.later_modes", upper_abs(factor) * pow(omega, modes) * (4 * modes)) *
                  error_factor("secant.later_modes_sum", pow(geometric_sum(omega), 2)));
    if (modes < 2) {
        return sum;
    }
    sum.terms.resize(terms);
    const Complex minus_w = -exp(Complex(0, 2) * chart.centre());
    const Complex step = Complex(0, 2) * chart.half_step();
    Complex power = factor * -4;
    for (long j = 1; j < modes; ++j) {
        power = power * minus_w;
        const Complex frequency = j;
        Complex moment = power * frequency;
        sum.error += error_term("secant.mode_tail",
                                upper_abs(moment) * exp_tail(upper_abs(step) * j, static_cast<long>(terms)));
        for (Complex& term : sum.terms) {
            term += moment;
            moment = moment * frequency;
        }
    }
    Complex weight = 1;
    for (std::size_t n = 1; n < terms; ++n) {
        weight = weight * step;
        weight /= static_cast<long>(n);
        sum.terms[n] = sum.terms[n] * weight;
    }
    return sum;
}

Solution<FixedModel> solve_with_potential(const Complex& p, const FixedModel& q,
                                          const Solution<Fixed>& centre) {
    const FixedFormat& format = q.format;
    const std::size_t terms = q.terms.size();
    Bound miss;
    const Fixed near = format.cut(p, miss);
    const ball::Factor potential(format, q.terms);
    ball::Factor known(format, terms);
    std::vector<Fixed> z(terms, centre.z);
    std::vector<Fixed> u(terms, centre.u);
    for (std::size_t n = 0; n + 1 < terms; ++n) {
        const auto next = static_cast<long>(n + 1);
        known.set(n, z[n]);
        z[n + 1] = format.divide(format.multiply_add({}, near, u[n]), next);
        u[n + 1] = format.divide(potential.product_term({}, known, n), next);
    }
    const long count = std::ssize(z);
    const Bound rounding = error_term("potential.rounding", format.rounding() * count);
    const Solution<Bound> error =
        response(upper_abs(p), ball::norm(q.terms) + q.error,
                 {error_term("potential.tail_z", upper_abs(p) * upper_abs(u.back()) / count) +
                      error_term("potential.p", miss * ball::norm(u)) + rounding * 2,
                  error_term("potential.tail_u", product_tail(q.terms, z, terms - 1) / count) +
                      error_term("potential.q", q.error * ball::norm(z)) +
                      error_term("potential.product", potential.product_rounding(known)) + rounding});
    return {{format, std::move(z), error.z}, {format, std::move(u), error.u}};
}

// The field that starts from 0 is measured in units of its slope, so that its error is relative.
SolutionPair<ScaledModel> potential_basis(const FixedFormat& format, const Equation<Complex>& equation,
                                          const Chart& chart, std::size_t terms) {
    detail::checkpoint();
    const Complex& h = chart.half_step();
    const Complex k = equation.alpha * equation.inverse_ratio;
    const double bits_per_mode = -largest_w(chart).log2();
    const double bits =
        static_cast<double>(WorkingPrecision::bits()) + std::clamp(-upper_abs(k).log2(), 0.0, bits_per_mode);
    Model q = secant_squared((equation.ell() - 1) * h, chart, terms, 1 + std::lround(bits / bits_per_mode));
    q.terms[0] -= k * h;
    const auto [unit_u, shape] = to_scaled(format, q, terms);
    const Complex p = equation.ell() * h;
    const Real unit_z = rigor::scale_for(upper_abs(p));
    auto [z, u] = solve_with_potential(p * unit_u, shape, {Fixed::one(), {}});
    auto [Z, U] = solve_with_potential(p / unit_z, shape * (unit_u * unit_z), {{}, Fixed::one()});
    return {{{1, std::move(z)}, {unit_u, std::move(u)}}, {{unit_z, std::move(Z)}, {1, std::move(U)}}};
}

} // namespace fingerproof::wedge
