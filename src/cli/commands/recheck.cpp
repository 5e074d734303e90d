#include "oracle/claims/recheck.hpp"
#include "cli/command.hpp"
#include "io/file.hpp"
#include "rigor/require.hpp"

namespace fingerproof::cli {
namespace {

Outcome run(const Arguments& arguments) {
    const std::string& name = arguments.text("FILE");
    const long sample = arguments.integer("--sample", 0);
    rigor::require_range("the sample", sample, arguments.has("--sample") ? 1 : 0, 1000000);
    const Options options = arguments.options();
    options.validate();
    const std::string content = io::read_file(name);
    const io::Recheck result =
        recheck(reading(name, [&] { return io::read_claims(content); }), sample, options);
    return {report_of(result, name, arguments.optional_text("--format") == "json"), "",
            result.passed() ? done : mismatch};
}

} // namespace

Command recheck_command() {
    return {"recheck",
            "Prove a saved certificate or table again",
            "recheck point.csv --sample 5",
            {{"FILE", "FILE", "A certificate, or a table in CSV or JSON", Flag::Use::required},
             {"--sample", "N", "Take only N evenly spaced cases"}},
            run};
}

} // namespace fingerproof::cli
