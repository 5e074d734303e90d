#include "io/table/build.hpp"

#include <fingerproof/errors.hpp>
#include <fingerproof/version.hpp>

#include "io/strings.hpp"
#include "rigor/parallel.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace fingerproof::io {
namespace {

std::vector<Row> compute_case(const Table& table, long number, const Inputs& inputs, const Options& options) {
    std::vector<Row> rows;
    try {
        for (const Entry& entry : table.kind->evaluate(inputs, {table.count}, options)) {
            Record values = record_of(entry.values, table.digits);
            if (table.kind->name == "terms") { // these are exact, whatever the digits
                values[0].cell = exact(entry.values[0].ball.re().interval().lower, table.digits);
            }
            rows.push_back(table.row_of(number, inputs, entry.index, values));
        }
    } catch (const InvalidInput& error) { // a corner of the grid has no finger
        return {table.row_without_results(number, inputs, "absent", error.what())};
    } catch (const CertificationError& error) {
        return {table.row_without_results(number, inputs, "failed", error.what())};
    }
    return rows.empty() ? std::vector<Row>{table.row_without_results(number, inputs, "absent",
                                                                     "none exists in this case")}
                        : rows;
}

std::string text_of(const Cell& cell) {
    if (const auto* number = std::get_if<Number>(&cell)) {
        return number->rational.value().str();
    }
    return std::holds_alternative<long>(cell) ? std::to_string(std::get<long>(cell))
                                              : std::get<std::string>(cell);
}

long index_of(const Record& record, const Kind& kind, long ordinal) {
    if (const Cell* branches = find(record, "branches")) {
        return std::get<std::vector<long>>(*branches).at(1) / 2;
    }
    const Cell* own = find(record, kind.index);
    return own != nullptr ? std::get<long>(*own) : ordinal;
}

} // namespace

void describe_cases(Table& table, const std::vector<Inputs>& cases) {
    table.cases = std::ssize(cases);
    std::string content = fmt::format("{} {} {} {} {}", version, table.kind->name, table.digits, table.count,
                                      fmt::join(table.columns(), ","));
    for (const Inputs& inputs : cases) {
        for (const auto& [name, value] : inputs) {
            content.append(" ").append(value);
        }
    }
    table.digest = digest(content);
}

void fill(Table& table, const std::vector<Inputs>& cases, const Options& options, Journal* journal) {
    std::map<long, std::vector<Row>> done =
        journal != nullptr ? journal->finished() : std::map<long, std::vector<Row>>();
    std::vector<long> pending;
    for (long number = 1; number <= table.cases; ++number) {
        if (table.shard.holds(number) && done.try_emplace(number).second) {
            pending.push_back(number);
        }
    }
    rigor::parallel_for(options, "cases", pending.size(), [&](std::size_t k) {
        std::vector<Row>& rows = done.at(pending[k]);
        rows =
            compute_case(table, pending[k], cases[static_cast<std::size_t>(pending[k] - 1)],
                         {table.digits, options.threads, pending.size() == 1 ? options.progress : nullptr});
        if (journal != nullptr) {
            journal->record(rows);
        }
    });
    for (auto& [number, rows] : done) {
        std::move(rows.begin(), rows.end(), std::back_inserter(table.rows));
    }
}

Table certificate_of(const Report& report, const Kind& kind, std::map<std::string, std::string> witnesses) {
    Table table;
    table.kind = &kind;
    table.results = kind.results;
    table.is_certificate = true;
    table.witnesses = std::move(witnesses);
    table.command = "fingerproof " + report.command;
    table.digits = std::get<long>(*find(report.settings, "digits"));

    // A kind with one row a case is described by `values` alone, where the report has them.
    const bool values_alone = report.section<Record>("values") != nullptr;
    Rows records = flatten(report);
    const bool no_rows = records.empty();
    records.resize(values_alone || no_rows ? 1 : records.size(), report.inputs);
    std::vector<Inputs> cases;
    for (const Record& record : records) {
        Inputs inputs;
        for (const std::string& name : kind.inputs) {
            const Cell* cell = find(record, name);
            inputs[name] = text_of(cell != nullptr ? *cell : *find(report.settings, name));
        }
        if (kind.index.empty() || cases.empty()) {
            cases.push_back(inputs);
        }
        const long number = std::ssize(cases);
        table.rows.push_back(
            no_rows
                ? table.row_without_results(number, inputs, "absent", "none exists in this case")
                : table.row_of(number, inputs, index_of(record, kind, std::ssize(table.rows) + 1), record));
    }
    table.count = kind.index.empty() || no_rows ? 0 : std::ssize(table.rows);
    describe_cases(table, cases);
    return table;
}

} // namespace fingerproof::io
