/// @file
/// Balls as decimal text that still encloses.
#pragma once

#include <fingerproof/complex.hpp>

#include <iosfwd>
#include <string>

namespace fingerproof {

/// The interval mid ± rad, read exactly as printed, contains the ball that it was made from.
struct Decimal {
    std::string mid; ///< the midpoint
    std::string rad; ///< the radius, rounded up to two digits

    /// Whether the radius is 0.
    [[nodiscard]] bool is_exact() const { return rad == "0"; }
};

/// The same for both parts of a complex ball.
struct ComplexDecimal {
    Decimal re; ///< the real part
    Decimal im; ///< the imaginary part
};

/// Prints digits + 1 significant digits. If x.has_digits(digits + 1), then rad <= 10^-digits |x|.
/// Throws CertificationError if x is not finite.
Decimal to_decimal(const Real& x, long digits);
/// Both parts end at the same decimal place, which the modulus sets.
ComplexDecimal to_decimal(const Complex& x, long digits);
/// Exact if the decimal expansion ends, whatever its length.
Decimal to_decimal(const Rational& x, long digits);

/// `0.58540 +/- 1.9e-6`, or the midpoint alone if it is exact.
std::string to_string(const Decimal& x);

///@{
/// Prints an enclosure, with the stream's precision as the number of digits.
std::ostream& operator<<(std::ostream& out, const Real& x);
std::ostream& operator<<(std::ostream& out, const Complex& x);
///@}
/// Prints Rational::str.
std::ostream& operator<<(std::ostream& out, const Rational& x);

} // namespace fingerproof
