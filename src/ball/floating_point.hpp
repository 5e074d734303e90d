// What the trusted code needs of floating point, and its guards (docs/trust.md, "Floating point").
#pragma once

#if defined(__FAST_MATH__) || (defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__)
#error                                                                                                       \
    "fingerproof's bounds need infinities and NaN: compile it without -ffast-math, -Ofast or -ffinite-math-only"
#endif

#include <bit>
#include <cstdint>
#include <limits>

namespace fingerproof::ball {

static_assert(std::numeric_limits<double>::is_iec559);

/// A double as mantissa * 2^exponent. It is read from the bits, since a processor that flushes subnormal
/// numbers takes them as 0 in every operation, and in every comparison.
struct Dyadic {
    std::int64_t mantissa = 0;
    long exponent = 0;
    bool is_finite = true;

    explicit Dyadic(double value) {
        constexpr long stored_bits = 52;
        constexpr std::int64_t leading_one = std::int64_t{1} << stored_bits;
        const auto bits = std::bit_cast<std::int64_t>(value);
        const auto biased = static_cast<long>((bits >> stored_bits) & 0x7ff);
        const std::int64_t size = (bits & (leading_one - 1)) + (biased == 0 ? 0 : leading_one);
        mantissa = bits < 0 ? -size : size;
        exponent = (biased == 0 ? 1 : biased) - 1023 - stored_bits;
        is_finite = biased != 0x7ff;
    }
};

} // namespace fingerproof::ball
