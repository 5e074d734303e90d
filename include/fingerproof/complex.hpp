/// @file
/// Complex balls.
#pragma once

#include <fingerproof/real.hpp>

#include <complex>
#include <concepts>

namespace fingerproof {

class Complex;

/// An upper bound on |x|.
Bound upper_abs(const Complex& x);
/// A lower bound on |x|.
Bound lower_abs(const Complex& x);

/// A rectangle of two real balls that encloses a complex number. See Real for the conventions.
class Complex {
public:
    /// Exactly zero.
    Complex() { acb_init(&value_); }
    /// An integer, exactly.
    template <std::signed_integral I>
    Complex(I value) : Complex(Real(value)) {}
    /// From its parts.
    Complex(Real re, Real im = {});
    ///@{
    /// Copies and moves are exact.
    Complex(const Complex& other);
    Complex(Complex&& other) noexcept : Complex() { acb_swap(&value_, &other.value_); }
    Complex& operator=(const Complex& other);
    Complex& operator=(Complex&& other) noexcept;
    ~Complex() { acb_clear(&value_); }
    ///@}

    /// The imaginary unit.
    static Complex i();
    ///@{
    /// The binary value of a floating-point number, exactly.
    static Complex from_double(std::complex<double> value);
    template <detail::WiderThanDouble T>
    static Complex from_double(T value) {
        return Real::from_double(value);
    }
    ///@}

    /// The real part.
    [[nodiscard]] Real re() const;
    /// The imaginary part.
    [[nodiscard]] Real im() const;
    /// The midpoint, as an exact ball.
    [[nodiscard]] Complex mid() const;
    /// The distance from the midpoint to a corner.
    [[nodiscard]] Bound radius() const;
    /// The same ball with this much more radius in each part.
    [[nodiscard]] Complex widened(const Bound& error) const;
    /// The midpoint, rounded.
    [[nodiscard]] std::complex<double> to_double() const;

    ///@{
    /// Whether the test of Real holds for both parts.
    [[nodiscard]] bool is_finite() const;
    [[nodiscard]] bool contains(const Complex& other) const;
    [[nodiscard]] bool overlaps(const Complex& other) const;
    ///@{
    /// Whether radius() <= 10^-digits times the modulus of every member.
    [[nodiscard]] bool has_digits(long digits) const;
    template <detail::WiderThanLong T>
    [[nodiscard]] bool has_digits(T digits) const {
        return is_finite() && radius() * pow(Bound(10), digits) <= lower_abs(*this);
    }
    ///@}

    ///@{
    /// Arb's own pointer.
    [[nodiscard]] acb_ptr native() { return &value_; }
    [[nodiscard]] acb_srcptr native() const { return &value_; }
    ///@}

    ///@{
    /// In place, at the working precision.
    Complex& operator+=(const Complex& other);
    Complex& operator-=(const Complex& other);
    Complex& operator/=(long divisor);
    ///@}
    /// A divisor in floating point stands for its exact binary value.
    template <detail::WiderThanLong T>
    Complex& operator/=(T divisor) {
        return divide(Real::from_double(divisor));
    }

private:
    Complex& divide(const Real& divisor);

    acb_struct value_{};
};

///@{
/// Encloses the result for all members, at the working precision.
Complex operator-(const Complex& x);
Complex operator+(const Complex& x, const Complex& y);
Complex operator-(const Complex& x, const Complex& y);
Complex operator*(const Complex& x, const Complex& y);
Complex operator/(const Complex& x, const Complex& y);
///@}

///@{
/// Encloses the function over the ball.
Real abs(const Complex& x);
Complex conj(const Complex& x);
Complex inverse(const Complex& x);
Complex exp(const Complex& x);
Complex cos(const Complex& x);
Complex tan(const Complex& x);
///@}

///@{
/// The principal value. A ball that straddles the cut gives a result that covers both sides.
Real arg(const Complex& x);
Complex sqrt(const Complex& x);
Complex log(const Complex& x);
Complex atan(const Complex& x);
Complex pow(const Complex& x, const Rational& exponent);
///@}

} // namespace fingerproof
