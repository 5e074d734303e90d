// The forms in which the oracle's findings can be written (docs/formats.md).
#pragma once

namespace fingerproof::oracle {

enum class ReportFormat { text, json, csv };

} // namespace fingerproof::oracle
