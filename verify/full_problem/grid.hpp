// Where the poles of the basis lie, and with them the nodes (docs/full-problem.md, "The basis").
#pragma once

#include "numerics/dense.hpp"
#include "numerics/planar.hpp"

#include <span>

namespace fingerproof::verify {

/// The three numbers that the equations depend on.
template <class R>
struct Setting {
    R alpha;
    R mu;
    R epsilon;
    /// If so, the true epsilon is this one times the root of the flux over mu.
    bool holds_flux = false;
};

/// What a grid is made for.
struct Demand {
    Setting<double> setting;
    long branch;
    /// The digits that the selection costs.
    double loss;
    /// The digits that lambda is to have.
    double accuracy;
    /// Points t + i d, where a solution nearby has a singularity at about the distance d from t.
    std::vector<Planar<double>> clearances = {};
    /// Whether it is also for disturbances, which reach further from the tip than the finger's own functions.
    bool is_for_disturbances = false;
};

/// The Blaschke product B(t) of the factors ((depth + i t) / (depth - i t))^order. On the real line it is
/// exp(i phase), and node j is where the phase is j pi.
class Grid {
public:
    struct Pole {
        double depth;
        std::size_t order;
    };

    static constexpr std::size_t most_nodes = 2400;

    /// Throws Unresolved past the limit on nodes.
    explicit Grid(const Demand& demand) : Grid(std::span(&demand, 1)) {}
    /// One that meets them all.
    explicit Grid(std::span<const Demand> demands);

    [[nodiscard]] const std::vector<Pole>& poles() const { return poles_; }
    /// The same poles in several rounds, each with a share of every order. A series in that order converges
    /// evenly.
    [[nodiscard]] std::vector<Pole> interleaved_poles() const;
    /// Those with t >= 0, in double precision.
    [[nodiscard]] const Vector& nodes() const { return nodes_; }
    [[nodiscard]] std::size_t size() const { return nodes_.size(); }
    /// Whether this grid is fine enough for the demand, and not much finer.
    [[nodiscard]] bool suits(const Demand& demand) const;

    /// In phase, from 0 to 1. Far beyond the last node it is 1.
    [[nodiscard]] double distance_from_nodes(double t) const;

    /// The matrix that takes an even function's values at these nodes to its values at the other grid's.
    [[nodiscard]] Matrix interpolation_to(const Grid& other) const;

private:
    [[nodiscard]] double phase(double t) const;
    [[nodiscard]] double frequency(double t) const;

    std::vector<Pole> poles_;
    Vector nodes_;
};

} // namespace fingerproof::verify
