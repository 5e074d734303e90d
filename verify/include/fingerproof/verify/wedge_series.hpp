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

/// As channel_series_along. It throws InvalidInput for the channel, as does the next.
std::vector<WedgeSeries> wedge_series_along(const Angle& theta, const std::vector<Tension>& tensions,
                                            long branch, unsigned digits, const FullOptions& options = {});
/// The same at widths that are near that of a fold.
std::vector<WedgeSeries> wedge_series_at_fold(const Angle& theta, const std::vector<Width>& widths, long pair,
                                              unsigned digits, const FullOptions& options = {});

} // namespace fingerproof::verify
