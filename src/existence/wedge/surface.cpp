#include "existence/wedge/surface.hpp"

#include <fingerproof/detail/interrupt.hpp>

namespace fingerproof::existence::wedge {
namespace {

// Near the tip the curve moves away from the axis, and near the apex it heads for it from within the wedge.
void prove_inside(const std::vector<Cell>& cells, const Rational& alpha) {
    const Real right_angle = Real::pi() / 2;
    const auto leaves_axis = [](const Cell& cell) { return cos(cell.angle).is_positive(); };
    const auto heads_for_apex = [&](const Cell& cell) {
        return is_inside(cell.angle / right_angle, {1, 1 + alpha});
    };
    const auto last_rising = std::find_if_not(cells.begin(), cells.end(), leaves_axis);
    const auto first_heading = std::find_if_not(cells.rbegin(), cells.rend(), heads_for_apex).base();
    rigor::prove(first_heading != cells.end(),
                 "the surface is not proved to reach the apex from inside the wedge");
    for (auto cell = cells.begin(); cell != first_heading; ++cell) {
        rigor::prove(cell->gap.is_positive(), "the surface is not proved to keep clear of the wall");
        rigor::prove(cell < last_rising || cell->position.im().is_negative(),
                     "the surface is not proved to keep clear of the axis");
    }
}

// A stretch whose directions span less than half a turn cannot meet itself.
void prove_simple(const std::vector<Cell>& cells) {
    const Bound right_angle = lower_abs(Real::pi() / 2);
    for (auto first = cells.begin(); first != cells.end(); ++first) {
        detail::checkpoint();
        Real span = first->angle;
        for (auto second = first; second != cells.end(); ++second) {
            span = span.contains(second->angle) ? span : hull(span, second->angle);
            rigor::prove(span.radius() < right_angle || !first->position.overlaps(second->position),
                         "the surface is not proved to be a simple curve");
        }
    }
}

} // namespace

void prove_simple_surface(std::vector<Cell> cells, const Rational& alpha, const Bound& turn,
                          const Bound& shift) {
    const WorkingPrecision precision(64);
    for (Cell& cell : cells) {
        cell.angle = cell.angle.widened(error_term("wedge_surface.turn", turn));
        cell.position = cell.position.widened(error_term("wedge_surface.position", shift));
        cell.gap = cell.gap.widened(error_term("wedge_surface.gap", shift));
    }
    prove_inside(cells, alpha);
    prove_simple(cells);
}

} // namespace fingerproof::existence::wedge
