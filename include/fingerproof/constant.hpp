/// @file
/// The inner problem: the coefficients A_n and their limit L (docs/constant.md).
#pragma once

#include <fingerproof/options.hpp>
#include <fingerproof/real.hpp>

#include <vector>

namespace fingerproof {

/// The most digits of L, and so of compute_point.
inline constexpr long max_constant_digits = 3000;
/// The greatest `last` of inner_coefficients.
inline constexpr long max_inner_terms = 3000;
/// The greatest `last` of inner_expansion.
inline constexpr long max_expansion_terms = 200;

/// The exponent gamma = 1/14 of the late terms.
Rational inner_exponent();

/// A_0, ..., A_last, exactly.
std::vector<Rational> inner_coefficients(long last, const Options& options = {});

/// b_n = A_n (32/49)^n / Gamma(2n + gamma) at the working precision, given A_n.
Real normalised_coefficient(long n, const Rational& A);
/// Throws InvalidInput unless n is a whole number.
template <detail::WiderThanLong T>
Real normalised_coefficient(T n, const Rational& A) {
    return normalised_coefficient(detail::whole(n, "the n of a coefficient must be a whole number"), A);
}

/// L, the limit of b_n, from the stored enclosure if that has the digits, and else by prove_inner_limit.
Real inner_limit(const Options& options = {});
/// L, proved afresh.
Real prove_inner_limit(const Options& options = {});

/// 2^(6/7) 7^(-1/14) L at the working precision: the constant that the paper gives as 0.46048.
Real paper_constant(const Real& L);

/// a_0 = 1, ..., a_last, exactly, in the asymptotic expansion b_n ~ L (a_0 + a_1 / n + a_2 / n^2 + ...).
std::vector<Rational> inner_expansion(long last);

} // namespace fingerproof
