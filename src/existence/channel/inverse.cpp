#include "existence/channel/inverse.hpp"

#include "rigor/parallel.hpp"
#include "rigor/proof.hpp"

#include <fmt/format.h>

namespace fingerproof::existence::channel {

Bound InverseBound::miss() const {
    const Bound band =
        root_sum_of_squares(error_term("inverse.near", near.miss), error_term("inverse.far", far.miss));
    return root_sum_of_squares(error_term("inverse.high", high.miss),
                               band + error_term("inverse.interpolation", Packet::interpolation_error()));
}

Bound InverseBound::norm() const {
    return inverse_from(
        {miss(), root_sum_of_squares(high.size, root_sum_of_squares(far.size, near.size))},
        fmt::format("{:.3g} at high frequency, {:.3g} in the far field and {:.3g} near the tip",
                    high.miss.to_double(), far.miss.to_double(), near.miss.to_double()));
}

InverseBound bound_inverse(const Cover& cover, const Linearisation& L, const LeastSquares& solve,
                           const Options& options) {
    const WorkingPrecision precision(128);
    const FarField far(L, choose_rate(L.tau));
    const Guess guess = guess_inverse(cover, L, far, solve, options);
    const Layout& layout = guess.layout;
    const Lattice lattice(cover, !L.coupling.is_zero(), layout, guess.stride, guess.span);
    Inversion squares;
    for (const Inversion& one : rigor::parallel_map(
             options, "the inverse", static_cast<std::size_t>(layout.packets),
             [&](std::size_t j) { return lattice.measure(static_cast<long>(j), guess.solutions.at(j)); })) {
        squares = {squares.miss + one.miss * one.miss, squares.size + one.size * one.size};
    }
    // Each packet stands for two, so its coefficient carries half the square of the norm.
    return {invert_high(L, layout.packet.band()),
            far.invert(layout.packet.spacing() * layout.packets, layout.packet.width()),
            {sqrt(squares.miss / 2), sqrt(squares.size / 2)}};
}

} // namespace fingerproof::existence::channel
