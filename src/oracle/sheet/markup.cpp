// Tables in LaTeX and Markdown, as plain text.
#include "oracle/sheet/readers.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

namespace fingerproof::oracle {
namespace {

constexpr std::size_t none = std::string::npos;

/// The end of the group in brackets that starts here, or `start` if none does.
std::size_t group_end(const std::string& text, std::size_t start, char open = '{', char close = '}') {
    long depth = 0;
    for (std::size_t k = start; k < text.size() && text[start] == open; ++k) {
        depth += static_cast<long>(text[k] == open) - static_cast<long>(text[k] == close);
        if (depth == 0) {
            return k + 1;
        }
    }
    return start;
}

/// Removes each use of a command with its options and its first few groups.
void remove_command(std::string& text, std::string_view command, int groups) {
    for (std::size_t at = text.find(command); at != none; at = text.find(command, at)) {
        std::size_t end = at + command.size();
        for (int k = 0; k < groups; ++k) {
            end = group_end(text, group_end(text, group_end(text, end, '[', ']'), '(', ')'));
        }
        text.erase(at, end - at);
    }
}

/// The number or the name that a cell shows. Unknown commands stay, so that the cell is not misread.
std::string plain_cell(std::string_view marked) {
    std::string cell(marked);
    if (cell.find_first_of("\\$*`{~") == none) {
        return cell;
    }
    remove_command(cell, "\\multicolumn{1}", 1);
    for (const auto& [from, to] : {std::pair("\\(", ""),
                                   {"\\)", ""},
                                   {"\\,", ""},
                                   {"\\;", ""},
                                   {"\\!", ""},
                                   {"\\ ", " "},
                                   {"\\_", "_"},
                                   {"\\pm", "±"},
                                   {"^{\\circ}", "°"},
                                   {"^\\circ", "°"},
                                   {"\\times", "×"},
                                   {"\\cdot", "×"},
                                   {"\\infty", "inf"},
                                   {"\\pi", "pi"},
                                   {"\\left", ""},
                                   {"\\right", ""},
                                   {"\\num{", "{"},
                                   {"\\mathrm{", "{"},
                                   {"\\mathbf{", "{"},
                                   {"\\text{", "{"},
                                   {"\\textbf{", "{"},
                                   {"\\mbox{", "{"},
                                   {"\\operatorname{", "{"},
                                   {"~", " "}}) {
        replace_all(cell, from, to);
    }
    if (const std::size_t at = cell.find("\\frac{"); at != none) {
        cell.insert(group_end(cell, at + 5), "/").erase(at, 5);
    }
    std::erase_if(cell, [](char c) { return c == '$' || c == '{' || c == '}'; });
    std::string_view shown = trim(cell);
    while (shown.size() > 2 && shown.front() == shown.back() && (shown[0] == '*' || shown[0] == '`') &&
           shown.find_first_not_of(shown[0]) != none) {
        shown = shown.substr(1, shown.size() - 2);
    }
    return std::string(shown);
}

std::string plain_row(std::string_view row, std::string_view separator) {
    std::vector<std::string> cells;
    for (const std::string_view cell : split(row, separator)) {
        cells.push_back(plain_cell(cell));
    }
    return fmt::format("{}", fmt::join(cells, "\t"));
}

std::string plain_latex(std::string_view marked) {
    std::string line(trim(marked));
    const bool is_comment = line.starts_with('%');
    replace_all(line, "\\%", "");
    replace_all(line, "\\&", "and");
    line = is_comment ? line.substr(1) : line.substr(0, line.find('%'));
    for (const auto& [command, groups] : {std::pair("\\begin{tabular}", 1),
                                          {"\\begin{tabular*}", 2},
                                          {"\\begin{tabularx}", 2},
                                          {"\\begin{longtable}", 1},
                                          {"\\begin{array}", 1},
                                          {"\\end{tabular}", 0},
                                          {"\\hline", 0},
                                          {"\\toprule", 0},
                                          {"\\midrule", 0},
                                          {"\\bottomrule", 0},
                                          {"\\cline", 1},
                                          {"\\cmidrule", 1},
                                          {"\\rowcolor", 1},
                                          {"\\addlinespace", 0}}) {
        remove_command(line, command, groups);
    }
    replace_all(line, "\\tabularnewline", "\\\\");
    for (std::size_t at = line.find("\\\\"); at != none; at = line.find("\\\\", at)) {
        const std::size_t end = group_end(line, at + 2, '[', ']'); // the spacing in \\[2pt]
        line.replace(at, end - at, "\v");
    }
    std::vector<std::string> rows;
    for (const std::string_view row : split(line, "\v")) {
        const bool is_command =
            row.starts_with('\\') && row.find('&') == none && plain_cell(row).starts_with('\\');
        if (!row.empty()) {
            rows.push_back((is_comment || is_command ? "% " : "") + plain_row(row, "&"));
        }
    }
    return fmt::format("{}", fmt::join(rows, "\v"));
}

std::string plain_markdown(std::string_view marked) {
    std::string_view line = trim(marked);
    if (!line.starts_with('|')) {
        return std::string(marked);
    }
    line = line.substr(1, line.size() > 1 && line.ends_with('|') ? line.size() - 2 : none);
    return plain_row(line, "|");
}

template <class Convert>
std::string each_line(std::string_view text, const Convert& convert) {
    std::string out;
    for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
        end = std::min(text.find('\n', start), text.size());
        out.append(convert(text.substr(start, end - start))).append("\n");
    }
    return out;
}

/// Brings a row that is broken beside an `&` onto its first line. The lines after it keep their numbers.
std::string with_whole_rows(std::string_view text) {
    std::string out;
    std::size_t postponed = 0;
    for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
        end = std::min(text.find('\n', start), text.size());
        const std::string_view line = trim(text.substr(start, end - start));
        const std::string_view code = trim(line.substr(0, line.find('%')));
        const std::string_view rest = text.substr(std::min(end + 1, text.size()));
        const bool next_continues = trim(rest.substr(0, rest.find('\n'))).starts_with('&');
        if (!code.empty() && (code.ends_with('&') ||
                              (next_continues && code.find("\\\\") == none && !code.starts_with('\\')))) {
            out.append(code).append(" ");
            ++postponed;
        } else {
            out.append(line).append(std::exchange(postponed, 0) + 1, '\n');
        }
    }
    return out;
}

/// Whether some line passes the test, without its surrounding blanks.
template <class Test>
bool any_line(std::string_view text, char needed, const Test& test) {
    for (std::size_t at = text.find(needed), end = 0; at != none; at = text.find(needed, end)) {
        const std::size_t start = text.rfind('\n', at) + 1;
        end = std::min(text.find('\n', at), text.size());
        if (test(trim(text.substr(start, end - start)))) {
            return true;
        }
    }
    return false;
}

} // namespace

std::optional<std::string> without_markup(std::string_view text) {
    const auto is_latex_row = [](std::string_view line) {
        return line.find_first_of("#!") != 0 && line.find("\\\\", line.rfind('&')) != none;
    };
    if (text.find("\\begin{tabular") != none || any_line(text, '&', is_latex_row)) {
        return each_line(with_whole_rows(text), plain_latex);
    }
    if (any_line(text, '|', [](std::string_view line) { return line.starts_with('|'); })) {
        return each_line(text, plain_markdown);
    }
    return std::nullopt;
}

} // namespace fingerproof::oracle
