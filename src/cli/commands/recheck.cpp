#include "io/table/recheck.hpp"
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
    const io::Table table = reading(name, [&] { return io::read_table(content); });
    const io::Recheck result = recheck(table, sample, options);
    io::Rows faults;
    for (const auto& [number, reason] : result.faults) {
        faults.push_back({{"case", number}, {"reason", reason}});
    }
    const io::Record summary{{"verdict", faults.empty() ? "proved" : "rejected"},
                             {"kind", table.kind->name},
                             {"cases", result.cases},
                             {"balls_proved", result.proved},
                             {"marked_failed", result.unclaimed},
                             {"faults", std::ssize(faults)}};
    io::Report report{"recheck", {{"file", name}}, {}, {{"summary", summary}}};
    if (!faults.empty()) {
        report.sections.insert(report.sections.begin(), {"rows", faults});
    }
    return {report, "", faults.empty() ? done : mismatch};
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
