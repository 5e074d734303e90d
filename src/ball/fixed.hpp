// Complex numbers in fixed point (docs/proofs.md, "Fixed point"). All arithmetic is on integers, so no bound
// depends on the compiler's treatment of floating point.
#pragma once

#include <fingerproof/complex.hpp>

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>

namespace fingerproof::ball {

/// Each part is the sum of its digits[i] 2^-(52 + 56 i), where |digits[i]| <= 2^56. It is exact.
struct Fixed {
    using Digits = std::array<std::int64_t, 4>;

    Digits re{};
    Digits im{};

    static Fixed one() { return {{std::int64_t{1} << 52U}, {}}; }
    /// An estimate, to within 2^-52.
    [[nodiscard]] std::complex<double> to_double() const;
};

Fixed operator-(Fixed x);
/// A bound on the sum of the moduli.
Bound norm(std::span<const Fixed> terms);
inline Bound upper_abs(const Fixed& x) { return norm({&x, 1}); }
/// Exact.
Complex to_ball(const Fixed& x);

/// A part of a result is past about 16. The caller then uses balls.
class Overflow : public std::overflow_error {
public:
    Overflow() : std::overflow_error("a number is too large for fixed point") {}
};

/// Arithmetic on the numbers whose later digits are 0. Each function may throw Overflow.
class FixedFormat {
public:
    /// So many products cannot overflow an accumulator.
    static constexpr std::size_t max_terms = 200;

    /// The shortest that has 8 bits more than this. Nothing past 212 bits.
    static std::optional<FixedFormat> for_precision(long bits);

    /// A bound on the error of one rounding.
    [[nodiscard]] Bound rounding() const;

    /// A number near the ball. Adds to `error` a bound on its distance from every point of the ball.
    [[nodiscard]] Fixed cut(const Complex& x, Bound& error) const;
    /// start + x[0] y[n - 1] + ... + x[n - 1] y[0], with one rounding. Both have the length n.
    [[nodiscard]] Fixed convolve(const Fixed& start, std::span<const Fixed> x,
                                 std::span<const Fixed> y) const;
    /// start + x y, with one rounding.
    [[nodiscard]] Fixed multiply_add(const Fixed& start, const Fixed& x, const Fixed& y) const {
        return convolve(start, {&x, 1}, {&y, 1});
    }
    /// With one rounding. The divisor is positive.
    [[nodiscard]] Fixed divide(const Fixed& x, long divisor) const;
    /// x[first] + x[first + 2] + ..., exactly.
    [[nodiscard]] Fixed sum_every_other(std::span<const Fixed> x, std::size_t first) const;

private:
    explicit FixedFormat(std::size_t digits) : digits_(digits) {}

    [[nodiscard]] long fraction_bits() const;

    std::size_t digits_;
};

} // namespace fingerproof::ball
