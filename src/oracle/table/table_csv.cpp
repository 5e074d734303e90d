// Tables as CSV, with the header in comment lines.
#include <fingerproof/errors.hpp>

#include "io/strings.hpp"
#include "oracle/sheet/fields.hpp"
#include "oracle/table/table.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace fingerproof::oracle {
namespace {

constexpr std::string_view magic = "# fingerproof table";
constexpr std::string_view cell_breaks = ",;\t";

/// A spreadsheet splits a comment line into cells too. A backslash goes before each that could be a formula.
/// What follows the sign of a number in a list, as in `--xi 0,-1 --digits 5`, can call nothing.
std::string defused(std::string_view text) {
    constexpr std::string_view harmless = "abcdefghijklmnopqrstuvwxyzCLS0123456789+-._:/' ";
    std::string out;
    for (std::size_t start = 0, end = 0; start < text.size(); start = end) {
        end = std::min(text.find_first_of(cell_breaks, start), text.size() - 1) + 1;
        const std::string_view cell =
            trim(text.substr(start, std::min(text.find_first_of(cell_breaks, start), end) - start));
        const bool is_formula =
            cell.find_first_of("=@\"\\") == 0 ||
            (cell.find_first_of("+-") == 0 && cell.find_first_not_of(harmless) != std::string_view::npos);
        out.append(start > 0 && is_formula ? "\\" : "").append(text.substr(start, end - start));
    }
    return out;
}

std::string restored(std::string_view text) {
    std::string out(text);
    for (const char separator : cell_breaks) {
        replace_all(out, std::string{separator, '\\'}, std::string(1, separator));
    }
    return out;
}

} // namespace

std::string to_csv(const TableData& table) {
    std::string text = fmt::format("{}\n# schema: {}\n", magic, table.version);
    for (const auto& [name, value] : header_of(table)) {
        text += fmt::format("# {}: {}\n", name,
                            defused(std::visit([](const auto& v) { return fmt::format("{}", v); }, value)));
    }
    text += csv_line(table.columns()) + "\n";
    for (const Row& row : table.rows) {
        text += csv_line(row) + "\n";
    }
    return text;
}

TableData read_csv_table(std::string_view text) {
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
            !header.emplace(trim(lines[at].substr(1, colon - 1)), restored(trim(lines[at].substr(colon + 1))))
                 .second) {
            throw InvalidInput(fmt::format("line {}: the header has this field twice", at + 1));
        }
    }
    TableData table = table_from_header(header);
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

} // namespace fingerproof::oracle
