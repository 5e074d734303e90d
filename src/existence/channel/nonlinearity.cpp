#include "existence/channel/nonlinearity.hpp"

#include <fingerproof/detail/interrupt.hpp>

#include <algorithm>

namespace fingerproof::existence::channel {

Bound pointwise_constant(const Real& tau) {
    return error_factor("embedding.pointwise", sqrt(sqrt(std::max(Bound(1), upper_abs(Real(1.1_q) / tau)))));
}

Bound greatest_stretch(const Cover& cover) {
    const WorkingPrecision precision(64);
    Bound greatest = std::max(Bound(1), upper_abs(cover.exterior.stretch));
    for (const Piece& piece : cover.pieces) {
        detail::checkpoint();
        for (const Interval& t : piece.cells()) {
            greatest = std::max(greatest, upper_abs(piece.on(piece.stretch, t)));
        }
    }
    return greatest;
}

Bound derivative_norm(const Cover& cover, const Real& tau) {
    return error_term("channel_derivative.third", upper_abs(cover.tau / tau)) + Bound(1) +
           error_term("channel_derivative.first", cover.in_strip(Mh) + cover.in_strip(h_t)) +
           error_term("channel_derivative.second",
                      (cover.in_strip(h_tt) + cover.in_strip(Mh_t)) * pow(pointwise_constant(tau), 2));
}

Bound lipschitz_constant(const Linearisation& L, const Bound& stretch, const Bound& radius) {
    const Bound s = pointwise_constant(L.tau);
    const Bound E = stretch * error_factor("lipschitz.ball", exp(s * radius));
    const Bound exponential = error_term("lipschitz.exponential", (E + E * E * 9) * s);
    // The capillary part's second derivative, its first, and itself.
    const Bound second = error_term("lipschitz.capillary", upper_abs(L.tau) * pow(s, 5) * 2);
    if (L.coupling.is_zero()) {
        return exponential + second;
    }
    const Bound first = Bound(1) + (L.greatest(h_tt) + L.greatest(Mh_t)) * s * s + second * radius;
    const Bound itself = L.coupling / 2 + first * radius;
    return exponential + (second + error_term("lipschitz.coupling", first * 2 + itself)) * exp(radius) *
                             error_factor("lipschitz.far_field", Bound(1) + L.excess * 2);
}

} // namespace fingerproof::existence::channel
