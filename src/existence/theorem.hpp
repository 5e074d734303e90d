// What a proof of existence gives (docs/existence/README.md).
#pragma once

#include "existence/fixed_point.hpp"
#include "existence/outline.hpp"

namespace fingerproof::existence {

/// Enclosures that hold for every function within some radius of the approximation.
struct Enclosures {
    Real lambda;
    /// The far-field speed over the tip's.
    Real share;
    Outline outline;
};

/// An approximation, with all that is quickly known of it. Its members throw Unproved, naming the bound that
/// fails.
class Candidate {
public:
    explicit Candidate(long places) : bits_(bits_for(places)) {}
    Candidate(const Candidate&) = delete;
    Candidate(Candidate&&) = delete;
    Candidate& operator=(const Candidate&) = delete;
    Candidate& operator=(Candidate&&) = delete;
    virtual ~Candidate() = default;

    /// The precision of its enclosures.
    [[nodiscard]] long bits() const { return bits_; }
    /// All but the inverse, which is left 0.
    [[nodiscard]] virtual Bounds quick_bounds() const = 0;
    [[nodiscard]] virtual Bounds all_bounds(const LeastSquares& solve, const Options& options) const = 0;
    /// It also proves that a solution among those functions has a simple surface, strictly between the walls.
    [[nodiscard]] virtual Enclosures within(const Bound& radius) const = 0;

private:
    long bits_;
};

struct Theorem {
    Radii radii;
    Bounds bounds;
};

inline Theorem prove_theorem(const Candidate& candidate, const LeastSquares& solve, const Options& options) {
    const Bounds quick = candidate.quick_bounds();
    require_small_residual(quick.residual, quick.lipschitz, quick.ball);
    const Bounds bounds = candidate.all_bounds(solve, options);
    return {radii_from(bounds), bounds};
}

} // namespace fingerproof::existence
