// Checks on input, worded in one way.
#pragma once

#include <fingerproof/rational.hpp>

#include <string>
#include <string_view>

namespace fingerproof::rigor {

/// The number as a user would write it, shortened if it is long.
std::string brief(const Rational& value);

/// Throws InvalidInput unless lower <= value <= upper.
void require_range(std::string_view name, const Rational& value, const Rational& lower,
                   const Rational& upper);

} // namespace fingerproof::rigor
