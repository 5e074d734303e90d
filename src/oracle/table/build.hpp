// Computes the rows of a table.
#pragma once

#include "oracle/table/journal.hpp"

namespace fingerproof::io {

/// Computes the cases of the table's shard, but for those in the journal, if there is one. A case that cannot
/// be certified gets the status `failed`.
void fill(Table& table, const std::vector<Inputs>& cases, const Options& options, Journal* journal);

} // namespace fingerproof::io
