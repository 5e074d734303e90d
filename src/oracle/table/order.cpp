#include "oracle/table/order.hpp"

#include "io/file.hpp"

#include <algorithm>

namespace fingerproof::oracle {
namespace {

/// Leaves the rows of one case as they are, unless two are surely out of order.
void order_case(const TableData& table, std::span<Row> rows) {
    Claims read;
    read.add_case(0, *table.kind, table.inputs(rows[0]));
    const Inputs& inputs = read.cases[0].inputs; // if they cannot be read, recheck says so
    std::vector<std::pair<Interval, Row*>> ranked;
    for (Row& row : rows) {
        const std::optional<long> index = table.index(row);
        if (!index) {
            return;
        }
        const std::optional<Interval> rank =
            table.kind->rank(inputs, {*index, {}, values_in(table, row), {}});
        if (!rank) {
            return;
        }
        ranked.emplace_back(*rank, &row);
    }
    const auto is_above = [](const auto& a, const auto& b) { return a.first.lower > b.first.upper; };
    if (std::adjacent_find(ranked.begin(), ranked.end(), is_above) == ranked.end()) {
        return;
    }
    std::sort(ranked.begin(), ranked.end(),
              [](const auto& a, const auto& b) { return a.first.lower < b.first.lower; });
    std::vector<Row> ordered;
    ordered.reserve(ranked.size());
    for (const auto& [rank, row] : ranked) {
        ordered.push_back(std::move(*row));
    }
    std::move(ordered.begin(), ordered.end(), rows.begin());
}

} // namespace

void order_rows(TableData& table) {
    const auto by_case = [](const Row& a, const Row& b) {
        return a[0].size() != b[0].size() ? a[0].size() < b[0].size() : a[0] < b[0];
    };
    std::stable_sort(table.rows.begin(), table.rows.end(), by_case);
    for (auto first = table.rows.begin(); first != table.rows.end() && table.kind->is_indexed();) {
        const auto end = std::upper_bound(first, table.rows.end(), *first, by_case);
        reading("case " + (*first)[0], [&] { order_case(table, {first, end}); });
        first = end;
    }
}

} // namespace fingerproof::oracle
