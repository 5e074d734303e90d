#include "cli/run.hpp"

#include "cli/progress.hpp"
#include "io/file.hpp"

#include <iostream>
#include <unistd.h>

namespace fingerproof::cli {
namespace {

Outcome run_with_progress(const Command& command, Arguments::Values values) {
    if (values.contains("--quiet") || isatty(STDERR_FILENO) == 0) {
        return command.run(Arguments(std::move(values)));
    }
    ProgressLine line;
    return command.run(
        Arguments(std::move(values), [&](const Progress& progress) { line.update(progress); }));
}

std::string render(const io::Report& report, std::string_view format) {
    if (format == "csv") {
        return io::to_csv(io::flatten(report));
    }
    return format == "json" ? io::to_json(report) : io::to_text(report);
}

} // namespace

std::vector<Command> all_commands() {
    return {point_command(),      select_command(),     constant_command(), profile_command(),
            continue_command(),   census_command(),     track_command(),    stokes_command(),
            folds_command(),      limit_command(),      diagram_command(),  solve_command(),
            late_terms_command(), crosscheck_command(), audit_command()};
}

std::vector<Flag> flags_of(const Command& command) {
    std::vector<Flag> flags = command.flags;
    flags.insert(flags.end(),
                 {{"--digits", "N", "Significant digits (default 30)"},
                  {"--format", "F", "text (default), json or csv"},
                  {"--output", "FILE", "Write the result there, atomically, in place of standard output"},
                  {"--threads", "N", "Threads to use (default: all cores)"},
                  {"--quiet", "", "Show no progress"}});
    return flags;
}

ExitStatus run(const Command& command, Arguments::Values values) {
    const Arguments arguments(values);
    const std::string_view format = arguments.choice("--format", {"text", "json", "csv"});
    for (const std::string_view flag : {"--output", "--plot"}) {
        if (arguments.has(flag)) {
            io::require_writable(arguments.text(flag));
        }
    }
    if (arguments.has("--plot") && !arguments.text("--plot").ends_with(".svg")) {
        throw InvalidInput("--plot " + quote(arguments.text("--plot")) +
                           ": plots are SVG, so the name must end in .svg");
    }
    const Outcome outcome = run_with_progress(command, std::move(values));
    const std::string text = render(outcome.report, format);
    if (arguments.has("--output")) {
        io::write_atomically(arguments.text("--output"), text);
    } else if (!(std::cout << text << std::flush)) {
        throw InvalidInput("cannot write to standard output");
    }
    if (arguments.has("--plot")) {
        io::write_atomically(arguments.text("--plot"), outcome.plot);
    }
    return outcome.status;
}

} // namespace fingerproof::cli
