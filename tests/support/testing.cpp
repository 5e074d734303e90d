#include "support/testing.hpp"

#include <algorithm>

namespace fingerproof::testing {

long Random::integer(long lowest, long highest) {
    state_ = state_ * 6364136223846793005ULL + 1442695040888963407ULL;
    return lowest + static_cast<long>((state_ >> 24U) % static_cast<std::uint64_t>(highest - lowest + 1));
}

Rational Random::between(const Rational& lower, const Rational& upper) {
    return lower + (upper - lower) * Rational(integer(1, 999999), 1000000);
}

Finger Random::finger() {
    const Wedge wedge(between(0.1_q, integer(0, 2) == 0 ? 5 : 150));
    return {wedge, between(std::max(wedge.side_threshold(), 0.3_q), 0.99_q)};
}

Real trusted(const std::string& text, long digits) {
    const WorkingPrecision precision(4 * std::ssize(text) + 64);
    const Rational value = Rational::parse(text);
    if (value == 0 && digits > 0) {
        return 0;
    }
    const std::size_t point = text.find('.');
    Rational unit =
        pow(Rational(10), point == std::string::npos ? 0 : static_cast<long>(point) + 1 - std::ssize(text));
    if (digits > 0) {
        for (unit = pow(Rational(10), 30); unit * pow(Rational(10), digits - 1) > abs(value);) {
            unit = unit / 10;
        }
    }
    return Real(Interval{value - unit, value + unit});
}

bool agrees(const Complex& computed, const Complex& expected, long digits) {
    const bool holds = computed.has_digits(digits) && computed.overlaps(expected);
    if (!holds) {
        UNSCOPED_INFO("computed " << computed << ", expected " << expected << ", difference "
                                  << computed - expected);
    }
    return holds;
}

} // namespace fingerproof::testing
