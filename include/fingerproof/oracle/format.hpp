/// @file
/// The forms in which the oracle's findings can be written (docs/formats.md).
#pragma once

namespace fingerproof::oracle {

/// The form of a report.
enum class ReportFormat {
    text, ///< for people
    json, ///< with every section
    csv   ///< with one case a row
};

} // namespace fingerproof::oracle
