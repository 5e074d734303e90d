#include "wedge/selection/channel.hpp"

#include "rigor/proof.hpp"

#include <algorithm>
#include <cmath>

namespace fingerproof::wedge {

ChannelBranches::ChannelBranches(Rational epsilon, SelectionModel model)
    : epsilon_(std::move(epsilon)),
      shift_(model == SelectionModel::derived ? Rational(3, 7) : Rational(13, 14)) {}

int ChannelBranches::compare(long branch, const Rational& lambda) const {
    const Rational excess = pow(level(branch) * (1 - lambda), 4) - pow(2 * lambda - 1, 3);
    return static_cast<int>(excess > 0) - static_cast<int>(excess < 0);
}

long ChannelBranches::first_from(const Rational& lambda) const {
    long below = 0;
    long above = 1;
    while (compare(above, lambda) < 0) {
        below = above;
        above *= 2;
    }
    while (above - below > 1) {
        const long middle = below + (above - below) / 2;
        (compare(middle, lambda) < 0 ? below : above) = middle;
    }
    return above;
}

// With v^4 = 2 lambda - 1, the root solves 2 v^3 + c v^4 = c, which is convex; Newton's method falls to it.
Real ChannelBranches::root(long branch, long bits) const {
    return rigor::with_rising_precision(bits, "a selected width", [&] {
        const Real c(level(branch));
        Real v = Real::from_double(std::min(1.0, std::cbrt(c.to_double() / 2)));
        const long steps = 8 + std::lround(std::log2(static_cast<double>(WorkingPrecision::bits())));
        for (long count = 0; count < steps; ++count) {
            v = (v - (v * v * v * (2 + c * v) - c) / (v * v * (6 + 4 * c * v))).mid();
        }
        Real lambda = ((1 + pow(v, 4)) / 2).mid().widened(Bound::power_of_two(8 - WorkingPrecision::bits()));
        const Interval ends = lambda.interval();
        rigor::prove(ends.upper < 1 && compare(branch, ends.lower) > 0 && compare(branch, ends.upper) < 0,
                     "the condition is not proved to change sign");
        return lambda;
    });
}

// Within the limits on epsilon and on the window, neighbouring roots are more than 1e-27 apart.
Rational ChannelBranches::point_after(long branch) const {
    constexpr long enough_bits = 100;
    const Rational below = root(branch, enough_bits).interval().upper;
    const Rational above = root(branch + 1, enough_bits).interval().lower;
    return shortest_decimal({(2 * below + above) / 3, (below + 2 * above) / 3});
}

} // namespace fingerproof::wedge
