// Proves a table or a certificate again (docs/certificates.md).
#pragma once

#include "oracle/claims/claims.hpp"

namespace fingerproof::io {

/// A sentence about one case, or with the number 0 about the whole file.
struct Finding {
    long case_number;
    std::string text;
};

struct Recheck {
    std::string kind;
    /// The cases that were examined, and those that the file itself marks as failed.
    long cases = 0;
    long marked_failed = 0;
    /// Real balls that are proved to hold their true values.
    long balls = 0;
    std::vector<Finding> proved = {};
    std::vector<Finding> unclaimed = {};
    std::vector<Finding> faults = {};

    /// A file that claims nothing has a fault.
    [[nodiscard]] bool passed() const { return faults.empty(); }
};

/// Takes `sample` evenly spaced cases, or all if that is 0.
Recheck recheck(const Claims& claims, long sample, const Options& options);

/// With every statement, or only the first few.
Report report_of(const Recheck& result, const std::string& file, bool every_statement);

} // namespace fingerproof::io
