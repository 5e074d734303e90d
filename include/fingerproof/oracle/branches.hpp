/// @file
/// Proves that whole branches of the full problem exist, and that two of them merge
/// (docs/existence/branches.md). Link to fingerproof::oracle.
#pragma once

#include <fingerproof/oracle/existence.hpp>

namespace fingerproof::oracle {

/// The most digits of a proved branch or fold.
inline constexpr long max_branch_digits = 30;

/// For each epsilon of the range, the theorem of ProvedFinger holds with these radii, and the finger depends
/// continuously on epsilon.
struct ProvedPiece {
    Interval epsilon; ///< the range
    /// The coefficients of the Chebyshev polynomials T_0(s), T_1(s), and so on, where s runs from -1 to 1 as
    /// epsilon runs over the range.
    std::vector<Rational> lambda;
    Rational radius;            ///< the width is this near to that series
    Rational existence_radius;  ///< r of the theorem
    Rational uniqueness_radius; ///< R of the theorem
    std::string approximation;  ///< as text, without loss
};

/// One continuous curve of fingers.
struct ProvedBranch {
    /// In order of epsilon. Where two meet, they are proved to have the same finger.
    std::vector<ProvedPiece> pieces;

    /// The width, at the working precision. Throws InvalidInput outside the pieces.
    [[nodiscard]] Real lambda_at(const Rational& epsilon) const;
};

/// Lets a proof that was stopped go on.
struct BranchLog {
    /// Pieces that an earlier run with the same arguments proved. They are trusted.
    std::vector<ProvedPiece> finished = {};
    /// Called with each new piece, from any thread.
    std::function<void(const ProvedPiece&)> record = {};
};

/// Cuts the range into pieces, proves each, and proves that they join. The branch only chooses the
/// approximations. Throws as prove_finger does, and InvalidInput unless the range rises.
ProvedBranch prove_branch(const Wedge& wedge, const Interval& epsilon, long branch,
                          const Options& options = {}, const BranchLog& log = {});

/// Proves each join, and each claim of each piece from its approximation, with no nonlinear solve. Throws
/// CertificationError, with the reason, if one fails. The options' digits are not used.
void confirm_branch(const Wedge& wedge, const ProvedBranch& branch, const Options& options = {});

/// A continuous curve of fingers, one for each width of an interval, along which epsilon is least inside that
/// interval.
struct ProvedFold {
    Real epsilon; ///< that least value
    Real lambda;  ///< holds every width at which it is taken
    /// For each epsilon above the least and up to this, the curve has two distinct fingers.
    Rational epsilon_max;
    Interval widths;           ///< the interval
    std::string approximation; ///< as text, without loss
};

/// The fold of branches 2 pair - 1 and 2 pair. The pair only chooses the approximation. Throws as
/// prove_finger does.
ProvedFold prove_fold(const Wedge& wedge, long pair, const Options& options = {});
/// Proves it from a stored approximation, with no nonlinear solve. The options' digits are not used.
ProvedFold prove_fold_near(const Wedge& wedge, const Interval& widths, std::string_view approximation,
                           const Options& options = {});

/// The claims of a certificate in reference_data/branches, without the approximations. Null if there is none:
/// they are of the channel's branches 1 to 3.
const ProvedBranch* shipped_branch(const Wedge& wedge, long branch);
/// The same for fold 1 at 20 and 40 degrees.
const ProvedFold* shipped_fold(const Wedge& wedge, long pair);

} // namespace fingerproof::oracle
