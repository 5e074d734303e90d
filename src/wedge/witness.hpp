// Proving a point again from the witnesses of a certificate, with no search for its singularities.
#pragma once

#include <fingerproof/surface.hpp>

namespace fingerproof::wedge {

struct Witness {
    /// The end of the straight path from the tip: very near the singularity.
    ComplexRational end;
    /// Claimed to hold the singularity and no other zero of U.
    Box box;
};

/// As compute_point, but also proves the claim about each box. Throws CertificationError if a witness is
/// missing or does not serve.
Point certify_from(const Finger& finger, const Singularities<Witness>& witnesses, const Options& options);

} // namespace fingerproof::wedge
