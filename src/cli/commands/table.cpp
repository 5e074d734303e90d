#include "cli/command.hpp"
#include "cli/shard.hpp"
#include "io/file.hpp"
#include "oracle/table/build.hpp"
#include "oracle/table/request.hpp"
#include "rigor/require.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>

namespace fingerproof::cli {
namespace {

constexpr long most_bytes = 200000000;

io::TableRequest request_of(const Arguments& arguments) {
    return {.kind = arguments.text("KIND"),
            .theta = arguments.optional_text("--theta"),
            .lambda = arguments.optional_text("--lambda"),
            .epsilon = arguments.optional_text("--epsilon"),
            .xi = arguments.optional_text("--xi"),
            .model = arguments.optional_text("--model"),
            .cases = arguments.optional_text("--cases"),
            .count = arguments.has("--count") ? std::optional(arguments.integer("--count", 0)) : std::nullopt,
            .values = arguments.optional_text("--values"),
            .digits = arguments.options().digits};
}

Outcome run(const Arguments& arguments) {
    const io::TableRequest request = request_of(arguments);
    io::Table table = header_for(request);
    const Options options = arguments.options();
    options.validate();
    const std::vector<io::Inputs> cases = cases_of(request);
    table.cases = std::ssize(cases);
    table.digest = table.digest_for(cases);
    const Assignment assignment = assignment_of(arguments);
    table.shard = assignment.shard;
    const long cells =
        table.cases * std::max(table.count, 1L) * std::ssize(table.columns()) / table.shard.count;
    rigor::require_range("the table's size in bytes, about", cells * (table.digits + 12) / 2, 0, most_bytes);
    const std::string format = table_format(arguments, "csv");
    if (format == "latex" && table.shard.count > 1) {
        throw InvalidInput(
            "shards must be CSV or JSON, so that merge can read them; merge can then write LaTeX");
    }

    std::optional<io::Journal> journal;
    if (assignment.output) {
        io::require_writable(*assignment.output);
        if (!std::filesystem::is_other(*assignment.output)) {
            journal.emplace(*assignment.output + ".partial", table);
        }
    }
    if (journal && !journal->finished().empty() && !arguments.has("--quiet")) {
        std::cerr << fmt::format("fingerproof: resuming, with {} cases already done\n",
                                 journal->finished().size());
    }
    fill(table, cases, options, journal ? &*journal : nullptr);
    write_output(assignment.output, render(table, format));
    if (journal) {
        journal->discard();
    }
    const auto failed = std::count_if(table.rows.begin(), table.rows.end(),
                                      [&](const io::Row& row) { return table.status(row) == "failed"; });
    if (failed > 0) {
        throw CertificationError(fmt::format(
            "the table is written, but {} of its cases could not be certified, and are marked as failed",
            failed));
    }
    return {};
}

} // namespace

Command table_command() {
    return {"table",
            "A reference table over a grid or a list of parameters",
            "table point --theta 0:10:40 --lambda 0.55:0.05:0.75 --digits 20 --output point.csv",
            {{"KIND", "KIND", "point, positions, profile, stokes, select, folds, limit, constant or terms",
              Flag::Use::required},
             {"--theta", "LIST", "Wedge angles: a,b,c or first:step:last"},
             {"--lambda", "LIST", "Widths"},
             {"--epsilon", "LIST", "Values of epsilon, for select"},
             {"--xi", "LIST", "Points on the surface, for profile"},
             {"--model", "M", "derived (default), published or both"},
             {"--cases", "FILE", "Take the inputs from the rows of a file, in place of a grid"},
             {"--count", "N", "Rows for each case of select, folds or terms"},
             {"--values", "NAMES", "Keep only these results, such as zeta_1,chi_1"},
             {"--shard", "I/N",
              "Compute every N-th case. By default, the share that mpirun or a Slurm array assigns"}},
            run,
            {"csv", "json", "latex", "text"}};
}

} // namespace fingerproof::cli
