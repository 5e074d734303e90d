// A bound on the inverse of L, on the whole line (docs/existence.md, "The inverse").
#pragma once

#include "existence/guess.hpp"

namespace fingerproof::existence {

struct InverseBound {
    Inversion high;
    Inversion far;
    Inversion near;

    /// Of the three together.
    [[nodiscard]] Bound miss() const;
    /// Bounds the norm of the inverse. Throws Unproved unless the miss is below 1.
    [[nodiscard]] Bound norm() const;
};

/// Throws Unproved.
InverseBound bound_inverse(const Cover& cover, const Linearisation& L, const LeastSquares& solve,
                           const Options& options);

} // namespace fingerproof::existence
