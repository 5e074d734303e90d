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

Inversion invert_near(const Cover& cover, bool holds_sigma, const Guess& guess, const Solutions& solutions,
                      const Options& options) {
    const Lattice lattice(cover, holds_sigma, guess.layout, guess.stride, guess.span);
    Inversion squares;
    for (const Inversion& one : rigor::parallel_map(
             options, "the inverse", static_cast<std::size_t>(guess.layout.packets),
             [&](std::size_t j) { return lattice.measure(static_cast<long>(j), solutions.at(j)); })) {
        squares = {squares.miss + one.miss * one.miss, squares.size + one.size * one.size};
    }
    // Each packet stands for two, so its coefficient carries half the square of the norm.
    return {sqrt(squares.miss / 2), sqrt(squares.size / 2)};
}

InverseBound with_outer_parts(const Linearisation& L, const FarField& far, const Layout& layout,
                              const Inversion& near) {
    return {invert_high(L, layout.packet.band()),
            far.invert(layout.packet.spacing() * layout.packets, layout.packet.width()), near};
}

InverseBound bound_inverse(const Cover& cover, const Linearisation& L, const LeastSquares& solve,
                           const Options& options) {
    const WorkingPrecision precision(128);
    const bool holds_sigma = !L.coupling.is_zero();
    const FarField far(L, choose_rate(L.tau));
    const Guess guess = guess_inverse({&cover, 1}, holds_sigma, plan_for({&L, 1}, {&far, 1}), solve, options);
    return with_outer_parts(L, far, guess.layout,
                            invert_near(cover, holds_sigma, guess, exactly(guess.solutions.at(0)), options));
}

} // namespace fingerproof::existence::channel
