// How fast the derivative of the equations changes (docs/existence/wedge.md, "The nonlinearity").
#pragma once

#include "existence/wedge/cover.hpp"

namespace fingerproof::existence::wedge {

/// Bounds on the left side of the equation that holds the parameter, and on its derivatives.
class Product {
public:
    /// While rho, ell and c differ from the cover's by at most these.
    Product(const Held& held, const Cover& cover, const std::array<Bound, 3>& changes);

    [[nodiscard]] const Bound& size() const { return size_; }
    /// Given bounds on the derivatives of rho, ell and c.
    [[nodiscard]] Bound slope(const Bound& tip, const Bound& rate, const Bound& flux) const;
    /// Given bounds on the first two of rho. Those of ell and c are at most 1 and 0.
    [[nodiscard]] Bound bend(const Bound& tip, const Bound& second) const;

private:
    Bound size_;
    /// Each power over its base.
    std::array<Bound, 3> shares_;
};

/// Bounds the norm of L.
Bound derivative_norm(const Cover& cover, const Held& held, const Weights& weights);

/// Within `radius` of the approximation, z is nowhere further than this from the approximation's.
Bound position_change(const Cover& cover, const Bound& radius);

/// Bounds the second derivative of the equations, within `radius` of the approximation.
Bound lipschitz_constant(const Cover& cover, const Held& held, const Weights& weights, const Bound& radius);

} // namespace fingerproof::existence::wedge
