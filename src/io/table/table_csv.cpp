// Tables as CSV, with the header in comment lines.
#include <fingerproof/errors.hpp>

#include "io/check/sheet.hpp"
#include "io/strings.hpp"
#include "io/table/table.hpp"
#include "rigor/require.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace fingerproof::io {
namespace {

constexpr std::string_view magic = "# fingerproof table";

std::string to_csv(const Table& table) {
    std::string text =
        fmt::format("{}\n# schema: {}\n# command: {}\n# kind: {}\n# digits: {}\n# count: {}\n# cases: {}\n# "
                    "rows: {}\n# shard: {}\n# digest: {}\n",
                    magic, table_version, table.command, table.kind->name, table.digits, table.count,
                    table.cases, table.rows.size(), table.shard.str(), table.digest);
    text += csv_line(table.columns()) + "\n";
    for (const Row& row : table.rows) {
        text += csv_line(row) + "\n";
    }
    return text;
}

Table read_csv_table(std::string_view text) {
    if (!text.starts_with(magic)) {
        throw InvalidInput("this is not a table or a certificate of fingerproof, in CSV or JSON; for another "
                           "code's results use check");
    }
    const std::vector<std::string_view> lines = split(text, "\n");
    std::map<std::string, std::string> header;
    std::size_t at = 0;
    for (; at < lines.size() && (lines[at].starts_with('#') || lines[at].empty()); ++at) {
        if (const std::size_t colon = lines[at].find(':'); colon != std::string_view::npos) {
            header.emplace(trim(lines[at].substr(1, colon - 1)), trim(lines[at].substr(colon + 1)));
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
        if (!lines[at].empty() &&
            table.rows.emplace_back(split_fields(lines[at], ',')).size() != names.size()) {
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

} // namespace

std::string csv_line(const Row& row) {
    Row cells;
    std::transform(row.begin(), row.end(), std::back_inserter(cells), escape_csv);
    return fmt::format("{}", fmt::join(cells, ","));
}

std::string render(const Table& table, std::string_view format) {
    if (format == "latex") {
        return to_latex(table);
    }
    return format == "json" ? to_json(table) : to_csv(table);
}

Table table_from_header(const std::map<std::string, std::string>& header) {
    const auto field = [&](const std::string& name) {
        if (!header.contains(name)) {
            throw InvalidInput("the header has no " + name);
        }
        return header.at(name);
    };
    const auto number = [&](const std::string& name, long lowest, long highest) {
        const Rational value = Rational::parse(field(name));
        rigor::require_range("the header's " + name, value, lowest, highest);
        return *floor(value).to_long();
    };
    if (field("schema") != std::to_string(table_version)) {
        throw InvalidInput(
            fmt::format("the file has the format version {}, and this program reads version {}",
                        quote(field("schema")), table_version));
    }
    Table table;
    table.kind = &kind_named(field("kind"));
    table.command = field("command");
    std::replace_if(
        table.command.begin(), table.command.end(), [](unsigned char c) { return c < ' '; }, '?');
    table.digits = number("digits", 1, table.kind->max_digits);
    table.count = number("count", 0, static_cast<long>(max_sheet_rows));
    table.cases = number("cases", 1, static_cast<long>(max_sheet_rows));
    table.digest = field("digest");
    table.shard = Shard::parse(field("shard"));
    if (table.digest.find_first_not_of("0123456789abcdef") != std::string::npos) {
        throw InvalidInput("the header's digest is not hexadecimal");
    }
    return table;
}

Table read_table(std::string_view bytes) {
    const std::string text = decode_text(bytes);
    Table table = is_json(text) ? read_json_table(text) : read_csv_table(trim(text));
    table.require_complete();
    return table;
}

} // namespace fingerproof::io
