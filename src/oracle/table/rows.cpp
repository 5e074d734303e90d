// The claims of a case as rows of a table, and back.
#include <fingerproof/errors.hpp>

#include "io/file.hpp"
#include "io/strings.hpp"
#include "oracle/certificate/json_fields.hpp"
#include "oracle/table/request.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace fingerproof::oracle {
namespace {

Row row_of(const TableData& table, const Case& claims, const Item* item, const std::string& reason) {
    Row row{std::to_string(claims.number)};
    for (const Input input : table.kind->inputs) {
        row.push_back(claims.inputs.text(input));
    }
    if (table.kind->is_indexed()) {
        row.push_back(item == nullptr ? "" : std::to_string(item->index));
    }
    Record present;
    for (const Quantity& result : table.results) {
        const Cell* cell = item == nullptr ? nullptr : find(item->values, result.name);
        append_ball(row, cell, result.is_real);
        if (cell != nullptr) {
            present.push_back({result.name, *cell});
        }
    }
    const std::string_view status = present.empty() ? "absent" : to_string(weakest_status(present));
    row.emplace_back(claims.failure ? "failed" : status);
    row.push_back(item != nullptr && present.size() < table.results.size()
                      ? "blank values do not exist in this case"
                      : reason);
    for (const std::string& name : table.extra_columns()) {
        const Texts& texts =
            item != nullptr && item->witnesses.contains(name) ? item->witnesses : claims.scope;
        row.push_back(texts.contains(name) ? texts.at(name) : "");
    }
    return row;
}

/// Adds a row to its case. Returns what is wrong with it, if anything.
std::optional<std::string> add_row(const TableData& table, const Row& row, bool is_first, bool is_alone,
                                   Case& claims) {
    const Kind& kind = *table.kind;
    const std::optional<long> index = table.index(row);
    Item item{index.value_or(0), {}, values_in(table, row), {}};
    Texts scope;
    auto cell = row.begin() + static_cast<long>(table.status_column()) + 2;
    for (const std::string& name : table.extra_columns()) {
        if (!(cell++)->empty()) {
            (std::count(kind.scope.begin(), kind.scope.end(), name) > 0 ? scope : item.witnesses)[name] =
                cell[-1];
        }
    }
    if (!is_first && scope != claims.scope) {
        return "its rows differ in their window";
    }
    claims.scope = scope;
    const std::string& status = table.status(row);
    const bool is_blank = item.values.empty() && !index && is_alone;
    if (status == "failed" && is_blank && scope.empty() && item.witnesses.empty() && !table.witnesses) {
        claims.failure = row[table.status_column() + 1];
        return std::nullopt;
    }
    const bool is_list = kind.is_indexed() || !kind.closing_claim.empty();
    const bool fits = item.values.empty()
                          ? status == "absent" && is_blank && (!is_list || item.witnesses.empty())
                          : status == to_string(weakest_status(item.values)) &&
                                index.has_value() == kind.is_indexed() &&
                                (status != "estimated" || kind.estimates(claims.inputs));
    if (!item.values.empty() || !is_list) {
        claims.items.push_back(std::move(item));
    }
    return fits ? std::nullopt : std::optional("the status " + quote(status) + " does not fit the row");
}

/// A certificate of version 1 kept its witnesses beside the rows.
void add_witnesses_of_version_1(const TableData& table, Claims& claims) {
    const Kind& kind = *table.kind;
    const std::vector<std::string>& known = kind.witnesses_of_version_1;
    for (const auto& [name, text] : *table.witnesses) {
        if (std::count(known.begin(), known.end(), name) == 0) {
            throw InvalidInput("the witness " + quote(name) + " does not belong in this certificate");
        }
        for (Case& one : claims.cases) {
            (kind.scope.empty() ? one.items.at(0).witnesses : one.scope)[name] = text;
        }
    }
    const bool counts_rows = kind.is_indexed() && !claims.cases.empty();
    if (kind.commands.empty() || table.command != "fingerproof " + kind.commands[0] ||
        table.shard.count != 1 || table.results.size() != kind.usual_results(1).size() ||
        table.count != (counts_rows ? std::ssize(claims.cases[0].items) : 0)) {
        claims.faults.emplace_back("the header is not that of a certificate of this kind");
    }
}

/// The command of a table names its kind, digits, count, values and cases.
std::optional<std::vector<Texts>> hold_to_command(const TableData& table, Claims& claims) {
    try {
        const auto [request, digits] = parse_command(table.command);
        TableData planned = header_for(request, digits, table.kind->parameter());
        planned.results = request.values ? planned.results : planned.kind->usual_results(table.version);
        const auto same_name = [](const Quantity& a, const Quantity& b) { return a.name == b.name; };
        if (planned.kind != table.kind || planned.digits != table.digits || planned.count != table.count ||
            !std::equal(planned.results.begin(), planned.results.end(), table.results.begin(),
                        table.results.end(), same_name)) {
            claims.faults.emplace_back(
                "the kind, digits, count or values are not those of the header's command");
        } else if (!request.cases) {
            return planned.texts_of(grid_of(request));
        }
    } catch (const InvalidInput& error) {
        claims.faults.push_back(std::string("the header's command makes no table: ") + error.what());
    }
    return std::nullopt;
}

} // namespace

