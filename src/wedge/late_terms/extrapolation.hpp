// Generalised Richardson extrapolation. It proves nothing.
#pragma once

#include <fingerproof/late_terms.hpp>

namespace fingerproof::wedge {

/// The limit of values[0], values[1], ..., which are the terms up to the index `last` of a sequence whose
/// error is a series in the powers n^(-p/7), for the given p. The radius compares fits of different orders.
Extrapolated extrapolate(const std::vector<Real>& values, long last, const std::vector<long>& sevenths);

} // namespace fingerproof::wedge
