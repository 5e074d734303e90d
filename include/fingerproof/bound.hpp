/// @file
/// Upper bounds on magnitudes.
#pragma once

#include <fingerproof/detail/flint.hpp>
#include <fingerproof/detail/whole.hpp>

#include <compare>

namespace fingerproof {

/// A non-negative 30-bit number, or infinity. Arithmetic rounds up unless its name says otherwise.
class Bound {
public:
    /// Zero.
    Bound() { mag_init(&value_); }
    /// |value|, exactly if it fits in 30 bits.
    explicit Bound(double value);
    /// |value|, rounded up.
    template <detail::WiderThanDouble T>
    explicit Bound(T value) : Bound(above(detail::widest(value))) {}
    ///@{
    /// Copies and moves are exact.
    Bound(const Bound& other);
    Bound(Bound&& other) noexcept : Bound() { mag_swap(&value_, &other.value_); }
    Bound& operator=(const Bound& other);
    Bound& operator=(Bound&& other) noexcept;
    ~Bound() { mag_clear(&value_); }
    ///@}

    ///@{
    /// |value|, rounded up or down to 30 bits.
    static Bound above(long double value);
    static Bound below(long double value);
    ///@}

    ///@{
    /// 2^exponent, exactly. Throws InvalidInput unless the exponent is a whole number.
    static Bound power_of_two(long exponent);
    template <detail::WiderThanLong T>
    static Bound power_of_two(T exponent) {
        return power_of_two(detail::whole(exponent, "the exponent of power_of_two must be a whole number"));
    }
    ///@}

    /// Whether it is exactly 0.
    [[nodiscard]] bool is_zero() const;
    /// Whether it is less than infinity.
    [[nodiscard]] bool is_finite() const;
    /// A double that is no smaller.
    [[nodiscard]] double to_double() const;
    /// An estimate for heuristics, finite even for zero and infinity.
    [[nodiscard]] double log2() const;

    ///@{
    /// Arb's own pointer.
    [[nodiscard]] mag_ptr native() { return &value_; }
    [[nodiscard]] mag_srcptr native() const { return &value_; }
    ///@}

    /// Adds, rounding up.
    Bound& operator+=(const Bound& other);

private:
    mag_struct value_{};
};

///@{
/// An upper bound on the result. The sign of a factor is ignored.
Bound operator+(const Bound& x, const Bound& y);
Bound operator*(const Bound& x, const Bound& y);
Bound operator*(const Bound& x, long factor);
///@}
/// An upper bound on a quotient, given a *lower* bound y on its divisor. Infinite if y is zero.
Bound operator/(const Bound& x, const Bound& y);
/// An upper bound on x / |divisor|.
Bound operator/(const Bound& x, long divisor);
///@{
/// Compares exactly.
bool operator==(const Bound& x, const Bound& y);
std::strong_ordering operator<=>(const Bound& x, const Bound& y);
///@}

/// max(x - y, 0), rounded down.
Bound subtract_down(const Bound& x, const Bound& y);
/// 1 + q + q^2 + ...; infinite if q >= 1.
Bound geometric_sum(const Bound& q);
///@{
/// An upper bound on the function at x.
Bound pow(const Bound& x, long exponent);
Bound sqrt(const Bound& x);
Bound exp(const Bound& x);
///@}
/// The sum of x^k / k! over k >= first.
Bound exp_tail(const Bound& x, long first);
/// log x, or 0 if x < 1.
Bound log(const Bound& x);

///@{
/// A factor or a divisor in floating point stands for its exact binary value.
template <detail::WiderThanLong T>
Bound operator*(const Bound& x, T factor) {
    return x * Bound::above(detail::widest(factor));
}
template <detail::WiderThanLong T>
Bound operator/(const Bound& x, T divisor) {
    return x / Bound::below(detail::widest(divisor));
}
///@}
/// An upper bound on x^exponent. Throws InvalidInput unless the exponent is finite.
Bound real_power(const Bound& x, long double exponent);
/// As real_power.
template <detail::WiderThanLong T>
Bound pow(const Bound& x, T exponent) {
    return real_power(x, detail::widest(exponent));
}
/// Throws InvalidInput unless `first` is a whole number.
template <detail::WiderThanLong T>
Bound exp_tail(const Bound& x, T first) {
    return exp_tail(x, detail::whole(first, "the first term of exp_tail must be a whole number"));
}

} // namespace fingerproof
