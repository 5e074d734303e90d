// L on the trial functions, as a matrix of doubles with a bound on all that it leaves out
// (docs/existence/wedge-inverse.md, "Samples").
#pragma once

#include "existence/wedge/segments.hpp"

namespace fingerproof::existence::wedge {

/// The trial functions of f are 1, G and then two for each pole. Those of W are the same, and c follows.
struct Samples {
    /// Without the exterior.
    std::vector<Segment> segments;
    /// For each node, its t and the root of its weight in Gauss's rule.
    std::vector<std::pair<Real, Real>> nodes;
    /// A column for each trial function of f, W and c. It has the first equation at each node, then the
    /// second, then the three numbers, each with its weight in the norm.
    Columns images;
    /// For each trial function of f, the same for its own norm: y'' at each node, and then f(0).
    Columns sizes;
    /// Each image, and each trial function, is this near in the norm to what its column interpolates.
    Inversion errors;
};

/// Throws Unproved.
Samples samples_of(const Cover& cover, const Held& held, const Layout& layout, const Options& options);

} // namespace fingerproof::existence::wedge
