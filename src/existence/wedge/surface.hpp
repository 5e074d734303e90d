// The surface of a solution near the approximation is a simple curve inside the wedge
// (docs/existence/wedge.md, "The surface").
#pragma once

#include "existence/wedge/cover.hpp"

namespace fingerproof::existence::wedge {

/// For all curves whose angle and position are within these of the cells'. Throws Unproved if the test fails.
void prove_simple_surface(std::vector<Cell> cells, const Rational& alpha, const Bound& turn,
                          const Bound& shift);

} // namespace fingerproof::existence::wedge
