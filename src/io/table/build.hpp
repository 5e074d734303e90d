// Computes tables, and turns reports into certificates.
#pragma once

#include "io/table/journal.hpp"

namespace fingerproof::io {

/// Sets the table's count of cases and its digest. Its kind, results, digits and count must be set.
void describe_cases(Table& table, const std::vector<Inputs>& cases);

/// Computes the cases of the table's shard, but for those in the journal, if there is one. A case that cannot
/// be certified gets the status `failed`.
void fill(Table& table, const std::vector<Inputs>& cases, const Options& options, Journal* journal);

/// The claims of a report, as a certificate of this kind.
Table certificate_of(const Report& report, const Kind& kind, std::map<std::string, std::string> witnesses);

} // namespace fingerproof::io
