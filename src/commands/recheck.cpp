#include <fingerproof/oracle/recheck.hpp>

#include "commands/command.hpp"
#include "rigor/require.hpp"

namespace fingerproof::commands {
namespace {

Outcome run_recheck(const Arguments& arguments) {
    return outcome_of(
        oracle::recheck_file(arguments.text("FILE"), sample_size(arguments), arguments.options()));
}

} // namespace

Outcome outcome_of(oracle::Recheck result) {
    const ExitStatus status = result.passed() ? done : mismatch;
    return {.result = std::move(result), .status = status};
}

long sample_size(const Arguments& arguments) {
    const long sample = arguments.integer("sample", 0);
    rigor::require_range("the sample", sample, arguments.has("sample") ? 1 : 0, 1000000);
    return sample;
}

Command recheck_command() {
    return {"recheck",
            "Prove a saved certificate or table again",
            "recheck point.csv --sample 5",
            {{"FILE", "FILE", "A certificate, or a table in CSV or JSON", Parameter::Use::required},
             {"sample", "N", "Take only N evenly spaced cases, or pieces of a branch"}},
            run_recheck,
            {"text", "json", "csv"},
            {"digits"}};
}

} // namespace fingerproof::commands
