// Enclosures of the approximation's surface and of its residuals, for all t >= 0 (docs/existence/wedge.md,
// "The cover").
#pragma once

#include "existence/discs.hpp"
#include "existence/wedge/problem.hpp"

namespace fingerproof::existence::wedge {

/// The norm of a residual has these weights: max(1, t / start) for both functions, times `balance` for the
/// second, and one for each number.
struct Weights {
    Rational start;
    Rational balance;
    std::array<Rational, 3> numbers;

    /// The first, up to this t.
    [[nodiscard]] Bound at(const Rational& t) const;
    /// Of residuals with these norms, which have the first weight already, and these moduli.
    [[nodiscard]] Bound norm(const std::array<Bound, 2>& functions, const std::array<Bound, 3>& moduli) const;
};

struct Piece : Disc {
    Model speed = {};     ///< J
    Model angle = {};     ///< phi
    Model curvature = {}; ///< kappa
    Model tangent = {};   ///< z'
    Model position = {};  ///< z
    Model sweep = {};     ///< z' times the conjugate of z
    Model sech = {};
    Model growth = {}; ///< G
    std::array<Model, 2> residuals = {};

    [[nodiscard]] Bound error() const { return residuals[0].error + tangent.error; }
};

/// The values of a piece's models over an interval.
struct Cell {
    Interval range;
    Real speed = {};
    Real angle = {};
    Real curvature = {};
    Complex position = {};
    Complex sweep = {};
    /// The distance from the wall, which is negative beyond it.
    Real gap = {};

    [[nodiscard]] Bound length() const { return upper_abs(Real(range.width())); }
    /// |f| is at most this times the norm of f, for every t of the cell (Lemma 12).
    [[nodiscard]] Bound growth() const { return upper_abs(Real(2 + range.upper)); }
};

/// Both lists run in order from t = 0, and the last entry of each stands for the whole exterior (Lemma 14).
struct Cover {
    Rational alpha;
    Real rate;
    Real flux;
    Complex tip; ///< z(0)
    std::vector<Piece> pieces;
    std::vector<Cell> cells = {};
    /// For each piece, the norms of its two residuals.
    std::vector<std::array<Bound, 2>> norms = {};
    /// Beyond the end, the derivative of each rational function is at most this times (end / t)^2.
    std::array<Bound, 2> far_slopes = {};

    [[nodiscard]] const Rational& end() const { return pieces.back().range.lower; }
    /// The left side of the equation that holds the parameter.
    [[nodiscard]] Real product(const Held& held) const;
    /// The norms of the first two residuals, with the weight max(1, t / start).
    [[nodiscard]] std::array<Bound, 2> functions(const Weights& weights) const;
    [[nodiscard]] Bound residual(const Held& held, const Weights& weights) const;
};

/// The cover reaches `extent` or beyond, and its models have errors of about 10^-places. Throws Unproved.
Cover cover_of(const Fields& unknowns, const Rational& alpha, long places, double extent,
               const Options& options);
inline Cover cover_of(const Unknowns& unknowns, const Rational& alpha, double extent,
                      const Options& options) {
    return cover_of(unknowns.fields(), alpha, unknowns.places(), extent, options);
}

} // namespace fingerproof::existence::wedge
