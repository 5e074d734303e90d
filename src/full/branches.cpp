// Cuts a branch into pieces, and makes for each an approximation that is good enough for its proof.
#include "full/approximations.hpp"
#include "full/branch_claims.hpp"
#include "rigor/arithmetic.hpp"
#include "rigor/require.hpp"

#include <fmt/format.h>

#include <cmath>

namespace fingerproof::oracle {
namespace {

using existence::branch::PieceTheorem;
using existence::branch::Polynomial;
using existence::branch::Stretch;
using full::between, full::digits_of, full::giving_reason;

/// The digits to ask of the solver, for a residual with these.
long accuracy_for(const Wedge& wedge, const Stretch& stretch, long number, double goal, long places,
                  const Options& options) {
    constexpr int most_attempts = 4;
    double accuracy = goal * (wedge.is_channel() ? 1 : 1.1) + 4;
    for (int attempt = 0; attempt < most_attempts; ++attempt) {
        const std::string chord =
            full::chord_of(wedge, stretch, number, std::lround(accuracy), places, options);
        const double reached = digits_of(rough_residual(*problem_of(wedge, chord, stretch), options));
        if (reached >= goal + 1) {
            return std::lround(accuracy);
        }
        accuracy *= 1.03 * std::min(2.0, (goal + 2) / std::max(reached, 1.0));
    }
    throw rigor::Unproved("the solver does not make the residual small enough");
}

/// The quantity is to have these digits after the point.
std::pair<std::string, PieceTheorem> prove_stretch(const Wedge& wedge, const Stretch& stretch, long number,
                                                   double digits, const full::Forecast& forecast,
                                                   const Options& options) {
    constexpr int most_attempts = 3;
    double goal = forecast.goal(std::max(digits + 2 * forecast.sides, 10.0));
    for (int attempt = 0; attempt < most_attempts; ++attempt) {
        const long places = std::lround(goal) + 10;
        std::string text =
            full::family_of(wedge, stretch, number,
                            accuracy_for(wedge, stretch, number, goal, places, options), places, options);
        PieceTheorem theorem = theorem_of(wedge, text, stretch, options);
        const double lack =
            std::max(digits - digits_of(theorem.quantity.error),
                     2 - digits_of(theorem.radii.existence) + digits_of(theorem.radii.uniqueness));
        if (lack <= 0) {
            return {std::move(text), std::move(theorem)};
        }
        goal += lack + 1;
    }
    throw rigor::Unproved("the solver does not make the residual small enough");
}

/// The claims leave some room, so that they can be proved on any machine.
ProvedPiece piece_of(const Interval& range, std::string text, const PieceTheorem& theorem, long places) {
    const WorkingPrecision precision(claim_bits);
    const Polynomial width = width_from(theorem.quantity);
    std::vector<Rational> series;
    for (const Real& term : width.terms) {
        series.push_back(full::rounded_to(term.interval().lower, places));
    }
    while (series.size() > 1 && series.back() == 0) {
        series.pop_back();
    }
    const Rational radius = between(width.distance_to(series) + width.error * 3, 1.1_q, 2);
    return {range,
            std::move(series),
            radius,
            between(theorem.radii.existence, 2, 4),
            between(theorem.radii.uniqueness, Rational(1, 4), Rational(1, 2)),
            std::move(text)};
}

class BranchProver {
public:
    BranchProver(const Wedge& wedge, const Interval& range, long branch, const Options& options,
                 const BranchLog& log)
        : wedge_(wedge), range_(range), branch_(branch), options_(options), log_(log) {
        for (const Rational& end : {range.lower, range.upper}) {
            (void)rough_at(end);
        }
        try {
            fold_ =
                wedge.is_channel()
                    ? 0
                    : full::solve_fold(wedge, (branch + 1) / 2, options.with_digits(8)).epsilon.to_double();
        } catch (const full::Missing&) {
            // In a very wide wedge, branch 1 has none.
        }
        fold_ = std::min(fold_, range.lower.to_double() * (1 - 1e-7));
    }

    /// Each is about as long beside its distance from the fold, which limits the convergence of its series.
    [[nodiscard]] std::vector<Interval> ranges() const {
        const double ratio = (range_.upper.to_double() - fold_) / (range_.lower.to_double() - fold_);
        const long count = std::max(1L, std::lround(std::ceil(std::log(ratio) / std::log(1.5))));
        rigor::require_range("the number of pieces", count, 1, most_pieces / 2);
        std::vector<Interval> all;
        for (long k = 1; k <= count; ++k) {
            const double above = (range_.lower.to_double() - fold_) *
                                 std::pow(ratio, static_cast<double>(k) / static_cast<double>(count));
            all.push_back({k == 1 ? range_.lower : all.back().upper,
                           k == count
                               ? range_.upper
                               : existence::short_number(fold_ + above, 100 * (fold_ + above) / above)});
        }
        return all;
    }

