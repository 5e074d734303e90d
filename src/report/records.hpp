// Results under the names by which scripts know them.
#pragma once

#include <fingerproof/bifurcation.hpp>
#include <fingerproof/oracle/existence.hpp>
#include <fingerproof/oracle/stability.hpp>
#include <fingerproof/point.hpp>
#include <fingerproof/profile.hpp>
#include <fingerproof/surface.hpp>

#include "full/solutions.hpp"
#include "report/report.hpp"

namespace fingerproof::report {

struct Value {
    std::string name;
    Complex ball;
    bool is_real;
    /// Whether the radius is only an estimate.
    bool is_estimated = false;
    /// The value itself, where it is a known rational.
    std::optional<Rational> rational = {};
};

std::vector<Value> values_of(const Point& point);
std::vector<Value> values_of(const Positions& positions);
std::vector<Value> values_of(const ProfilePoint& point);
std::vector<Value> values_of(const PathPoint& point);
std::vector<Value> values_of(const full::ShapePoint& point, bool is_proved = false);
std::vector<Value> values_of(const full::Mode& mode);
/// A selected width, then the surface tension in each parameter that the wedge has; in sigma_far only if it
/// was given so. The share is by default far_field_share.
std::vector<Value> values_of(const Wedge& wedge, const SurfaceTension& tension, const Value& lambda,
                             long digits, const std::optional<Real>& share = {});
std::vector<Value> values_of(const Wedge& wedge, const SurfaceTension& tension, const full::Solution& finger,
                             long digits);
/// Adds sigma_far and tip_speed to the values of a width or a fold.
std::vector<Value> with_far_field(std::vector<Value> values, const Wedge& wedge,
                                  const Rational& viscosity_ratio, long digits,
                                  const std::optional<Real>& share = {});
/// The same for a fold of a selection condition, and for one of the full problem.
std::vector<Value> values_of(const Wedge& wedge, const Fold& fold, long digits);
std::vector<Value> values_of_fold(const Wedge& wedge, const full::Solution& fold, long digits);
/// A proved width, the surface tension in each parameter, the tip's speed, and the two radii.
std::vector<Value> values_of(const Wedge& wedge, const SurfaceTension& tension,
                             const oracle::ProvedFinger& finger, long digits);
/// The crossings, and chi at each.
std::vector<Value> values_of(const StokesLines& lines);

Record record_of(const std::vector<Value>& values, long digits);
Record record_of(const Wedge& wedge, const Fold& fold, long digits);
Record record_of(const Box& box);
Record window_of(const Interval& lambda);
Record window_of(const FoldSearch& search);
/// The intervals of lambda outside a window: as rows, and as `(0, 0.5) and (0.72, 1)`.
Rows unsearched_rows(const Wedge& wedge, const Interval& window);
std::string unsearched_text(const Wedge& wedge, const Interval& window);
Record isolation_of(const Fold& fold);
Rows rows_of(const Wedge& wedge, const SurfaceTension& tension, const Selection& selection);
Rows rows_of_folds(const Wedge& wedge, const std::vector<full::Solution>& folds, long digits);
/// A branch number, then these values.
Record record_of(long branch, const std::vector<Value>& values, long digits);
/// The box of each singularity.
Rows boxes_of(const Point& point);

/// Why each singularity that the finger lacks is left out.
std::vector<std::string> absences(const Finger& finger);

} // namespace fingerproof::report
