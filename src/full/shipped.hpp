// Fingers of the channel, read from the shipped branches (docs/existence/branches.md, "The shipped
// branches").
#pragma once

#include <fingerproof/oracle/branches.hpp>

namespace fingerproof::oracle {

/// The width of a finger on a piece of the channel. Nothing unless one is proved to have this surface
/// tension.
std::optional<Real> width_for(const Wedge& wedge, const ProvedPiece& piece, const SurfaceTension& tension);

struct ShippedFinger {
    Real lambda;
    const ProvedPiece* piece;
};

/// Nothing unless a finger of that branch is proved to have this surface tension.
std::optional<ShippedFinger> shipped_finger(const Wedge& wedge, const SurfaceTension& tension, long branch);
/// The branch whose width is nearest. Nothing if that may be one that is not shipped.
std::optional<long> nearest_shipped(const Wedge& wedge, const SurfaceTension& tension,
                                    const Rational& lambda);

} // namespace fingerproof::oracle
