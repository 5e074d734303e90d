// Folds: solutions of S = dS/dlambda = 0 (docs/proofs.md, "Folds").
#pragma once

#include <fingerproof/bifurcation.hpp>

#include "wedge/roots.hpp"

namespace fingerproof::wedge {

/// A starting point for the fold of one pair, in floating point.
struct FoldGuess {
    long pair;
    double lambda;
    double epsilon;
    std::shared_ptr<const Sheet> sheet;
};

/// Guesses for the first `count` pairs, up to the last, whose folds seem to lie within the window.
std::vector<FoldGuess> guess_folds(Sheets& sheets, long count, long last_pair);

/// The folds that the guesses point to, by decreasing epsilon.
std::vector<Fold> certify_folds(const std::vector<FoldGuess>& guesses, const Options& options);

} // namespace fingerproof::wedge
