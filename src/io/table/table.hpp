// Reference tables and certificates, in memory (docs/formats.md). Every cell is text, so that a table that is
// read and written again keeps its bytes.
#pragma once

#include "io/quantities.hpp"

namespace fingerproof::io {

/// The version of the table and certificate formats.
inline constexpr long table_version = 1;

struct Shard {
    long index = 0; ///< from 0
    long count = 1;

    [[nodiscard]] bool holds(long case_number) const { return (case_number - 1) % count == index; }
    [[nodiscard]] std::string str() const { return std::to_string(index) + "/" + std::to_string(count); }
    /// `I/N`. I may run from 0 or from 1, since N/N is taken as 0/N.
    static Shard parse(std::string_view text);
};

/// Cells in the order of Table::columns().
using Row = std::vector<std::string>;

struct Table {
    const Kind* kind = nullptr;
    std::vector<Quantity> results;
    /// The command that makes the whole table, without the flags that leave its content unchanged.
    std::string command;
    long digits = 0;
    /// The rows that were asked of each case, for a kind with an index.
    long count = 0;
    /// In the whole table, of which this may be a shard.
    long cases = 0;
    /// Of everything that decides the content. Shards of one table share it.
    std::string digest;
    Shard shard;
    std::vector<Row> rows;
    /// Exact values from which a certificate is proved again. A table has none.
    std::map<std::string, std::string> witnesses;
    bool is_certificate = false;

    /// case, the inputs, the index, each result with its radius, status and reason.
    [[nodiscard]] std::vector<std::string> columns() const;
    /// The position of the first result's first column.
    [[nodiscard]] std::size_t first_result() const {
        return 1 + kind->inputs.size() + (kind->index.empty() ? 0 : 1);
    }

    [[nodiscard]] static const std::string& status(const Row& row) { return row[row.size() - 2]; }
    [[nodiscard]] static long case_number(const Row& row) { return std::stol(row[0]); }
    [[nodiscard]] Inputs inputs(const Row& row) const;

    /// A row from results under their names. An `index` is needed only if the kind has one.
    [[nodiscard]] Row row_of(long case_number, const Inputs& inputs, long index, const Record& values) const;
    /// The one row of a case that has no results. The status is `absent` or `failed`.
    [[nodiscard]] Row row_without_results(long case_number, const Inputs& inputs, const std::string& status,
                                          const std::string& reason) const;

    /// Throws InvalidInput unless the rows are exactly those of the shard's cases, in order.
    void require_complete() const;
};

/// `csv`, `json` or `latex`.
std::string render(const Table& table, std::string_view format);
std::string to_latex(const Table& table);
std::string to_json(const Table& table);
std::string csv_line(const Row& row);

/// Reads CSV or JSON of any released version. Throws InvalidInput, naming the cause.
Table read_table(std::string_view bytes);
Table read_json_table(std::string_view text);
/// A table with no rows or results, from the fields of its header.
Table table_from_header(const std::map<std::string, std::string>& header);

/// Throws InvalidInput unless the shards are all those of one table, once each.
Table merge(const std::vector<std::pair<std::string, Table>>& named_shards);

} // namespace fingerproof::io
