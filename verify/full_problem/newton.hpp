// Newton's method on one grid, at a place in a plane that moves (docs/full-problem.md, "The defect").
#pragma once

#include "full_problem/collocation.hpp"
#include "full_problem/plane.hpp"

#include <optional>

namespace fingerproof::verify {

/// An iteration that did not converge from where it began. A shorter step may mend that.
class Diverged : public Unresolved {
public:
    using Unresolved::Unresolved;
};

/// A change of the place and of the tip's sharpness, or the weights of a sum of those.
struct Motion {
    double x = 0;
    double y = 0;
    double sharpness = 0;

    friend Motion operator+(const Motion& a, const Motion& b) {
        return {a.x + b.x, a.y + b.y, a.sharpness + b.sharpness};
    }
    friend Motion operator*(const Motion& a, double b) { return {a.x * b, a.y * b, a.sharpness * b}; }
    friend Motion operator-(const Motion& a, const Motion& b) { return a + b * -1; }
    friend double dot(const Motion& a, const Motion& b) {
        return a.x * b.x + a.y * b.y + a.sharpness * b.sharpness;
    }
};

/// A `loss` below is a forecast of the digits by which the defect is smaller than the other unknowns.
class Newton {
public:
    /// `digits` is that of the arithmetic.
    Newton(Grid grid, double digits);

    [[nodiscard]] const Grid& grid() const { return grid_; }
    [[nodiscard]] double digits() const { return digits_; }
    [[nodiscard]] bool uses_double() const { return digits_ <= Collocation::digits_in_double; }
    [[nodiscard]] const Collocation& collocation() const { return *collocation_; }
    [[nodiscard]] const Place& place() const { return place_; }
    /// The size of the unknowns, to which all digits refer.
    [[nodiscard]] double scale() const { return scale_; }
    [[nodiscard]] std::vector<Direction> clearances() const;

    void start(const Plane& plane, const Place& place, const Vector& unknowns);
    /// Takes the unknowns along, to first order.
    void move_to(const Place& place);
    /// How fast the unknowns change in a direction.
    [[nodiscard]] Vector rate(const Direction& direction) const;

    /// Meets the equations at a fixed place, to these digits or to those of the arithmetic, and returns the
    /// defect. Throws Diverged, as do the next two.
    Wide relax(double digits);

    /// Whether the defect is exponentially small, and so means nothing until the other unknowns have
    /// converged. They are then functions of the place, and the sharpness is of no account.
    [[nodiscard]] bool is_faint(double loss) const;
    /// The weighted sum of the place's coordinates and the sharpness.
    [[nodiscard]] Wide measure(const Motion& weights, double loss) const;
    /// Makes the defect vanish, to `digits` of the place, where measure() has this value. No step is longer
    /// than `reach`.
    void settle(const Motion& weights, const Wide& value, double reach, double loss, double digits);

    /// That of the defect, on the branch. It may move the place a little.
    Direction gradient(double loss);

private:
    struct Constraint {
        Motion weights;
        Wide value;
    };
    struct Line {
        Direction direction;
        Wide slope; ///< of the defect
    };
    struct Step {
        Vector change;
        Direction shift;
        double size;
        /// By how much an error of the defect is magnified in the shift.
        double gain = 1;
    };

    void add(const Vector& change);
    void relocate(const Place& place);
    void linearise();
    /// With a constraint, the place moves too, so that the defect vanishes.
    void iterate(double digits, const std::optional<Constraint>& constraint);
    [[nodiscard]] Step step_for(const Vector& residual, const std::optional<Constraint>& constraint) const;
    /// From a residual in MPFR, which it returns too. The step before had the size `before`.
    std::pair<Vector, Step> precise_step(double tolerance, double before,
                                         const std::optional<Constraint>& constraint);
    double slope(const Direction& direction, double loss);
    /// The secant method on the defect, along a line.
    void search(const Direction& direction, double reach, double loss, double digits);

    Grid grid_;
    double digits_;
    std::unique_ptr<Collocation> collocation_;
    std::optional<Plane> plane_;
    Place place_;
    Setting<Wide> setting_;
    double first_epsilon_ = 0;
    double scale_ = 1;
    std::optional<Factors> factors_;
    std::array<Vector, 2> rates_; ///< by x and by y
    /// How far the unknowns and the place have moved since the Jacobian was formed.
    double drift_ = 0;
    /// That of the last search since the start. A search for a fold makes many that are parallel to it.
    std::optional<Line> line_;
};

} // namespace fingerproof::verify
