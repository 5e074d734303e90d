// A bound on the inverse of L, on the whole line (docs/existence/channel-inverse.md, "The bound").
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

/// delta_n and K_n, for these solutions on the guess's layout.
Inversion invert_near(const Cover& cover, bool holds_sigma, const Guess& guess, const Solutions& solutions,
                      const Options& options);
InverseBound with_outer_parts(const Linearisation& L, const FarField& far, const Layout& layout,
                              const Inversion& near);

/// Throws Unproved.
InverseBound bound_inverse(const Cover& cover, const Linearisation& L, const LeastSquares& solve,
                           const Options& options);

} // namespace fingerproof::existence::channel
