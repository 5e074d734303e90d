// Joins the shards of a table.
#include "oracle/table/resaved.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace fingerproof::oracle {

Table merge(const std::vector<std::pair<std::string, Table>>& named_shards) {
    if (named_shards.empty()) {
        throw InvalidInput("there are no shards to merge");
    }
    const std::string& first_name = named_shards[0].first;
    const TableData& first = named_shards[0].second.data();
    const std::string command = respelled_command(first.command);
    std::map<long, std::string> seen;
    TableData whole = first;
    whole.shard = {};
    whole.rows.clear();
    for (const auto& [name, table] : named_shards) {
        const TableData& shard = table.data();
        if (shard.witnesses) {
            throw InvalidInput(fmt::format("'{}' is a certificate, not a shard", name));
        }
        if (shard.digest != first.digest || respelled_command(shard.command) != command ||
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
        return TableData::case_number(a) < TableData::case_number(b);
    });
    return Table(std::make_shared<TableData>(std::move(whole)));
}

} // namespace fingerproof::oracle
