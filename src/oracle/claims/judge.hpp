// Holds the claims of one case against what has been proved (docs/certificates.md).
#pragma once

#include "oracle/claims/claims.hpp"

#include <string_view>

namespace fingerproof::oracle {

/// Adds to the judgement whether a printed ball holds the value, with the digits.
void compare_value(const std::string& what, const Cell& claimed, const Value& truth, long digits,
                   Judgement& judgement);

/// Compares the items, one by one, with the proved entries: indices, labels, which values exist, and balls.
Judgement compare_items(const Case& claims, const std::vector<Entry>& truth, const Promise& promise);

/// The ends of a printed ball. Throws InvalidInput unless it has the digits, or if it is absurdly scaled.
Interval ends_with_digits(const Number& ball, long digits);

/// Throws InvalidInput if it is missing.
const std::string& witness(const Texts& witnesses, std::string_view name);

} // namespace fingerproof::oracle
