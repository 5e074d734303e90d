/// @file
/// A finger of a wedge as two rational functions, for a proof to start from (docs/existence/wedge.md, "The
/// approximation").
#pragma once

#include <fingerproof/verify/channel_series.hpp>

namespace fingerproof::verify {

/// In the units in which the surface tension is 1.
struct WedgeSeries {
    Exact rate;                       ///< ell
    Exact level;                      ///< the constant in f
    Exact apex_curvature;             ///< the constant in W
    Exact flux;                       ///< c
    std::vector<PoleTerms> field;     ///< the rational part of f
    std::vector<PoleTerms> curvature; ///< that of W
};

/// As channel_series. Throws InvalidInput for the channel.
WedgeSeries wedge_series(const Angle& theta, const Tension& tension, long branch, unsigned digits,
                         const FullOptions& options = {});

} // namespace fingerproof::verify
