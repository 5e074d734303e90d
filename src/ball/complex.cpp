#include <fingerproof/complex.hpp>

#include "ball/native.hpp"

namespace fingerproof {

Complex::Complex(Real re, Real im) : Complex() {
    arb_swap(acb_realref(&value_), re.native());
    arb_swap(acb_imagref(&value_), im.native());
}

Complex::Complex(const Complex& other) : Complex() { acb_set(&value_, &other.value_); }

Complex& Complex::operator=(const Complex& other) {
    if (this != &other) {
        acb_set(&value_, &other.value_);
    }
    return *this;
}

Complex& Complex::operator=(Complex&& other) noexcept {
    acb_swap(&value_, &other.value_);
    return *this;
}

Complex& Complex::operator+=(const Complex& other) {
    acb_add(&value_, &value_, &other.value_, WorkingPrecision::bits());
    return *this;
}

Complex& Complex::operator-=(const Complex& other) {
    acb_sub(&value_, &value_, &other.value_, WorkingPrecision::bits());
    return *this;
}

Complex& Complex::operator/=(long divisor) {
    acb_div_si(&value_, &value_, divisor, WorkingPrecision::bits());
    return *this;
}

Complex& Complex::divide(const Real& divisor) { return *this = *this / divisor; }

Complex Complex::i() { return {0, 1}; }
Complex Complex::from_double(std::complex<double> value) {
    return {Real::from_double(value.real()), Real::from_double(value.imag())};
}
Real Complex::re() const { return ball::exactly<Real>(acb_get_real, &value_); }
Real Complex::im() const { return ball::exactly<Real>(acb_get_imag, &value_); }
Complex Complex::mid() const { return ball::exactly<Complex>(acb_get_mid, &value_); }
Bound Complex::radius() const {
    return ball::exactly<Bound>(mag_hypot, re().radius().native(), im().radius().native());
}
std::complex<double> Complex::to_double() const { return {re().to_double(), im().to_double()}; }
bool Complex::is_finite() const { return acb_is_finite(&value_) != 0; }
bool Complex::contains(const Complex& other) const {
    return re().contains(other.re()) && im().contains(other.im());
}
bool Complex::overlaps(const Complex& other) const {
    return re().overlaps(other.re()) && im().overlaps(other.im());
}

Complex Complex::widened(const Bound& error) const {
    Complex result = *this;
    acb_add_error_mag(result.native(), error.native());
    return result;
}

bool Complex::has_digits(long digits) const {
    return is_finite() && radius() * pow(Bound(10), digits) <= lower_abs(*this);
}

Complex operator-(const Complex& x) { return ball::exactly<Complex>(acb_neg, x.native()); }
Complex operator+(const Complex& x, const Complex& y) {
    return ball::rounded<Complex>(acb_add, x.native(), y.native());
}
Complex operator-(const Complex& x, const Complex& y) {
    return ball::rounded<Complex>(acb_sub, x.native(), y.native());
}
Complex operator*(const Complex& x, const Complex& y) {
    return ball::rounded<Complex>(acb_mul, x.native(), y.native());
}

// Where Arb fails, the parts are divided as Reals, which avoids a fault of FLINT 3 before 3.3.
Complex operator/(const Complex& x, const Complex& y) {
    Complex quotient = ball::rounded<Complex>(acb_div, x.native(), y.native());
    if (quotient.is_finite() || lower_abs(y).is_zero()) {
        return quotient;
    }
    const Complex product = x * conj(y);
    const Real norm = y.re() * y.re() + y.im() * y.im();
    return {product.re() / norm, product.im() / norm};
}

Bound upper_abs(const Complex& x) { return ball::exactly<Bound>(acb_get_mag, x.native()); }
Bound lower_abs(const Complex& x) {
    return x.is_finite() ? ball::exactly<Bound>(acb_get_mag_lower, x.native()) : Bound();
}

Real abs(const Complex& x) { return ball::rounded<Real>(acb_abs, x.native()); }
Complex conj(const Complex& x) { return ball::exactly<Complex>(acb_conj, x.native()); }

Complex inverse(const Complex& x) {
    Complex result = ball::rounded<Complex>(acb_inv, x.native());
    return result.is_finite() ? result : 1 / x;
}

Complex exp(const Complex& x) { return ball::rounded<Complex>(acb_exp, x.native()); }
Complex cos(const Complex& x) { return ball::rounded<Complex>(acb_cos, x.native()); }
Complex tan(const Complex& x) { return ball::rounded<Complex>(acb_tan, x.native()); }
Real arg(const Complex& x) { return ball::rounded<Real>(acb_arg, x.native()); }
Complex sqrt(const Complex& x) { return ball::rounded<Complex>(acb_sqrt, x.native()); }
Complex log(const Complex& x) { return ball::rounded<Complex>(acb_log, x.native()); }
Complex atan(const Complex& x) { return ball::rounded<Complex>(acb_atan, x.native()); }

Complex pow(const Complex& x, const Rational& exponent) {
    return ball::rounded<Complex>(acb_pow_arb, x.native(), Real(exponent).native());
}

} // namespace fingerproof
