// Tables as CSV, with the header in comment lines.
#include <fingerproof/errors.hpp>

#include "io/strings.hpp"
#include "oracle/sheet/sheet.hpp"
#include "oracle/table/table.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace fingerproof::io {
namespace {

constexpr std::string_view magic = "# fingerproof table";

std::string to_csv(const Table& table) {
    std::string text = fmt::format("{}\n# schema: {}\n", magic, table.version);
    for (const auto& [name, value] : header_of(table)) {
        text += fmt::format("# {}: {}\n", name,
                            std::visit([](const auto& v) { return fmt::format("{}", v); }, value));
    }
    text += csv_line(table.columns()) + "\n";
    for (const Row& row : table.rows) {
        text += csv_line(row) + "\n";
    }
    return text;
}

} // namespace

Table read_csv_table(std::string_view text) {
    if (!text.starts_with(magic)) {
        throw InvalidInput("this is not a table or a certificate of fingerproof, in CSV or JSON; for another "
                           "code's results use check");
    }
    const std::vector<std::string_view> lines = split(text, "\n");
    Texts header;
    std::size_t at = 0;
    for (; at < lines.size() && (lines[at].starts_with('#') || lines[at].empty()); ++at) {
        const std::size_t colon = lines[at].find(':');
        if (colon != std::string_view::npos &&
            !header.emplace(trim(lines[at].substr(1, colon - 1)), trim(lines[at].substr(colon + 1))).second) {
            throw InvalidInput(fmt::format("line {}: the header has this field twice", at + 1));
        }
    }
    Table table = table_from_header(header);
    const Row names = at < lines.size() ? split_fields(lines[at], ',') : Row();
    for (const std::string& name : names) {
        std::copy_if(table.kind->results.begin(), table.kind->results.end(),
                     std::back_inserter(table.results),
                     [&](const Quantity& q) { return name == (q.is_real ? q.name : q.name + "_re"); });
    }
    if (table.results.empty() || names != table.columns()) {
        throw InvalidInput(
            fmt::format("line {}: these are not the columns of a {} table", at + 1, table.kind->name));
    }
    while (++at < lines.size()) {
        if (!lines[at].empty() && table.rows.emplace_back(parse_csv_line(lines[at])).size() != names.size()) {
            throw InvalidInput(fmt::format("line {}: found {} fields, not {}", at + 1,
                                           table.rows.back().size(), names.size()));
        }
    }
    if (header["rows"] != std::to_string(table.rows.size())) {
        throw InvalidInput(fmt::format("the table has {} rows, but its header says {}", table.rows.size(),
                                       quote(header["rows"])));
    }
    return table;
}

std::string csv_line(const Row& row) {
    Row cells;
    std::transform(row.begin(), row.end(), std::back_inserter(cells), escape_csv);
    return fmt::format("{}", fmt::join(cells, ","));
}

Row parse_csv_line(std::string_view line) {
    Row cells = split_fields(line, ',');
    for (std::string& cell : cells) {
        // The apostrophe that keeps a spreadsheet from reading a formula is not part of the text.
        cell.erase(0, cell.starts_with('\'') && cell.find_first_of("=+-@") == 1 ? 1 : 0);
    }
    return cells;
}

std::string render(const Table& table, std::string_view format) {
    if (format == "latex") {
        return to_latex(table);
    }
    return format == "json" ? to_json(table) : to_csv(table);
}

} // namespace fingerproof::io
