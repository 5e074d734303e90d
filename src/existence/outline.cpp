#include "existence/outline.hpp"

#include <fingerproof/detail/interrupt.hpp>

#include <deque>

namespace fingerproof::existence {
namespace {

/// The distances from one point to parts of a surface.
class Gauge {
public:
    Gauge(const Outline& outline, const Complex& point, bool is_mapped)
        : outline_(outline), point_(point), takes_logarithm_(is_mapped && !outline.is_of_channel()) {}

    /// Both bounds hold for every position in the ball.
    [[nodiscard]] std::pair<Bound, Bound> to(const Complex& position) const {
        if (takes_logarithm_ && !position.re().is_positive()) {
            // Only the modulus tells anything, and only on one side.
            const Real ahead = point_.re() - log(Real(upper_abs(position))) / outline_.opening;
            return {ahead.is_positive() ? lower_abs(ahead) : Bound(), Bound(HUGE_VAL)};
        }
        const Complex gap = point_ - (takes_logarithm_ ? outline_.mapped(position) : position);
        return {lower_abs(gap), upper_abs(gap)};
    }

    /// Past the last arc the channel's x falls without end, so a point behind it has one of the same x.
    [[nodiscard]] std::pair<Bound, Bound> to_rest() const {
        const Bound beyond = error_term("outline.beyond", outline_.beyond * upper_abs(outline_.scale));
        if (!outline_.is_of_channel()) {
            return to(Complex().widened(beyond));
        }
        const Outline::Arc& last = outline_.arcs.back();
        const Complex gap = point_ - position_on(outline_, last, {last.range.upper, last.range.upper});
        const Complex least(gap.re().is_negative() ? Real()
                                                   : hull(gap.re(), gap.re().is_positive() ? gap.re() : 0),
                            gap.im().widened(beyond));
        return {lower_abs(least), upper_abs(least)};
    }

    static Complex position_on(const Outline& outline, const Outline::Arc& arc, const Interval& t) {
        const Bound deviation = error_term("outline.offset", outline.offset) +
                                error_term("outline.slope", outline.slope * upper_abs(Real(t.upper)));
        return conj(arc.at(arc.position, t).widened(deviation) * outline.scale);
    }

private:
    const Outline& outline_;
    const Complex& point_;
    bool takes_logarithm_;
};

} // namespace

Complex Outline::at(const Interval& t) const { return Gauge::position_on(*this, piece_at(arcs, t.lower), t); }

Complex Outline::mapped(const Complex& position) const {
    return is_of_channel() ? position : log(position) / opening;
}

// One point of the surface proves that it is near. That it is not needs every stretch to be set aside.
std::optional<bool> Outline::is_within(const Complex& point, const Real& distance, bool is_mapped,
                                       const Rational& t) const {
    constexpr int most_stretches = 20000;
    const Gauge gauge(*this, point, is_mapped);
    const auto is_witness = [&](const Rational& s) {
        return gauge.to(at({s, s})).second <= lower_abs(distance);
    };
    if (t >= 0 && t < arcs.back().range.upper && is_witness(t)) {
        return true;
    }
    const auto [least, most] = gauge.to_rest();
    if (most <= lower_abs(distance)) {
        return true;
    }
    std::deque<Interval> open;
    for (const Arc& arc : arcs) {
        open.push_back(arc.range);
    }
    for (int count = 0; !open.empty() && count < most_stretches; ++count, open.pop_front()) {
        detail::checkpoint();
        const Interval stretch = open.front();
        if (gauge.to(at(stretch)).first <= upper_abs(distance)) {
            if (is_witness(stretch.middle())) {
                return true;
            }
            open.insert(open.end(), {{stretch.lower, stretch.middle()}, {stretch.middle(), stretch.upper}});
        }
    }
    return open.empty() && least > upper_abs(distance) ? std::optional(false) : std::nullopt;
}

} // namespace fingerproof::existence
