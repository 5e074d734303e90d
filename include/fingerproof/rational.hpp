/// @file
/// Exact rational numbers: the form in which every parameter enters.
#pragma once

#include <fingerproof/detail/flint.hpp>
#include <fingerproof/detail/whole.hpp>

#include <compare>
#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace fingerproof {

/// A rational in lowest terms. It has no constructor from `double`, which cannot hold 0.6.
class Rational {
public:
    static constexpr std::size_t max_text_length = 4000; ///< the most characters that parse reads
    static constexpr long max_exponent = 4000;           ///< the largest decimal exponent that it reads

    /// Zero.
    Rational();
    /// An integer.
    template <std::signed_integral I>
    Rational(I value) : Rational(detail::whole(value, not_whole), 1L) {}
    /// Throws InvalidInput if the denominator is zero.
    Rational(long numerator, long denominator);
    /// Throws InvalidInput unless both are whole numbers that a `long` holds.
    template <std::convertible_to<long> N, std::convertible_to<long> D>
    requires detail::WiderThanLong<N> || detail::WiderThanLong<D> Rational(N numerator, D denominator)
        : Rational(detail::whole(numerator, not_whole), detail::whole(denominator, not_whole)) {}
    ///@{
    /// Copies and moves are exact.
    Rational(const Rational& other);
    Rational(Rational&& other) noexcept;
    Rational& operator=(const Rational& other);
    Rational& operator=(Rational&& other) noexcept;
    ~Rational();
    ///@}

    /// Reads `0.6`, `-1e-3` or `2/3` exactly. Throws InvalidInput, naming the cause.
    static Rational parse(std::string_view text);

    /// `3/5`, or `3` for an integer.
    [[nodiscard]] std::string fraction() const;
    /// `0.6`, or nothing if the decimal expansion does not end.
    [[nodiscard]] std::optional<std::string> decimal() const;
    /// The decimal if there is one, else the fraction.
    [[nodiscard]] std::string str() const;
    /// Rounded.
    [[nodiscard]] double to_double() const;
    /// Nothing unless it is an integer that a `long` holds.
    [[nodiscard]] std::optional<long> to_long() const;

    ///@{
    /// FLINT's own pointer.
    [[nodiscard]] fmpq* native() { return &value_; }
    [[nodiscard]] const fmpq* native() const { return &value_; }
    ///@}

    /// Adds exactly.
    Rational& operator+=(const Rational& other);

private:
    static constexpr const char* not_whole =
        "a Rational is made of two whole numbers that fit in a long; for a decimal write 0.6_q, or use "
        "Rational::parse";

    fmpq value_{};
};

///@{
/// Exact arithmetic.
Rational operator-(const Rational& x);
Rational operator+(const Rational& x, const Rational& y);
Rational operator-(const Rational& x, const Rational& y);
Rational operator*(const Rational& x, const Rational& y);
///@}
/// Throws InvalidInput if y is zero.
Rational operator/(const Rational& x, const Rational& y);
///@{
/// Compares exactly.
bool operator==(const Rational& x, const Rational& y);
std::strong_ordering operator<=>(const Rational& x, const Rational& y);
///@}

/// |x|.
Rational abs(const Rational& x);
/// The greatest integer that is at most x.
Rational floor(const Rational& x);
/// x^exponent, exactly.
Rational pow(const Rational& x, long exponent);
/// Throws InvalidInput unless the exponent is a whole number.
template <detail::WiderThanLong T>
Rational pow(const Rational& x, T exponent) {
    return pow(x, detail::whole(exponent, "a Rational has only whole powers; use pow(Real, Rational)"));
}

/// A closed interval with exact ends.
struct Interval {
    Rational lower; ///< the left end
    Rational upper; ///< the right end

    /// upper - lower.
    [[nodiscard]] Rational width() const { return upper - lower; }
    /// The mean of the ends.
    [[nodiscard]] Rational middle() const { return (lower + upper) / 2; }
};

/// A number with the fewest decimal places in the interval. Throws InvalidInput unless lower < upper.
Rational shortest_decimal(const Interval& interval);

/// Literals, which `using namespace fingerproof` also brings in.
inline namespace literals {
/// `0.6_q` is exactly 3/5.
inline Rational operator""_q(const char* text) { return Rational::parse(text); }
} // namespace literals

} // namespace fingerproof
