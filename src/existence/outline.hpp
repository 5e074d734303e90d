// Enclosures of the exact surface (docs/existence/shape.md).
#pragma once

#include "existence/discs.hpp"

namespace fingerproof::existence {

/// The side of the surface with t >= 0, which is reflected to lie in y >= 0.
struct Outline {
    struct Arc : Disc {
        Model position;
    };

    /// In order from the tip. The exact position is `scale` times a point within `offset + slope t` of these.
    std::vector<Arc> arcs;
    Real scale;
    Bound offset;
    Bound slope;
    /// Half the wedge's angle, in radians. If it is exactly 0, the positions are the channel's coordinates.
    Real opening;
    /// In the same units. Past the last arc, it bounds the distance from the apex, or in the channel the
    /// change of y.
    Bound beyond;

    [[nodiscard]] bool is_of_channel() const { return upper_abs(opening).is_zero(); }
    /// x + i y, for every t >= 0 of an interval that is short beside its arc. Throws Unproved past the last.
    [[nodiscard]] Complex at(const Interval& t) const;
    /// The channel's coordinates of a position.
    [[nodiscard]] Complex mapped(const Complex& position) const;

    /// Whether a point with y >= 0 is within a distance of the surface; nothing if neither is proved. The
    /// search tries `t` first. Both are in the channel's coordinates if `is_mapped`.
    [[nodiscard]] std::optional<bool> is_within(const Complex& point, const Real& distance, bool is_mapped,
                                                const Rational& t) const;
};

} // namespace fingerproof::existence
