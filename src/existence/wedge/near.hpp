// L is nearly inverted on each hat of the mesh by a sum of trial functions (docs/existence/wedge-inverse.md,
// "The hats").
#pragma once

#include "existence/wedge/sampling.hpp"

namespace fingerproof::existence::wedge {

/// The right-hand sides: each hat in the first equation, each in the second, and the three numbers.
class Targets {
public:
    Targets(const Samples& samples, const Mesh& mesh);

    [[nodiscard]] std::size_t size() const { return 2 * hats_ + 3; }
    /// The entries of one row of the samples that are not 0, each with its target.
    [[nodiscard]] const std::vector<std::pair<std::size_t, Real>>& row(std::size_t k) const {
        return rows_[k];
    }

private:
    std::size_t hats_;
    std::vector<std::vector<std::pair<std::size_t, Real>>> rows_;
};

/// Bounds the norm of a matrix that has no negative entry.
Bound schur_bound(const std::vector<std::vector<Bound>>& rows);

/// For the rule that takes each target to the sum of the trial functions with its column of coefficients.
Inversion invert_hats(const Samples& samples, const Targets& targets, Solutions coefficients,
                      const Options& options);

} // namespace fingerproof::existence::wedge
