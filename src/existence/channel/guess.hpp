// The choices that the bound on the inverse needs. They are made in floating point, and a poor one can only
// make the proof fail.
#pragma once

#include "existence/channel/near.hpp"

namespace fingerproof::existence::channel {

/// A rate of decay that is a little below the first zero of the far field's symbol.
Rational choose_rate(const Real& tau);

struct Guess {
    Layout layout;
    /// For each packet, the coefficients of the Gaussians.
    Columns solutions;
    long stride;
    double span;
};

/// Throws Unproved, naming the bound that is out of reach.
Guess guess_inverse(const Cover& cover, const Linearisation& L, const FarField& far,
                    const LeastSquares& solve, const Options& options);

} // namespace fingerproof::existence::channel
