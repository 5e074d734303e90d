#include "wedge/selection/query.hpp"

#include <fingerproof/errors.hpp>

#include "rigor/require.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace fingerproof::wedge {
namespace {

using rigor::brief;

/// A short decimal that lies a share of the way from the threshold to 1, or up to half as far again.
Rational above(const Rational& threshold, const Rational& share) {
    const Rational margin = (1 - threshold) * share;
    return shortest_decimal({threshold + margin, threshold + margin * Rational(3, 2)});
}

/// The data are analytic where singularity 1 sinks to the real axis, so a window may start right there. Where
/// the finger itself ceases to exist they are not, and each halving of the distance costs more models.
Rational start_of_window(const Wedge& wedge, const Rational& share_above_finger) {
    const Interval widest = searchable_window(wedge);
    return wedge.is_channel() ? widest.lower
                              : std::max(widest.lower, above(wedge.finger_threshold(), share_above_finger));
}

} // namespace

void require_epsilon(std::string_view name, const Rational& epsilon) {
    rigor::require_range(name, epsilon, Rational(1, 1000000), 100);
}

Interval searchable_window(const Wedge& wedge) {
    const Rational threshold = wedge.side_threshold();
    const Rational margin = pow(Rational(10), -12);
    return {wedge.is_channel() ? threshold : floor(threshold / margin + 1) * margin,
            1 - pow(Rational(10), -10)};
}

Interval inner_window(const Wedge& wedge) {
    const Rational half(1, 2);
    return {wedge.is_channel() ? half : std::max(half, above(wedge.side_threshold(), Rational(1, 32))),
            searchable_window(wedge).upper};
}

Interval search_window(const Wedge& wedge, const std::optional<Rational>& lambda_min,
                       const std::optional<Rational>& lambda_max) {
    Interval window{lambda_min.value_or(0), lambda_max.value_or(1)};
    rigor::require_range("lambda-min", window.lower, 0, 1);
    rigor::require_range("lambda-max", window.upper, 0, 1);
    if (window.lower >= window.upper) {
        throw InvalidInput(fmt::format("lambda-min is {}; it must be less than lambda-max, {}",
                                       brief(window.lower), brief(window.upper)));
    }
    const Interval widest = searchable_window(wedge);
    if (!lambda_min) {
        window.lower = std::min(inner_window(wedge).lower,
                                std::max(Rational(1, 2), start_of_window(wedge, Rational(1, 32))));
    } else if (window.lower <= wedge.side_threshold()) {
        window.lower = start_of_window(wedge, Rational(1, 1000));
    }
    window = {std::max(window.lower, widest.lower), std::min(window.upper, widest.upper)};
    if (window.lower >= window.upper) {
        throw InvalidInput(
            fmt::format("the window is empty: at this angle it starts at {} and ends at {}; singularity 1 "
                        "exists only for lambda above {}",
                        brief(window.lower), brief(window.upper), brief(wedge.side_threshold())));
    }
    return window;
}

Interval search_window(const Wedge& wedge, const SelectionQuery& query) {
    require_epsilon("epsilon", query.epsilon);
    rigor::require_range("count", query.count, 1, SelectionQuery::max_count);
    return search_window(wedge, query.lambda_min, query.lambda_max);
}

Interval scanning_window(const Wedge& wedge, const SelectionQuery& query) {
    SelectionQuery raised = query;
    if (!query.lambda_min) {
        raised.lambda_min = inner_window(wedge).lower;
    } else if (*query.lambda_min <= wedge.side_threshold() && !wedge.is_channel()) {
        raised.lambda_min = above(wedge.side_threshold(), Rational(1, 32));
    }
    return search_window(wedge, raised);
}

} // namespace fingerproof::wedge
