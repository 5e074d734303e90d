#include "report/text_table.hpp"

#include "report/wrap.hpp"

#include <algorithm>
#include <set>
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

bool tells_rows_apart(const std::vector<TextColumn>& keys) {
    std::set<std::vector<std::vector<std::string>>> seen;
    for (std::size_t row = 0; row < keys.at(0).cells.size(); ++row) {
        std::vector<std::vector<std::string>> name(keys.size());
        std::transform(keys.begin(), keys.end(), name.begin(),
                       [&](const TextColumn& key) { return key.cells[row]; });
        if (!seen.insert(std::move(name)).second) {
            return false;
        }
    }
    return true;
}

/// The first few columns if they are narrow and tell the rows apart, or else the numbers of the rows.
std::vector<TextColumn> keys_of(const std::vector<TextColumn>& columns) {
    constexpr std::size_t usual_keys = 2;
    constexpr std::size_t widest_key = 16;
    constexpr std::size_t room_for_keys = usual_keys * (widest_key + gutter);
    std::vector<TextColumn> keys;
    for (const TextColumn& column : std::span(columns).first(columns.size() - 1)) {
        if (column.width() > widest_key || room_for(keys) + column.width() + gutter > room_for_keys ||
            (keys.size() >= usual_keys && tells_rows_apart(keys))) {
            break;
        }
        keys.push_back(column);
    }
    if (!keys.empty() && tells_rows_apart(keys)) {
        return keys;
    }
    TextColumn numbers{"row"};
    while (numbers.cells.size() < columns[0].cells.size()) {
        numbers.cells.push_back({std::to_string(numbers.cells.size() + 1)});
    }
    return {numbers};
}

/// Leaves out the rows that have nothing beyond the keys.
void drop_blank_rows(std::vector<TextColumn>& block, std::size_t keys) {
    const std::span values = std::span(block).subspan(keys);
    for (std::size_t row = 0; row < block[0].cells.size(); ++row) {
        if (std::all_of(values.begin(), values.end(), [&](const TextColumn& column) {
                return column.cells[row].size() == 1 && column.cells[row][0] == blank_cell;
            })) {
            std::for_each(block.begin(), block.end(), [&](TextColumn& column) { column.cells[row].clear(); });
        }
    }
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
    for (std::vector<TextColumn>& block : std::span(blocks).subspan(1)) {
        drop_blank_rows(block, keys.size());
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
