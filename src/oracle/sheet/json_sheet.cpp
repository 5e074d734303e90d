// JSON as rows: an array of objects or of arrays, an object of columns, or a report of this program.
#include <fingerproof/errors.hpp>

#include "io/json_input.hpp"
#include "oracle/sheet/columns.hpp"
#include "oracle/sheet/sheet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

namespace fingerproof::io {
namespace {

bool is_array_of(const Json& json, Json::value_t type) {
    return json.is_array() && !json.empty() &&
           std::all_of(json.begin(), json.end(), [&](const Json& item) { return item.type() == type; });
}

std::string cell_of(const Json& json) {
    if (json.is_string()) {
        return json.get<std::string>();
    }
    if (json.is_array() && json.size() == 2) {
        return "(" + cell_of(json[0]) + ";" + cell_of(json[1]) + ")";
    }
    return json.is_object() && json.contains("mid")
               ? cell_of(json.contains("fraction") ? json["fraction"] : json["mid"])
               : "{...}";
}

class Builder {
public:
    Sheet sheet{{}, {}, "row"};

    /// Nested objects give their members: `zeta_1: {re}` is `zeta_1_re`, and `values: {zeta_1}` is `zeta_1`.
    void put(SheetRow& row, const std::string& name, const Json& value) {
        if (value.is_object() && !value.contains("mid")) {
            for (const auto& [key, member] : value.items()) {
                put(row, recognise(name) ? std::string(name).append("_").append(key) : key, member);
            }
            return;
        }
        const auto [entry, is_new] = index_.try_emplace(name, sheet.columns.size());
        if (is_new) {
            sheet.columns.push_back(name);
        }
        if (sheet.columns.size() > max_sheet_columns) {
            throw InvalidInput(
                fmt::format("the file has more than {} columns, the limit", max_sheet_columns));
        }
        row.cells.resize(std::max(row.cells.size(), entry->second + 1));
        row.cells[entry->second] = cell_of(value);
    }

    /// `common` holds what the enclosing objects gave.
    void add(const Json& json, const SheetRow& common, const std::vector<std::string>& columns) {
        if (is_array_of(json, Json::value_t::array)) {
            add_arrays(json, common, columns);
        } else if (json.is_array()) {
            for (const Json& item : json) {
                add(item, common, columns);
            }
        } else if (json.is_object()) {
            add_object(json, common, columns);
        } else {
            throw InvalidInput(fmt::format("row {}: expected an object or an array", sheet.rows.size() + 1));
        }
    }

private:
    void finish(SheetRow row) {
        row.line = std::ssize(sheet.rows) + 1;
        sheet.add(std::move(row));
    }

    void add_arrays(const Json& rows, const SheetRow& common, std::vector<std::string> names) {
        for (const Json& cells : rows) {
            if (names.empty()) {
                std::transform(cells.begin(), cells.end(), std::back_inserter(names), cell_of);
                continue;
            }
            if (cells.size() != names.size()) {
                throw InvalidInput(fmt::format("row {}: found {} fields where {} columns are named",
                                               sheet.rows.size() + 1, cells.size(), names.size()));
            }
            SheetRow row = common;
            for (std::size_t k = 0; k < names.size(); ++k) {
                put(row, names[k], cells[k]);
            }
            finish(row);
        }
    }

    /// The member that holds the rows, if there is one, and the length of the columns, if the members are
    /// columns.
    static std::pair<const Json*, std::size_t> shape_of(const Json& json, std::vector<std::string>& columns) {
        const Json* nested = nullptr;
        std::size_t height = 0; // of an object of columns, which an input's array reveals
        for (const auto& [key, value] : json.items()) {
            const std::string name = recognise(key).value_or(ColumnName{"?"}).name;
            if (key == "columns" && is_array_of(value, Json::value_t::string)) {
                columns = value.get<std::vector<std::string>>();
            } else if (value.is_array() && (name == "theta" || name == "lambda" || name == "epsilon" ||
                                            name == "xi" || name == "n")) {
                height = std::max(height, value.size());
            } else if (name == "?" && (key == "rows" || (nested == nullptr && !json.contains("values") &&
                                                         (is_array_of(value, Json::value_t::object) ||
                                                          is_array_of(value, Json::value_t::array))))) {
                nested = &value;
            }
        }
        return {nested, height};
    }

    void add_object(const Json& json, const SheetRow& common, std::vector<std::string> columns) {
        const auto [nested, height] = shape_of(json, columns);
        for (std::size_t k = 0; k < std::max<std::size_t>(height, 1); ++k) {
            SheetRow row = common;
            for (const auto& [key, value] : json.items()) {
                if (height > 0 && value.is_array() && value.size() != height && recognise(key)) {
                    throw InvalidInput(fmt::format("the column '{}' has {} values, and another has {}", key,
                                                   value.size(), height));
                }
                if (&value != nested && key != "columns") {
                    put(row, key,
                        height > 0 && value.is_array() && value.size() == height ? value[k] : value);
                }
            }
            nested != nullptr&& height == 0 ? add(*nested, row, columns) : finish(row);
        }
    }

    std::map<std::string, std::size_t> index_;
};

} // namespace

Sheet read_json_sheet(std::string_view text, const std::vector<std::string>& columns) {
    Json json = parse_json_as_text(text);
    // This program's own reports hold much that describes the run, and is no column.
    if (json.is_object() && json.contains("schema") && json.contains("command") &&
        json.contains("parameters") && json["parameters"].is_object()) {
        Json report = Json::object();
        for (const auto& [key, value] : json["parameters"].items()) {
            if (recognise(key)) {
                report[key] = value;
            }
        }
        for (const char* key : {"values", "rows"}) {
            if (json.contains(key)) {
                report[key] = std::move(json[key]);
            }
        }
        for (Json& claim : json.value("claims", Json::array())) {
            claim.erase("witnesses");
            report["rows"].push_back(std::move(claim));
        }
        json = std::move(report);
    }
    Builder builder;
    builder.add(json, {}, columns);
    return std::move(builder.sheet);
}

} // namespace fingerproof::io
