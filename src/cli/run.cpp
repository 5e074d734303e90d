#include "cli/run.hpp"

#include "cli/progress.hpp"
#include "io/file.hpp"
#include "oracle/claims/certificate.hpp"

#include <fmt/format.h>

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
        const io::Rows rows = io::flatten(report);
        if (rows.empty() && !report.unsearched.empty()) {
            std::cerr << "fingerproof: there are no rows; unsearched: lambda in " << report.unsearched[0]
                      << '\n';
        }
        return io::to_csv(rows);
    }
    return format == "json" ? io::to_json(report) : io::to_text(report);
}

/// Fails before the work starts if a file cannot be written, or if one would overwrite another.
void require_destinations(const Arguments& arguments) {
    std::map<std::filesystem::path, std::string_view> taken;
    for (const std::string_view flag : {"--output", "--plot", "--certificate"}) {
        if (!arguments.has(flag)) {
            continue;
        }
        std::error_code ignored;
        const std::string& name = arguments.text(flag);
        if (name.find("{shard}") == std::string::npos) {
            io::require_writable(name);
        }
        const auto [other, is_new] = taken.try_emplace(
            std::filesystem::weakly_canonical(std::filesystem::absolute(name, ignored), ignored), flag);
        if (!is_new) {
            throw InvalidInput(fmt::format("{} and {} name the same file", other->second, flag));
        }
        for (const std::string_view input : {"FILE", "--cases"}) {
            for (const std::string& read :
                 arguments.has(input) ? arguments.all(input) : std::vector<std::string>()) {
                if (std::filesystem::equivalent(read, name, ignored)) {
                    throw InvalidInput(fmt::format("{} would overwrite the input {}", flag, quote(read)));
                }
            }
        }
    }
    if (arguments.has("--plot") && !arguments.text("--plot").ends_with(".svg")) {
        throw InvalidInput("--plot " + quote(arguments.text("--plot")) +
                           ": plots are SVG, so the name must end in .svg");
    }
    if (arguments.has("--certificate") && arguments.optional_text("--engine").value_or("arb") != "arb") {
        throw InvalidInput("--certificate needs the certified engine, arb");
    }
}

} // namespace

void write_output(const std::optional<std::string>& path, std::string_view text) {
    if (path) {
        io::write_atomically(*path, text);
    } else if (!(std::cout << text << std::flush)) {
        throw InvalidInput("cannot write to standard output");
    }
}

std::vector<Command> all_commands() {
    return {point_command(),      select_command(),     constant_command(), profile_command(),
            continue_command(),   census_command(),     track_command(),    stokes_command(),
            folds_command(),      limit_command(),      diagram_command(),  solve_command(),
            late_terms_command(), crosscheck_command(), audit_command(),    table_command(),
            merge_command(),      check_command(),      recheck_command()};
}

std::vector<Flag> flags_of(const Command& command) {
    std::vector<Flag> flags = command.flags;
    flags.insert(
        flags.end(),
        {{"--digits", "N", "Significant digits (default 30)"},
         {"--format", "F", fmt::format("{}; the first is the default", fmt::join(command.formats, ", "))},
         {"--output", "FILE", "Write the result there, atomically, in place of standard output"},
         {"--threads", "N", "Threads to use (default: all cores)"},
         {"--quiet", "", "Show no progress"}});
    return flags;
}

ExitStatus run(const Command& command, Arguments::Values values) {
    const Arguments arguments(values);
    const std::string_view format = arguments.choice("--format", command.formats);
    require_destinations(arguments);
    const Outcome outcome = run_with_progress(command, std::move(values));
    if (outcome.report) {
        write_output(arguments.optional_text("--output"), render(*outcome.report, format));
    }
    if (arguments.has("--certificate")) {
        io::write_atomically(arguments.text("--certificate"),
                             to_certificate(command.name, arguments.options().digits, outcome.claims));
    }
    if (arguments.has("--plot")) {
        io::write_atomically(arguments.text("--plot"), outcome.plot);
    }
    return outcome.status;
}

} // namespace fingerproof::cli
