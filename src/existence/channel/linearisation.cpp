#include "existence/channel/linearisation.hpp"

#include <fingerproof/detail/interrupt.hpp>

#include <algorithm>

namespace fingerproof::existence::channel {

Bound Linearisation::greatest(Term term, long constant) const {
    Bound most;
    for (const Cell& cell : cells) {
        most = std::max(most, upper_abs(cell.coefficients.at(term) + constant));
    }
    return most;
}

Linearisation linearisation_of(const Cover& cover, bool holds_sigma) {
    const WorkingPrecision precision(64);
    Linearisation L{cover.tau,
                    {},
                    holds_sigma ? cover.norm(&Piece::capillary) * upper_abs(2 + cover.excess) : Bound(),
                    upper_abs(cover.excess)};
    for (const Piece& piece : cover.pieces) {
        detail::checkpoint();
        for (const Interval& t : piece.cells()) {
            ForTerms<Real>& values = L.cells.emplace_back(Linearisation::Cell{t.upper, {}}).coefficients;
            std::transform(piece.coefficients.begin(), piece.coefficients.end(), values.begin(),
                           [&](const Model& c) { return piece.on(c, t); });
        }
    }
    ForTerms<Real>& values = L.cells.emplace_back().coefficients;
    std::transform(cover.exterior.coefficients.begin(), cover.exterior.coefficients.end(), values.begin(),
                   [](const Model& c) { return evaluate(c, 0).re(); });
    return L;
}

} // namespace fingerproof::existence::channel
