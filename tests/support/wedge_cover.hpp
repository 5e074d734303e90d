// Covers of a wedge that are made by hand, so that one coefficient can be tested at a time.
#pragma once

#include "support/spectral.hpp"

#include "existence/wedge/theorem.hpp"

namespace fingerproof::testing {

/// Every model and every cell is 0. The ends are those of the pieces, the exterior included.
inline existence::wedge::Cover blank_cover(const std::vector<Rational>& ends) {
    existence::wedge::Cover cover{Rational(1, 2), 1, 1, 1, {}};
    for (std::size_t k = 1; k < ends.size(); ++k) {
        cover.pieces.push_back({existence::Disc::over({ends[k - 1], ends[k]})});
        cover.cells.push_back({{ends[k - 1], ends[k]}});
    }
    cover.norms.resize(cover.pieces.size());
    return cover;
}

inline std::vector<Rational> multiples(const Rational& step, long count) {
    std::vector<Rational> all;
    for (long k = 0; k <= count; ++k) {
        all.push_back(step * k);
    }
    return all;
}

/// The norm of G in the proof's space.
inline double norm_of_growth() {
    return l2_norm([](double t) { return (1 + t) / std::cosh(t); }, 0, 20);
}

} // namespace fingerproof::testing
