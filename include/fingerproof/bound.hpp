// Upper bounds on magnitudes.
#pragma once

#include <fingerproof/detail/flint.hpp>

#include <compare>

namespace fingerproof {

/// A non-negative 30-bit number, or infinity. Arithmetic rounds up unless its name says otherwise.
class Bound {
public:
    Bound() { mag_init(&value_); }
    /// |value|, exactly if it fits in 30 bits.
    explicit Bound(double value);
    Bound(const Bound& other);
    Bound(Bound&& other) noexcept : Bound() { mag_swap(&value_, &other.value_); }
    Bound& operator=(const Bound& other);
    Bound& operator=(Bound&& other) noexcept;
    ~Bound() { mag_clear(&value_); }

    static Bound power_of_two(long exponent);

    [[nodiscard]] bool is_zero() const;
    [[nodiscard]] bool is_finite() const;
    [[nodiscard]] double to_double() const;
    /// An estimate for heuristics, finite even for zero and infinity.
    [[nodiscard]] double log2() const;

    [[nodiscard]] mag_ptr native() { return &value_; }
    [[nodiscard]] mag_srcptr native() const { return &value_; }

    Bound& operator+=(const Bound& other);

private:
    mag_struct value_{};
};

Bound operator+(const Bound& x, const Bound& y);
Bound operator*(const Bound& x, const Bound& y);
Bound operator*(const Bound& x, long factor);
/// An upper bound on a quotient, given a *lower* bound y on its divisor. Infinite if y is zero.
Bound operator/(const Bound& x, const Bound& y);
Bound operator/(const Bound& x, long divisor);
bool operator==(const Bound& x, const Bound& y);
std::strong_ordering operator<=>(const Bound& x, const Bound& y);

/// max(x - y, 0), rounded down.
Bound subtract_down(const Bound& x, const Bound& y);
/// 1 + q + q^2 + ...; infinite if q >= 1.
Bound geometric_sum(const Bound& q);
Bound pow(const Bound& x, long exponent);
Bound sqrt(const Bound& x);
Bound exp(const Bound& x);
/// The sum of x^k / k! over k >= first.
Bound exp_tail(const Bound& x, long first);
/// log x, or 0 if x < 1.
Bound log(const Bound& x);

} // namespace fingerproof
