// The parts of the bridge to the solver that are not public.
#pragma once

#include <fingerproof/complex.hpp>
#include <fingerproof/oracle/full.hpp>
#include <fingerproof/verify/full_problem.hpp>

namespace fingerproof::full {

static_assert(max_digits == verify::max_full_digits);

/// The estimate, with its estimated error as the radius.
Complex ball_of(const verify::Estimate& estimate);

/// Throws InvalidInput past the solver's limits.
void require_in_range(const Wedge& wedge, const SurfaceTension& tension);

} // namespace fingerproof::full
