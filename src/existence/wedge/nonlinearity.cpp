#include "existence/wedge/nonlinearity.hpp"

namespace fingerproof::existence::wedge {
namespace {

/// Walks from the apex to the tip, and sums the I_k of Lemma 15.
class Moments {
public:
    Moments(const Cover& cover, Bound radius) : radius_(std::move(radius)) {
        rigor::prove(radius_ <= lower_abs(Real(cover.rate / 4)),
                     "the ball is too wide for the finger's decay");
    }

    /// Takes in the next cell, and returns the bound on J there.
    Bound add(const Cell& cell) {
        const Bound n = cell.growth();
        Bound speed = upper_abs(cell.speed) * error_factor("moments.ball", exp(radius_ * n));
        for (std::size_t k = 0; k < sums_.size(); ++k) {
            sums_.at(k) += speed * pow(n, static_cast<long>(k)) * cell.length();
        }
        return speed;
    }

    [[nodiscard]] const Bound& operator[](std::size_t k) const { return sums_.at(k); }

private:
    Bound radius_;
    std::array<Bound, 3> sums_;
};

} // namespace

Bound position_change(const Cover& cover, const Bound& radius) {
    Moments I(cover, radius);
    std::for_each(cover.cells.rbegin(), cover.cells.rend(), [&](const Cell& cell) { I.add(cell); });
    return error_term("moments.position", radius * I[1]);
}

Bound lipschitz_constant(const Cover& cover, const Held& held, const Weights& weights, const Bound& radius) {
    const WorkingPrecision precision(64);
    Moments I(cover, radius);
    std::array<Bound, 2> squares;
    for (auto cell = cover.cells.rbegin(); cell != cover.cells.rend(); ++cell) {
        const Bound J = I.add(*cell) * weights.at(cell->range.upper);
        const Bound n = cell->growth();
        const Bound turn = error_term("wedge_lipschitz.curvature", upper_abs(cell->curvature)) +
                           error_term("wedge_lipschitz.mixed", radius * n + Bound(2));
        squares[0] += pow(J * n * n * turn, 2) * cell->length();
        squares[1] += pow(error_term("wedge_lipschitz.area", J * (I[2] + n * I[1] * 2 + n * n * I[0])), 2) *
                      cell->length();
    }
    const auto over = [](const Real& value, const Bound& change) {
        return Bound(1) / subtract_down(lower_abs(value), change);
    };
    const Bound by_tip = over(cover.tip.re(), radius * I[1]);
    const Bound logarithm =
        error_term("wedge_lipschitz.tip", (I[2] * by_tip + pow(I[1] * by_tip, 2)) * held.tip) +
        error_term("wedge_lipschitz.rate", pow(over(Real(cover.rate), radius), 2) * held.rate) +
        error_term("wedge_lipschitz.flux", pow(over(Real(cover.flux), radius), 2) * held.flux);
    rigor::prove(by_tip.is_finite() && radius < lower_abs(Real(cover.flux)),
                 "the ball is too wide for the finger's size");
    return weights.norm({sqrt(squares[0]), sqrt(squares[1])},
                        {Bound(), error_term("wedge_lipschitz.axis", I[2]), logarithm});
}

} // namespace fingerproof::existence::wedge
