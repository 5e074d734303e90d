// Another code's results against certified values (docs/check.md).
#pragma once

#include <fingerproof/compare.hpp>

#include "oracle/sheet/layout.hpp"

namespace fingerproof::io {

struct CheckOptions {
    Tolerance tolerance;
    /// Each part must be within half of its last printed place, in place of the tolerance.
    bool as_printed = false;
    Options options = {};
};

struct CellOutcome {
    enum class Verdict : char { blank, match, mismatch, not_finite, does_not_exist };

    Verdict verdict = Verdict::blank;
    float digits = 0;
    /// The certified value, for a mismatch.
    std::string expected = {};

    [[nodiscard]] bool fails() const { return verdict > Verdict::match; }
};

struct CheckResult {
    /// For each row, an outcome for each of the layout's results.
    std::vector<std::vector<CellOutcome>> rows;
    /// The distinct cases, each of which was computed for all its rows at once.
    long cases = 0;
};

/// Throws InvalidInput if there is nothing to check, or a cell cannot be read.
CheckResult check(const Sheet& sheet, const Layout& layout, const CheckOptions& how);

/// With `rows` for every row of the file, or without.
Report report_of(const Sheet& sheet, const Layout& layout, const CheckResult& result, bool all_rows);
std::string to_junit(const std::string& suite, const Sheet& sheet, const Layout& layout,
                     const CheckResult& result);

} // namespace fingerproof::io
