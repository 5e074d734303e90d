#include <fingerproof/constant.hpp>

#include "cli/command.hpp"
#include "cli/shard.hpp"
#include "io/check/layout.hpp"
#include "io/file.hpp"
#include "io/table/build.hpp"
#include "rigor/require.hpp"
#include "wedge/query.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>

namespace fingerproof::cli {
namespace {

constexpr long most_cases = 200000;
constexpr long most_bytes = 200000000;

/// Refuses a value that no case could use. A pair of theta and lambda that has no finger is only marked.
void require_usable(const std::string& name, const std::string& text) {
    if (name == "theta") {
        Wedge::parse(text);
    } else if (name == "lambda") {
        (void)Finger(0, Rational::parse(text));
    } else if (name == "epsilon") {
        wedge::require_epsilon(name, Rational::parse(text));
    } else if (const Rational size = name == "xi" ? abs(Rational::parse(text)) : 0; size != 0) {
        rigor::require_range("|xi|", size, pow(Rational(10), -30), pow(Rational(10), 30));
    }
}

std::vector<std::string> values_for(const Arguments& arguments, const std::string& name) {
    std::vector<std::string> values;
    if (name == "model") {
        const std::string model(arguments.choice("--model", {"derived", "published", "both"}));
        return model == "both" ? std::vector<std::string>{"derived", "published"} : std::vector{model};
    }
    if (name == "theta") {
        for (const Wedge& wedge : arguments.wedges()) {
            values.push_back(wedge.degrees().str());
        }
        return values;
    }
    for (const Rational& value : arguments.list("--" + name)) {
        values.push_back(value.str());
    }
    return values;
}

std::vector<io::Inputs> cases_of(const Arguments& arguments, const io::Kind& kind) {
    const bool listed = arguments.has("--cases");
    for (const std::string name : {"theta", "lambda", "epsilon", "xi", "model"}) {
        if (arguments.has("--" + name) &&
            (listed || std::find(kind.inputs.begin(), kind.inputs.end(), name) == kind.inputs.end())) {
            throw InvalidInput(
                fmt::format("--{} has no use {}", name,
                            listed ? "beside --cases" : "in a table of the kind " + kind.name));
        }
    }
    std::vector<io::Inputs> cases(listed ? 0 : 1);
    if (listed) {
        io::Sheet sheet = io::read_sheet(io::read_file(arguments.text("--cases")), {});
        const io::Layout layout(sheet);
        for (const io::SheetRow& row : sheet.rows) {
            cases.push_back(layout.inputs(kind, row));
        }
    }
    for (const std::string& name : listed ? std::vector<std::string>() : kind.inputs) {
        const std::vector<std::string> values = values_for(arguments, name);
        rigor::require_range("the number of cases", std::ssize(cases) * std::ssize(values), 1, most_cases);
        std::vector<io::Inputs> wider;
        for (const io::Inputs& inputs : cases) {
            for (const std::string& value : values) {
                wider.emplace_back(inputs)[name] = value;
            }
        }
        cases = std::move(wider);
    }
    rigor::require_range("the number of cases", std::ssize(cases), 1, most_cases);
    for (const io::Inputs& inputs : cases) {
        for (const auto& [name, text] : inputs) {
            require_usable(name, text);
        }
    }
    return cases;
}

std::vector<io::Quantity> results_of(const Arguments& arguments, const io::Kind& kind) {
    if (!arguments.has("--values")) {
        return kind.results;
    }
    std::vector<io::Quantity> results;
    for (const std::string_view name : split(arguments.text("--values"), ",")) {
        const auto named = [&](const io::Quantity& q) { return q.name == name; };
        const auto known = std::find_if(kind.results.begin(), kind.results.end(), named);
        if (known == kind.results.end() || std::any_of(results.begin(), results.end(), named)) {
            throw InvalidInput(fmt::format("--values: {} is repeated, or is not a value of the kind {}",
                                           quote(name), kind.name));
        }
        results.push_back(*known);
    }
    return results;
}

long count_of(const Arguments& arguments, const io::Kind& kind) {
    const std::map<std::string, std::pair<long, long>> usual_and_most{
        {"select", {10, SelectionQuery::max_count}},
        {"folds", {3, Fold::max_count}},
        {"terms", {11, max_inner_terms + 1}}};
    const auto [usual, most] =
        usual_and_most.contains(kind.name) ? usual_and_most.at(kind.name) : std::pair(0L, 0L);
    const long count = arguments.integer("--count", usual);
    rigor::require_range("count", count, std::min(most, 1L), most);
    return count;
}

/// The flags that decide the content, quoted for a shell.
std::string command_line(const Arguments& arguments, const io::Table& table) {
    std::string line = "fingerproof table " + table.kind->name;
    for (const std::string_view flag :
         {"--theta", "--lambda", "--epsilon", "--xi", "--model", "--cases", "--count", "--values"}) {
        if (arguments.has(flag)) {
            std::string value = arguments.text(flag);
            const bool plain = std::all_of(value.begin(), value.end(), [](unsigned char c) {
                return std::isalnum(c) != 0 ||
                       std::string_view("+-.,:/_").find(static_cast<char>(c)) != std::string_view::npos;
            });
            std::replace_if(
                value.begin(), value.end(), [](unsigned char c) { return c < ' ' || c == '"'; }, '?');
            io::replace_all(value, "'", "'\\''");
            line += plain ? fmt::format(" {} {}", flag, value) : fmt::format(" {} '{}'", flag, value);
        }
    }
    return line + " --digits " + std::to_string(table.digits);
}

Outcome run(const Arguments& arguments) {
    io::Table table;
    table.kind = &io::kind_named(arguments.text("KIND"));
    if (table.kind >= &io::all_kinds()[io::tabulated_kinds]) {
        throw InvalidInput("the kind " + table.kind->name + " has certificates, but no tables");
    }
    const Options options = arguments.options();
    options.validate(table.kind->max_digits);
    table.digits = options.digits;
    table.results = results_of(arguments, *table.kind);
    table.count = count_of(arguments, *table.kind);
    table.command = command_line(arguments, table);
    const std::vector<io::Inputs> cases = cases_of(arguments, *table.kind);
    describe_cases(table, cases);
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
                                      [](const io::Row& row) { return io::Table::status(row) == "failed"; });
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
