// What a command gives, before a format is chosen.
#pragma once

#include <fingerproof/oracle/oracle.hpp>

#include "commands/arguments.hpp"
#include "io/json_input.hpp"
#include "report/report.hpp"

namespace fingerproof::commands {

enum ExitStatus : int { done = 0, mismatch = 1, bad_input = 2, not_certified = 3 };

struct Outcome {
    std::variant<report::Report, oracle::CheckResult, oracle::Recheck, oracle::Table> result;
    /// SVG, made only if the parameter `plot` was given.
    std::string plot = {};
    std::optional<oracle::Certificate> certificate = {};
    ExitStatus status = done;
    /// Why the status is not_certified, although there is a result.
    std::string complaint = {};
    /// Whether the command has itself written the file `output`.
    bool is_written = false;
    /// The same for `certificate`.
    bool is_certificate_written = false;

    /// As text, json, csv, junit or latex, if the result has that format. The text of a table is CSV.
    [[nodiscard]] std::string render(std::string_view format) const;
    /// What the format json holds.
    [[nodiscard]] io::Json tree() const;
    /// The format that the arguments name. For a table it is else that of the output's extension, or its own.
    [[nodiscard]] std::string format(const Arguments& arguments) const;
};

/// From the parameter `format`, or else from the extension of `output`.
std::optional<oracle::TableFormat> table_format(const Arguments& arguments);

/// Fails before the work starts if a file cannot be written, or if one would overwrite another.
void require_destinations(const Arguments& arguments);
/// Writes, atomically, the files that the parameters `output`, `certificate` and `plot` name.
void save(const Outcome& outcome, const Arguments& arguments);

} // namespace fingerproof::commands
