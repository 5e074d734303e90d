#include <fingerproof/errors.hpp>
#include <fingerproof/real.hpp>

#include "ball/error_term.hpp"
#include "ball/native.hpp"

#include <limits>

namespace fingerproof {
namespace {

Rational midpoint_as_rational(const Real& x) {
    constexpr long limit = 1L << 24;
    const arf_struct* mid = arb_midref(x.native());
    if (arf_is_zero(mid) == 0 &&
        (arf_cmpabs_2exp_si(mid, limit) > 0 || arf_cmpabs_2exp_si(mid, -limit) < 0)) {
        throw CertificationError("a ball is too large or too small to write as a fraction");
    }
    Rational result;
    arf_get_fmpq(result.native(), mid);
    return result;
}

} // namespace

void Real::assign(long value) { arb_set_si(&value_, value); }
Real::Real(const Rational& value) : Real() {
    arb_set_fmpq(&value_, value.native(), WorkingPrecision::bits());
}
Real::Real(const Bound& value) : Real() { arf_set_mag(arb_midref(&value_), value.native()); }
Real::Real(const Real& other) : Real() { arb_set(&value_, &other.value_); }

Real::Real(const Interval& interval)
    : Real(Real(interval.middle())
               .widened(error_term("interval.half_width", upper_abs(Real(interval.width() / 2))))) {}

Real& Real::operator=(const Real& other) {
    if (this != &other) {
        arb_set(&value_, &other.value_);
    }
    return *this;
}

Real& Real::operator=(Real&& other) noexcept {
    arb_swap(&value_, &other.value_);
    return *this;
}

Real& Real::operator+=(const Real& other) {
    arb_add(&value_, &value_, &other.value_, WorkingPrecision::bits());
    return *this;
}

Real Real::from_double(double value) {
    const ball::Dyadic exact(value);
    if (!exact.is_finite) {
        return ball::exactly<Real>(arb_set_d, value);
    }
    Real result;
    arf_set_si_2exp_si(arb_midref(result.native()), exact.mantissa, exact.exponent);
    return result;
}

Real Real::from_long_double(long double value) {
    if constexpr (sizeof(long double) == sizeof(double)) {
        return from_double(static_cast<double>(value));
    }
    mpfr_t copy;
    mpfr_init2(copy, std::numeric_limits<long double>::digits);
    mpfr_set_ld(copy, value, MPFR_RNDN);
    Real result;
    arf_set_mpfr(arb_midref(result.native()), copy);
    mpfr_clear(copy);
    return result;
}

Real Real::pi() { return ball::rounded<Real>(arb_const_pi); }
Real Real::mid() const { return ball::exactly<Real>(arb_get_mid_arb, &value_); }
Real Real::rounded() const { return ball::rounded<Real>(arb_set_round, &value_); }
double Real::to_double() const { return arf_get_d(arb_midref(&value_), ARF_RND_NEAR); }

Bound Real::radius() const {
    Bound result;
    mag_set(result.native(), arb_radref(&value_));
    if (!is_finite()) {
        mag_inf(result.native());
    }
    return result;
}

Real Real::widened(const Bound& error) const {
    Real result = *this;
    arb_add_error_mag(result.native(), error.native());
    return result;
}

Interval Real::interval() const {
    if (!is_finite()) {
        throw CertificationError("a ball is not finite");
    }
    const Rational centre = midpoint_as_rational(*this);
    const Rational reach = midpoint_as_rational(Real(radius()));
    return {centre - reach, centre + reach};
}

bool Real::is_finite() const { return arb_is_finite(&value_) != 0; }
bool Real::is_exact() const { return is_finite() && arb_is_exact(&value_) != 0; }
bool Real::is_positive() const { return is_finite() && arb_is_positive(&value_) != 0; }
bool Real::is_negative() const { return is_finite() && arb_is_negative(&value_) != 0; }
int Real::sign() const { return static_cast<int>(is_positive()) - static_cast<int>(is_negative()); }

bool Real::contains(const Real& other) const {
    return is_finite() && other.is_finite() && arb_contains(&value_, &other.value_) != 0;
}

bool Real::contains(const Rational& value) const {
    return is_finite() && arb_contains_fmpq(&value_, value.native()) != 0;
}

bool Real::overlaps(const Real& other) const {
    return is_finite() && other.is_finite() && arb_overlaps(&value_, &other.value_) != 0;
}

bool Real::has_digits(long digits) const {
    return is_finite() && radius() * pow(Bound(10), digits) <= lower_abs(*this);
}

Real operator-(const Real& x) { return ball::exactly<Real>(arb_neg, x.native()); }
Real operator+(const Real& x, const Real& y) { return ball::rounded<Real>(arb_add, x.native(), y.native()); }
Real operator-(const Real& x, const Real& y) { return ball::rounded<Real>(arb_sub, x.native(), y.native()); }
Real operator*(const Real& x, const Real& y) { return ball::rounded<Real>(arb_mul, x.native(), y.native()); }

// From 24,000 bits on, FLINT 3 before 3.3 gives NaN for a dividend whose midpoint is 0.
Real operator/(const Real& x, const Real& y) {
    Real quotient = ball::rounded<Real>(arb_div, x.native(), y.native());
    return quotient.is_finite() || arf_is_zero(arb_midref(x.native())) == 0
               ? quotient
               : x * ball::rounded<Real>(arb_inv, y.native());
}

Bound upper_abs(const Real& x) {
    Bound result;
    arb_get_mag(result.native(), x.native());
    return result;
}

Bound lower_abs(const Real& x) {
    Bound result;
    if (x.is_finite()) {
        arb_get_mag_lower(result.native(), x.native());
    }
    return result;
}

bool is_inside(const Real& x, const Interval& interval) {
    return (x - Real(interval.lower)).is_positive() && (Real(interval.upper) - x).is_positive();
}

bool is_outside(const Real& x, const Interval& interval) {
    return (Real(interval.lower) - x).is_positive() || (x - Real(interval.upper)).is_positive();
}

Real hull(const Real& x, const Real& y) { return ball::rounded<Real>(arb_union, x.native(), y.native()); }
Real abs(const Real& x) { return ball::exactly<Real>(arb_abs, x.native()); }
Real sqrt(const Real& x) { return ball::rounded<Real>(arb_sqrt, x.native()); }
Real exp(const Real& x) { return ball::rounded<Real>(arb_exp, x.native()); }
Real log(const Real& x) { return ball::rounded<Real>(arb_log, x.native()); }
Real pow(const Real& x, const Rational& exponent) {
    return ball::rounded<Real>(arb_pow_fmpq, x.native(), exponent.native());
}
Real sin(const Real& x) { return ball::rounded<Real>(arb_sin, x.native()); }
Real cos(const Real& x) { return ball::rounded<Real>(arb_cos, x.native()); }
Real tanh(const Real& x) { return ball::rounded<Real>(arb_tanh, x.native()); }
Real atan(const Real& x) { return ball::rounded<Real>(arb_atan, x.native()); }
Real atanh(const Real& x) { return ball::rounded<Real>(arb_atanh, x.native()); }
Real gamma(const Real& x) { return ball::rounded<Real>(arb_gamma, x.native()); }
Real gamma(const Rational& x) { return ball::rounded<Real>(arb_gamma_fmpq, x.native()); }
Real hurwitz_zeta(long s, const Real& a) {
    return ball::rounded<Real>(arb_hurwitz_zeta, Real(s).native(), a.native());
}
Real digamma(const Real& x) { return ball::rounded<Real>(arb_digamma, x.native()); }

} // namespace fingerproof
