// A finger of the channel exists near an approximation (docs/existence/channel.md, "The theorem").
#pragma once

#include <fingerproof/tension.hpp>

#include "existence/channel/inverse.hpp"
#include "existence/theorem.hpp"

namespace fingerproof::existence::channel {

/// The width of any function within `radius` of one with this value on the wall.
Real width_within(const Real& on_wall, const Bound& radius);

class Finger : public Candidate {
public:
    Finger(const Approximation& approximation, const SurfaceTension& tension, const Options& options);

    [[nodiscard]] Bounds quick_bounds() const override { return bounds_; }
    [[nodiscard]] Bounds all_bounds(const LeastSquares& solve, const Options& options) const override;
    [[nodiscard]] Enclosures within(const Bound& radius) const override;

    [[nodiscard]] const Real& on_wall() const { return on_wall_; }
    [[nodiscard]] const Cover& cover() const { return cover_; }

private:
    Real on_wall_;
    Cover cover_;
    Linearisation L_;
    Bounds bounds_;
};

} // namespace fingerproof::existence::channel
