// L is nearly inverted by two integrations, on all that is orthogonal to the hats of a mesh
// (docs/existence/wedge-inverse.md, "The rest").
#pragma once

#include "existence/fixed_point.hpp"
#include "existence/wedge/cover.hpp"

namespace fingerproof::existence::wedge {

/// Rising points, from 0 to the start of the weight.
using Mesh = std::vector<Rational>;

/// The g of Lemma 17 changes by at most this share of itself in a unit of t.
inline constexpr double scale_rate = 0.25;

/// The H of that lemma.
Bound conjugation_norm();

/// For each cell, a bound on g. Throws Unproved unless the mesh rises from 0 to at least 4, within the cells.
std::vector<Bound> local_scales(const std::vector<Cell>& cells, const Mesh& mesh);

/// For y'' and w'' of norm 1, bounds on what L adds to them.
struct Couplings {
    Bound first_on_first;
    Bound second_on_first;
    Bound first_on_second;
    /// The first is that of w, and the others are those of y.
    std::array<Bound, 3> numbers;
};

Couplings couplings_of(const Cover& cover, const Held& held, const Mesh& mesh);

Inversion invert_rest(const Couplings& couplings, const Weights& weights);

} // namespace fingerproof::existence::wedge
