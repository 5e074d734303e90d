/// @file
/// Real balls.
#pragma once

#include <fingerproof/bound.hpp>
#include <fingerproof/precision.hpp>
#include <fingerproof/rational.hpp>

#include <concepts>
#include <optional>

namespace fingerproof {

class Real;

/// An upper bound on |x|.
Bound upper_abs(const Real& x);
/// A lower bound on |x|.
Bound lower_abs(const Real& x);

/// A set mid ± rad that encloses a real number. Each operation encloses its exact result.
///
/// There is no `<`, since two balls may not be ordered. The predicates below are true only if proved,
/// and false for a ball that is not finite.
class Real {
public:
    /// Exactly zero.
    Real() { arb_init(&value_); }
    /// An integer, exactly.
    template <std::signed_integral I>
    Real(I value) : Real() {
        assign(detail::whole(value, "the integer does not fit in a long"));
    }
    /// A ball that holds the value, at the working precision.
    explicit Real(const Rational& value);
    /// The bound, exactly.
    explicit Real(const Bound& value);
    /// A ball that covers the interval.
    explicit Real(const Interval& interval);
    ///@{
    /// Copies and moves are exact.
    Real(const Real& other);
    Real(Real&& other) noexcept : Real() { arb_swap(&value_, &other.value_); }
    Real& operator=(const Real& other);
    Real& operator=(Real&& other) noexcept;
    ~Real() { arb_clear(&value_); }
    ///@}

    ///@{
    /// The binary value of a floating-point number, exactly.
    static Real from_double(double value);
    template <detail::WiderThanDouble T>
    static Real from_double(T value) {
        return from_long_double(detail::widest(value));
    }
    ///@}
    /// A ball that holds pi.
    static Real pi();

    /// The midpoint, as an exact ball.
    [[nodiscard]] Real mid() const;
    /// Infinite if the ball is not finite.
    [[nodiscard]] Bound radius() const;
    /// The same ball with this much more radius.
    [[nodiscard]] Real widened(const Bound& error) const;
    /// A ball that covers this one, with a midpoint of at most the working precision.
    [[nodiscard]] Real rounded() const;
    /// The exact ends. Throws CertificationError if not finite, or for a binary exponent past 2^24.
    [[nodiscard]] Interval interval() const;
    /// The midpoint, rounded.
    [[nodiscard]] double to_double() const;

    /// Whether the midpoint and the radius are both finite.
    [[nodiscard]] bool is_finite() const;
    /// Whether the radius is 0.
    [[nodiscard]] bool is_exact() const;
    ///@{
    /// Whether every member has this sign.
    [[nodiscard]] bool is_positive() const;
    [[nodiscard]] bool is_negative() const;
    ///@}
    /// +1 or -1 if that sign is proved, else 0.
    [[nodiscard]] int sign() const;
    ///@{
    /// Whether it holds all of the argument.
    [[nodiscard]] bool contains(const Real& other) const;
    [[nodiscard]] bool contains(const Rational& value) const;
    ///@}
    /// Whether the two have a member in common.
    [[nodiscard]] bool overlaps(const Real& other) const;
    ///@{
    /// Whether rad <= 10^-digits times the modulus of every member.
    [[nodiscard]] bool has_digits(long digits) const;
    template <detail::WiderThanLong T>
    [[nodiscard]] bool has_digits(T digits) const {
        return is_finite() && radius() * pow(Bound(10), digits) <= lower_abs(*this);
    }
    ///@}

    ///@{
    /// Arb's own pointer.
    [[nodiscard]] arb_ptr native() { return &value_; }
    [[nodiscard]] arb_srcptr native() const { return &value_; }
    ///@}

    /// Adds, at the working precision.
    Real& operator+=(const Real& other);

private:
    static Real from_long_double(long double value);
    void assign(long value);
    arb_struct value_{};
};

///@{
/// Encloses the result for all members, at the working precision.
Real operator-(const Real& x);
Real operator+(const Real& x, const Real& y);
Real operator-(const Real& x, const Real& y);
Real operator*(const Real& x, const Real& y);
Real operator/(const Real& x, const Real& y);
///@}

/// A ball that covers both.
Real hull(const Real& x, const Real& y);

/// Whether every member of the ball is proved to lie strictly inside the interval.
bool is_inside(const Real& x, const Interval& interval);
/// Whether no member of the ball can lie in the interval.
bool is_outside(const Real& x, const Interval& interval);

///@{
/// Encloses the function over the ball. The result is not finite if the ball leaves its domain.
Real abs(const Real& x);
Real sqrt(const Real& x);
Real exp(const Real& x);
Real log(const Real& x);
Real pow(const Real& x, const Rational& exponent);
Real sin(const Real& x);
Real cos(const Real& x);
Real tanh(const Real& x);
Real atan(const Real& x);
Real atanh(const Real& x);
Real gamma(const Real& x);
Real gamma(const Rational& x);
///@}
/// The sum of (a + n)^-s over n >= 0.
Real hurwitz_zeta(long s, const Real& a);
/// Throws InvalidInput unless s is a whole number.
template <detail::WiderThanLong T>
Real hurwitz_zeta(T s, const Real& a) {
    return hurwitz_zeta(detail::whole(s, "the s of hurwitz_zeta must be a whole number"), a);
}
/// The derivative of log Gamma.
Real digamma(const Real& x);

} // namespace fingerproof
