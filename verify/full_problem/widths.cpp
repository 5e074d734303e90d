#include "full_problem/widths.hpp"

#include <algorithm>
#include <utility>

namespace fingerproof::verify {

double Widths::width(long number) {
    if (!known_.contains(number)) {
        require_positive("the branch", number);
        try {
            const double own = rough_(number);
            known_[number] = own;
        } catch (const MissingBranch& missing) {
            known_[number] = missing.end() == MissingBranch::End::limit ? 1 : 0;
            if (missing.end() == MissingBranch::End::other) {
                turned_.insert(number);
            }
        }
    }
    return known_.at(number);
}

long Widths::first_from(double lambda) {
    const auto is_enough = [&](long number) {
        const double own = width(number) == 0 && turned_.contains(number) && number % 2 == 1
                               ? width(number + 1)
                               : width(number);
        return own > 0 && own >= lambda;
    };
    // Only the lower branches of the pairs are sure to be in order.
    long above = likely_pair(lambda);
    long below = above - 1;
    for (long step = 1; below > 0 && is_enough(2 * below - 1); step *= 2) {
        above = std::exchange(below, std::max(0L, below - step));
    }
    for (long step = 1; !is_enough(2 * above - 1); step *= 2) {
        below = std::exchange(above, above + std::min(step, 1 + above / 2));
    }
    while (above - below > 1) {
        const long middle = (above + below) / 2;
        (is_enough(2 * middle - 1) ? above : below) = middle;
    }
    return below > 0 && lambda > 0 && is_enough(2 * below) ? 2 * below : 2 * above - 1;
}

long Widths::nearest(double lambda) {
    const long above = first_from(lambda);
    const auto distance = [&](long number) {
        return width(number) > 0 && width(number) < 1 ? std::fabs(width(number) - lambda) : HUGE_VAL;
    };
    long best = above;
    // In a wide wedge, branch 2 can be below branch 1.
    for (const long number : {std::max(above - 1, 1L), above == 1 || width(above) == 0 ? above + 1 : above,
                              above == 3 ? 1 : above}) {
        best = distance(number) < distance(best) ? number : best;
    }
    return best;
}

// From the channel's phase, which a wedge's approaches as lambda nears 1. It decides only the cost,
// which grows fast with the branch.
long Widths::likely_pair(double lambda) const {
    constexpr double least_trusted = 4;
    constexpr double most = 500;
    const Plane plane = Plane::of_tension(theta_, tension_);
    const double scale =
        std::exp(to_double(plane.level_of(tension_))) * (plane.holds_sigma() ? 1 : 1 - lambda);
    const double pair = lambda > 0.5 && lambda < 1 ? std::pow(2 * lambda - 1, 0.75) / scale / 2 + 1 : 1;
    return std::lround(pair < least_trusted ? 1 : std::min(pair, most));
}

} // namespace fingerproof::verify
