// What a table is asked to hold, and the command that records it.
#pragma once

#include "oracle/table/table.hpp"

namespace fingerproof::io {

/// Each member is the text of the flag of `fingerproof table` with its name.
struct TableRequest {
    std::string kind;
    /// Lists, such as `0.55,0.6:0.1:0.9`. The cases are every combination of those that the kind takes.
    std::optional<std::string> theta = {};
    std::optional<std::string> lambda = {};
    std::optional<std::string> epsilon = {};
    std::optional<std::string> xi = {};
    /// `derived`, which is the default, `published` or `both`.
    std::optional<std::string> model = {};
    /// A file whose rows are the cases, in place of the lists.
    std::optional<std::string> cases = {};
    /// The rows of each case, for `select`, `folds` and `terms`.
    std::optional<long> count = {};
    /// The results to keep, such as `zeta_1,chi_1`.
    std::optional<std::string> values = {};
    long digits = 30;
};

// These throw InvalidInput, naming the flag.

/// A table with its kind, results, digits, count and command.
Table header_for(const TableRequest& request);
/// The cases of the request's lists.
std::vector<Inputs> grid_of(const TableRequest& request);
/// Those of its lists, or of its file.
std::vector<Inputs> cases_of(const TableRequest& request);
/// The request that a table's command records.
TableRequest parse_command(const std::string& command);

} // namespace fingerproof::io
