// Enclosures of the equation and of its derivative, at the approximation, for all t >= 0
// (docs/existence/channel.md, "The cover").
#pragma once

#include "existence/discs.hpp"

namespace fingerproof::existence::channel {

/// The derivative of the equation takes h to tau h''' - M h, plus each of these times what its name says.
enum Term : std::size_t { h_tt, Mh_t, Mh, h_t, local_terms };

template <class T>
using ForTerms = std::array<T, local_terms>;

/// What is known on a disc.
struct Piece : Disc {
    ForTerms<Model> coefficients = {};
    Model residual = {};
    /// tau (psi'' + v' psi'): the part of the equation that is proportional to the surface tension.
    Model capillary = {};
    Model f = {};
    /// exp(-v) cos psi and exp(-v) sin psi: the tangent, across the channel and along it.
    Model across = {};
    Model along = {};
    /// exp(-v).
    Model stretch = {};
    /// The derivative of the position, with all its digits.
    Model tangent = {};

    [[nodiscard]] const Bound& error() const { return residual.error; }
};

/// The equation's parts from f, its two derivatives, and exp(-t). Only the models of the piece are set.
Piece equation_from(const Jet& f, const Model& decay, const Model& tau);

/// The same for all Re t >= end. Throws Unproved unless `end` is at least 2.
Piece exterior_of(const Field& field, const Model& tau, const Rational& end);

struct Cover {
    Real tau;
    /// In order, from t = 0 to `end`.
    std::vector<Piece> pieces;
    Rational end;
    /// For all Re t >= end. A model here whose function vanishes at infinity also falls like (end / t)^2.
    Piece exterior;
    /// The discs hold the strip |Im t| <= height.
    Rational height;
    /// With sigma_far held, the B of docs/existence/channel.md, and otherwise 0.
    Real excess = {};

    /// The piece that holds a t below `end`.
    [[nodiscard]] const Piece& at(const Rational& t) const { return piece_at(pieces, t); }

    /// Bounds the L^2 norm of an odd or even function that vanishes at infinity, over |Re t| >= from. It
    /// holds on each line of the strip, and for the trapezoidal rule with any step up to 1.
    [[nodiscard]] Bound norm(Model Piece::*function, const Rational& from = 0) const;
    /// Bounds the L^2 norm of the residual on the real line.
    [[nodiscard]] Bound residual() const;
    /// The greatest modulus of a coefficient in the strip, on both sides of 0.
    [[nodiscard]] Bound in_strip(Term term) const;
};

/// The models have errors of about 10^-places, at the working precision. `tau` is a constant. Throws
/// Unproved.
Cover cover_of(const Field& field, const Model& tau, long places, const Options& options);
inline Cover cover_of(const Approximation& approximation, const Real& tau, const Options& options) {
    return cover_of(Field::of(approximation), Complex(tau), approximation.places(), options);
}

} // namespace fingerproof::existence::channel
