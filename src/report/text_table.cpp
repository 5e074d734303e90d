#include "report/text_table.hpp"

#include "report/wrap.hpp"

#include <algorithm>
#include <span>

namespace fingerproof::report {
namespace {

constexpr std::size_t gutter = 2;
/// Prose is not squeezed into less.
constexpr std::size_t narrowest_prose = 45;

std::size_t room_for(std::span<const TextColumn> columns) {
    std::size_t sum = 0;
    for (const TextColumn& column : columns) {
        sum += column.width() == 0 ? 0 : column.width() + gutter;
    }
    return sum;
}

/// The first few columns if they are narrow, or else the numbers of the rows.
std::vector<TextColumn> keys_of(const std::vector<TextColumn>& columns) {
    constexpr std::size_t most_keys = 2;
    constexpr std::size_t widest_key = 16;
    std::vector<TextColumn> keys;
    while (keys.size() < std::min(most_keys, columns.size() - 1) &&
           columns[keys.size()].width() <= widest_key) {
        keys.push_back(columns[keys.size()]);
    }
    if (keys.empty()) {
        TextColumn& numbers = keys.emplace_back(TextColumn{"row"});
        while (numbers.cells.size() < columns[0].cells.size()) {
            numbers.cells.push_back({std::to_string(numbers.cells.size() + 1)});
        }
    }
    return keys;
}

std::vector<std::vector<TextColumn>> blocks_of(const std::vector<TextColumn>& columns) {
    const std::vector<TextColumn> keys = keys_of(columns);
    const std::size_t first = keys[0].heading == columns[0].heading ? keys.size() : 0;
    // Prose is cut into lines only if it does not fit a block of its own.
    const auto least_width = [&](const TextColumn& column) {
        return column.is_prose ? std::min(column.width(), text_width - room_for(keys)) : column.width();
    };
    if (room_for(std::span(columns).first(columns.size() - 1)) + least_width(columns.back()) <= text_width) {
        return {columns};
    }
    std::vector<std::vector<TextColumn>> blocks;
    for (const TextColumn& column : std::span(columns).subspan(first)) {
        if (blocks.empty() || room_for(blocks.back()) + least_width(column) > text_width) {
            blocks.push_back(keys);
        }
        blocks.back().push_back(column);
    }
    return blocks;
}

} // namespace

std::size_t TextColumn::width() const {
    std::size_t widest = width_of(heading);
    for (const std::vector<std::string>& lines : cells) {
        for (const std::string& line : lines) {
            widest = std::max(widest, width_of(line));
        }
    }
    return widest;
}

std::size_t blocks_for(const std::vector<TextColumn>& columns) { return blocks_of(columns).size(); }

std::string text_of_table(const std::vector<TextColumn>& columns) {
    std::string text;
    for (std::vector<TextColumn>& block : blocks_of(columns)) {
        text += (text.empty() ? "" : "\n") + side_by_side(std::move(block));
    }
    return text;
}

std::string side_by_side(std::vector<TextColumn> columns) {
    const std::size_t before = room_for(std::span(columns).first(columns.size() - 1));
    for (std::vector<std::string>& lines : columns.back().cells) {
        if (columns.back().is_prose && lines.size() == 1) {
            lines = wrapped(lines[0], text_width - std::min(before, text_width - narrowest_prose));
        }
    }
    std::vector<std::size_t> widths(columns.size());
    std::transform(columns.begin(), columns.end(), widths.begin(),
                   [](const TextColumn& column) { return column.width(); });
    std::string text;
    const auto add_line = [&](const auto& part_of) {
        std::string line;
        for (std::size_t k = 0; k < columns.size(); ++k) {
            const std::string part = part_of(columns[k]);
            line += part + std::string(widths[k] == 0 ? 0 : widths[k] + gutter - width_of(part), ' ');
        }
        line.erase(line.find_last_not_of(' ') + 1);
        text += line.empty() ? "" : line + '\n';
        return !line.empty();
    };
    add_line([](const TextColumn& column) { return column.heading; });
    for (std::size_t row = 0; row < columns[0].cells.size(); ++row) {
        std::size_t line = 0;
        while (add_line([&](const TextColumn& column) {
            return line < column.cells[row].size() ? column.cells[row][line] : "";
        })) {
            ++line;
        }
    }
    return text;
}

} // namespace fingerproof::report
