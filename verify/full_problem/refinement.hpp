// Solves on finer and finer grids until two agree (docs/full-problem.md, "Errors").
#pragma once

#include "full_problem/continuation.hpp"

namespace fingerproof::verify {

struct Refined {
    FullSolution solution;
    Station station;
    /// At a fold, the second derivative of y along the station's tangent.
    double curvature = 0;
};

/// Solves at the station's own y, from a start that is near it. Throws Diverged if the solution moves by
/// `reach`.
void settle_width(Newton& newton, const Station& station, double reach, double digits);

/// Refines a station of the continuation's branch, at its own y. Its error in x must be below `reach`, and no
/// other solution may be so near. Throws Unresolved, as does the next.
Refined refine_width(const Continuation& branch, const Station& station, double reach,
                     const FullOptions& options);

/// Refines the fold to which the continuation has come.
Refined refine_fold(const Continuation& branch, const FullOptions& options);

} // namespace fingerproof::verify
