#include <fingerproof/oracle/table.hpp>

#include "commands/command.hpp"
#include "oracle/kinds/list.hpp"

#include <fmt/format.h>

namespace fingerproof::commands {
namespace {

oracle::TableRequest request_of(const Arguments& arguments) {
    return {.kind = arguments.text("KIND"),
            .theta = arguments.optional_text("theta"),
            .lambda = arguments.optional_text("lambda"),
            .epsilon = arguments.optional_text("epsilon"),
            .xi = arguments.optional_text("xi"),
            .model = arguments.optional_text("model"),
            .cases = arguments.optional_text("cases"),
            .count = arguments.has("count") ? std::optional(arguments.integer("count", 0)) : std::nullopt,
            .values = arguments.optional_text("values"),
            .kappa = arguments.optional_text("kappa"),
            .sigma = arguments.optional_text("sigma"),
            .sigma_hat = arguments.optional_text("sigma_hat"),
            .branch = arguments.optional_text("branch"),
            .prove = arguments.has("prove"),
            .sigma_far = arguments.optional_text("sigma_far"),
            .parity = arguments.optional_text("parity"),
            .afresh = arguments.has("afresh")};
}

Outcome run_table(const Arguments& arguments) {
    const oracle::TableRequest request = request_of(arguments);
    const Options options = arguments.options();
    oracle::TableJob job{
        {}, arguments.optional_text("output"), table_format(arguments), arguments.listener().notify};
    if (arguments.optional_text("shard").value_or("auto") == "auto") {
        job = under_launcher(request, job, options);
    } else {
        job.shard = arguments.parse("shard", oracle::Shard::parse);
    }
    const oracle::Table table = make_table(request, job, options);
    Outcome outcome{.result = table, .is_written = true};
    if (table.failed_cases() > 0) {
        outcome.status = not_certified;
        outcome.complaint =
            fmt::format("the table is written, but {} of its cases could not be certified or solved, "
                        "and are marked as failed",
                        table.failed_cases());
    }
    return outcome;
}

} // namespace

Command table_command() {
    return {"table",
            "A reference table over a grid or a list of parameters",
            "table point --theta 0:10:40 --lambda 0.55:0.05:0.75 --digits 20 --output point.csv",
            with_tension_parameters(
                {{"KIND", "KIND", "One of " + oracle::names_of_tables(), Parameter::Use::required},
                 {"theta", "LIST", "Wedge angles: a,b,c or first:step:last"},
                 {"lambda", "LIST", "Widths"},
                 {"epsilon", "LIST", "Values of epsilon"},
                 {"branch", "LIST", "Branches of the full problem, for shape, stability and unstable"},
                 {"parity", "P", "For stability: even, odd or both (default)"},
                 {"xi", "LIST", "Points on the surface, for profile and shape"},
                 {"model", "M", "derived (default), published, both of these, or full"},
                 {"prove", "", "With select and --model full: prove each width (3 rows by default)"},
                 afresh_parameter(),
                 {"cases", "FILE", "Take the inputs from the rows of a file, in place of a grid"},
                 {"count", "N", "Rows for each case of select, prove, folds, stability or terms"},
                 {"values", "NAMES", "Keep only these results, such as zeta_1,chi_1"},
                 {"shard", "I/N",
                  "Compute every N-th case. By default, the share that mpirun or a Slurm array assigns"}}),
            run_table,
            {"csv", "json", "latex", "text"}};
}

} // namespace fingerproof::commands
