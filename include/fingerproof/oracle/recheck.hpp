/// @file
/// Proves a table or a certificate again (docs/certificates.md). Link to fingerproof::oracle.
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
    long case_number; ///< from 1
    std::string text; ///< the sentence
};

/// The outcome of proving a file again.
struct Recheck {
    std::string file;       ///< its name, if it was read from one
    std::string kind;       ///< the kind of table, or the certificate's command
    long cases = 0;         ///< those that were examined
    long marked_failed = 0; ///< those that the file itself marks as failed
    /// Real balls that are proved to hold their true values.
    long balls = 0;
    std::vector<Finding> proved = {};    ///< the claims that hold
    std::vector<Finding> unclaimed = {}; ///< what the file leaves open, or the sample left out
    std::vector<Finding> faults = {};    ///< the claims that are false or unproved
    /// The cases of the full problem that came out the same with more digits. These are not
    /// proved.
    std::vector<Finding> confirmed = {};
    long estimates = 0;                       ///< the balls of those cases
    Arithmetic arithmetic = Arithmetic::fast; ///< that of the proofs

    /// Whether there is no fault. A file that claims nothing has a fault.
    [[nodiscard]] bool passed() const { return faults.empty(); }
    /// What `fingerproof recheck` prints.
    [[nodiscard]] std::string render(ReportFormat format = ReportFormat::text) const;
};

/// Examines `sample` evenly spaced cases, or pieces of a branch, or all if that is 0. The digits are the
/// file's own. A false claim is a fault in the result; a malformed file throws InvalidInput.
Recheck recheck(std::string_view bytes, long sample = 0, const Options& options = {});
/// The same for a file.
Recheck recheck_file(const std::filesystem::path& path, long sample = 0, const Options& options = {});

} // namespace fingerproof::oracle
