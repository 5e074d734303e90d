/// @file
/// L by Richardson extrapolation of the paper's cubic recurrence. It proves nothing.
#pragma once

#include <string>

namespace fingerproof::verify {

/// A decimal that is expected to be right to this many digits.
std::string extrapolate_inner_limit(unsigned digits);

} // namespace fingerproof::verify
