// Bounds from the fields over one chart and one disc of lambda (docs/proofs.md, "Analyticity in lambda").
// The chart's coordinate is x and the disc's is t. A `scale` restricts a statement to |t| <= scale.
#pragma once

#include "wedge/singularities/singularity.hpp"

namespace fingerproof::wedge {

/// A model in x whose coefficients are models in t.
using Bivariate = rigor::TaylorModel<Model>;

/// The fields, with u and U multiplied by (1 - lambda)(1 - pole x). That factor has no zero, and it takes
/// out most of their variation.
struct Flattened {
    Chart chart;
    Complex pole;
    Fields<Bivariate> f;
};

/// `complement` is 1 - lambda.
Flattened flatten(const Chart& chart, Fields<Bivariate> f, const Model& complement);

/// Whether f is proved to have no zero.
bool is_free_of_zeros(const Bivariate& f, const Real& scale);

/// A bound on the integral of |chi_phi| = 2 |z^2 u U^3|^(1/4) from x = -1 to any point of the chart.
Bound singulant_bound(const Flattened& step, const Model& complement);

/// How far each member but chi strays from a constant, where the chart holds the singularity. Throws
/// Unproved unless U has exactly one zero in it for every t.
Local<Bound> deviations_at_zero(const Flattened& step, const BasicProblem<Model>& problem, const Real& scale);

} // namespace fingerproof::wedge
