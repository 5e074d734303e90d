// Opens tables and certificates of every released version.
#include <fingerproof/errors.hpp>

#include "io/file.hpp"
#include "oracle/claims/certificate.hpp"
#include "oracle/claims/json_fields.hpp"
#include "oracle/claims/recheck.hpp"
#include "oracle/sheet/readers.hpp"
#include "oracle/table/table.hpp"
#include "rigor/require.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace fingerproof::oracle {
namespace {

/// Whether it is a list of claims. Throws InvalidInput unless it is that or a table.
bool is_list_of_claims(const Json& json) {
    const Json command = json.is_object() ? json.value("command", Json()) : Json();
    if (command != "table" && command != "certificate") {
        throw InvalidInput(
            "this JSON is not a table or a certificate of fingerproof; for other results use check");
    }
    return readable_version(Members(json, "the file").take_text("schema")) > 1 && command == "certificate";
}

TableData complete(TableData table) {
    table.require_complete();
    return table;
}

Claims read_claims(std::string_view bytes) {
    const std::string text = decode_text(bytes);
    if (!is_json(text)) {
        return claims_of(complete(read_csv_table(trim(text))));
    }
    const Json json = parse_json_as_text(text);
    return is_list_of_claims(json) ? read_certificate(json) : claims_of(complete(read_json_table(json)));
}

void require_valid(long sample, const Options& options) {
    rigor::require_range("the sample", sample, 0, static_cast<long>(max_sheet_rows));
    options.validate();
}

} // namespace

long readable_version(const std::string& text) {
    for (long version = 1; version <= format_version; ++version) {
        if (text == std::to_string(version)) {
            return version;
        }
    }
    throw InvalidInput(
        fmt::format("the file has the format version {}, and this program reads versions 1 to {}",
                    quote(text), format_version));
}

std::vector<std::pair<std::string, std::variant<long, std::string>>> header_of(const TableData& table) {
    std::vector<std::pair<std::string, std::variant<long, std::string>>> fields{
        {"command", table.command},   {"kind", table.kind->name}, {"digits", table.digits},
        {"count", table.count},       {"cases", table.cases},     {"rows", std::ssize(table.rows)},
        {"shard", table.shard.str()}, {"digest", table.digest}};
    if (table.version > 1) {
        fields.emplace_back("program", table.program);
    }
    if (table.version > 2 && table.kind->tension()) {
        fields.emplace_back("tension", std::string(to_string(*table.kind->tension())));
    }
    return fields;
}

TableData table_from_header(const Texts& header) {
    const auto field = [&](const std::string& name) {
        if (!header.contains(name)) {
            throw InvalidInput("the header has no " + name);
        }
        return header.at(name);
    };
    const auto number = [&](const std::string& name, long lowest, long highest) {
        return parse_whole("the header's " + name, field(name), lowest, highest);
    };
    TableData table;
    table.version = readable_version(field("schema"));
    if (table.version == 1 && header.contains("program")) {
        throw InvalidInput("the header is not that of format version 1");
    }
    table.program = table.version == 1 ? "0.1.0" : field("program"); // the only release that wrote version 1
    table.kind = &kind_named(field("kind"));
    if (table.version > 2 && table.kind->tension()) {
        const std::optional<TensionParameter> parameter = tension_parameter_named(field("tension"));
        if (!parameter) {
            throw InvalidInput("the header's tension is not epsilon, kappa, sigma or sigma_hat");
        }
        table.kind = &kind_named(field("kind"), *parameter);
    }
    table.command = field("command");
    std::replace_if(
        table.command.begin(), table.command.end(), [](unsigned char c) { return c < ' '; }, '?');
    table.digits = number("digits", 1, table.kind->max_digits);
    table.count = number("count", 0, static_cast<long>(max_sheet_rows));
    table.cases = number("cases", 1, static_cast<long>(max_sheet_rows));
    table.digest = field("digest");
    table.shard = Shard::parse(field("shard"));
    if (table.digest.find_first_not_of("0123456789abcdef") != std::string::npos ||
        table.program.find_first_not_of("0123456789.") != std::string::npos) {
        throw InvalidInput("the header's digest is not hexadecimal, or its program is not a version");
    }
    return table;
}

Table read_table(std::string_view bytes) {
    const std::string text = decode_text(bytes);
    if (!is_json(text)) {
        return Table(std::make_shared<TableData>(complete(read_csv_table(trim(text)))));
    }
    const Json json = parse_json_as_text(text);
    if (is_list_of_claims(json)) {
        throw InvalidInput("this is a certificate, not a table or a shard");
    }
    return Table(std::make_shared<TableData>(complete(read_json_table(json))));
}

Table read_table_file(const std::filesystem::path& path) {
    const std::string content = read_file(path);
    return reading(path, [&] { return read_table(content); });
}

Recheck recheck(std::string_view bytes, long sample, const Options& options) {
    require_valid(sample, options);
    return prove_claims(read_claims(bytes), sample, options);
}

Recheck recheck_file(const std::filesystem::path& path, long sample, const Options& options) {
    require_valid(sample, options);
    const std::string content = read_file(path);
    Recheck result = prove_claims(reading(path, [&] { return read_claims(content); }), sample, options);
    result.file = path.string();
    return result;
}

} // namespace fingerproof::oracle
