// Gauss's rule, with the error of its interpolation (docs/existence/wedge-inverse.md, Lemma 19).
#pragma once

#include <fingerproof/real.hpp>

#include <vector>

namespace fingerproof::existence::wedge {

/// On the interval from -1 to 1, at the working precision.
struct GaussRule {
    explicit GaussRule(std::size_t count);

    std::vector<Real> nodes;
    std::vector<Real> weights;
    /// Row k gives the integral of the interpolant from node k to 1.
    std::vector<std::vector<Real>> tails;
};

/// A function that is analytic and at most 1 in modulus within `radius` of 0 is this near to its interpolant,
/// all over the interval. Throws Unproved unless the radius is above 1.
Bound interpolation_error(std::size_t count, const Real& radius);

} // namespace fingerproof::existence::wedge
