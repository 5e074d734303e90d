// The choices that the bound on the inverse needs. They are made in floating point, and a poor one can only
// make the proof fail.
#pragma once

#include "existence/channel/near.hpp"

namespace fingerproof::existence::channel {

/// A rate of decay that is a little below the first zero of the far field's symbol.
Rational choose_rate(const Real& tau);

/// The packets, and how many of them lie near the tip.
struct Plan {
    Packet packet;
    long packets;
};
/// For all of these at once. Throws Unproved, naming the bound that is out of reach, as does the next.
Plan plan_for(std::span<const Linearisation> derivatives, std::span<const FarField> far);

struct Guess {
    Layout layout;
    /// For each cover and each packet, the coefficients of the Gaussians.
    std::vector<Columns> solutions;
    long stride;
    double span;
};

/// One layout for all the covers.
Guess guess_inverse(std::span<const Cover> covers, bool holds_sigma, const Plan& plan,
                    const LeastSquares& solve, const Options& options);

} // namespace fingerproof::existence::channel
