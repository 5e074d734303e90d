/// @file
/// A finger of the channel as a rational function, for a proof to start from (docs/existence/cover.md, "The
/// approximation").
#pragma once

#include <fingerproof/verify/full_problem.hpp>

namespace fingerproof::verify {

/// The terms that share one pole, as decimals.
struct PoleTerms {
    Exact depth;                     ///< the pole is at t = -i depth
    std::vector<Exact> coefficients; ///< one for each order
};

/// It should meet the equations to about these digits, but nothing is checked. The options' own digits are
/// not used. Throws as solve_branch does.
std::vector<PoleTerms> channel_series(const Tension& tension, long branch, unsigned digits,
                                      const FullOptions& options = {});
/// The same at each of several values of one parameter, which should be in order. All have the same poles.
std::vector<std::vector<PoleTerms>> channel_series_along(const std::vector<Tension>& tensions, long branch,
                                                         unsigned digits, const FullOptions& options = {});

} // namespace fingerproof::verify
