#include "wedge/query.hpp"

#include <fingerproof/errors.hpp>

#include "rigor/require.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace fingerproof::wedge {
namespace {

using rigor::brief;

/// A short decimal a little above the lambda at which singularity 1 ceases to exist.
Rational lowest_window_start(const Wedge& wedge) {
    const Rational threshold = wedge.side_threshold();
    const Rational margin = (1 - threshold) / 32;
    return wedge.is_channel() ? threshold
                              : shortest_decimal({threshold + margin, threshold + margin * Rational(3, 2)});
}

} // namespace

void require_epsilon(std::string_view name, const Rational& epsilon) {
    rigor::require_range(name, epsilon, Rational(1, 1000000), 100);
}

Interval default_window(const Wedge& wedge) {
    return {std::max(Rational(1, 2), lowest_window_start(wedge)), 1 - pow(Rational(10), -10)};
}

Interval search_window(const Wedge& wedge, const SelectionQuery& query) {
    require_epsilon("epsilon", query.epsilon);
    rigor::require_range("count", query.count, 1, SelectionQuery::max_count);
    const Interval standard = default_window(wedge);
    Interval window{query.lambda_min.value_or(0), query.lambda_max.value_or(1)};
    rigor::require_range("lambda-min", window.lower, 0, 1);
    rigor::require_range("lambda-max", window.upper, 0, 1);
    if (window.lower >= window.upper) {
        throw InvalidInput(fmt::format("lambda-min is {}; it must be less than lambda-max, {}",
                                       brief(window.lower), brief(window.upper)));
    }
    if (!query.lambda_min) {
        window.lower = standard.lower;
    } else if (window.lower <= wedge.side_threshold()) {
        window.lower = lowest_window_start(wedge);
    }
    window.upper = std::min(window.upper, standard.upper);
    if (window.lower >= window.upper) {
        throw InvalidInput(
            fmt::format("the window is empty: at this angle it starts at {} and ends at {}; singularity 1 "
                        "exists only for lambda above {}",
                        brief(window.lower), brief(window.upper), brief(wedge.side_threshold())));
    }
    return window;
}

} // namespace fingerproof::wedge
