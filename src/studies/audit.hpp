// The paper's numbers and formulas beside computed ones (docs/findings.md).
#pragma once

#include <fingerproof/options.hpp>

#include "report/report.hpp"

namespace fingerproof::studies {

/// A row for each number in reference_data/paper.json.
io::Rows audit_numbers(const Options& options);
/// A row for each formula that is implemented in another form than the printed one.
io::Rows audit_formulas(const Options& options);

} // namespace fingerproof::studies
