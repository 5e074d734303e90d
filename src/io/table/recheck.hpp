// Proves a table or a certificate again (docs/tables.md).
#pragma once

#include "io/table/table.hpp"

namespace fingerproof::io {

using Witnesses = std::map<std::string, std::string>;

/// For each singularity, its box and the end of the path to it.
Witnesses witnesses_of(const Point& point, long digits);
/// The window that holds no other root.
Witnesses witnesses_of(const Interval& window);

struct Fault {
    long case_number;
    std::string reason;
};

struct Recheck {
    long cases = 0;
    /// Balls that are proved to hold their true values.
    long proved = 0;
    /// Cases that the table itself marks as failed, and so claims nothing about.
    long unclaimed = 0;
    std::vector<Fault> faults;
};

/// Takes `sample` evenly spaced cases, or all if that is 0.
Recheck recheck(const Table& table, long sample, const Options& options);

} // namespace fingerproof::io
