// The two constants of the first correction to the inner problem. They are extrapolated, not proved.
#pragma once

#include <fingerproof/correction.hpp>

namespace fingerproof::wedge {

/// M_m / M_p. The tests extrapolate both.
inline Rational correction_ratio() { return {-17, 2}; }

/// p M_p + m M_m. Throws CertificationError if the fits do not agree to the digits.
Extrapolated correction_constant(long p, long m, long digits);

} // namespace fingerproof::wedge
