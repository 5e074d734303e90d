// Notices that a path is running into a singular point, so that it can be refused by name.
#pragma once

#include "wedge/finger/planner.hpp"

#include <optional>
#include <string>

namespace fingerproof::wedge {

/// `1`, `2` or `C` if a zero of U at phi is proved to be that one, and else empty.
std::string name_of_zero(const Complex& phi);

/// A description of a zero of a watched field that seems to be within 1e-12 of the state, if there is one.
/// Near an apex that distance is relative to the apex's.
std::optional<std::string> obstruction(const Problem& problem, const State<Complex>& state,
                                       const Watched& watched);

} // namespace fingerproof::wedge
