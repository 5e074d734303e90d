// The steps of a census, for proving one again from its witnesses (docs/proofs/surface.md, "The census").
#pragma once

#include "wedge/singularities/winding.hpp"

namespace fingerproof::wedge {

/// As the public function, but with a choice of what is counted. Conjugates are counted below the real axis.
std::vector<CountedSingularity> take_census(const Finger& finger, const Box& box, Counted counted,
                                            const Options& options);

/// Encloses and labels the singularity of this kind that lies very near `end`, and proves that it lies in the
/// box. That the box holds no other is for the caller to prove.
CountedSingularity certify_singularity(const Finger& finger, SingularityKind kind, const Complex& end,
                                       const Box& box, long digits);

/// Whether `a` comes before `b`. Throws Unproved if the balls do not decide it.
bool precedes(const CountedSingularity& a, const CountedSingularity& b);

} // namespace fingerproof::wedge
