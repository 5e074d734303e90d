// What a piece, a join and a fold claim, proved from the theorem (docs/existence/branches.md). These throw
// Unproved.
#pragma once

#include <fingerproof/oracle/branches.hpp>

#include "existence/branch/piece.hpp"

namespace fingerproof::oracle {

inline constexpr long most_pieces = 100;
/// Enough for every claim about a piece.
inline constexpr long claim_bits = 512;

std::unique_ptr<existence::branch::Problem> problem_of(const Wedge& wedge, std::string_view approximation,
                                                       const existence::branch::Stretch& stretch);
existence::branch::PieceTheorem theorem_of(const Wedge& wedge, std::string_view approximation,
                                           const existence::branch::Stretch& stretch, const Options& options);
/// From 1 - lambda.
existence::branch::Polynomial width_from(existence::branch::Polynomial gap);

/// Holds the width at each epsilon of the ball that lies in the piece.
Real width_on(const ProvedPiece& piece, const Real& epsilon);
/// Whether the radius gives every width of the piece these digits.
bool has_digits(const ProvedPiece& piece, long digits);

void prove_joins(const Wedge& wedge, const std::vector<ProvedPiece>& pieces, const Options& options);
/// Proves the claims of the pieces at these positions, and throws CertificationError if one fails.
void confirm_pieces(const Wedge& wedge, const ProvedBranch& branch, const std::vector<std::size_t>& positions,
                    const Options& options);

ProvedFold fold_of(const Interval& widths, std::string approximation,
                   const existence::branch::Polynomial& inverse_square);

} // namespace fingerproof::oracle
