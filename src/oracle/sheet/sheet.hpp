// Reads another program's file into named columns of text (docs/check.md). Errors name the line and the
// cause.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fingerproof::io {

inline constexpr std::size_t max_sheet_rows = 1000000;
inline constexpr std::size_t max_sheet_columns = 500;

struct SheetRow {
    long line; ///< in JSON, the row's number
    std::vector<std::string> cells;
};

struct Sheet {
    std::vector<std::string> columns;
    /// A row may be shorter than the columns; its other cells are blank.
    std::vector<SheetRow> rows;
    /// `line` or `row`.
    std::string unit = "line";

    /// Throws InvalidInput past max_sheet_rows.
    void add(SheetRow row);
};

/// UTF-8 with plain line ends, from UTF-8, UTF-16, UTF-32 or Latin-1 with any line ends.
std::string decode_text(std::string_view bytes);

/// The fields of a line. A blank as the separator stands for any run of blanks. Quotes and brackets protect
/// separators.
std::vector<std::string> split_fields(std::string_view line, char separator);

/// Whether decoded text seems to be JSON.
bool is_json(std::string_view text);

/// `columns`, if it is not empty, names the columns.
Sheet read_delimited(std::string_view text, const std::vector<std::string>& columns);
Sheet read_json_sheet(std::string_view text, const std::vector<std::string>& columns);
Sheet read_sheet(std::string_view bytes, const std::vector<std::string>& columns);

} // namespace fingerproof::io