void append_ball(Row& row, const Cell* ball, bool is_real) {
    if (ball == nullptr) {
        row.resize(row.size() + (is_real ? 2 : 4));
        return;
    }
    const auto* complex = std::get_if<ComplexNumber>(ball);
    for (const Number& part :
         complex != nullptr ? std::vector{complex->re, complex->im} : std::vector{std::get<Number>(*ball)}) {
        row.insert(row.end(), {part.decimal.mid, part.decimal.rad});
    }
}

Record values_in(const TableData& table, const Row& row) {
    const Status inexact = inexact_status(table.status(row));
    // A count of modes has no radius, and is an estimate all the same.
    const auto ball = [&](const std::string& name, const std::string& mid, const std::string& rad) {
        Number number = reading(name, [&] { return printed_ball(mid, rad, inexact); });
        number.status = table.kind->is_only_full ? Status::estimated : number.status;
        return number;
    };
    Record values;
    auto cell = row.begin() + static_cast<long>(table.first_result());
    for (const Quantity& result : table.results) {
        const auto end = cell + (result.is_real ? 2 : 4);
        if (std::any_of(cell, end, [](const std::string& text) { return !text.empty(); })) {
            const Number first = ball(result.name + (result.is_real ? "" : "_re"), cell[0], cell[1]);
            const Number second = result.is_real ? Number() : ball(result.name + "_im", cell[2], cell[3]);
            values.push_back({result.name, result.is_real ? Cell(first) : ComplexNumber{first, second}});
        }
        cell = end;
    }
    return values;
}

std::vector<Row> rows_of(const TableData& table, const Case& claims, const std::string& reason_for_absence) {
    std::vector<Row> rows;
    for (const Item& item : claims.items) {
        rows.push_back(
            row_of(table, claims, &item, is_shipped(item.witnesses) ? "read from a shipped branch" : ""));
    }
    return rows.empty()
               ? std::vector<Row>{row_of(table, claims, nullptr, claims.failure.value_or(reason_for_absence))}
               : rows;
}

Claims claims_in_rows(const TableData& table) {
    Claims claims{{table.version, table.digits, table.witnesses ? std::nullopt : std::optional(table.count),
                   table.results},
                  table.kind->name};
    for (std::size_t k = 0; k < table.rows.size(); ++k) {
        const Row& row = table.rows[k];
        const bool is_first = k == 0 || table.rows[k - 1][0] != row[0];
        const bool is_last = k + 1 == table.rows.size() || table.rows[k + 1][0] != row[0];
        if (is_first) {
            claims.add_case(TableData::case_number(row), *table.kind, table.inputs(row));
        }
        try {
            if (const auto fault = add_row(table, row, is_first, is_first && is_last, claims.cases.back())) {
                claims.faults.push_back(fmt::format("case {}: {}", row[0], *fault));
            }
        } catch (const InvalidInput& error) {
            throw InvalidInput(fmt::format("case {}: {}", row[0], error.what()));
        }
    }
    return claims;
}

Claims claims_of(const TableData& table) {
    Claims claims = claims_in_rows(table);
    std::optional<std::vector<Texts>> all;
    if (table.witnesses) {
        add_witnesses_of_version_1(table, claims);
    } else {
        all = hold_to_command(table, claims);
    }
    if (!all && table.shard.count == 1) {
        all.emplace();
        for (const Row& row : table.rows) {
            if (TableData::case_number(row) > std::ssize(*all)) {
                all->push_back(table.inputs(row));
            }
        }
    }
    const auto is_in_place = [&](const Row& row) {
        return (*all)[static_cast<std::size_t>(TableData::case_number(row) - 1)] == table.inputs(row);
    };
    if (all && (std::ssize(*all) != table.cases || table.digest_for(*all) != table.digest ||
                !std::all_of(table.rows.begin(), table.rows.end(), is_in_place))) {
        claims.faults.emplace_back("the cases are not those that the header was made for");
    }
    if (table.shard.count > 1) {
        claims.unclaimed.push_back(
            fmt::format("the cases of the other {} shards{}", table.shard.count - 1,
                        all ? "" : ", and that these cases are those of the file that the command names"));
    }
    const std::vector<Quantity> usual = table.kind->usual_results(table.version);
    if (!std::all_of(usual.begin(), usual.end(), [&](const Quantity& q) { return table.has(q.name); })) {
        claims.unclaimed.emplace_back("the values of its kind that the table has no column for");
    }
    return claims;
}

} // namespace fingerproof::oracle
