// Finds a branch by its width, from the rough widths of a few.
#pragma once

#include "full_problem/finding.hpp"

#include <map>
#include <set>

namespace fingerproof::verify {

class Widths {
public:
    /// `rough` gives a branch's width, or throws MissingBranch.
    Widths(const Angle& theta, const Tension& tension, std::function<double(long)> rough)
        : theta_(theta), tension_(tension), rough_(std::move(rough)) {}

    /// A branch below which none has this width or more. It or the next one has.
    long first_from(double lambda);
    long nearest(double lambda);

private:
    /// One that is past the limit counts as 1, and any other that is missing as 0.
    double width(long number);
    [[nodiscard]] long likely_pair(double lambda) const;

    const Angle& theta_;
    const Tension& tension_;
    std::function<double(long)> rough_;
    std::map<long, double> known_;
    /// Those that are missing, though their partners may not be.
    std::set<long> turned_;
};

/// Takes a branch to the tension, unless it is missing there.
struct Arrived {
    Arrived(const Angle& theta, const Tension& tension, long number, const FullOptions& options)
        : branch(theta, Plane::of_tension(theta, tension), number, options),
          found(find(branch, branch.plane().level_of(tension))) {}

    [[nodiscard]] double width() const { return 1 - 1 / (1 + branch.plane().rough(found.station.place).mu); }

    Continuation branch;
    Found found;
};

} // namespace fingerproof::verify
