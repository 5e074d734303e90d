// The surface of every function near the approximation is a simple curve inside the channel
// (docs/existence/channel.md, "The surface").
#pragma once

#include "existence/channel/cover.hpp"

namespace fingerproof::existence::channel {

/// How far the tangent of a function within `radius` of the approximation can be from the approximation's
/// own.
struct Deviation {
    /// At any point.
    Bound pointwise;
    /// For its integral across the channel, over any interval of t >= 0.
    Bound drift;
};

Deviation deviation_within(const Cover& cover, const Bound& radius);

/// Bounds the integral of the tangent across the channel, over any interval beyond the cover.
Bound drift_beyond(const Cover& cover, const Deviation& deviation);

/// Throws Unproved if the test fails.
void prove_simple_surface(const Cover& cover, const Deviation& deviation);

} // namespace fingerproof::existence::channel
