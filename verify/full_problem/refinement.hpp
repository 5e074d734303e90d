// Solves on finer and finer grids until two agree (docs/full-problem.md, "Errors").
#pragma once

#include "full_problem/continuation.hpp"

#include <deque>

namespace fingerproof::verify {

/// 1 - lambda, epsilon, and the far-field speed over the tip's.
using Leading = std::array<Wide, 3>;

struct Refined {
    FullSolution solution;
    Station station;
    /// At a fold, the second derivative of y along the station's tangent.
    double curvature = 0;
    Leading leading = {};
};

/// Refines stations of one branch. Grids that have agreed are kept for the next station.
class Refiner {
public:
    /// Two grids must agree to `digits`. They are made for the guides too, which should be in order. With
    /// none it is for one station.
    Refiner(const Continuation& branch, const FullOptions& options, double digits,
            std::vector<Station> guides = {});

    /// At the station's own y. Its error in x must be below `reach`, and no other solution may be so near.
    /// `reach` is empty for a fold. Throws Unresolved, and is then of no more use.
    Refined refine(Station station, const std::optional<double>& reach);

private:
    struct Level {
        Newton newton;
        /// The digits to which it iterates.
        double working;
    };

    /// In digits: what the selection costs, what doubles would keep, and what is sought.
    struct Aim {
        double loss;
        double kept_in_double;
        double sought;
        bool only_double;
        bool is_fold;
    };

    [[nodiscard]] Aim aim_for(const Station& station, bool is_fold) const;
    /// The last two have agreed to `reached` digits.
    void add_level(const Station& station, const Aim& aim, double reached);
    [[nodiscard]] Grid grid_for(const Station& station, double accuracy) const;

    const Continuation& branch_;
    const FullOptions& options_;
    double wanted_;
    std::vector<Station> guides_;
    std::deque<Level> levels_;
    /// How many have been made, and what the last was made for.
    int made_ = 0;
    double accuracy_ = 0;
};

/// Whether the leading values are all that is wanted, with the arithmetic left to the solver.
inline bool wants_only_widths(const FullOptions& options) {
    return options.xi.empty() && !options.keeps_surface && !options.sketches_surface &&
           options.engine == FullOptions::Engine::automatic;
}

/// A solution with no shape. Its branch and its grid are those of the other one.
FullSolution solution_like(const FullSolution& other, const Leading& values, double digits);

/// Solves at the station's own y, from a start that is near it. Throws Diverged if the solution moves by
/// `reach`.
void settle_width(Newton& newton, const Station& station, double reach, double digits);

/// One station, to the digits of the options. Throws Unresolved, as do the next two.
Refined refine_width(const Continuation& branch, const Station& station, double reach,
                     const FullOptions& options);

/// Checks the label of a branch that has come to its fold.
void require_right_turn(const Continuation& branch);
/// Refines the fold to which the continuation has come.
Refined refine_fold(const Continuation& branch, const FullOptions& options);

} // namespace fingerproof::verify
