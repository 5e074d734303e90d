#include "existence/channel/surface.hpp"

#include <fingerproof/detail/interrupt.hpp>

#include "existence/channel/nonlinearity.hpp"
#include "rigor/proof.hpp"

#include <algorithm>

namespace fingerproof::existence::channel {

Deviation deviation_within(const Cover& cover, const Bound& radius) {
    const Bound change = pointwise_constant(cover.tau) * radius * 2;
    const Bound stretch = greatest_stretch(cover) * exp(change);
    return {error_term("surface.pointwise", stretch * change),
            error_term("surface.linear", radius * 6) +
                error_term("surface.quadratic", stretch * radius * (cover.norm(&Piece::f) + radius * 2) * 2)};
}

Bound drift_beyond(const Cover& cover, const Deviation& deviation) {
    return deviation.drift +
           error_term("surface.exterior", upper_abs(cover.exterior.across) * upper_abs(Real(cover.end)));
}

// The surface moves across the channel up to some t0, and along it from an earlier t1 on. Beyond t0 it drifts
// across by less than it has moved since t1, and by less than its final distance from the wall.
void prove_simple_surface(const Cover& cover, const Deviation& deviation) {
    const WorkingPrecision precision(64);
    struct Stretch {
        Real across; ///< the approximation's
        Real length;
        bool moves_along;
    };
    std::vector<Stretch> stretches;
    for (const Piece& piece : cover.pieces) {
        detail::checkpoint();
        for (const Interval& t : piece.cells()) {
            stretches.push_back({piece.on(piece.across, t), Real(t.width()),
                                 piece.on(piece.along, t).widened(deviation.pointwise).is_positive()});
        }
    }
    rigor::prove(evaluate(cover.exterior.along, 0).re().widened(deviation.pointwise).is_positive(),
                 "the surface is not proved to run along the channel far from the tip");
    // drifts[k] bounds the drift from the start of stretch k on.
    std::vector<Bound> drifts(stretches.size() + 1, drift_beyond(cover, deviation));
    std::size_t first_along = 0;
    for (std::size_t k = stretches.size(); k-- > 0;) {
        drifts[k] = drifts[k + 1] +
                    error_term("surface.own_drift", upper_abs(stretches[k].across * stretches[k].length));
        first_along = std::max(first_along, stretches[k].moves_along ? 0 : k + 1);
    }
    Real moved;
    for (std::size_t k = 0; k < stretches.size(); ++k) {
        const Real across = stretches[k].across.widened(deviation.pointwise);
        if (!across.is_positive()) {
            break;
        }
        moved += k >= first_along ? across * stretches[k].length : Real();
        if (drifts[k + 1] < std::min(lower_abs(moved), lower_abs(Real::pi() / 2))) {
            return;
        }
    }
    throw rigor::Unproved("the surface is not proved to be a simple curve inside the channel");
}

} // namespace fingerproof::existence::channel
