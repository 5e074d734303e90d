// The stored numbers of a finger of a wedge, and the parameter that is held (docs/existence/wedge.md, "The
// equations" and "The approximation").
#pragma once

#include <fingerproof/tension.hpp>

#include "existence/discs.hpp"

namespace fingerproof::existence::wedge {

/// f = level + rate G + field, W = apex_curvature + curvature, and c = flux. The numbers are constant models.
struct Fields {
    Model rate;
    Model level;
    Model apex_curvature;
    Model flux;
    Field field;
    Field curvature;
};

/// The same as they are stored.
struct Unknowns {
    Rational rate;
    Rational level;
    Rational apex_curvature;
    Rational flux;
    Approximation field;
    Approximation curvature;

    /// `RATE|LEVEL|APEX_CURVATURE|FLUX|FIELD|CURVATURE`, and back. Throws InvalidInput.
    static Unknowns parse(std::string_view text);
    [[nodiscard]] std::string str() const;

    [[nodiscard]] long places() const { return field.places(); }
    /// They refer to this object. At the working precision.
    [[nodiscard]] Fields fields() const;
};

/// The equation factor rho^tip ell^rate c^flux = 1.
struct Held {
    Real factor;
    long tip;
    long rate;
    long flux;

    /// At the working precision.
    static Held of(const Wedge& wedge, const SurfaceTension& tension);
};

} // namespace fingerproof::existence::wedge
