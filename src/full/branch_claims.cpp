#include "full/branch_claims.hpp"

#include <fingerproof/verify/least_squares.hpp>

#include "full/approximations.hpp"
#include "rigor/arithmetic.hpp"
#include "rigor/require.hpp"

#include <fmt/format.h>

#include <numeric>

namespace fingerproof::oracle {

using existence::branch::PieceTheorem;
using existence::branch::Polynomial;
using existence::branch::Stretch;
using full::giving_reason;

namespace {

void prove_claims_of(const Wedge& wedge, const ProvedPiece& piece, const Options& options) {
    const auto [radii, bounds, gap] = theorem_of(wedge, piece.approximation, {piece.epsilon}, options);
    const WorkingPrecision precision(claim_bits);
    const auto exact = [](const Bound& bound) { return Real(bound).interval().lower; };
    rigor::prove(
        exact(radii.existence) <= piece.existence_radius &&
            piece.existence_radius <= piece.uniqueness_radius &&
            piece.uniqueness_radius <= exact(radii.uniqueness),
        fmt::format("the radii are not proved: existence holds within {:.2g}, and uniqueness within {:.2g}",
                    radii.existence.to_double(), radii.uniqueness.to_double()));
    const Bound distance = width_from(gap).distance_to(piece.lambda);
    rigor::prove(
        exact(distance) <= piece.radius,
        fmt::format("the width is only proved to be within {:.2g} of its series", distance.to_double()));
}

} // namespace

std::unique_ptr<existence::branch::Problem> problem_of(const Wedge& wedge, std::string_view approximation,
                                                       const Stretch& stretch) {
    const auto& [lower, upper] = stretch.range;
    if (!(0 < lower && lower < upper) || (stretch.holds_width && (upper >= 1 || wedge.is_channel()))) {
        throw InvalidInput(stretch.holds_width ? "the widths of a fold must rise within (0, 1), in a wedge"
                                               : "a piece's epsilon must be positive, and rise");
    }
    return wedge.is_channel() ? existence::branch::channel_problem(approximation, stretch.range)
                              : existence::branch::wedge_problem(wedge, approximation, stretch);
}

PieceTheorem theorem_of(const Wedge& wedge, std::string_view approximation, const Stretch& stretch,
                        const Options& options) {
    return prove_piece(*problem_of(wedge, approximation, stretch), stretch, verify::least_squares, options);
}

Polynomial width_from(Polynomial gap) {
    for (Real& term : gap.terms) {
        term = -term;
    }
    gap.terms[0] += 1;
    return gap;
}

Real width_on(const ProvedPiece& piece, const Real& epsilon) {
    // The recurrence loses up to 1.3 bits a term.
    const WorkingPrecision precision(WorkingPrecision::bits() + 2 * std::ssize(piece.lambda));
    const Polynomial width{std::vector<Real>(piece.lambda.begin(), piece.lambda.end()), {}};
    return width.at((epsilon - Real(piece.epsilon.middle())) / Real(piece.epsilon.width() / 2))
        .widened(upper_abs(Real(piece.radius)));
}

bool has_digits(const ProvedPiece& piece, long digits) {
    Rational least = 2 * piece.lambda.at(0) - piece.radius;
    for (const Rational& term : piece.lambda) {
        least = least - abs(term);
    }
    return piece.radius * pow(Rational(10), digits) <= least;
}

// The finger at the end of one piece lies within the radius of uniqueness of the next.
void prove_joins(const Wedge& wedge, const std::vector<ProvedPiece>& pieces, const Options& options) {
    rigor::require_range("the number of pieces", std::ssize(pieces), 1, most_pieces);
    for (std::size_t k = 1; k < pieces.size(); ++k) {
        rigor::prove(pieces[k - 1].epsilon.upper == pieces[k].epsilon.lower,
                     fmt::format("piece {} does not start where piece {} ends", k + 1, k));
    }
    rigor::parallel_for(options, "joins", pieces.size() - 1, [&](std::size_t k) {
        const ProvedPiece& lower = pieces[k];
        const ProvedPiece& upper = pieces[k + 1];
        const Bound gap =
            wedge.is_channel()
                ? existence::branch::channel_gap(lower.approximation, upper.approximation,
                                                 upper.epsilon.lower, options)
                : existence::branch::wedge_gap(lower.approximation, upper.approximation, options);
        rigor::prove(gap + upper_abs(Real(lower.existence_radius)) <=
                         lower_abs(Real(upper.uniqueness_radius)),
                     fmt::format("pieces {} and {} are not proved to join: their approximations are {:.3g} "
                                 "apart, with the radii {:.2g} and {:.2g}",
                                 k + 1, k + 2, gap.to_double(), lower.existence_radius.to_double(),
                                 upper.uniqueness_radius.to_double()));
    });
}

void confirm_pieces(const Wedge& wedge, const ProvedBranch& branch, const std::vector<std::size_t>& positions,
                    const Options& options) {
    giving_reason([&] {
        rigor::parallel_for(options, "pieces", positions.size(), [&](std::size_t k) {
            try {
                prove_claims_of(wedge, branch.pieces.at(positions[k]), options);
            } catch (const rigor::Unproved& reason) {
                throw rigor::Unproved(fmt::format("on piece {}, {}", positions[k] + 1, reason.what()));
            }
        });
    });
}

ProvedFold fold_of(const Interval& widths, std::string approximation, const Polynomial& inverse_square) {
    const WorkingPrecision precision(claim_bits);
    const auto [value, place] = peak_of(inverse_square);
    const auto epsilon_of = [](const Real& quantity) { return 1 / sqrt(quantity); };
    const Real least = epsilon_of(value);
    const Real ends =
        epsilon_of(hull(inverse_square.at(-1), inverse_square.at(1)).widened(inverse_square.error));
    rigor::prove((ends - least).is_positive(),
                 "epsilon is not proved to be greater at the ends of the piece");
    return {least, Real(widths.middle()) + Real(widths.width() / 2) * place, ends.interval().lower, widths,
            std::move(approximation)};
}

Real ProvedBranch::lambda_at(const Rational& epsilon) const {
    for (const ProvedPiece& piece : pieces) {
        const Interval& range = piece.epsilon;
        if (range.lower <= epsilon && epsilon <= range.upper && range.width() > 0 && !piece.lambda.empty()) {
            const WorkingPrecision precision(WorkingPrecision::bits() + 32);
            return width_on(piece, Real(epsilon));
        }
    }
    throw InvalidInput("epsilon = " + rigor::brief(epsilon) + " lies outside the proved branch");
}

void confirm_branch(const Wedge& wedge, const ProvedBranch& branch, const Options& options) {
    const auto scope = rigor::start(options);
    giving_reason([&] { prove_joins(wedge, branch.pieces, options); });
    std::vector<std::size_t> all(branch.pieces.size());
    std::iota(all.begin(), all.end(), 0);
    confirm_pieces(wedge, branch, all, options);
}

ProvedFold prove_fold_near(const Wedge& wedge, const Interval& widths, std::string_view approximation,
                           const Options& options) {
    const auto scope = rigor::start(options);
    return giving_reason([&] {
        return fold_of(widths, std::string(approximation),
                       theorem_of(wedge, approximation, {widths, true}, options).quantity);
    });
}

} // namespace fingerproof::oracle
