/// @file
/// The lowest branches of the channel as epsilon tends to 0 (docs/verification.md, "The inner eigenvalues").
#pragma once

#include <fingerproof/errors.hpp>
#include <fingerproof/verify/estimate.hpp>

namespace fingerproof::verify {

/// The greatest n.
inline constexpr long max_inner_eigenvalue = 50;
/// The most digits.
inline constexpr long max_eigenvalue_digits = 100;

/// C_n, for n from 1: on branch n, lambda - 1/2 ~ C_n epsilon^(4/3) / 8. Throws InvalidInput past the limits,
/// and Unresolved if the digits are not reached.
Estimate inner_eigenvalue(long n, long digits = 30);

} // namespace fingerproof::verify
