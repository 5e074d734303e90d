// Text in columns: finds the header and the separator, and splits the rows.
#include <fingerproof/errors.hpp>

#include "io/strings.hpp"
#include "oracle/sheet/columns.hpp"
#include "oracle/sheet/literal.hpp"
#include "oracle/sheet/sheet.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace fingerproof::io {
namespace {

using Fields = std::vector<std::string>;

constexpr std::string_view separators = "\t;,| ";
constexpr long longest_preamble = 1000;

class Lines {
public:
    explicit Lines(std::string_view text) : rest_(text) {}

    std::string_view line;
    long number = 0;

    bool next() {
        if (rest_.empty()) {
            return false;
        }
        line = rest_.substr(0, rest_.find('\n'));
        rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
        ++number;
        return true;
    }

    /// Extends the line over line ends that are within quotes.
    void close_quotes() {
        const char* start = line.data();
        const long first = number;
        for (bool open = has_odd_quotes(); open; open = !has_odd_quotes()) {
            if (!next()) {
                throw InvalidInput(fmt::format("line {}: a quotation mark is never closed", first));
            }
        }
        line = {start, line.data() + line.size()};
    }

private:
    [[nodiscard]] bool has_odd_quotes() const { return std::count(line.begin(), line.end(), '"') % 2 != 0; }

    std::string_view rest_;
};

/// A row that starts with a spreadsheet's error value, such as #NUM!, is no comment.
bool is_comment(std::string_view line) {
    line = trim(line);
    const std::string_view first = line.substr(0, line.find_first_of(separators));
    return (line.find_first_of("#%!") == 0 && !parse_cell(first)) || line.starts_with("//");
}

bool is_blank(std::string_view line) {
    return line.find_first_not_of(" \t;,|\"-=+") == std::string_view::npos;
}

void drop_trailing_blanks(Fields& fields, std::size_t least) {
    while (fields.size() > least && fields.back().empty()) {
        fields.pop_back();
    }
}

/// Joins the pieces of `1 + 2im`, `1 +2i` and `1 + 2 I`, which blanks have separated.
Fields join_complex(const Fields& pieces, std::size_t wanted) {
    Fields fields;
    bool open = false;
    for (const std::string& piece : pieces) {
        const bool sign = piece == "+" || piece == "-";
        const std::optional<CellNumber> number =
            pieces.size() > wanted && piece.find_first_of("+-I") == 0 ? parse_cell(piece) : std::nullopt;
        if (!fields.empty() && (open || sign || (number && number->im && !number->re))) {
            fields.back() += " " + piece;
        } else {
            fields.push_back(piece);
        }
        open = sign;
    }
    return fields;
}

Fields row_fields(std::string_view line, char separator, std::size_t wanted) {
    if (const std::size_t remark = line.find(" #"); remark != std::string_view::npos &&
                                                    line.find('"') == std::string_view::npos &&
                                                    is_comment(line.substr(remark))) {
        line = line.substr(0, remark);
    }
    Fields fields = split_fields(line, separator);
    drop_trailing_blanks(fields, wanted);
    return separator == ' ' ? join_complex(fields, wanted) : fields;
}

/// Whether at least half of the fields are numbers, for some separator that gives at least this many.
bool is_data(std::string_view line, std::size_t least) {
    return !is_comment(line) && std::any_of(separators.begin(), separators.end(), [&](char separator) {
        Fields fields = row_fields(line, separator, least);
        const std::size_t total = fields.size();
        std::erase(fields, "");
        const auto numbers = std::count_if(fields.begin(), fields.end(), [](const std::string& field) {
            return parse_cell(field).has_value();
        });
        return total >= least && numbers > 0 && 2 * numbers >= std::ssize(fields);
    });
}

struct Header {
    Fields names;
    char separator = 0;
    long known = 0;
};

Header read_header(std::string_view line) {
    if (is_comment(line)) {
        line.remove_prefix(std::min(line.find_first_not_of("#%!/ \t"), line.size()));
    }
    Header best;
    for (const char separator : separators) {
        Fields names = split_fields(line, separator);
        drop_trailing_blanks(names, 0);
        const long known = std::count_if(names.begin(), names.end(),
                                         [](const std::string& name) { return recognise(name).has_value(); });
        // A sentence that mentions theta and lambda is not a header.
        if (known > best.known && (separator != ' ' || 2 * known >= std::ssize(names))) {
            best = {names, separator, known};
        }
    }
    return best;
}

/// The line with the most known names before the data start. Leaves `lines` just after it.
Header find_header(Lines& lines, bool required) {
    Header header;
    Lines scan = lines;
    while (scan.number < longest_preamble && scan.next()) {
        if (is_data(scan.line, 1) && (header.known > 1 || !required)) {
            break;
        }
        if (Header candidate = read_header(scan.line);
            candidate.known >= std::max(header.known, required ? 1L : 2L)) {
            header = std::move(candidate);
            lines = scan;
        }
    }
    if (required && header.known == 0) {
        throw InvalidInput("found no header with a known column, such as theta or zeta_1; if the file has "
                           "none, name its columns with --columns");
    }
    return header;
}

/// The header's own separator if it fits the first row, since a header is sometimes typed with another.
char choose_separator(std::string_view row, const Header& header) {
    const std::string order =
        (header.separator == 0 || header.separator == ' ' ? "" : std::string(1, header.separator))
            .append(separators);
    const auto fits = std::find_if(order.begin(), order.end(), [&](char separator) {
        return row_fields(row, separator, header.names.size()).size() == header.names.size();
    });
    if (fits != order.end()) {
        return *fits;
    }
    return header.separator != 0 ? header.separator : *std::find_if(order.begin(), order.end(), [&](char c) {
        return c == ' ' || row.find(c) != std::string_view::npos;
    });
}

} // namespace

