// The derivative L of the equation at the approximation, as the bounds on its inverse need it.
#pragma once

#include "existence/channel/cover.hpp"

namespace fingerproof::existence::channel {

struct Linearisation {
    /// The values of the coefficients over an interval of t >= 0.
    struct Cell {
        Rational upper;
        ForTerms<Real> coefficients;
    };

    Real tau;
    /// In order. The last one stands for all t beyond the one before, and its `upper` has no meaning.
    std::vector<Cell> cells;
    /// With sigma held, L has one more term: -(2 + B) Lambda(h) times the capillary part. This bounds the
    /// norm of 2 + B times that part, and is 0 if epsilon is held.
    Bound coupling;
    /// A bound on B.
    Bound excess = {};

    /// The greatest modulus of a coefficient plus a constant, for t >= 0.
    [[nodiscard]] Bound greatest(Term term, long constant = 0) const;
};

Linearisation linearisation_of(const Cover& cover, bool holds_sigma);

} // namespace fingerproof::existence::channel
