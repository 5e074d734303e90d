// Follows one branch by pseudo-arclength continuation (docs/full-problem.md, "Following a branch").
#pragma once

#include <fingerproof/verify/full_problem.hpp>

#include "full_problem/newton.hpp"

#include <cmath>

namespace fingerproof::verify {

/// A solution to a few digits, from which to go on or to refine.
struct Station {
    Place place;
    Grid grid;
    Vector unknowns;
    /// The digits by which the defect is smaller than the other unknowns.
    double loss;
    std::vector<Direction> clearances;
    /// Lengths count the sharpness with this weight. In a wide wedge, branches 1 and 2 cross in the plane.
    double weight = 0;
    /// A unit tangent, and the derivatives along it of itself and of the unknowns.
    Motion tangent = {};
    Motion bend = {};
    Vector rate = {};

    /// Takes a better solution at about the same place.
    void carry_to(const Newton& newton);

    /// The weights that measure a motion along a vector.
    [[nodiscard]] Motion along(const Motion& vector) const {
        return {vector.x, vector.y, vector.sharpness * weight * weight};
    }
    [[nodiscard]] double length(const Motion& vector) const { return std::sqrt(dot(along(vector), vector)); }
};

class Continuation {
public:
    enum class Arrival {
        level,
        fold,  ///< it is close to the fold, on either side. The level may yet be reached
        limit, ///< epsilon has risen past its limit
        split  ///< branch 1 of a very wide wedge has no fold, and becomes two fingers
    };

    /// Finds the branch in the channel, opens the wedge, and enters the last plane. Throws Unresolved, as do
    /// the other members.
    Continuation(const Angle& theta, const Plane& last, long branch, const FullOptions& options);

    /// Goes to where y has this level, or as far towards it as the branch does.
    Arrival go_to(const Wide& level);
    /// Lowers y for as long as it falls.
    Arrival go_to_fold();

    /// Turns the tangent so that y changes with this sign.
    void head(double way);
    /// One step along the tangent, of at most this length. It passes folds.
    void walk(double longest);
    /// Goes back to one of its earlier stations.
    void return_to(const Station& station) {
        station_ = station;
        way_to_fold_ = 0;
    }
    /// Takes a better solution at the fold to which it has come.
    void improve(const Station& fold) { station_ = fold; }

    [[nodiscard]] const Plane& plane() const { return plane_; }
    [[nodiscard]] const Station& station() const { return *station_; }
    /// The true one, at the station.
    [[nodiscard]] double epsilon() const {
        return at_flux(plane_.rough(station_->place), flux_of(station_->unknowns)).epsilon;
    }
    /// Whether a sigma has taken epsilon further than a branch is followed.
    [[nodiscard]] bool is_past_limit() const { return plane_.holds_sigma() && epsilon() > most_epsilon_; }
    [[nodiscard]] long branch() const { return branch_; }
    [[nodiscard]] const FullOptions& options() const { return options_; }

    /// Throws Unresolved unless the engine can work with this loss and these digits in all.
    void require_reach(double loss, double digits) const;

private:
    struct Trial {
        Station station;
        /// Above 1, the step was longer than is wanted.
        double strain;
    };

    void count_in_channel();
    /// Settles with y as it is, and takes the result as the station.
    void settle_level(double reach, double loss);
    /// Passes the fold of the first pair, from branch 1 to branch 2.
    void pass_fold();
    /// Refuses at once what a long descent would end in refusing.
    void look_ahead(const Wide& level) const;
    [[nodiscard]] std::optional<Arrival> obstacle(double way) const;
    /// Tries one step, and sets the next one's length. Returns whether it was taken.
    bool advance(double length, const std::optional<Wide>& level);
    void enter(const Plane& plane, const Place& place);
    /// One step of this length. With a level, it ends exactly there. Throws Diverged.
    Trial step(double length, const std::optional<Wide>& level);
    /// Starts Newton's method at a place, on a grid that suits it.
    void prepare(const Place& place, const Vector& unknowns, const Grid* grid, double loss, long branch);
    /// The present state of Newton's method, with its tangent on the side of `heading`.
    Station survey(const Motion& heading, double loss);

    long branch_;
    const FullOptions& options_;
    Plane plane_;
    std::optional<Newton> newton_;
    std::optional<Station> station_;
    /// Where the last go_to began, if it did not reach its level.
    std::optional<Station> retreat_;
    /// If that has left it at a fold, the sign with which y was changing.
    double way_to_fold_ = 0;
    double stride_ = 0;
    bool has_failed_ = false; ///< of the last step
    double most_epsilon_;
};

} // namespace fingerproof::verify
