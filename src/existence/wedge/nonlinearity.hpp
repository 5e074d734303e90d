// How fast the derivative of the equations changes (docs/existence/wedge.md, "The nonlinearity").
#pragma once

#include "existence/wedge/cover.hpp"

namespace fingerproof::existence::wedge {

/// Within `radius` of the approximation, z is nowhere further than this from the approximation's.
Bound position_change(const Cover& cover, const Bound& radius);

/// Bounds the second derivative of the equations, within `radius` of the approximation.
Bound lipschitz_constant(const Cover& cover, const Held& held, const Weights& weights, const Bound& radius);

} // namespace fingerproof::existence::wedge
