#include "oracle/table/table.hpp"

#include <fingerproof/errors.hpp>

#include "io/strings.hpp"
#include "oracle/claims/json_fields.hpp"
#include "rigor/require.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace fingerproof::io {
namespace {

constexpr long most_shards = 1000000;

} // namespace

Shard Shard::parse(std::string_view text) {
    const std::vector<std::string_view> parts = split(text, "/");
    const auto is_whole = [](std::string_view part) {
        return !part.empty() && part.size() < 10 &&
               part.find_first_not_of("0123456789") == std::string_view::npos;
    };
    if (parts.size() != 2 || !is_whole(parts[0]) || !is_whole(parts[1])) {
        throw InvalidInput("write a shard as I/N, such as 2/8");
    }
    const Shard shard{std::stol(std::string(parts[0])), std::stol(std::string(parts[1]))};
    rigor::require_range("the number of shards", shard.count, 1, most_shards);
    rigor::require_range("the shard", shard.index, 0, shard.count);
    return {shard.index % shard.count, shard.count};
}

std::vector<std::string> Table::columns() const {
    std::vector<std::string> names{"case"};
    names.insert(names.end(), kind->inputs.begin(), kind->inputs.end());
    if (!kind->index.empty()) {
        names.push_back(kind->index);
    }
    for (const auto& [name, is_real] : results) {
        for (const std::string& part :
             is_real ? std::vector{name} : std::vector{name + "_re", name + "_im"}) {
            names.insert(names.end(), {part, part + "_rad"});
        }
    }
    names.insert(names.end(), {"status", "reason"});
    const std::vector<std::string> extra = extra_columns();
    names.insert(names.end(), extra.begin(), extra.end());
    return names;
}

Inputs Table::inputs(const Row& row) const {
    Inputs values;
    for (const std::string& name : kind->inputs) {
        values.emplace(name, row[1 + values.size()]);
    }
    return values;
}

std::vector<std::string> Table::extra_columns() const {
    std::vector<std::string> names;
    if (version > 1) {
        names = kind->witnesses;
        names.insert(names.end(), kind->scope.begin(), kind->scope.end());
    }
    return names;
}

std::size_t Table::status_column() const {
    std::size_t column = first_result();
    for (const Quantity& quantity : results) {
        column += quantity.is_real ? 2 : 4;
    }
    return column;
}

std::string Table::digest_for(const std::vector<Inputs>& all_cases) const {
    std::string content =
        fmt::format("{} {} {} {} {}", program, kind->name, digits, count, fmt::join(columns(), ","));
    for (const Inputs& one : all_cases) {
        for (const auto& [name, value] : one) {
            content.append(" ").append(value);
        }
    }
    return io::digest(content);
}

void Table::require_complete() const {
    long next = shard.index + 1;
    for (std::size_t k = 0; k < rows.size(); ++k) {
        const bool continues = k > 0 && !kind->index.empty() && rows[k][0] == rows[k - 1][0] &&
                               inputs(rows[k]) == inputs(rows[k - 1]);
        if (!continues && (rows[k][0] != std::to_string(next) || next > cases)) {
            throw InvalidInput(fmt::format("row {} is of case {}, where case {} of {} is due", k + 1,
                                           quote(rows[k][0]), next, cases));
        }
        const std::string index = kind->index.empty() ? "" : rows[k][first_result() - 1];
        if (!index.empty()) {
            parse_whole(fmt::format("row {}: the {}", k + 1, kind->index), index);
        }
        next += continues ? 0 : shard.count;
    }
    if (next <= cases) {
        throw InvalidInput(fmt::format("the table is cut short: case {} of {} is missing", next, cases));
    }
}

Table merge(const std::vector<std::pair<std::string, Table>>& named_shards) {
    const auto& [first_name, first] = named_shards.at(0);
    std::map<long, std::string> seen;
    Table whole = first;
    whole.shard = {};
    whole.rows.clear();
    for (const auto& [name, shard] : named_shards) {
        if (shard.witnesses) {
            throw InvalidInput(fmt::format("'{}' is a certificate, not a shard", name));
        }
        if (shard.digest != first.digest || shard.command != first.command ||
            shard.columns() != first.columns() || shard.program != first.program ||
            shard.version != first.version ||
            std::tie(shard.digits, shard.count, shard.cases) !=
                std::tie(first.digits, first.count, first.cases)) {
            throw InvalidInput(fmt::format("'{}' and '{}' are shards of different tables, or of different "
                                           "versions of the program:\n  {}\n  {}",
                                           first_name, name, first.command, shard.command));
        }
        if (shard.shard.count != first.shard.count) {
            throw InvalidInput(fmt::format("'{}' is one of {} shards, but '{}' is one of {}", first_name,
                                           first.shard.count, name, shard.shard.count));
        }
        if (const auto [earlier, is_new] = seen.try_emplace(shard.shard.index, name); !is_new) {
            throw InvalidInput(
                fmt::format("'{}' and '{}' are both shard {}", earlier->second, name, shard.shard.str()));
        }
        whole.rows.insert(whole.rows.end(), shard.rows.begin(), shard.rows.end());
    }
    for (long index = 0; index < first.shard.count; ++index) {
        if (!seen.contains(index)) {
            throw InvalidInput(fmt::format("shard {} is missing; {} of {} were given",
                                           Shard{index, first.shard.count}.str(), seen.size(),
                                           first.shard.count));
        }
    }
    std::stable_sort(whole.rows.begin(), whole.rows.end(), [](const Row& a, const Row& b) {
        return Table::case_number(a) < Table::case_number(b);
    });
    return whole;
}

} // namespace fingerproof::io
