// Tables and certificates as JSON.
#include <fingerproof/errors.hpp>

#include "io/json_input.hpp"
#include "io/table/table.hpp"

#include <algorithm>

namespace fingerproof::io {
namespace {

std::string status_of(const std::string& rad) { return rad == "0" ? "exact" : "certified"; }

Json json_of(const Table& table, const Row& row) {
    Json json{{"case", Table::case_number(row)}};
    auto cell = row.begin() + 1;
    for (const std::string& name : table.kind->inputs) {
        json[name] = *cell++;
    }
    if (!table.kind->index.empty() && !(cell++)->empty()) {
        json[table.kind->index] = std::stol(cell[-1]);
    }
    const auto real = [&] {
        cell += 2;
        return Json{{"mid", cell[-2]}, {"rad", cell[-1]}, {"status", status_of(cell[-1])}};
    };
    for (const auto& [name, is_real] : table.results) {
        const bool present = !cell->empty();
        Json value = real();
        if (!is_real) {
            value = Json{{"re", value}, {"im", real()}};
        }
        if (present) {
            json[name] = value;
        }
    }
    json["status"] = Table::status(row);
    if (!row.back().empty()) {
        json["reason"] = row.back();
    }
    return json;
}

Row row_of(const Table& table, const Json& json) {
    Row row{json.at("case").get<std::string>()};
    for (const std::string& name : table.kind->inputs) {
        row.push_back(json.at(name));
    }
    if (!table.kind->index.empty()) {
        row.push_back(json.value(table.kind->index, ""));
    }
    std::size_t members = row.size() - (row.back().empty() ? 1 : 0) + 1 + json.count("reason");
    const auto add = [&](const Json& real) {
        row.insert(row.end(), {real.at("mid").get<std::string>(), real.at("rad").get<std::string>()});
        if (real.at("status") != status_of(row.back())) {
            throw InvalidInput("case " + row[0] + ": a number's status does not fit its radius");
        }
    };
    for (const auto& [name, is_real] : table.results) {
        members += json.count(name);
        if (!json.contains(name)) {
            row.resize(row.size() + (is_real ? 2 : 4));
        } else if (is_real) {
            add(json[name]);
        } else {
            add(json[name].at("re"));
            add(json[name].at("im"));
        }
    }
    if (json.size() != members) {
        throw InvalidInput("case " + row[0] + ": it has a member that the header does not list");
    }
    row.insert(row.end(), {json.at("status").get<std::string>(), json.value("reason", "")});
    return row;
}

Table table_of(const Json& json) {
    if (!json.is_object() ||
        (json.value("command", "") != "table" && json.value("command", "") != "certificate")) {
        throw InvalidInput(
            "this JSON is not a table or a certificate of fingerproof; for other results use check");
    }
    std::map<std::string, std::string> header{{"schema", json.at("schema")}};
    for (const auto& [key, value] : json.at("parameters").items()) {
        header[key] = value.is_string() ? value.get<std::string>() : "";
    }
    Table table = table_from_header(header);
    table.is_certificate = json["command"] == "certificate";
    for (const Json& name : json["parameters"].at("values")) {
        const auto& all = table.kind->results;
        const auto known =
            std::find_if(all.begin(), all.end(), [&](const Quantity& q) { return name == q.name; });
        if (known == all.end()) {
            throw InvalidInput("the header lists a value that this kind of table does not have");
        }
        table.results.push_back(*known);
    }
    for (const Json& row : json.at("rows")) {
        table.rows.push_back(row_of(table, row));
    }
    if (table.is_certificate) {
        table.witnesses = json.at("witnesses").get<std::map<std::string, std::string>>();
    }
    if (header["rows"] != std::to_string(table.rows.size()) || table.results.empty()) {
        throw InvalidInput("the rows are not as many as the header says, or hold no values");
    }
    return table;
}

} // namespace

std::string to_json(const Table& table) {
    Json names = Json::array();
    for (const Quantity& quantity : table.results) {
        names.push_back(quantity.name);
    }
    Json json{{"schema", table_version},
              {"command", table.is_certificate ? "certificate" : "table"},
              {"parameters",
               {{"command", table.command},
                {"kind", table.kind->name},
                {"digits", table.digits},
                {"count", table.count},
                {"cases", table.cases},
                {"rows", table.rows.size()},
                {"shard", table.shard.str()},
                {"digest", table.digest},
                {"values", names}}},
              {"rows", Json::array()}};
    for (const Row& row : table.rows) {
        json["rows"].push_back(json_of(table, row));
    }
    if (table.is_certificate) {
        json["witnesses"] = table.witnesses;
    }
    return json.dump(1, ' ', false, Json::error_handler_t::replace) + "\n";
}

Table read_json_table(std::string_view text) {
    try {
        return table_of(parse_json_as_text(text));
    } catch (const Json::exception& error) {
        const std::string reason = error.what();
        throw InvalidInput("the file is damaged: " + reason.substr(reason.find(']') + 2));
    }
}

} // namespace fingerproof::io
