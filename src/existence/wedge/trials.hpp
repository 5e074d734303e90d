// The functions from which the solutions for the hats are made (docs/existence/wedge-inverse.md, "Trial
// functions").
#pragma once

#include "existence/discs.hpp"

namespace fingerproof::existence::wedge {

/// It stands for two trial functions, with a pole at place - i depth and at its three reflections.
class Pole {
public:
    /// Throws Unproved unless the place is at least 0, and the depth is positive.
    Pole(const Rational& place, const Rational& depth);

    /// A function f, and y'' = Im f'.
    struct Value {
        Complex f;
        Real bend;
    };
    /// Both functions at a real t, given t - i pi / 2 and its square.
    [[nodiscard]] std::array<Value, 2> at(const Complex& S, const Complex& square) const;

    /// Bounds |f| and |f'| within `radius` of a real centre >= 0. They are infinite if that meets the pole.
    [[nodiscard]] std::array<Bound, 2> near(const Real& centre, const Real& radius) const;
    /// Bounds the norm of t y'' beyond `end`, where also |f| <= 1. Throws Unproved unless that is far past
    /// the pole.
    [[nodiscard]] Bound beyond(const Rational& end) const;

    [[nodiscard]] std::complex<double> rough() const { return pole_.to_double(); }

private:
    Complex pole_;
    Complex square_;
    Complex residue_;
};

} // namespace fingerproof::existence::wedge
