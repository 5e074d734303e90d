/// @file
/// Linear least squares in double precision.
#pragma once

#include <vector>

namespace fingerproof::verify {

/// A matrix, whose columns have one length.
using Columns = std::vector<std::vector<double>>;

/// For each column of b, the x that makes |A x - b| least.
Columns least_squares(const Columns& A, const Columns& b);

} // namespace fingerproof::verify
