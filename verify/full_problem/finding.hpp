// Takes a branch to a surface tension, or says where it ends.
#pragma once

#include "full_problem/continuation.hpp"

namespace fingerproof::verify {

/// A solution on the branch, and how near to it another may be.
struct Found {
    Station station;
    double reach;
};

/// Throws InvalidInput unless the number of a branch or a pair is in range.
void require_positive(const char* name, long number);

/// Whether a solution may be asked for there.
bool is_in_range(const Plane& plane, const Wide& level);

/// Throws MissingBranch.
Found find(Continuation& branch, const Tension& tension);

/// How far past a fold a level must lie for a rough station there to show it.
inline constexpr double clear_of_fold = 0.01;
/// The same for a level of y. Its message does not say where the branch ends, which spares refining a fold.
Found find(Continuation& branch, const Wide& level);

} // namespace fingerproof::verify
