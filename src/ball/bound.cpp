#include <fingerproof/bound.hpp>
#include <fingerproof/real.hpp>

#include "ball/error_term.hpp"
#include "ball/native.hpp"

#include <algorithm>
#include <cmath>

namespace fingerproof {
namespace {

ulong magnitude(long value) { return value < 0 ? 0 - static_cast<ulong>(value) : static_cast<ulong>(value); }

// Arb's own conversion rounds 1 up to 1 + 2^-29, which would spoil a test such as q < 1.
Bound rounded_double(double value, bool up) {
    const ball::Dyadic exact(value);
    if (!exact.is_finite) {
        return up || std::isinf(value) ? ball::exactly<Bound>(mag_inf) : Bound();
    }
    const ulong whole = magnitude(exact.mantissa);
    const long cut = std::max(0L, static_cast<long>(std::bit_width(whole)) - MAG_BITS);
    return ball::exactly<Bound>(mag_set_ui_2exp_si, (whole + (up ? (1UL << cut) - 1 : 0)) >> cut,
                                exact.exponent + cut);
}

// No processor flushes a type that is wider than double.
Bound rounded_long_double(long double value, bool up) {
    if (sizeof(long double) == sizeof(double) || !std::isfinite(value)) {
        return rounded_double(static_cast<double>(value), up);
    }
    int exponent = 0;
    const long double scaled = std::ldexp(std::frexp(std::fabs(value), &exponent), MAG_BITS);
    return ball::exactly<Bound>(mag_set_ui_2exp_si,
                                static_cast<ulong>(up ? std::ceil(scaled) : std::floor(scaled)),
                                static_cast<long>(exponent - MAG_BITS));
}

} // namespace

Bound::Bound(double value) : Bound(rounded_double(value, true)) {}
Bound Bound::above(long double value) { return rounded_long_double(value, true); }
Bound Bound::below(long double value) { return rounded_long_double(value, false); }
Bound::Bound(const Bound& other) : Bound() { mag_set(&value_, &other.value_); }

Bound& Bound::operator=(const Bound& other) {
    if (this != &other) {
        mag_set(&value_, &other.value_);
    }
    return *this;
}

Bound& Bound::operator=(Bound&& other) noexcept {
    mag_swap(&value_, &other.value_);
    return *this;
}

Bound& Bound::operator+=(const Bound& other) {
    mag_add(&value_, &value_, &other.value_);
    return *this;
}

Bound Bound::power_of_two(long exponent) { return ball::exactly<Bound>(mag_set_ui_2exp_si, 1UL, exponent); }
bool Bound::is_zero() const { return mag_is_zero(&value_) != 0; }
bool Bound::is_finite() const { return mag_is_finite(&value_) != 0; }
double Bound::to_double() const { return is_zero() ? 0.0 : mag_get_d(&value_); }

double Bound::log2() const {
    constexpr double huge = 1e15;
    if (mag_is_special(&value_) != 0) {
        return is_zero() ? -huge : huge;
    }
    const double exponent = fmpz_get_d(MAG_EXPREF(&value_)) - MAG_BITS;
    return std::fmax(-huge, std::fmin(huge, exponent + std::log2(static_cast<double>(MAG_MAN(&value_)))));
}

Bound operator+(const Bound& x, const Bound& y) {
    return ball::exactly<Bound>(mag_add, x.native(), y.native());
}
Bound operator*(const Bound& x, const Bound& y) {
    return ball::exactly<Bound>(mag_mul, x.native(), y.native());
}
Bound operator*(const Bound& x, long factor) {
    return ball::exactly<Bound>(mag_mul_ui, x.native(), magnitude(factor));
}
Bound operator/(const Bound& x, const Bound& y) {
    return ball::exactly<Bound>(mag_div, x.native(), y.native());
}
Bound operator/(const Bound& x, long divisor) {
    return x / ball::exactly<Bound>(mag_set_ui_lower, magnitude(divisor));
}
bool operator==(const Bound& x, const Bound& y) { return mag_equal(x.native(), y.native()) != 0; }

std::strong_ordering operator<=>(const Bound& x, const Bound& y) {
    return mag_cmp(x.native(), y.native()) <=> 0;
}

Bound subtract_down(const Bound& x, const Bound& y) {
    return ball::exactly<Bound>(mag_sub_lower, x.native(), y.native());
}
Bound geometric_sum(const Bound& q) {
    return Bound::power_of_two(0) / subtract_down(Bound::power_of_two(0), q);
}
Bound sqrt(const Bound& x) { return ball::exactly<Bound>(mag_sqrt, x.native()); }
Bound exp(const Bound& x) { return ball::exactly<Bound>(mag_exp, x.native()); }
Bound log(const Bound& x) { return ball::exactly<Bound>(mag_log, x.native()); }

Bound exp_tail(const Bound& x, long first) {
    if (first <= 0) {
        return exp(x);
    }
    // After the first term, each is at most x / (first + 1) times the one before.
    const Bound leading = pow(x, first) * ball::exactly<Bound>(mag_rfac_ui, magnitude(first));
    return std::min(exp(x), leading * error_factor("exp_tail.later_terms", geometric_sum(x / (first + 1))));
}

Bound pow(const Bound& x, long exponent) {
    return ball::exactly<Bound>(mag_pow_ui, (exponent < 0 ? Bound::power_of_two(0) / x : x).native(),
                                magnitude(exponent));
}

Bound real_power(const Bound& x, long double exponent) {
    if (!std::isfinite(exponent)) {
        throw InvalidInput("an exponent must be finite");
    }
    if (exponent == std::trunc(exponent) && std::fabs(exponent) < 1e18L) {
        return pow(x, static_cast<long>(exponent));
    }
    if (x.is_zero() || !x.is_finite()) {
        return pow(x, exponent < 0 ? -1 : 1);
    }
    const WorkingPrecision precision(128);
    return upper_abs(exp(log(Real(x)) * Real::from_double(exponent)));
}

} // namespace fingerproof
