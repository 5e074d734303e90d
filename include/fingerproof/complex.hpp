// Complex balls.
#pragma once

#include <fingerproof/real.hpp>

#include <complex>
#include <concepts>

namespace fingerproof {

class Complex;

/// Upper and lower bounds on |x|.
Bound upper_abs(const Complex& x);
Bound lower_abs(const Complex& x);

/// A rectangle of two real balls that encloses a complex number. See Real for the conventions.
class Complex {
public:
    Complex() { acb_init(&value_); }
    template <std::signed_integral I>
    Complex(I value) : Complex(Real(value)) {}
    Complex(Real re, Real im = {});
    Complex(const Complex& other);
    Complex(Complex&& other) noexcept : Complex() { acb_swap(&value_, &other.value_); }
    Complex& operator=(const Complex& other);
    Complex& operator=(Complex&& other) noexcept;
    ~Complex() { acb_clear(&value_); }

    static Complex i();
    static Complex from_double(std::complex<double> value);
    template <detail::WiderThanDouble T>
    static Complex from_double(T value) {
        return Real::from_double(value);
    }

    [[nodiscard]] Real re() const;
    [[nodiscard]] Real im() const;
    [[nodiscard]] Complex mid() const;
    /// The distance from the midpoint to a corner.
    [[nodiscard]] Bound radius() const;
    [[nodiscard]] Complex widened(const Bound& error) const;
    [[nodiscard]] std::complex<double> to_double() const;

    [[nodiscard]] bool is_finite() const;
    [[nodiscard]] bool contains(const Complex& other) const;
    [[nodiscard]] bool overlaps(const Complex& other) const;
    /// Whether radius() <= 10^-digits times the modulus of every member.
    [[nodiscard]] bool has_digits(long digits) const;
    template <detail::WiderThanLong T>
    [[nodiscard]] bool has_digits(T digits) const {
        return is_finite() && radius() * pow(Bound(10), digits) <= lower_abs(*this);
    }

    [[nodiscard]] acb_ptr native() { return &value_; }
    [[nodiscard]] acb_srcptr native() const { return &value_; }

    Complex& operator+=(const Complex& other);
    Complex& operator-=(const Complex& other);
    Complex& operator/=(long divisor);
    /// A divisor in floating point stands for its exact binary value.
    template <detail::WiderThanLong T>
    Complex& operator/=(T divisor) {
        return divide(Real::from_double(divisor));
    }

private:
    Complex& divide(const Real& divisor);

    acb_struct value_{};
};

Complex operator-(const Complex& x);
Complex operator+(const Complex& x, const Complex& y);
Complex operator-(const Complex& x, const Complex& y);
Complex operator*(const Complex& x, const Complex& y);
Complex operator/(const Complex& x, const Complex& y);

Real abs(const Complex& x);
Complex conj(const Complex& x);
Complex inverse(const Complex& x);
Complex exp(const Complex& x);
Complex cos(const Complex& x);
Complex tan(const Complex& x);

// Principal values. A ball that straddles the cut gives a result that covers both sides.
Real arg(const Complex& x);
Complex sqrt(const Complex& x);
Complex log(const Complex& x);
Complex atan(const Complex& x);
Complex pow(const Complex& x, const Rational& exponent);

} // namespace fingerproof
