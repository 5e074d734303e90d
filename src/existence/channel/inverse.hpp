// A bound on the inverse of L, on the whole line (docs/existence/channel-inverse.md, "The inverse").
#pragma once

#include "existence/channel/guess.hpp"

namespace fingerproof::existence::channel {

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

} // namespace fingerproof::existence::channel
