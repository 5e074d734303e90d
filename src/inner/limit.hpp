// The enclosure of L (docs/constant.md, "The proof"). The code checks each numbered condition there.
#pragma once

#include "inner/recurrence.hpp"

namespace fingerproof::inner {

/// Where the proof truncates. Any choice that passes its checks gives an enclosure.
struct Truncation {
    long J; ///< the outer terms kept at each end of the convolution
    long K; ///< the terms of the formal solution
    long N; ///< the first n that is bounded and not computed

    /// A choice that gives about this many bits.
    static Truncation for_bits(long bits);
};

/// What the terms from N on can do to rho_n. Both sums are relative to the first term of F_n.
struct Disturbance {
    Bound residuals; ///< the sum of the moduli of the residuals of F_n
    Bound middle;    ///< the sum of the middle terms, if each b_n is at most 1
    Bound eta;       ///< F_n is within this share of its first term
};

/// The maximum principle: encloses every later rho_n, given the last J. Checks conditions 6 and 7.
Real enclose_later_ratios(const std::vector<Real>& last, const Disturbance& disturbance);

/// Throws CertificationError, naming the condition that fails.
Real enclose_limit(const Recurrence& recurrence, const Truncation& truncation, const Options& options);

} // namespace fingerproof::inner
