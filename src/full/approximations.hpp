// The solver's solutions, in the form that a certificate stores.
#pragma once

#include <fingerproof/options.hpp>
#include <fingerproof/tension.hpp>

#include <string>

namespace fingerproof::full {

/// The solver is asked for `accuracy` digits, and the numbers are rounded to `places`. Throws as solve_branch
/// does, and Unproved past the limit on places.
std::string approximation_of(const Wedge& wedge, const SurfaceTension& tension, long branch, long accuracy,
                             long places, const Options& options);

} // namespace fingerproof::full
