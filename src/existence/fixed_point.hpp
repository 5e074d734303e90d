// The last step of each proof, from three bounds to two radii (docs/existence/README.md, "The fixed point").
#pragma once

#include <fingerproof/real.hpp>

#include <functional>
#include <string>
#include <vector>

namespace fingerproof::existence {

using Columns = std::vector<std::vector<double>>;
/// For each column of b, about the x that makes |A x - b| least. A poor answer can only make a proof fail.
using LeastSquares = std::function<Columns(const Columns& A, const Columns& b)>;

/// For each target, the coefficients of its solution. Each ball holds one number that is taken as exact.
using Solutions = std::vector<std::vector<Real>>;
/// Throws Unproved unless they are finite.
Solutions exactly(const Columns& columns);

/// For a rule that takes u to h, `miss` bounds |L h - u| / |u|, and `size` bounds |h| / |u|.
struct Inversion {
    Bound miss;
    Bound size;
};

Bound root_sum_of_squares(const Bound& a, const Bound& b);

/// Bounds the inverse of L. Throws Unproved, with the text on the parts, unless the miss is below 1.
Bound inverse_from(const Inversion& whole, const std::string& parts);

/// The three bounds of the Newton-Kantorovich argument.
struct Bounds {
    Bound residual;
    Bound inverse;
    /// It holds within `ball` of the approximation.
    Bound lipschitz;
    Bound ball;
};

struct Radii {
    /// There is a solution this near to the approximation, and no other within the second.
    Bound existence;
    Bound uniqueness;
};

/// Throws Unproved, with the inequality that fails, unless the argument closes.
Radii radii_from(const Bounds& bounds);
/// The same before the long work on the inverse, whose bound is never below 1. It proves nothing.
void require_small_residual(const Bound& Y, const Bound& Z, const Bound& ball);

} // namespace fingerproof::existence
