#include "oracle/check/check.hpp"
#include "cli/command.hpp"
#include "io/file.hpp"
#include "rigor/require.hpp"

#include <iostream>

namespace fingerproof::cli {
namespace {

io::CheckOptions options_of(const Arguments& arguments) {
    io::CheckOptions how{{}, arguments.has("--as-printed"), arguments.options()};
    how.options.validate();
    if (how.as_printed && (arguments.has("--rtol") || arguments.has("--atol"))) {
        throw InvalidInput("--as-printed takes the place of --rtol and --atol");
    }
    how.tolerance = {arguments.optional_rational("--rtol").value_or(how.tolerance.relative),
                     arguments.optional_rational("--atol").value_or(0)};
    rigor::require_range("rtol", how.tolerance.relative, 0, 1);
    rigor::require_range("atol", how.tolerance.absolute, 0, 1000000);
    return how;
}

Outcome run(const Arguments& arguments) {
    const std::string& name = arguments.text("FILE");
    const io::CheckOptions how = options_of(arguments);
    std::vector<std::string> columns;
    if (arguments.has("--columns")) {
        const std::string& given = arguments.text("--columns");
        columns = io::split_fields(given, given.find(',') == std::string::npos ? ' ' : ',');
    }
    const std::string content = io::read_file(name);
    return reading(name, [&] {
        const io::Sheet sheet = io::read_sheet(content, columns);
        const io::Layout layout(sheet);
        const io::CheckResult result = check(sheet, layout, how);
        const std::string format = arguments.optional_text("--format").value_or("text");
        Outcome outcome{report_of(sheet, layout, result, format == "json" || format == "csv")};
        io::Report& report = *outcome.report;
        report.settings = {{"file", name}};
        if (how.as_printed) {
            report.settings.push_back({"tolerance", "as printed"});
        } else {
            report.settings.insert(report.settings.end(), {{"rtol", how.tolerance.relative.str()},
                                                           {"atol", how.tolerance.absolute.str()}});
        }
        outcome.status =
            std::get<long>(*find(*report.section<io::Record>("summary"), "mismatches")) > 0 ? mismatch : done;
        if (!report.notes.empty() && (format != "text" || arguments.has("--output"))) {
            std::cerr << "fingerproof: " << report.notes[0] << '\n';
        }
        if (format == "junit") {
            write_output(arguments.optional_text("--output"), to_junit(name, sheet, layout, result));
            outcome.report.reset();
        }
        return outcome;
    });
}

} // namespace

Command check_command() {
    return {"check",
            "Another code's results against certified values",
            "check results.csv --rtol 1e-12",
            {{"FILE", "FILE", "Text in columns, or JSON; - is standard input", Flag::Use::required},
             {"--rtol", "R", "Relative tolerance (default 1e-10)"},
             {"--atol", "A", "Absolute tolerance (default 0)"},
             {"--as-printed", "", "Each cell must be correctly rounded to its own last digit"},
             {"--columns", "NAMES", "The columns of a file with no header, such as theta,lambda,zeta_1"}},
            run,
            {"text", "json", "csv", "junit"}};
}

} // namespace fingerproof::cli
