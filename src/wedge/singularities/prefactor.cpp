#include "wedge/singularities/prefactor.hpp"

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

/// Each k for which angle - k pi may lie in [-pi, pi]. None if the ball is wider than a few turns.
std::vector<long> half_turns_to_principal(const Real& angle) {
    std::vector<long> candidates;
    if (angle.radius() < Bound(16)) {
        const Interval range = (angle / Real::pi()).interval();
        for (Rational k = -floor(1 - range.lower); k <= range.upper + 1; k += 1) {
            candidates.push_back(k.to_long().value());
        }
    }
    return candidates;
}

/// The same for angle - 2 k pi.
std::vector<long> turns_to_principal(const Real& angle) {
    std::vector<long> turns;
    for (const long half_turns : half_turns_to_principal(angle)) {
        if (half_turns % 2 == 0) {
            turns.push_back(half_turns / 2);
        }
    }
    return turns;
}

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

Complex log_chi_amplitude(const Problem& problem, const Local<Complex>& local) {
    return log(problem.a * 8 / 7) + principal(log_chi_direction(local));
}

std::vector<long> prefactor_shifts(const Local<Complex>& side) {
    std::vector<long> shifts = half_turns_to_principal(log_chi_direction(side).im());
    std::erase_if(shifts, [](long shift) { return shift % 2 != 0; });
    return shifts;
}

// X changes sign with c and with d, and so with each whole turn that brings c^2 or d^2 to its principal
// value.
std::vector<long> Lambda_shifts(const Problem& problem, const Local<Complex>& side) {
    const Real pi = Real::pi();
    const Real potential = arg(potential_times_cos2(problem, side.phi));
    const Real d_squared = pi / 2 + (side.log_u - side.log_z).im() - potential;
    // Near the apex a model of phi says nothing of the argument of tan(phi). It follows from
    // zeta^2 = V sin^2 / (V cos^2) and V = a s u / (2 u(0)), and lies in (0, pi) since zeta_1 is in the first
    // quadrant.
    const Real zeta_squared = 2 * arg(cos(side.phi + pi / 2)) - potential + (side.log_s + side.log_u).im();
    std::array<bool, 2> parities{};
    for (const long zeta_turns : turns_to_principal(zeta_squared - pi / 2)) {
        const Real c_squared = zeta_squared - 2 * zeta_turns * pi - 2 * potential - d_squared;
        for (const long c_turns : turns_to_principal(c_squared)) {
            for (const long d_turns : turns_to_principal(d_squared)) {
                parities.at((c_turns + d_turns) % 2 == 0 ? 0 : 1) = true;
            }
        }
    }
    std::vector<long> shifts =
        half_turns_to_principal(Lambda_exponent(problem.equation.alpha, side).im() - pi);
    if (parities[0] != parities[1]) {
        std::erase_if(shifts, [&](long shift) { return parities.at(shift % 2 == 0 ? 1 : 0); });
    }
    return shifts;
}

} // namespace fingerproof::wedge
