#include "existence/wedge/nonlinearity.hpp"

namespace fingerproof::existence::wedge {
namespace {

/// Walks from the apex to the tip, and sums the I_k of Lemma 15.
class Moments {
public:
    Moments(const Cover& cover, Bound radius) : radius_(std::move(radius)) {
        rigor::prove(radius_ <= lower_abs(cover.rate / 4), "the ball is too wide for the finger's decay");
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

// It is a polynomial with one positive coefficient, so each bound rises with the three numbers.
Product::Product(const Held& held, const Cover& cover, const std::array<Bound, 3>& changes)
    : size_(upper_abs(held.factor)) {
    const std::array values{upper_abs(cover.tip), upper_abs(cover.rate), upper_abs(cover.flux)};
    const std::array powers{held.tip, held.rate, held.flux};
    for (std::size_t k = 0; k < values.size(); ++k) {
        const Bound base =
            std::max(values.at(k) + error_term("held.ball", changes.at(k)), Bound::power_of_two(-30));
        size_ = size_ * pow(base, powers.at(k));
        shares_.at(k) = Bound(1) * powers.at(k) / base;
    }
}

Bound Product::slope(const Bound& tip, const Bound& rate, const Bound& flux) const {
    return size_ * (error_term("held.tip", shares_[0] * tip) + error_term("held.rate", shares_[1] * rate) +
                    error_term("held.flux", shares_[2] * flux));
}

Bound Product::bend(const Bound& tip, const Bound& second) const {
    const Bound first = slope(tip, Bound(1), Bound(1));
    return error_term("held.square", first * (shares_[0] * tip + shares_[1] + shares_[2])) +
           error_term("held.second", size_ * shares_[0] * second);
}

Bound derivative_norm(const Cover& cover, const Held& held, const Weights& weights) {
    const WorkingPrecision precision(64);
    Moments I(cover, {});
    std::array<Bound, 2> squares;
    for (auto cell = cover.cells.rbegin(); cell != cover.cells.rend(); ++cell) {
        const Bound J = I.add(*cell) * weights.at(cell->range.upper);
        const Bound n = cell->growth();
        squares[0] +=
            pow(error_term("derivative.first", J * n * (upper_abs(cell->curvature) + Bound(1))), 2) *
            cell->length();
        squares[1] += pow(error_term("derivative.second", J * (I[1] + n * I[0])), 2) * cell->length();
    }
    // The second derivatives, and sech t with its weight, have norms of at most 1 and 2.
    const Bound one = error_term("derivative.highest", Bound(1));
    return weights.norm(
        {one + sqrt(squares[0]), one * 3 + sqrt(squares[1])},
        {one, error_term("derivative.axis", I[1]),
         error_term("derivative.held", Product(held, cover, {}).slope(I[1], Bound(1), Bound(1)))});
}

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
    const Bound of_held = Product(held, cover, {radius * I[1], radius, radius}).bend(I[1], I[2]);
    return weights.norm({sqrt(squares[0]), sqrt(squares[1])},
                        {Bound(), error_term("wedge_lipschitz.axis", I[2]), of_held});
}

} // namespace fingerproof::existence::wedge
