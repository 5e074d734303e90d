// Results under the names by which scripts know them.
#pragma once

#include <fingerproof/point.hpp>
#include <fingerproof/profile.hpp>
#include <fingerproof/selection.hpp>

#include "io/report.hpp"

namespace fingerproof::io {

Record record_of(const Point& point, long digits);
Record record_of(const ProfilePoint& point, long digits);
Record record_of(const Box& box);
Rows rows_of(const Selection& selection);
/// The box of each singularity.
Rows boxes_of(const Point& point);

/// Why each singularity that the finger lacks is left out.
std::vector<std::string> absences(const Finger& finger);

} // namespace fingerproof::io
