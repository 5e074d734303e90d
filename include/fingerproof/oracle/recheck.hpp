// Proves a table or a certificate again (docs/certificates.md). Link to fingerproof::oracle.
#pragma once

#include <fingerproof/errors.hpp>
#include <fingerproof/options.hpp>
#include <fingerproof/oracle/format.hpp>

#include <filesystem>
#include <string>
#include <vector>

namespace fingerproof::oracle {

/// A sentence about one case, or with the number 0 about the whole file.
struct Finding {
    long case_number;
    std::string text;
};

struct Recheck {
    /// The file's name, if it was read from one, and its kind.
    std::string file;
    std::string kind;
    /// The cases that were examined, and those that the file itself marks as failed.
    long cases = 0;
    long marked_failed = 0;
    /// Real balls that are proved to hold their true values.
    long balls = 0;
    std::vector<Finding> proved = {};
    std::vector<Finding> unclaimed = {};
    std::vector<Finding> faults = {};
    /// The cases of the full problem that came out the same with more digits, and their balls. These are not
    /// proved.
    std::vector<Finding> confirmed = {};
    long estimates = 0;

    /// A file that claims nothing has a fault.
    [[nodiscard]] bool passed() const { return faults.empty(); }
    /// What `fingerproof recheck` prints.
    [[nodiscard]] std::string render(ReportFormat format = ReportFormat::text) const;
};

/// Examines `sample` evenly spaced cases, or all if that is 0. The digits are the file's own. A false claim
/// is a fault in the result; a malformed file throws InvalidInput.
Recheck recheck(std::string_view bytes, long sample = 0, const Options& options = {});
Recheck recheck_file(const std::filesystem::path& path, long sample = 0, const Options& options = {});

} // namespace fingerproof::oracle
