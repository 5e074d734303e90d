/// @file
/// The first correction to the derived prefactors (docs/constant.md, "The first correction").
///
/// Nothing here is a proved enclosure: M_p comes from extrapolation, and each radius is an estimate.
#pragma once

#include <fingerproof/complex.hpp>
#include <fingerproof/late_terms.hpp>

namespace fingerproof {

/// The most digits of estimate_corrections.
inline constexpr long max_correction_digits = 50;

/// K becomes K (1 + k epsilon^(4/7) + ...). A member is empty where the finger has no such singularity.
struct EstimatedCorrections {
    Extrapolated M_p;               ///< the constant of the inner problem
    std::optional<Complex> side;    ///< k_1
    std::optional<Complex> central; ///< k_C, which is real
};

/// The corrections of one finger. Throws InvalidInput for bad options, and CertificationError if the digits
/// are not reached.
EstimatedCorrections estimate_corrections(const Finger& finger, const Options& options = {});

} // namespace fingerproof
