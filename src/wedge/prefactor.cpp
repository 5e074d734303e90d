#include "wedge/prefactor.hpp"

#include "rigor/proof.hpp"

#include <cmath>
#include <numbers>

namespace fingerproof::wedge {
namespace {

Complex i_pi() { return {0, Real::pi()}; }

bool is_principal(const Complex& logarithm) { return (Real::pi() - abs(logarithm.im())).is_positive(); }

/// The number of turns by which a logarithm exceeds the principal one.
long excess_turns(const Complex& logarithm) {
    const long turns = std::lround(logarithm.im().to_double() / (2 * std::numbers::pi));
    rigor::prove(is_principal(logarithm - 2 * turns * i_pi()), "a principal value lies too near its cut");
    return turns;
}

Complex principal(const Complex& logarithm) { return logarithm - 2 * excess_turns(logarithm) * i_pi(); }

/// A logarithm of chi / |phi_* - phi|^(7/4) at the end of the segment, up to a real constant.
Complex log_chi_direction(const Local<Complex>& local) {
    return (7 * log(-Complex::i() * local.phi) + 2 * local.log_z + local.log_u + 3 * local.log_s) / 4;
}

/// Logarithms of c^2 = -z zeta^2 / (u V cos^2) and d^2 = -u / (z V cos^2).
struct LogSquares {
    Complex c;
    Complex d;
};

LogSquares log_squares(const Problem& problem, const Local<Complex>& local) {
    const Complex log_potential = log(potential_times_cos2(problem, local.phi));
    const Complex d = i_pi() / 2 + log(problem.a) + local.log_u - local.log_z - log_potential;
    return {2 * log(tan(local.phi)) - 2 * log_potential - d, d};
}

} // namespace

InnerConstants inner_constants(const Problem& problem, Name name, const Local<Complex>& local) {
    const LogSquares squares = log_squares(problem, local);
    const Complex log_c = principal(squares.c) / 2;
    const Complex log_d = principal(squares.d) / 2;

    // X = d^3 / (c P r_b^5), with P = (1 + zeta^2) / zeta = 1 / (zeta cos^2 phi) and r_b = exp(-theta_0 b /
    // 2).
    const Complex log_P = -log(tan(local.phi)) - 2 * log(cos(local.phi));
    Complex log_X = 3 * log_d - log_c - log_P + problem.equation.alpha * Real::pi() * local.b * 5 / 2;
    log_X = name == Name::central ? log_X.re() + i_pi() : principal(log_X);

    const Complex log_K = log(problem.a * 8 / 7) + prefactor_exponent(local) -
                          2 * excess_turns(log_chi_direction(local)) * i_pi();
    return {exp(log_c), exp(log_d), exp(log_K / 14),
            exp((10 * log(Real(2)) - log(Real(7)) - 13 * i_pi() + log_X) / 14)};
}

bool prefactor_is_regular(const Local<Complex>& side) { return is_principal(log_chi_direction(side)); }

bool Lambda_is_regular(const Problem& problem, const Local<Complex>& side) {
    const LogSquares squares = log_squares(problem, side);
    return is_principal(squares.c) && is_principal(squares.d) &&
           is_principal(Lambda_exponent(problem.equation.alpha, side) - i_pi());
}

} // namespace fingerproof::wedge
