// Decimal enclosures (docs/proofs/arithmetic.md, "Printing").
#include <fingerproof/decimal.hpp>
#include <fingerproof/errors.hpp>

#include "ball/error_term.hpp"
#include "ball/integer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ostream>

namespace fingerproof {
namespace {

using ball::Integer;

Real times_power_of_ten(const Real& x, long exponent) {
    return exponent >= 0 ? x * pow(Real(10), exponent) : x / pow(Real(10), -exponent);
}

/// An integer e with 10^e <= x, the largest such or the one below. Needs x > 0.
long decimal_exponent(const Bound& x) {
    const WorkingPrecision precision(128);
    const std::optional<long> exponent = floor((log(Real(x)) / log(Real(10))).interval().lower).to_long();
    if (!exponent || std::labs(*exponent) > (1L << 60)) {
        throw CertificationError("a value's exponent is too large to print");
    }
    return *exponent;
}

/// Writes mantissa * 10^unit, with an exponent only where zeros would be many or misleading.
std::string format_scaled(const Integer& mantissa, long unit, bool force_exponent) {
    const long length =
        std::ssize(ball::digits_of(mantissa.native())) - (fmpz_sgn(mantissa.native()) < 0 ? 1 : 0);
    const long leading = unit + length - 1;
    if (!force_exponent && unit <= 0 && leading >= -5) {
        return ball::fixed_point(mantissa.native(), static_cast<std::size_t>(-unit));
    }
    return fmt::format("{}e{}", ball::fixed_point(mantissa.native(), static_cast<std::size_t>(length - 1)),
                       leading);
}

/// An upper bound on error * 10^unit, to two digits.
std::string format_radius(const Bound& error, long unit) {
    if (error.is_zero()) {
        return "0";
    }
    const WorkingPrecision precision(128);
    const long shift = decimal_exponent(error) - 1;
    Integer mantissa;
    mag_get_fmpz(mantissa.native(), upper_abs(times_power_of_ten(Real(error), -shift)).native());
    return format_scaled(mantissa, unit + shift, true);
}

Decimal print_to_unit(const Real& x, long unit) {
    const Real scaled = times_power_of_ten(x, -unit);
    Integer mantissa;
    arf_get_fmpz(mantissa.native(), arb_midref(scaled.native()), ARF_RND_NEAR);
    Real difference;
    arb_sub_fmpz(difference.native(), scaled.native(), mantissa.native(), WorkingPrecision::bits());
    const std::string rad = format_radius(error_term("print.rounding", upper_abs(difference.mid())) +
                                              error_term("print.radius", difference.radius()),
                                          unit);
    if (fmpz_is_zero(mantissa.native()) != 0) {
        return {"0", rad};
    }
    for (; rad == "0" && unit < 0 && fmpz_fdiv_ui(mantissa.native(), 10) == 0; ++unit) {
        fmpz_divexact_ui(mantissa.native(), mantissa.native(), 10);
    }
    return {format_scaled(mantissa, unit, false), rad};
}

} // namespace

ComplexDecimal to_decimal(const Complex& x, long digits) {
    if (digits < 0 || digits > 1000000) {
        throw InvalidInput("the number of digits to print must be from 0 to 1000000");
    }
    if (!x.is_finite()) {
        throw CertificationError("a ball that is not finite has no decimal enclosure");
    }
    const Bound modulus = std::max(lower_abs(x), x.radius());
    if (modulus.is_zero()) {
        return {{"0", "0"}, {"0", "0"}};
    }
    const WorkingPrecision precision(bits_for_digits(digits) + 192);
    const long unit = decimal_exponent(modulus) - digits;
    return {print_to_unit(x.re(), unit), print_to_unit(x.im(), unit)};
}

Decimal to_decimal(const Real& x, long digits) { return to_decimal(Complex(x), digits).re; }

Decimal to_decimal(const Rational& x, long digits) {
    if (const std::optional<std::string> text = x.decimal()) {
        return {*text, "0"};
    }
    const WorkingPrecision precision(bits_for_digits(digits) + 64);
    return to_decimal(Real(x), digits);
}

std::string to_string(const Decimal& x) { return x.is_exact() ? x.mid : x.mid + " +/- " + x.rad; }

std::ostream& operator<<(std::ostream& out, const Real& x) {
    return x.is_finite() ? out << '[' << to_string(to_decimal(x, out.precision())) << ']'
                         : out << "[not finite]";
}

std::ostream& operator<<(std::ostream& out, const Complex& x) {
    return out << x.re() << " + " << x.im() << 'i';
}
std::ostream& operator<<(std::ostream& out, const Rational& x) { return out << x.str(); }

} // namespace fingerproof
