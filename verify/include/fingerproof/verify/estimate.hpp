/// @file
/// What the floating-point routes take and return. Nothing that they return is proved.
#pragma once

#include <complex>
#include <stdexcept>
#include <string>

namespace fingerproof::verify {

/// An exact number: a decimal such as `0.6`, or a fraction such as `3/5`.
using Exact = std::string;

/// The number of digits that asks for hardware doubles. Any other asks for MPFR and MPC.
inline constexpr unsigned double_precision = 0;

/// A number in decimal, with an estimate of its error.
struct Estimate {
    std::string re; ///< the real part
    std::string im; ///< the imaginary part
    /// The error is thought to be below 10^-digits times the modulus. Infinite for an exact value.
    double digits = 0;

    /// Rounded.
    [[nodiscard]] std::complex<double> to_double() const;
};

/// The route cannot give an answer: the precision is too low, or an iteration does not converge.
class Unresolved : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace fingerproof::verify
