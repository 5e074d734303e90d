/// @file
/// Another program's results as named columns of text (docs/check.md). Link to fingerproof::oracle.
#pragma once

#include <fingerproof/errors.hpp>

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace fingerproof::oracle {

/// The most rows of a file.
inline constexpr std::size_t max_sheet_rows = 1000000;
/// The most columns of a file.
inline constexpr std::size_t max_sheet_columns = 500;
/// JSON takes many times its own size in memory. Text in columns may be four times as large.
inline constexpr std::size_t max_json_sheet_bytes = std::size_t{64} << 20U;

/// One row, as text.
struct SheetRow {
    long line; ///< in JSON, the row's number
    /// There may be fewer than the columns; the others are blank.
    std::vector<std::string> cells;
};

/// Rows under one header.
struct Block {
    std::vector<std::string> columns; ///< the names in the header
    std::vector<SheetRow> rows = {};  ///< in the order of the file
};

/// The lines of a text, or the values of JSON, that are in no row for one reason.
struct Skipped {
    std::string reason; ///< such as that they are comments
    long count = 0;     ///< how many
    /// Where the first is: its line, or its key.
    std::string place = {};
    /// Whether they could hold results. A check warns of these.
    bool may_be_data = false;
};

/// Everything in a file is in a row, or is skipped. To check values that are in memory, fill in a block.
struct Sheet {
    std::vector<Block> blocks;         ///< in the order of the file
    std::vector<Skipped> skipped = {}; ///< one for each reason
    /// What SheetRow::line counts: `line` or `row`.
    std::string unit = "line";
    /// The file's name, if it was read from one.
    std::string file = {};
};

/// Reads text in columns, or JSON. `columns`, if it is not empty, names the columns. Throws InvalidInput,
/// naming the line and the cause, for anything that could be data but cannot be placed in a row.
Sheet read_sheet(std::string_view bytes, const std::vector<std::string>& columns = {});
/// `-` is standard input. A file past the limits is refused before it is loaded.
Sheet read_sheet_file(const std::filesystem::path& path, const std::vector<std::string>& columns = {});

/// The names in `theta,lambda,zeta_1` or `theta lambda zeta_1`.
std::vector<std::string> parse_column_names(std::string_view list);

} // namespace fingerproof::oracle
