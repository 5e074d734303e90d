// Models of one singularity for many fingers of one wedge (docs/proofs/models.md, "Many fingers").
#pragma once

#include "wedge/models/atlas.hpp"

namespace fingerproof::wedge {

class Crowd {
public:
    /// Makes a patch wherever it takes fewer samples than it holds widths. The fingers must have the
    /// singularity.
    Crowd(const Wedge& wedge, Name name, std::vector<Rational> widths, const Options& options);

    /// Nothing where it has no patch.
    [[nodiscard]] std::optional<Local<Complex>> at(const Rational& lambda) const;

private:
    /// From left to right.
    std::vector<std::shared_ptr<const Patch>> patches_;
};

} // namespace fingerproof::wedge
