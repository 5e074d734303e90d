// The coordinates in which users know a proved surface.
#include <fingerproof/oracle/existence.hpp>

#include "existence/outline.hpp"
#include "rigor/require.hpp"

#include <cmath>

namespace fingerproof::oracle {

ProvedSurface::ProvedSurface(existence::Outline outline, long bits)
    : outline_(std::make_shared<const existence::Outline>(outline)), bits_(bits) {
    for (existence::Outline::Arc& arc : outline.arcs) {
        existence::shorten(arc.position);
    }
    rough_ = std::make_shared<const existence::Outline>(std::move(outline));
}

void ProvedSurface::require_finger() const {
    if (!outline_) {
        throw InvalidInput("the surface is of no proved finger");
    }
}

full::ShapePoint ProvedSurface::at(const Rational& xi) const {
    require_finger();
    rigor::require_range("the modulus of xi", abs(xi), 0, 1e30_q);
    if (xi == 0) {
        return {1, 0, 0, 0};
    }
    const WorkingPrecision precision(bits_);
    const Real size(abs(xi));
    const Interval t = log(size + sqrt(size * size + 1)).interval();
    const Complex above = outline_->at({std::max(t.lower, Rational(0)), t.upper});
    const Complex position = xi < 0 ? conj(above) : above;
    const Complex mapped = outline_->mapped(position);
    if (outline_->is_of_channel()) {
        return {1, 0, mapped.re(), mapped.im()};
    }
    return {position.re(), position.im(), mapped.re(), mapped.im()};
}

std::optional<bool> ProvedSurface::is_within(const Complex& point, const Real& distance, Frame frame,
                                             double t) const {
    require_finger();
    if (!point.is_finite() || !distance.is_finite() || distance.is_negative() || !std::isfinite(t)) {
        throw InvalidInput(
            "a point and its t must be finite, and so must a distance from it, which cannot be negative");
    }
    const WorkingPrecision precision(96);
    return rough_->is_within({point.re(), abs(point.im())}, distance, frame == Frame::channel,
                             Real::from_double(t).interval().lower);
}

} // namespace fingerproof::oracle
