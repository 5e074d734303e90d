#include "existence/channel/theorem.hpp"

#include "existence/channel/nonlinearity.hpp"
#include "existence/channel/surface.hpp"

namespace fingerproof::existence::channel {

Real width_within(const Real& on_wall, const Bound& radius) {
    return 1 - exp(on_wall.widened(error_term("width.radius", radius / 2))) / 2;
}

Finger::Finger(const Approximation& approximation, const SurfaceTension& tension, const Options& options)
    : Candidate(approximation.places()) {
    const WorkingPrecision precision(bits());
    on_wall_ = approximation.on_wall();
    const Real tau = tension.in(TensionParameter::kappa, Wedge(0), width_within(on_wall_, Bound())) / 4;
    rigor::prove(is_inside(tau, {1e-5_q, 3000}), "epsilon is beyond the reach of the proof");
    cover_ = cover_of(approximation, tau, options);
    if (tension.parameter() == TensionParameter::sigma_far) {
        const Real speed_ratio = tension.speed_ratio(width_within(on_wall_, Bound()));
        rigor::prove(is_inside(speed_ratio, {0, 1}), "the width is not between 0 and 1");
        cover_.excess = 1 / speed_ratio - 1;
    }
    L_ = linearisation_of(cover_, is_a_sigma(tension.parameter()));
    const Bound ball = ball_radius();
    bounds_ = {cover_.residual(), {}, lipschitz_constant(L_, greatest_stretch(cover_), ball), ball};
}

Bounds Finger::all_bounds(const LeastSquares& solve, const Options& options) const {
    Bounds bounds = bounds_;
    bounds.inverse = bound_inverse(cover_, L_, solve, options).norm();
    return bounds;
}

Enclosures Finger::within(const Bound& radius) const {
    const WorkingPrecision precision(bits());
    const Deviation deviation = deviation_within(cover_, radius);
    prove_simple_surface(cover_, deviation);
    const Real lambda = width_within(on_wall_, radius);
    Outline outline{{}, 2 * (1 - lambda) / Real::pi(),  {}, deviation.pointwise,
                    0,  drift_beyond(cover_, deviation)};
    Model position;
    for (const Piece& piece : cover_.pieces) {
        outline.arcs.push_back(
            {Disc::over(piece.range), piece.integral_of(piece.tangent, piece.range.lower, position)});
        position = piece.constant_at(outline.arcs.back().position, piece.range.upper);
    }
    return {lambda, lambda, std::move(outline)};
}

} // namespace fingerproof::existence::channel
