// With s = log rho, the channel's equation near zeta = i is
//
//     g'' + g^-2 = C + rho^2.
//
// Along arg rho = pi/3 both disturbances of g ~ 1/rho oscillate, so its asymptotic series singles out one
// solution. That is carried inwards, and across to the real axis, where an eigenvalue makes it real.
#include <fingerproof/verify/inner_eigenvalues.hpp>

#include <fingerproof/detail/interrupt.hpp>

#include "numerics/series.hpp"

#include <fmt/format.h>

#include <numbers>

namespace fingerproof::verify {
namespace {

using Series = std::vector<ComplexFloat>;

/// Far out, a disturbance goes like exp(+-growth rho^(3/2)).
constexpr double growth = 2 * std::numbers::sqrt2 / 3;

struct State {
    ComplexFloat s;
    ComplexFloat g;
    ComplexFloat slope; ///< dg/ds
};

/// For large n, C_n^(3/4) is near sqrt(2) (n - 3/7). This is that n.
double branch_near(double C) { return std::pow(C, 0.75) / std::numbers::sqrt2 + 3.0 / 7; }
double value_near(long n) {
    return std::pow(std::numbers::sqrt2 * (static_cast<double>(n) - 3.0 / 7), 4.0 / 3);
}

/// Sums g = sum of a_k rho^(-1-k), where (sum of a_k x^k)^-2 = 1 + C x^2 - sum of (k + 1)^2 a_k x^(k+3).
State far_field(const Float& C, double digits) {
    // The least term is about exp(-|singulant|), which the turning points at +-i sqrt(C) reduce.
    const double exponent = digits * std::numbers::ln10 + 10 + 3 * std::pow(rough(C), 0.75);
    State state{ComplexFloat(Float(std::log(exponent / growth) * 2 / 3), pi<Float>() / 3), 0, 0};
    const ComplexFloat x = exp(-state.s);
    std::vector<Float> a;
    std::vector<Float> right{1, 0, C};
    ComplexFloat power = x;
    // Every third term can be much smaller than its neighbours.
    for (int small_terms = 0; small_terms < 6; power *= x) {
        const std::size_t k = a.size();
        if (static_cast<double>(k) > 2 * exponent) {
            throw Unresolved("the series in the far field does not reach the digits");
        }
        Float sum = 0;
        for (std::size_t j = 1; j <= k; ++j) {
            sum -= (2 * k - j) * right[j] * a[k - j];
        }
        a.push_back(k == 0 ? Float(1) : sum / (2 * k));
        right.push_back(-a[k] * ((k + 1) * (k + 1)));
        const ComplexFloat term = power * ComplexFloat(a[k]);
        state.g += term;
        state.slope -= term * static_cast<double>(k + 1);
        small_terms = magnitude(abs(term)) < -digits ? small_terms + 1 : 0;
    }
    return state;
}

/// The Taylor series of g at s + h sigma, in sigma.
Series expand(const Float& C, const State& from, const ComplexFloat& h, std::size_t terms) {
    Series g{from.g, from.slope * h};
    Series inverse;
    ComplexFloat rho_squared = exp(from.s * 2.0);
    for (std::size_t k = 0; k + 2 < terms; ++k) {
        detail::checkpoint();
        extend_quotient(inverse, ComplexFloat(k == 0 ? 1 : 0), g);
        const ComplexFloat source = k == 0 ? ComplexFloat(rho_squared + ComplexFloat(C)) : rho_squared;
        g.push_back((source - product_term(inverse, inverse, k)) * h * h /
                    static_cast<double>((k + 1) * (k + 2)));
        rho_squared *= h * 2.0 / static_cast<double>(k + 1);
    }
    return g;
}

State carry(const Float& C, State state, const ComplexFloat& end, double digits) {
    constexpr int most_steps = 2000;
    const auto terms = static_cast<std::size_t>(digits * 0.8) + 8;
    for (int count = 0; count < most_steps; ++count) {
        const ComplexFloat h = end - state.s;
        const Series g = expand(C, state, h, terms);
        const double fraction = safe_fraction(g, digits);
        Series slope;
        for (std::size_t k = 1; k < g.size(); ++k) {
            slope.push_back(g[k] * static_cast<double>(k));
        }
        const ComplexFloat sigma(fraction);
        state = {state.s + h * sigma, evaluate(g, sigma), evaluate(slope, sigma) / h};
        if (fraction == 1) {
            return state;
        }
    }
    throw Unresolved("the path needs too many steps");
}

/// Solves Im g = 0 at the real point rho, by the secant method from `start` and a point `offset` beyond it.
Float find_root(const Float& start, const Float& offset, double rho, double digits, double lost) {
    constexpr int most_iterations = 30;
    const Float s(std::log(rho));
    const auto imaginary_part = [&](const Float& C) {
        const State turn =
            carry(C, far_field(C, digits + lost), ComplexFloat(s, pi<Float>() / 3), digits + lost);
        return Float(carry(C, turn, ComplexFloat(s), digits + lost).g.imag());
    };
    Float C = start;
    Float value = imaginary_part(C);
    Float step = offset;
    for (int count = 0; count < most_iterations && abs(step) < 1; ++count) {
        C += step;
        const Float next = imaginary_part(C);
        const double last_size = magnitude(step);
        step *= next / (value - next);
        value = next;
        // The error after a secant step is about the product of the last two.
        if (magnitude(step) + last_size < -digits) {
            return C + step;
        }
    }
    throw Unresolved("the search for the eigenvalue does not converge");
}

} // namespace

Estimate inner_eigenvalue(long n, long digits) {
    if (n < 1 || n > max_inner_eigenvalue) {
        throw InvalidInput(fmt::format("the number of the eigenvalue is {}; it must be from 1 to {}", n,
                                       max_inner_eigenvalue));
    }
    if (digits < 1 || digits > max_eigenvalue_digits) {
        throw InvalidInput(fmt::format("digits is {}; for the inner eigenvalues it must be from 1 to {}",
                                       digits, max_eigenvalue_digits));
    }
    const double guess = value_near(n);
    // Inside about 0.6 sqrt(C) the real axis has singularities near it. Beyond, Im g falls like the decaying
    // disturbance, while rounding errors rise like the growing one.
    const double rho = std::max(2.5, 0.8 * std::sqrt(guess));
    const double lost = 2 * growth * std::pow(1.1 * rho, 1.5) / std::numbers::ln10 + 2;
    const double first = static_cast<double>(std::max(digits, 10L)) + 3;
    const double second = first + 5;
    const FloatPrecision precision(static_cast<unsigned>(second + lost + 10));
    const Float coarse = find_root(Float(guess), Float(0.01), rho, first, lost);
    // Another path and more digits give errors that have nothing to do with those of the first run.
    const Float fine = find_root(coarse, pow(Float(10), -first / 2), 1.1 * rho, second, lost);
    const double agreement = std::min(magnitude(fine) - magnitude(Float(2 * (fine - coarse))), first);
    if (agreement < static_cast<double>(digits + 1) ||
        std::fabs(branch_near(rough(fine)) - static_cast<double>(n)) > 0.25) {
        throw Unresolved(fmt::format("two searches for eigenvalue {} do not agree, or end at another", n));
    }
    return {text_of(fine), "0", agreement};
}

} // namespace fingerproof::verify
