// The computations of one finger, with the singularities taken from witnesses in place of a search.
#pragma once

#include <fingerproof/surface.hpp>

#include "wedge/singularities/singularity.hpp"

namespace fingerproof::wedge {

struct Witness {
    /// The end of the straight path from the tip: very near the singularity.
    ComplexRational end;
    /// Claimed to hold the singularity and no other zero of U. Only compute_point proves this.
    std::optional<Box> box = {};
};

/// Says where the singularities are. A wrong witness makes a proof fail; it cannot make a false one pass.
class Guide {
public:
    /// Searches by Newton's method.
    Guide() = default;
    /// Throws CertificationError unless there is a witness for each singularity of the finger, and no other.
    Guide(const Finger& finger, Singularities<Witness> witnesses);

    /// A state very near the singularity.
    [[nodiscard]] State<Complex> guess(const Problem& problem, Name name) const;
    [[nodiscard]] std::optional<Box> box(Name name) const;

private:
    [[nodiscard]] const std::optional<Witness>& witness(Name name) const {
        return name == Name::side ? witnesses_.side : witnesses_.central;
    }

    Singularities<Witness> witnesses_;
};

/// `singularity 1` or `singularity C`.
std::string subject_of(Name name);

/// With `only`, the other singularity is left out.
Point compute_point(const Finger& finger, const Guide& guide, const Options& options,
                    std::optional<Name> only = {});
/// From the data of some of its singularities, and with no boxes. Nothing if they do not give the digits.
std::optional<Point> describe_point(const Finger& finger, const Singularities<Local<Complex>>& data,
                                    const Options& options);
Positions compute_positions(const Finger& finger, const Guide& guide, const Options& options);
StokesLines trace_stokes_lines(const Finger& finger, const Guide& guide, const Options& options);
std::vector<PathPoint> continue_along(const Finger& finger, const std::vector<ComplexRational>& vertices,
                                      const Guide& guide, const Options& options);

} // namespace fingerproof::wedge
