// The surface of every function near the approximation is a simple curve inside the channel
// (docs/existence.md, "The surface").
#pragma once

#include "existence/cover.hpp"

namespace fingerproof::existence {

/// How far the tangent of a function within `radius` of the approximation can be from the approximation's
/// own.
struct Deviation {
    /// At any point.
    Bound pointwise;
    /// For its integral across the channel, over any interval of t >= 0.
    Bound drift;
};

Deviation deviation_within(const Cover& cover, const Bound& radius);

/// Throws Unproved if the test fails.
void prove_simple_surface(const Cover& cover, const Deviation& deviation);

} // namespace fingerproof::existence
