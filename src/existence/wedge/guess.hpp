// The choices that the bound on the inverse needs. They are made in floating point, and a poor one can only
// make the proof fail.
#pragma once

#include "existence/wedge/near.hpp"

namespace fingerproof::existence::wedge {

/// A t that the cover should reach.
double extent_for(const Rational& rate);

/// A cover whose cells hold those of all these, which must have the same discs.
Cover hull_of(std::span<const Cover> covers);

/// With each further `effort`, the mesh is finer near the tip. Throws Unproved past the limit on its size.
Layout layout_for(const Cover& cover, const Held& held, int effort);

/// For each target, the coefficients of the trial functions.
Columns solutions_for(const Samples& samples, const Targets& targets, const LeastSquares& solve);

} // namespace fingerproof::existence::wedge
