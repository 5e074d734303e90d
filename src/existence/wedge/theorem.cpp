#include "existence/wedge/theorem.hpp"

#include "existence/wedge/nonlinearity.hpp"
#include "existence/wedge/surface.hpp"
#include "rigor/require.hpp"

#include <fmt/format.h>

namespace fingerproof::existence::wedge {

Bound inverse_of(const Inversion& rest, const Inversion& hats) {
    return inverse_from({root_sum_of_squares(error_term("wedge_inverse.rest", rest.miss),
                                             error_term("wedge_inverse.hats", hats.miss)),
                         root_sum_of_squares(rest.size, hats.size)},
                        fmt::format("{:.3g} on the hats and {:.3g} beside them", hats.miss.to_double(),
                                    rest.miss.to_double()));
}

Enclosures enclosures_within(const Cover& cover, const Bound& radius) {
    const Bound shift = position_change(cover, radius);
    prove_simple_surface(cover.cells, cover.alpha, radius, shift);
    const Real alpha(cover.alpha);
    const Real tip = cover.tip.re().widened(error_term("enclosures.tip", shift));
    const Real flux = cover.flux.widened(error_term("enclosures.flux", radius));
    rigor::prove(tip.is_positive() && flux.is_positive(), "the tip is not proved to advance from the apex");
    Outline outline{
        {}, 1 / tip, shift, {}, alpha * Real::pi() / 2, upper_abs(cover.pieces.back().position) + shift};
    for (auto piece = cover.pieces.begin(); piece + 1 != cover.pieces.end(); ++piece) {
        outline.arcs.push_back({Disc::over(piece->range), piece->position});
    }
    return {1 - cover.rate.widened(error_term("enclosures.rate", radius)) / alpha, flux / (alpha * tip * tip),
            std::move(outline)};
}

Finger::Finger(const Wedge& wedge, const Unknowns& unknowns, const SurfaceTension& tension,
               const Options& options)
    : Candidate(unknowns.places()) {
    const WorkingPrecision precision(bits());
    rigor::require_range("the approximation's rate", unknowns.rate, least_rate(), 1);
    held_ = Held::of(wedge, tension);
    cover_ = cover_of(unknowns, wedge.alpha(), extent_for(unknowns.rate), options);
    layout_ = layout_for(cover_, held_, 0);
}

Bounds Finger::bounds_with(const Weights& weights) const {
    const WorkingPrecision precision(bits());
    const Bound ball = ball_radius();
    return {cover_.residual(held_, weights), {}, lipschitz_constant(cover_, held_, weights, ball), ball};
}

// A finer mesh has other weights, so Y and Z are bounded again.
Bounds Finger::all_bounds(const LeastSquares& solve, const Options& options) const {
    constexpr int most_effort = 2;
    const WorkingPrecision precision(96);
    for (int effort = 0;; ++effort) {
        const Layout layout = effort == 0 ? layout_ : layout_for(cover_, held_, effort);
        const Samples samples = samples_of(cover_, held_, layout, options);
        const Targets targets(samples, layout.mesh);
        rigor::report(options, {"least squares"});
        const Inversion hats =
            invert_hats(samples, targets, exactly(solutions_for(samples, targets, solve)), options);
        const Inversion rest = invert_rest(couplings_of(cover_, held_, layout.mesh), layout.weights);
        if (effort == most_effort || root_sum_of_squares(rest.miss, hats.miss) < Bound(0.98)) {
            Bounds bounds = bounds_with(layout.weights);
            bounds.inverse = inverse_of(rest, hats);
            return bounds;
        }
    }
}

Enclosures Finger::within(const Bound& radius) const {
    const WorkingPrecision precision(bits());
    return enclosures_within(cover_, radius);
}

} // namespace fingerproof::existence::wedge
