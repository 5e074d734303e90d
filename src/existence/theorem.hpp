// A finger of the channel exists near an approximation (docs/existence.md, "The theorem").
#pragma once

#include <fingerproof/tension.hpp>

#include "existence/inverse.hpp"

namespace fingerproof::existence {

/// The three bounds of the Newton-Kantorovich argument.
struct Bounds {
    Bound residual;
    Bound inverse;
    /// It holds within `ball` of the approximation.
    Bound lipschitz;
    Bound ball;
};

struct Radii {
    /// There is a solution this near to the approximation, and no other within the second.
    Bound existence;
    Bound uniqueness;
};

/// Throws Unproved, with the inequality that fails, unless the argument closes.
Radii radii_from(const Bounds& bounds);
/// The same before the long work on the inverse, whose bound is never below 1. It proves nothing.
void require_small_residual(const Bound& Y, const Bound& Z, const Bound& ball);

/// The width of any function within `radius` of one with this value on the wall.
Real width_within(const Real& on_wall, const Bound& radius);

/// An approximation, with all that is quickly known of it.
struct Candidate {
    Real on_wall;
    Cover cover;
    bool holds_sigma;
    Bound residual;
    /// The precision at which its width is worked out.
    long bits;
};

/// Throws Unproved, naming the bound that fails, as does the next.
Candidate examine(const Approximation& approximation, const SurfaceTension& tension, const Options& options);

struct Theorem {
    Real lambda;
    Radii radii;
    Bounds bounds;
};

Theorem prove_theorem(const Candidate& candidate, const LeastSquares& solve, const Options& options);

} // namespace fingerproof::existence
