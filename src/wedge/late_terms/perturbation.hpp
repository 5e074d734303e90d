// The expansion in epsilon^2 of the local model (docs/constant.md, "Late terms"). With phi = i y, v = z_y /
// ell, W = Z_y / ell and G = (-v / W)^(1/2), the model is
//
//     Z v - z W = 2 a - (epsilon^2 / 2) (G_y / v)_y,    Z = 1 at the tip,
//
// with z held at its leading order.
#pragma once

#include <fingerproof/options.hpp>

#include "wedge/finger/problem.hpp"

namespace fingerproof::wedge {

/// G_n / G_0 at phi = i y for n = 0, ..., last. Needs y between 0 and Im phi_C. Each order loses about
/// `bits_lost_per_order` of the working precision.
std::vector<Real> perturbation_terms(const Problem& problem, const Real& y, long last,
                                     const Options& options);

inline constexpr long bits_lost_per_order = 11;

} // namespace fingerproof::wedge
