// The finger's equation in doubles, for choosing steps and starting values. No proof rests on it.
#pragma once

#include "wedge/finger/equation.hpp"

#include <complex>

namespace fingerproof::wedge::rough {

using Number = std::complex<double>;
using Series = std::vector<Number>;

/// z' = ell u and u' = -V z, where V = k + (1 - ell) sec^2(phi).
struct Equation {
    explicit Equation(const wedge::Equation<Complex>& equation);

    double alpha;
    double ell;
    double k;
};

/// A point of the phi-plane. Its offset to an apex keeps its digits where phi itself would lose them.
struct Place {
    explicit Place(const Complex& phi);

    [[nodiscard]] Place moved(Number change) const;
    [[nodiscard]] double height() const { return -to_apex.imag(); }
    [[nodiscard]] Number tangent() const;
    [[nodiscard]] Number secant_squared() const;

    Number to_apex; ///< the nearest one
};

/// As wedge::Chart.
struct Chart {
    Chart(wedge::Chart::Kind chart_kind, Place chart_centre, Number half_step);

    wedge::Chart::Kind kind;
    Place centre;
    Number scale;
    Number tangent;
    Number beta;
};

/// The same solution, times a factor that brings it into the range of doubles.
Solution<Number> direction_of(const Solution<Complex>& value);

/// As wedge::Basis.
class Basis {
public:
    Basis(const Equation& equation, const Chart& chart, std::size_t terms);

    /// The value at x = 0, and at x = 1, of the solution with this value at x = -1.
    [[nodiscard]] Solution<Number> at_centre(const Solution<Number>& entry) const;
    [[nodiscard]] Solution<Number> carry(const Solution<Number>& entry) const;
    [[nodiscard]] Solution<Series> expand_from_centre(const Solution<Number>& centre) const;

private:
    Solution<Series> first_;
    Solution<Series> second_;
};

} // namespace fingerproof::wedge::rough

namespace fingerproof::wedge {

/// The offset from phi to the nearest apex, pi/2 + k pi.
Complex offset_to_apex(const Complex& phi);

} // namespace fingerproof::wedge