std::vector<std::string> split_fields(std::string_view line, char separator) {
    Fields fields;
    std::string field;
    bool quoted = false;
    bool any = false;
    int depth = 0;
    const auto finish = [&] {
        if (any || separator != ' ') {
            fields.emplace_back(trim(field));
        }
        field.clear();
        any = false;
    };
    for (std::size_t k = 0; k < line.size() && fields.size() <= 8 * max_sheet_columns; ++k) {
        const char c = line[k];
        if (!quoted && depth == 0 && (c == separator || (separator == ' ' && c == '\t'))) {
            finish();
            continue;
        }
        any = true;
        if (c == '"' && !(quoted && line.substr(k, 2) == "\"\"")) {
            quoted = !quoted;
            continue;
        }
        k += c == '"' ? 1 : 0;
        depth = quoted ? depth
                       : std::max(0, depth + static_cast<int>(c == '(' || c == '[') -
                                         static_cast<int>(c == ')' || c == ']'));
        field += c;
    }
    finish();
    return fields;
}

Sheet read_delimited(std::string_view text, const std::vector<std::string>& columns) {
    Lines lines(text);
    Header header = find_header(lines, columns.empty());
    const Fields own_names = header.names;
    header.names = columns.empty() ? header.names : columns;
    const std::size_t width = header.names.size();
    if (width > max_sheet_columns) {
        throw InvalidInput(fmt::format("the file has more than {} columns, the limit", max_sheet_columns));
    }
    Sheet sheet{header.names, {}};
    char separator = 0;
    while (lines.next()) {
        const bool title = separator == 0 && own_names.empty() && !is_data(lines.line, 1) &&
                           trim(lines.line).find_first_of("0123456789+-.(") != 0;
        if (is_blank(lines.line) || is_comment(lines.line) || title) {
            continue;
        }
        const long number = lines.number;
        lines.close_quotes();
        separator = separator == 0 ? choose_separator(lines.line, header) : separator;
        Fields cells = row_fields(lines.line, separator, width);
        if (cells.size() != width) {
            throw InvalidInput(fmt::format("line {}: found {} fields where {} columns are named{}", number,
                                           cells.size(), width,
                                           cells.size() > width && separator == ','
                                               ? "; decimal commas need quotes, or another separator"
                                               : ""));
        }
        if (cells != own_names) { // files that were joined repeat their header
            sheet.add({number, std::move(cells)});
        }
    }
    return sheet;
}

} // namespace fingerproof::io
