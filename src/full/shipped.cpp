#include "full/shipped.hpp"

#include <fingerproof/detail/shared_state.hpp>

#include "full/branch_claims.hpp"
#include "full/shipped_claims.hpp"

#include <map>

namespace fingerproof::oracle {
namespace {

constexpr long shipped_bits = 192;

template <class Claim>
using ByAngleAndNumber = std::map<std::pair<Rational, Rational>, Claim>;

template <class Claim>
const Claim* claim_for(const ByAngleAndNumber<Claim>& all, const Wedge& wedge, long number) {
    const auto found = all.find({wedge.degrees(), number});
    return found == all.end() ? nullptr : &found->second;
}

std::vector<Rational> numbers_in(std::string_view text) {
    std::vector<Rational> numbers;
    for (const std::string_view part : existence::parts_in(text, ',', existence::branch::most_nodes)) {
        numbers.push_back(Rational::parse(part));
    }
    return numbers;
}

Interval interval_in(std::string_view text) {
    const std::vector<Rational> ends = numbers_in(text);
    return {ends.at(0), ends.at(1)};
}

Real ball_in(std::string_view mid, std::string_view radius) {
    return Real(Rational::parse(mid)).widened(upper_abs(Real(Rational::parse(radius))));
}

// Lemma 26. With a sigma held, epsilon follows from the width, and a finger has that sigma where the two
// agree.
std::optional<Real> width_for_sigma(const Wedge& wedge, const ProvedPiece& piece,
                                    const SurfaceTension& tension) {
    const auto excess = [&](const Real& epsilon) {
        return tension.in(TensionParameter::epsilon, wedge, width_on(piece, epsilon)) - epsilon;
    };
    // The secant method only guesses.
    std::array places{Real(piece.epsilon.lower).mid(), Real(piece.epsilon.upper).mid()};
    std::array values{excess(places[0]), excess(places[1])};
    if (!values[0].is_positive() || !values[1].is_negative()) {
        return std::nullopt;
    }
    constexpr int most_steps = 30;
    Real slope;
    for (int step = 0; step < most_steps && values[1].sign() != 0; ++step) {
        slope = ((values[1].mid() - values[0].mid()) / (places[1] - places[0])).mid();
        places = {places[1], (places[1] - values[1].mid() / slope).mid()};
        values = {values[1], excess(places[1])};
    }
    const Real epsilon = places[1].widened(upper_abs(values[1] / slope) * Bound(1.5));
    if (!epsilon.is_finite() || !is_inside(epsilon, piece.epsilon)) {
        return std::nullopt;
    }
    const auto [lower, upper] = epsilon.interval();
    return excess(Real(lower)).sign() * excess(Real(upper)).sign() < 0
               ? std::optional(width_on(piece, epsilon))
               : std::nullopt;
}

} // namespace

std::optional<Real> width_for(const Wedge& wedge, const ProvedPiece& piece, const SurfaceTension& tension) {
    if (is_a_sigma(tension.parameter())) {
        return width_for_sigma(wedge, piece, tension);
    }
    const long power = tension.parameter() == TensionParameter::kappa ? 2 : 1;
    if (tension.value() < pow(piece.epsilon.lower, power) ||
        tension.value() > pow(piece.epsilon.upper, power)) {
        return std::nullopt;
    }
    return width_on(piece, tension.in(TensionParameter::epsilon, wedge, 0));
}

const ProvedBranch* shipped_branch(const Wedge& wedge, long branch) {
    const auto& all = detail::kept([] {
        ByAngleAndNumber<ProvedBranch> branches;
        for (const PieceTexts& own : shipped_piece_texts()) {
            branches[{Rational::parse(own.theta), Rational::parse(own.branch)}].pieces.push_back(
                {interval_in(own.range), numbers_in(own.lambda), Rational::parse(own.radius),
                 Rational::parse(own.existence_radius), Rational::parse(own.uniqueness_radius), ""});
        }
        return branches;
    });
    return claim_for(all, wedge, branch);
}

const ProvedFold* shipped_fold(const Wedge& wedge, long pair) {
    const auto& all = detail::kept([] {
        const WorkingPrecision precision(shipped_bits);
        ByAngleAndNumber<ProvedFold> folds;
        for (const FoldTexts& own : shipped_fold_texts()) {
            folds[{Rational::parse(own.theta), Rational::parse(own.pair)}] = {
                ball_in(own.epsilon, own.epsilon_radius), ball_in(own.lambda, own.lambda_radius),
                Rational::parse(own.epsilon_max), interval_in(own.widths), ""};
        }
        return folds;
    });
    return claim_for(all, wedge, pair);
}

std::optional<ShippedFinger> shipped_finger(const Wedge& wedge, const SurfaceTension& tension, long branch) {
    const ProvedBranch* whole = wedge.is_channel() ? shipped_branch(wedge, branch) : nullptr;
    if (whole == nullptr) {
        return std::nullopt;
    }
    const WorkingPrecision precision(shipped_bits);
    for (const ProvedPiece& piece : whole->pieces) {
        if (std::optional<Real> lambda = width_for(wedge, piece, tension)) {
            return ShippedFinger{std::move(*lambda), &piece};
        }
    }
    return std::nullopt;
}

// The channel's branches are in order of width. Wherever one is shipped, continuation finds the next more
// than 3% of 1 - lambda above it.
std::optional<long> nearest_shipped(const Wedge& wedge, const SurfaceTension& tension,
                                    const Rational& lambda) {
    Rational below;
    for (long branch = 1; const auto finger = shipped_finger(wedge, tension, branch); ++branch) {
        const Rational width = finger->lambda.interval().middle();
        if (lambda <= width + (1 - width) / 100) {
            return branch > 1 && lambda - below < width - lambda ? branch - 1 : branch;
        }
        below = width;
    }
    return std::nullopt;
}

} // namespace fingerproof::oracle
