#include "existence/wedge/outer.hpp"

#include "existence/wedge/nonlinearity.hpp"

namespace fingerproof::existence::wedge {
namespace {

/// Bounds the norm of c M y, from the suprema of |c| g and of |c| g^2.
class Multiple {
public:
    void raise(const Bound& coefficient, const Bound& scale) {
        slope_ = std::max(slope_, coefficient * scale);
        value_ = std::max(value_, coefficient * scale * scale);
    }
    [[nodiscard]] Bound bound() const {
        return error_term("rest.value", value_ * upper_abs(2 / Real::pi())) +
               error_term("rest.slope", slope_ * conjugation_norm());
    }

private:
    Bound slope_;
    Bound value_;
};

} // namespace

Bound conjugation_norm() {
    const Real rate = Real::from_double(scale_rate);
    return error_factor("rest.commutator", upper_abs(1 + Real::pi() * rate / (3 * (2 - rate))));
}

std::vector<Bound> local_scales(const std::vector<Cell>& cells, const Mesh& mesh) {
    rigor::prove(mesh.size() >= 2 && mesh[0] == 0 && mesh.back() >= 4 &&
                     mesh.back() <= cells.back().range.lower &&
                     std::adjacent_find(mesh.begin(), mesh.end(), std::greater_equal<>()) == mesh.end(),
                 "the mesh does not rise from 0 to an end within the cover");
    std::vector<Bound> own;
    for (const Cell& cell : cells) {
        Bound& scale = own.emplace_back();
        for (auto upper = std::upper_bound(mesh.begin(), mesh.end(), cell.range.lower);
             upper != mesh.end() && upper[-1] < cell.range.upper; ++upper) {
            scale = std::max(scale, upper_abs(Real(*upper - upper[-1]) / Real::pi()));
        }
        if (cell.range.upper > mesh.end()[-2]) {
            scale = std::max(
                scale, error_term("rest.tail", upper_abs(Real(2 * std::max(cell.range.upper, mesh.back())))));
        }
    }
    std::vector<Bound> scales = own;
    for (const bool is_forward : {true, false}) {
        Bound carried;
        for (std::size_t n = 0; n < cells.size(); ++n) {
            const std::size_t k = is_forward ? n : cells.size() - 1 - n;
            scales[k] = std::max(scales[k], error_term("rest.neighbours", carried));
            carried = std::max(own[k], carried * upper_abs(exp(-Real(cells[k].range.width()) *
                                                               Real::from_double(scale_rate))));
        }
    }
    return scales;
}

Couplings couplings_of(const Cover& cover, const Held& held, const Mesh& mesh) {
    const WorkingPrecision precision(64);
    const std::vector<Bound> scales = local_scales(cover.cells, mesh);
    const Weights weights{mesh.back(), 1, {}};
    const Bound two_over_pi = upper_abs(2 / Real::pi());
    const Bound both_parts = root_sum_of_squares(Bound(1), conjugation_norm());
    Multiple turn;
    Multiple speed;
    Multiple area;
    Bound radial;
    // The squared norms of J g and J g^2 from a cell on, the change of z that they allow there, and its
    // effect.
    std::array<Bound, 2> tails;
    Bound shift;
    Bound swept;
    for (std::size_t k = cover.cells.size(); k-- > 0;) {
        const Cell& cell = cover.cells[k];
        const Bound& g = scales[k];
        const Bound weight = weights.at(cell.range.upper);
        const Bound J = upper_abs(cell.speed);
        turn.raise(weight * J * upper_abs(cell.curvature), g);
        speed.raise(weight * J, g);
        area.raise(weight * upper_abs(cell.sweep.im()), g);
        radial = std::max(radial, weight * upper_abs(cell.sweep.re()) * g);
        tails = {tails[0] + pow(J * g, 2) * cell.length(), tails[1] + pow(J * g * g, 2) * cell.length()};
        shift = error_term("rest.shift_slope", both_parts * sqrt(tails[0])) +
                error_term("rest.shift_value", two_over_pi * sqrt(tails[1]));
        swept += pow(weight * J * shift, 2) * cell.length();
    }
    const Bound far_slope = sqrt(upper_abs(Real(2 * mesh.back())));
    return {turn.bound(),
            speed.bound(),
            error_term("rest.area", area.bound()) + error_term("rest.radial", radial) +
                error_term("rest.swept", sqrt(swept)),
            {far_slope, shift, Product(held, cover, {}).slope(shift, far_slope * two_over_pi, {})}};
}

Inversion invert_rest(const Couplings& couplings, const Weights& weights) {
    const Bound over_balance = upper_abs(Real(1 / weights.balance));
    const Bound functions =
        error_term("rest.diagonal", couplings.first_on_first) +
        std::max(
            error_term("rest.second_on_first", couplings.second_on_first * over_balance),
            error_term("rest.first_on_second", couplings.first_on_second * upper_abs(Real(weights.balance))));
    const auto& [slope, axis, held] = couplings.numbers;
    return {root_sum_of_squares(
                functions, error_term("rest.numbers", weights.norm({}, {slope * over_balance, axis, held}))),
            error_factor("rest.size", upper_abs(Real(2 + weights.start))) * std::max(Bound(1), over_balance)};
}

} // namespace fingerproof::existence::wedge
