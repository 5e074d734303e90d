// Polynomials in the parameter s of a piece, which runs from -1 to 1 (docs/existence/branches.md, "From nodes
// to the whole piece").
#pragma once

#include "existence/approximation.hpp"
#include "rigor/interpolant.hpp"

namespace fingerproof::existence::branch {

using rigor::Analyticity;

/// T_0(s) to T_(count - 1)(s).
std::vector<Real> chebyshev_values(const Real& s, std::size_t count);

/// A set of values of s. Over it, each T_k is within its spread of its weight.
struct Blend {
    std::vector<Real> weights;
    std::vector<Bound> spreads;

    static Blend at(const Real& s, std::size_t count);
    /// For an interval within [-1, 1].
    static Blend over(const Interval& s, std::size_t count);
    /// For the complex s inside the ellipse with the foci -1 and 1 whose semi-axes sum to rho.
    static Blend in_ellipse(const Bound& rho, std::size_t count);

    [[nodiscard]] bool is_a_set() const;
    /// The polynomial with these coefficients, as a constant model.
    [[nodiscard]] Model of(std::span<const Real> coefficients) const;
    /// The parameter that runs over this range.
    [[nodiscard]] Model of(const Interval& range) const;
};

/// Bounds a polynomial of this degree on [-1, 1], given a bound at more Chebyshev nodes than that (Lemma 22).
Bound polynomial_supremum(const Bound& at_nodes, std::size_t nodes, std::size_t degree);
/// The same for an analytic function.
Bound supremum(const Bound& at_nodes, std::size_t nodes, const Analyticity& analyticity);
/// The degree at which its Chebyshev series is about this near.
std::size_t degree_for(const Analyticity& analyticity, const Bound& error);

/// A real function on [-1, 1] that is within `error` of a Chebyshev series.
struct Polynomial {
    std::vector<Real> terms;
    Bound error;

    /// From the function's values at Chebyshev nodes.
    static Polynomial through(const std::vector<Real>& values, const Analyticity& analyticity);

    /// The series alone.
    [[nodiscard]] Real at(const Real& s) const;
    /// Bounds the function less another series.
    [[nodiscard]] Bound distance_to(const std::vector<Rational>& series) const;
};

/// The function's greatest value, and a ball that holds every s at which it is taken.
struct Peak {
    Real value;
    Real place;
};
/// Throws Unproved unless the series is concave, and the peak is well inside the interval (Lemma 25).
Peak peak_of(const Polynomial& function);

} // namespace fingerproof::existence::branch
