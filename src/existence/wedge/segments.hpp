// The intervals on which L is sampled, and what the samples leave out (docs/existence/wedge-inverse.md,
// "Samples").
#pragma once

#include "existence/wedge/outer.hpp"
#include "existence/wedge/trials.hpp"

namespace fingerproof::existence::wedge {

/// The choices that the bound on the inverse rests on.
struct Layout {
    Mesh mesh;
    /// Their start is the end of the mesh.
    Weights weights;
    std::vector<Pole> poles;
    /// The error of interpolation that is aimed at in each segment.
    double tolerance;
};

/// An interval that lies in one piece of the cover, and between two points of the mesh or beyond them all.
struct Segment {
    Interval range;
    std::size_t piece;
    /// Its Gauss nodes have the numbers from `first` to before `last`.
    std::size_t first = 0;
    std::size_t last = 0;
    /// For any trial function, it bounds the error of the integral of z' f over any part of the segment.
    Bound drift = {};
};

struct Segments {
    /// In order from the tip, without the exterior.
    std::vector<Segment> all;
    /// Bounds the integral of |z' f| over the exterior.
    Bound far_drift;
    /// For any trial function, by how much its image and itself differ from their interpolants, in the norms.
    Inversion errors;
};

/// Throws Unproved.
Segments segments_of(const Cover& cover, const Layout& layout);

} // namespace fingerproof::existence::wedge
