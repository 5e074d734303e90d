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

/// Throws CertificationError, naming the condition that fails.
Real enclose_limit(const Recurrence& recurrence, const Truncation& truncation, const Options& options);

} // namespace fingerproof::inner
