// A finger of a wedge exists near an approximation (docs/existence/wedge.md, "The theorem").
#pragma once

#include "existence/theorem.hpp"
#include "existence/wedge/guess.hpp"

namespace fingerproof::existence::wedge {

/// The least ell that is accepted, and the radius within which Z holds.
inline Rational least_rate() { return {1, 10000}; }
inline Bound ball_radius() { return Bound::power_of_two(-20); }

/// Bounds the inverse from its two parts. Throws Unproved unless their misses together are below 1.
Bound inverse_of(const Inversion& rest, const Inversion& hats);

/// For any solution within `radius` of the approximation, whose surface it proves to be simple.
Enclosures enclosures_within(const Cover& cover, const Bound& radius);

class Finger : public Candidate {
public:
    Finger(const Wedge& wedge, const Unknowns& unknowns, const SurfaceTension& tension,
           const Options& options);

    [[nodiscard]] Bounds quick_bounds() const override { return bounds_with(layout_.weights); }
    [[nodiscard]] Bounds all_bounds(const LeastSquares& solve, const Options& options) const override;
    [[nodiscard]] Enclosures within(const Bound& radius) const override;

    [[nodiscard]] const Cover& cover() const { return cover_; }

private:
    [[nodiscard]] Bounds bounds_with(const Weights& weights) const;

    Held held_;
    Cover cover_;
    Layout layout_;
};

} // namespace fingerproof::existence::wedge