    /// If the range proves too long, its halves take its place.
    [[nodiscard]] std::vector<ProvedPiece> pieces_over(const Interval& range, int halvings) const {
        const auto earlier =
            std::find_if(log_.finished.begin(), log_.finished.end(), [&](const ProvedPiece& piece) {
                return range.lower <= piece.epsilon.lower && piece.epsilon.upper <= range.upper;
            });
        if (earlier != log_.finished.end() && earlier->epsilon.width() == range.width()) {
            return {*earlier};
        }
        try {
            if (earlier == log_.finished.end() || halvings == 0) {
                return {prove(range)};
            }
        } catch (const rigor::Unproved& reason) {
            if (halvings == 0) {
                throw rigor::Unproved(fmt::format("for epsilon from {} to {}, {}", rigor::brief(range.lower),
                                                  rigor::brief(range.upper), reason.what()));
            }
        }
        std::vector<ProvedPiece> pieces = pieces_over({range.lower, range.middle()}, halvings - 1);
        for (ProvedPiece& piece : pieces_over({range.middle(), range.upper}, halvings - 1)) {
            pieces.push_back(std::move(piece));
        }
        return pieces;
    }

private:
    [[nodiscard]] full::Solution rough_at(const Rational& epsilon) const {
        return full::solve_branch(wedge_, {TensionParameter::epsilon, epsilon}, branch_,
                                  options_.with_digits(4));
    }

    [[nodiscard]] ProvedPiece prove(const Interval& range) const {
        const double digits = static_cast<double>(options_.digits) + 3 -
                              std::log10(1 - rough_at(range.upper).lambda.to_double());
        auto [text, theorem] =
            prove_stretch(wedge_, {range}, branch_, digits, {wedge_, rough_at(range.lower)}, options_);
        ProvedPiece piece = piece_of(range, std::move(text), theorem, std::lround(std::ceil(digits)));
        rigor::prove(piece.existence_radius <= piece.uniqueness_radius && has_digits(piece, options_.digits),
                     "the radii leave too little room, or the width does not reach its digits");
        if (log_.record) {
            log_.record(piece);
        }
        return piece;
    }

    const Wedge& wedge_;
    const Interval& range_;
    long branch_;
    const Options& options_;
    const BranchLog& log_;
    double fold_ = 0;
};

} // namespace

ProvedBranch prove_branch(const Wedge& wedge, const Interval& epsilon, long branch, const Options& options,
                          const BranchLog& log) {
    const auto scope = rigor::start(options, max_branch_digits);
    if (!(epsilon.lower * (1 + 1e-6_q) <= epsilon.upper)) {
        throw InvalidInput("the greatest epsilon must be above the least, by at least one part in a million");
    }
    return giving_reason([&] {
        const BranchProver prover(wedge, epsilon, branch, options, log);
        const std::vector<Interval> ranges = prover.ranges();
        ProvedBranch whole;
        for (std::vector<ProvedPiece>& pieces :
             rigor::parallel_map(options, "pieces", ranges.size(),
                                 [&](std::size_t k) { return prover.pieces_over(ranges[k], 1); })) {
            std::move(pieces.begin(), pieces.end(), std::back_inserter(whole.pieces));
        }
        prove_joins(wedge, whole.pieces, options);
        return whole;
    });
}

ProvedFold prove_fold(const Wedge& wedge, long pair, const Options& options) {
    const auto scope = rigor::start(options, max_branch_digits);
    return giving_reason([&] {
        const full::Solution rough = full::solve_fold(wedge, pair, options.with_digits(8));
        // A short piece is enough, and needs few terms. Its length follows the distance between branches.
        const double lambda = rough.lambda.to_double();
        const Rational reach =
            existence::short_number(0.001 * (2 * lambda - 1) * (1 - lambda) / static_cast<double>(pair), 4);
        const Rational middle = floor(rough.lambda.interval().lower * 100 / reach) * reach / 100;
        const Interval widths{middle - reach, middle + reach};
        // The width at the fold has half the digits of epsilon.
        const double digits = 2 * static_cast<double>(options.digits) + 5;
        auto [text, theorem] = prove_stretch(wedge, {widths, true}, pair, digits, {wedge, rough}, options);
        // The claims leave some room, as those of a piece do.
        theorem.quantity.error = theorem.quantity.error * 16;
        ProvedFold fold = fold_of(widths, std::move(text), theorem.quantity);
        rigor::prove(fold.lambda.has_digits(options.digits + 1),
                     "the width at the fold does not reach its digits");
        const Rational rise = fold.epsilon_max - fold.epsilon.interval().upper;
        fold.epsilon_max = shortest_decimal({fold.epsilon_max - rise / 5, fold.epsilon_max - rise / 10});
        return fold;
    });
}

} // namespace fingerproof::oracle
