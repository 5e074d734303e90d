#include "report/wrap.hpp"

#include <algorithm>

namespace fingerproof::report {

std::size_t width_of(std::string_view text) {
    return static_cast<std::size_t>(
        std::count_if(text.begin(), text.end(), [](unsigned char c) { return c < 0x80 || c >= 0xC0; }));
}

std::vector<std::string> wrapped(std::string_view line, std::size_t width) {
    constexpr std::size_t none = std::string_view::npos;
    std::vector<std::string> lines;
    while (width_of(line) > width) {
        std::size_t cut = line.find(' ', 1);
        std::size_t clause = none;
        for (std::size_t next = cut; next != none && width_of(line.substr(0, next)) <= width;
             next = line.find(' ', next + 1)) {
            cut = next;
            clause =
                3 * next > 2 * width && std::string_view(".;:,").find(line[next - 1]) != none ? next : clause;
        }
        if (cut == none) {
            break;
        }
        cut = std::min(cut, clause);
        lines.emplace_back(line.substr(0, cut));
        line.remove_prefix(cut + 1);
    }
    lines.emplace_back(line);
    return lines;
}

std::string wrapped_in_columns(std::string_view text) {
    std::string all;
    while (!text.empty()) {
        const std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(text.size(), line.size() + 1));
        const std::size_t gap = line.substr(0, text_width / 2).rfind("  ");
        const std::size_t indent = gap == std::string_view::npos ? 0 : gap + 2;
        std::string start(line.substr(0, indent));
        for (const std::string& part : wrapped(line.substr(indent), text_width - indent)) {
            all += start + part + '\n';
            start.assign(indent, ' ');
        }
    }
    return all;
}

} // namespace fingerproof::report
