// Starting values for the zeros of U and Z. They prove nothing.
#pragma once

#include "wedge/finger/problem.hpp"

#include <optional>

namespace fingerproof::wedge {

enum class Name { side, central };

/// The two fields that have zeros above the real axis.
enum class Field { U, Z };

/// An approximate state very near singularity 1 or C, whose phi is exact. For C it is purely imaginary.
/// Newton's method starts from the hint, if there is one. Throws Unproved if it does not converge.
State<Complex> guess_singularity(const Problem& problem, Name name, const std::optional<Complex>& hint = {});

/// The same for a zero of the field that lies near `start`, in Im phi > 0. Nothing if Newton's method strays
/// further than `reach` from there.
std::optional<State<Complex>> guess_zero_near(const Problem& problem, Field field, const Complex& start,
                                              double reach);

} // namespace fingerproof::wedge
