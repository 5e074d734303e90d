// How fast the derivative of the equation changes (docs/existence/channel.md, "The nonlinearity").
#pragma once

#include "existence/channel/linearisation.hpp"

namespace fingerproof::existence::channel {

/// Z is bounded within this distance of the approximation.
inline Bound ball_radius() { return Bound::power_of_two(-6); }

/// |M h| and |h'| are nowhere more than this times the norm of h.
Bound pointwise_constant(const Real& tau);

/// Bounds exp(-v) at the approximation, and is at least 1.
Bound greatest_stretch(const Cover& cover);

/// Bounds the norm of L with epsilon held, if the norm of X has this tau.
Bound derivative_norm(const Cover& cover, const Real& tau);

/// Bounds the second derivative of the equation, within `radius` of the approximation.
Bound lipschitz_constant(const Linearisation& L, const Bound& stretch, const Bound& radius);

} // namespace fingerproof::existence::channel
