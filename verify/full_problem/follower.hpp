// Follows one branch once through many surface tensions (docs/full-problem.md, "Many surface tensions").
#pragma once

#include "full_problem/finding.hpp"
#include "full_problem/refinement.hpp"

namespace fingerproof::verify {

/// What became of one level. If it has no solution and is not below the fold, it must be solved alone.
struct Followed {
    std::optional<FullSolution> solution = {};
    bool is_below_fold = false;
};

/// Cuts levels that fall into stretches which one grid can serve. Returns where each ends.
std::vector<std::size_t> ends_of_stretches(std::span<const Wide> levels);

class Follower {
public:
    /// The options must outlive it. It throws no Unresolved: a level that it cannot reach is left alone.
    Follower(const Angle& theta, const Plane& plane, long branch, const FullOptions& options);

    /// For one stretch of levels, which fall.
    std::vector<Followed> solve(std::span<const Wide> levels);
    /// The fold that a level has been below, if one has. Throws Unresolved.
    std::optional<FullSolution> fold();

private:
    /// Nothing if it is not reached.
    std::optional<Found> reach(const Wide& level);
    [[nodiscard]] bool is_below_fold(const Wide& level) const;

    void solve_into(std::span<const Wide> levels, std::span<Followed> outcomes);
    void solve_each(std::span<const Wide> levels, std::span<Followed> outcomes);
    /// Returns whether it has given them all.
    bool interpolate(std::span<const Wide> levels, std::span<Followed> outcomes);
    /// The points of this degree that `values` lacks. Returns whether they were all reached.
    bool reach_points(const Wide& top, const Wide& bottom, const std::vector<std::optional<Leading>>& values,
                      std::vector<std::pair<std::size_t, Found>>& found);

    const FullOptions& options_;
    /// Empty once it has failed.
    std::optional<Continuation> branch_;
    std::optional<Station> fold_;
    /// This level and all lower ones are below the fold, and from the next one up the branch has ended.
    std::optional<Wide> floor_;
    double ceiling_ = HUGE_VAL;
};

} // namespace fingerproof::verify
