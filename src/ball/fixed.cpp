#include "ball/fixed.hpp"

#include "ball/error_term.hpp"
#include "ball/integer.hpp"

#include <algorithm>

namespace fingerproof::ball {
namespace {

__extension__ using Long = __int128;
using Digits = Fixed::Digits;

constexpr long first_bits = 52;
constexpr long digit_bits = 56;
constexpr std::int64_t base = std::int64_t{1} << digit_bits;
constexpr std::size_t most_digits = std::tuple_size_v<Digits>;

long exponent_of(std::size_t digit) { return -first_bits - digit_bits * static_cast<long>(digit); }

/// From sums at the weights of the digits 0, 1, ..., keeps the first `kept`. The others move it by under a
/// unit.
template <std::size_t count>
Digits normalise(const std::array<Long, count>& sums, std::size_t kept) {
    Digits digits{};
    Long carry = 0;
#pragma GCC unroll 8
    for (std::size_t k = count - 1; k > 0; --k) {
        const Long sum = sums[k] + carry;
        carry = (sum + base / 2) >> digit_bits;
        if (k < kept && k < most_digits) {
            digits[k] = static_cast<std::int64_t>(sum - carry * base);
        }
    }
    carry += sums[0];
    if (carry > base || carry < -base) {
        throw Overflow();
    }
    digits[0] = static_cast<std::int64_t>(carry);
    return digits;
}

// The product of the digits i and j has 16 times the weight of the digit i + j + 1.
template <std::size_t L>
Fixed convolve_in(const Fixed& start, std::span<const Fixed> x, std::span<const Fixed> y) {
    std::array<Long, 2 * L> re{};
    std::array<Long, 2 * L> im{};
    for (std::size_t k = 0; k < x.size(); ++k) {
        const Fixed& a = x[k];
        const Fixed& b = y[x.size() - 1 - k];
#pragma GCC unroll 4
        for (std::size_t i = 0; i < L; ++i) {
#pragma GCC unroll 4
            for (std::size_t j = 0; j < L; ++j) {
                re[i + j + 1] += Long{a.re[i]} * b.re[j] - Long{a.im[i]} * b.im[j];
                im[i + j + 1] += Long{a.re[i]} * b.im[j] + Long{a.im[i]} * b.re[j];
            }
        }
    }
#pragma GCC unroll 8
    for (std::size_t k = 0; k < 2 * L; ++k) {
        re[k] = 16 * re[k] + (k < L ? start.re[k] : 0);
        im[k] = 16 * im[k] + (k < L ? start.im[k] : 0);
    }
    return {normalise(re, L), normalise(im, L)};
}

Digits divide_digits(const Digits& x, long divisor, std::size_t count) {
    Digits quotient{};
    std::int64_t remainder = 0;
    for (std::size_t i = 0; i < count; ++i) {
        const Long dividend = Long{remainder} * base + x[i];
        const auto narrow = static_cast<std::int64_t>(dividend);
        quotient[i] = narrow == dividend ? narrow / divisor : static_cast<std::int64_t>(dividend / divisor);
        remainder = static_cast<std::int64_t>(dividend - Long{quotient[i]} * divisor);
    }
    return quotient;
}

/// Cuts towards zero, and gives every digit the sign of the number.
Digits digits_of_midpoint(arb_srcptr x, std::size_t count) {
    Digits digits{};
    Integer whole;
    Integer digit;
    arf_get_fmpz_fixed_si(whole.native(), arb_midref(x), exponent_of(count - 1));
    const long sign = fmpz_sgn(whole.native());
    fmpz_abs(whole.native(), whole.native());
    for (std::size_t i = count; i-- > 0;) {
        fmpz_fdiv_r_2exp(digit.native(), whole.native(), digit_bits);
        fmpz_fdiv_q_2exp(whole.native(), whole.native(), digit_bits);
        digits[i] = sign * fmpz_get_si(digit.native());
    }
    return digits;
}

void set_exactly(arb_ptr x, const Digits& digits) {
    std::size_t count = most_digits;
    while (count > 1 && digits[count - 1] == 0) {
        --count;
    }
    arf_ptr mid = arb_midref(x);
    arf_set_si(mid, digits[0]);
    for (std::size_t i = 1; i < count; ++i) {
        arf_mul_2exp_si(mid, mid, digit_bits);
        arf_add_si(mid, mid, digits[i], ARF_PREC_EXACT, ARF_RND_DOWN);
    }
    arf_mul_2exp_si(mid, mid, exponent_of(count - 1));
}

/// At the weight of the digit `first`, before which all are 0.
ulong size_from(const Digits& digits, std::size_t first) {
    const bool has_more =
        std::any_of(digits.begin() + first + 1, digits.end(), [](auto d) { return d != 0; });
    return static_cast<ulong>(std::abs(digits[first])) + (has_more ? 2 : 0);
}

} // namespace

std::complex<double> Fixed::to_double() const {
    return std::complex(static_cast<double>(re[0]) + static_cast<double>(re[1]) * 0x1p-56,
                        static_cast<double>(im[0]) + static_cast<double>(im[1]) * 0x1p-56) *
           0x1p-52;
}

Fixed operator-(Fixed x) {
    for (std::size_t i = 0; i < most_digits; ++i) {
        x.re[i] = -x.re[i];
        x.im[i] = -x.im[i];
    }
    return x;
}

// For a >= b >= 0, sqrt(a^2 + b^2) <= a + (sqrt 2 - 1) b by convexity, and sqrt 2 - 1 < 27/64.
Bound norm(std::span<const Fixed> terms) {
    std::array<Long, most_digits> sums{};
    for (const Fixed& x : terms) {
        for (std::size_t i = 0; i < most_digits; ++i) {
            if (x.re[i] != 0 || x.im[i] != 0) {
                const auto [b, a] = std::minmax({size_from(x.re, i), size_from(x.im, i)});
                sums[i] += 64 * a + 27 * b;
                break;
            }
        }
    }
    Bound size;
    for (std::size_t i = 0; i < most_digits; ++i) {
        long exponent = exponent_of(i) - 6;
        for (; sums[i] > INT64_MAX; ++exponent) {
            sums[i] = (sums[i] + 1) / 2;
        }
        if (sums[i] != 0) {
            mag_add_ui_2exp_si(size.native(), size.native(), static_cast<ulong>(sums[i]), exponent);
        }
    }
    return size;
}

Complex to_ball(const Fixed& x) {
    Complex z;
    set_exactly(acb_realref(z.native()), x.re);
    set_exactly(acb_imagref(z.native()), x.im);
    return z;
}

std::optional<FixedFormat> FixedFormat::for_precision(long bits) {
    for (std::size_t digits = 1; digits <= most_digits; ++digits) {
        if (FixedFormat(digits).fraction_bits() >= bits + 8) {
            return FixedFormat(digits);
        }
    }
    return std::nullopt;
}

long FixedFormat::fraction_bits() const { return -exponent_of(digits_ - 1); }

// Each part moves by less than one unit.
Bound FixedFormat::rounding() const { return Bound::power_of_two(-fraction_bits() - 1) * 3; }

Fixed FixedFormat::cut(const Complex& x, Bound& error) const {
    if (!x.is_finite() || !(fingerproof::upper_abs(x) < Bound(16))) {
        throw Overflow();
    }
    error += error_term("cut.rounding", rounding()) + error_term("cut.radius", x.radius());
    return {digits_of_midpoint(acb_realref(x.native()), digits_),
            digits_of_midpoint(acb_imagref(x.native()), digits_)};
}

Fixed FixedFormat::convolve(const Fixed& start, std::span<const Fixed> x, std::span<const Fixed> y) const {
    if (x.size() > max_terms || x.size() != y.size()) {
        throw Overflow();
    }
    constexpr std::array kernels{convolve_in<1>, convolve_in<2>, convolve_in<3>, convolve_in<4>};
    return kernels.at(digits_ - 1)(start, x, y);
}

Fixed FixedFormat::divide(const Fixed& x, long divisor) const {
    return {divide_digits(x.re, divisor, digits_), divide_digits(x.im, divisor, digits_)};
}

Fixed FixedFormat::sum_every_other(std::span<const Fixed> x, std::size_t first) const {
    std::array<Long, most_digits> re{};
    std::array<Long, most_digits> im{};
    for (std::size_t k = first; k < x.size(); k += 2) {
        for (std::size_t i = 0; i < digits_; ++i) {
            re[i] += x[k].re[i];
            im[i] += x[k].im[i];
        }
    }
    return {normalise(re, digits_), normalise(im, digits_)};
}

} // namespace fingerproof::ball
