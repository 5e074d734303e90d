// Validated steps for the linear equation
//
//     z' = ell u,    u' = -V z,    V = alpha^2 / ell + (1 - ell) sec^2(phi).
//
// T is Complex, or Model where the coefficients depend on a parameter.
#pragma once

#include "wedge/finger/chart.hpp"

namespace fingerproof::wedge {

using rigor::TaylorModel;

/// The coefficients, in a form that stays regular as alpha and ell tend to 0 together.
template <class T>
struct Equation {
    Complex alpha; ///< real, in [0, 1)
    T ratio;       ///< ell / alpha
    T inverse_ratio;

    [[nodiscard]] T ell() const { return ratio * alpha; }
};

/// A solution at a point, or as functions over a chart.
template <class F>
struct Solution {
    F z;
    F u;
};

/// Two solutions over a chart, with first.z second.u - second.z first.u = 1.
template <class T>
struct BasisFunctions {
    Solution<TaylorModel<T>> first;
    Solution<TaylorModel<T>> second;
};

template <class T>
BasisFunctions<T> tangent_basis(const Equation<T>& equation, const Chart& chart, std::size_t terms);
/// Sums the powers of w below `modes`, which is at least 2. By default that is enough for the precision.
template <class T>
BasisFunctions<T> frobenius_basis(const Equation<T>& equation, const Chart& chart, std::size_t terms,
                                  std::optional<long> modes = {});

/// What a basis does between the ends of its chart.
template <class T>
class Transfer {
public:
    Transfer(Solution<rigor::Ends<T>> first, Solution<rigor::Ends<T>> second);

    /// The value at x = 1 of the solution with this value at x = -1.
    [[nodiscard]] Solution<T> carry(const Solution<T>& entry) const;
    /// That solution's multiples of the first and the second of the basis, as z and u.
    [[nodiscard]] Solution<T> multiples(const Solution<T>& entry) const;

private:
    Solution<rigor::Ends<T>> first_;
    Solution<rigor::Ends<T>> second_;
    /// The columns of the matrix that takes x = -1 to x = 1. Formed first, it widens balls least.
    Solution<T> from_z_;
    Solution<T> from_u_;
};

/// The general solution over one chart.
template <class T>
class Basis {
public:
    /// Needs at least 3 terms. Throws Unproved if the tail has no bound.
    Basis(const Equation<T>& equation, const Chart& chart, std::size_t terms);
    explicit Basis(BasisFunctions<T> functions);

    /// The value at x = 1 of the solution with this value at x = -1.
    [[nodiscard]] Solution<T> carry(const Solution<T>& entry) const { return transfer_.carry(entry); }
    /// That solution over the whole chart.
    [[nodiscard]] Solution<TaylorModel<T>> expand(const Solution<T>& entry) const;
    /// The solution with this value at x = 0.
    [[nodiscard]] Solution<TaylorModel<T>> expand_from_centre(const Solution<T>& centre) const;

private:
    [[nodiscard]] Solution<TaylorModel<T>> combination(const Solution<T>& multiples) const;

    BasisFunctions<T> functions_;
    Transfer<T> transfer_;
};

} // namespace fingerproof::wedge
