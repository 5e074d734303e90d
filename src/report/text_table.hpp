// Columns of text, laid out for a terminal.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fingerproof::report {

/// Stands for a value that a row does not have.
inline constexpr std::string_view blank_cell = "-";

struct TextColumn {
    std::string heading;
    /// For each row, its lines.
    std::vector<std::vector<std::string>> cells = {};
    /// Whether it holds only words, whose lines may be cut.
    bool is_prose = true;

    [[nodiscard]] std::size_t width() const;
};

/// How many blocks the next function makes.
std::size_t blocks_for(const std::vector<TextColumn>& columns);
/// Columns that do not fit go on in a block below, which repeats those that name the rows, and leaves out
/// a row that is blank there.
std::string text_of_table(const std::vector<TextColumn>& columns);
/// Side by side. The last is cut into lines if it is prose, and too wide.
std::string side_by_side(std::vector<TextColumn> columns);

} // namespace fingerproof::report
