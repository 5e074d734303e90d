// Reports for reading in a terminal.
#include "report/report.hpp"
#include "report/text_table.hpp"
#include "report/wrap.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

namespace fingerproof::report {
namespace {

/// Without its status.
std::string text_of(const Number& number) {
    if (number.rational) {
        constexpr std::size_t short_decimal = 20;
        constexpr std::size_t few_digits = 4;
        const std::string text = number.rational->str();
        const std::string fraction = number.rational->fraction();
        const std::size_t first = text.find_first_not_of("0.");
        if (text.size() > short_decimal && text.starts_with("0.") && text.size() - first <= few_digits) {
            return fmt::format("{}{}{}e-{}", text[first], first + 1 < text.size() ? "." : "",
                               text.substr(first + 1), first - 1);
        }
        return text.size() <= std::max(short_decimal, fraction.size() / 2) ? text : fraction;
    }
    return to_string(number.decimal);
}

std::string text_of(const Cell& cell) {
    return std::visit(
        Overloaded{
            [](long value) { return std::to_string(value); }, [](const std::string& text) { return text; },
            [](const Number& number) { return text_of(number); },
            [](const ComplexNumber& z) { return fmt::format("({}) + ({})i", text_of(z.re), text_of(z.im)); },
            [](const std::vector<long>& list) { return fmt::format("{}", fmt::join(list, ", ")); }},
        cell);
}

std::string signed_text(const Cell& cell) {
    const std::string text = text_of(cell);
    return text.starts_with('-') ? text : " " + text;
}

std::string title_of(const std::string& name, bool is_estimated) {
    const std::string own = name == "values" || name == "rows" ? "" : name;
    const std::string title = is_estimated ? (own.empty() ? "estimated" : own + ", estimated") : own;
    return title.empty() ? "\n" : "\n" + title + ":\n";
}

std::string text_of_fields(const Record& record) {
    std::vector<TextColumn> columns(3);
    for (const auto& [name, cell] : record) {
        const auto* z = std::get_if<ComplexNumber>(&cell);
        columns[0].cells.push_back({name});
        columns[1].cells.push_back(z == nullptr ? std::vector<std::string>()
                                                : std::vector<std::string>{"re", "im"});
        columns[2].cells.push_back(z == nullptr ? std::vector{signed_text(cell)}
                                                : std::vector{signed_text(z->re), signed_text(z->im)});
        columns[2].is_prose = columns[2].is_prose && (std::holds_alternative<std::string>(cell) ||
                                                      width_of(signed_text(cell)) < text_width / 2);
    }
    return side_by_side(std::move(columns));
}

/// Estimates stand under a title of their own, apart from what is certified.
std::string text_of_section(const std::string& name, const Record& record) {
    const auto is = [](Status status) {
        return [status](const Field& field) { return status_of(field.cell) == status; };
    };
    const auto estimate = std::find_if(record.begin(), record.end(), is(Status::estimated));
    const auto proved = std::find_if(record.begin(), record.end(), is(Status::certified));
    if (estimate == record.end() || proved == record.end()) {
        return title_of(name, estimate != record.end()) + text_of_fields(record);
    }
    const bool starts_estimated = estimate < proved;
    Record first;
    Record second;
    std::partition_copy(record.begin(), record.end(), std::back_inserter(second), std::back_inserter(first),
                        is(starts_estimated ? Status::certified : Status::estimated));
    return title_of(name, starts_estimated) + text_of_fields(first) +
           (starts_estimated ? "\ncertified:\n" : "\nestimated:\n") + text_of_fields(second);
}

/// A ball that holds this one, with fewer digits.
Cell abridged(const Cell& cell) {
    constexpr long digits = 10;
    const auto* number = std::get_if<Number>(&cell);
    if (number == nullptr || number->rational) {
        return cell;
    }
    const WorkingPrecision precision(128);
    const Real ball = Real(Rational::parse(number->decimal.mid))
                          .widened(upper_abs(Real(Rational::parse(number->decimal.rad))));
    return ball.has_digits(digits + 2) ? Number{to_decimal(ball, digits), number->status} : *number;
}

bool has_status(const Rows& rows, std::string_view name, Status status) {
    return std::any_of(rows.begin(), rows.end(), [&](const Record& row) {
        const Cell* cell = find(row, name);
        return cell != nullptr && status_of(*cell) == status;
    });
}

/// A complex number takes two lines. Unless the title marks the estimates, the heading does, or else each
/// cell.
TextColumn column_of(const Rows& rows, const std::string& name, bool marks, bool abridges = false) {
    const bool is_mixed = has_status(rows, name, Status::certified);
    const bool has_mark = marks && has_status(rows, name, Status::estimated);
    TextColumn column{has_mark && !is_mixed ? name + " (estimated)" : name};
    for (const Record& row : rows) {
        const Cell* cell = find(row, name);
        std::vector<std::string>& lines = column.cells.emplace_back(1, std::string(blank_cell));
        if (cell == nullptr) {
            continue;
        }
        const auto* z = std::get_if<ComplexNumber>(cell);
        lines = z != nullptr ? std::vector{"re " + signed_text(z->re), "im " + signed_text(z->im)}
                             : std::vector{text_of(abridges ? abridged(*cell) : *cell)};
        lines.back() += has_mark && is_mixed && status_of(*cell) == Status::estimated ? " (estimated)" : "";
        column.is_prose = column.is_prose && std::holds_alternative<std::string>(*cell);
    }
    return column;
}

bool is_repeated_input(const Rows& rows, const std::string& name, const Record& inputs) {
    const Cell* input = find(inputs, name);
    return input != nullptr && std::all_of(rows.begin(), rows.end(), [&](const Record& row) {
               const Cell* cell = find(row, name);
               return cell != nullptr && text_of(*cell) == text_of(*input);
           });
}

/// A table that is too wide loses the inputs that its rows repeat. Of the other parameters of the surface
/// tension, which follow from lambda and epsilon, it keeps what then fits with fewer digits.
std::string text_of_section(const std::string& title, const Rows& rows, const Record& inputs) {
    const std::vector<std::string> names = column_names(rows);
    if (names.empty()) {
        return title_of(title, false) + "none\n";
    }
    const auto any_has = [&](Status status) {
        return std::any_of(names.begin(), names.end(),
                           [&](const std::string& name) { return has_status(rows, name, status); });
    };
    const bool marks = any_has(Status::certified);
    const std::string start = title_of(title, !marks && any_has(Status::estimated));
    std::vector<TextColumn> columns;
    std::transform(names.begin(), names.end(), std::back_inserter(columns),
                   [&](const std::string& name) { return column_of(rows, name, marks); });
    if (blocks_for(columns) == 1) {
        return start + text_of_table(columns);
    }
    constexpr std::array derived{"sigma", "sigma_far", "sigma_hat", "kappa"};
    std::vector<TextColumn> kept;
    for (std::size_t k = 0; k < names.size(); ++k) {
        if (k == 0 || (!is_repeated_input(rows, names[k], inputs) &&
                       std::find(derived.begin(), derived.end(), names[k]) == derived.end())) {
            kept.push_back(std::move(columns[k]));
        }
    }
    std::vector<std::string> lessened;
    for (const std::string name : derived) {
        if (std::find(names.begin() + 1, names.end(), name) != names.end() &&
            !is_repeated_input(rows, name, inputs)) {
            const std::size_t blocks = blocks_for(kept);
            kept.push_back(column_of(rows, name, marks, true));
            if (!lessened.empty() || blocks_for(kept) > blocks) {
                kept.pop_back();
            }
            lessened.push_back(name);
        }
    }
    return start + text_of_table(kept) +
           (lessened.empty() ? ""
                             : fmt::format("JSON has all the digits of {}.\n", fmt::join(lessened, ", ")));
}

std::string paragraph(const std::string& line) { return fmt::format("{}\n", fmt::join(wrapped(line), "\n")); }

} // namespace

std::string to_text(const Report& report) {
    const auto marked = [](const Cell& cell) {
        return text_of(cell) + (status_of(cell) == Status::estimated ? " (estimated)" : "");
    };
    std::vector<std::string> parameters;
    for (const Record* record : {&report.inputs, &report.settings}) {
        for (const auto& [name, cell] : *record) {
            parameters.push_back(name + " = " + marked(cell));
        }
    }
    std::string text = paragraph(fmt::format("{}: {}", report.command, fmt::join(parameters, ", ")));
    for (const Section& section : report.sections) {
        if (!section.only_in_json) {
            text += std::visit(
                Overloaded{
                    [&](const Cell& cell) { return "\n" + paragraph(section.name + ": " + marked(cell)); },
                    [&](const Record& record) { return text_of_section(section.name, record); },
                    [&](const Rows& rows) { return text_of_section(section.name, rows, report.inputs); }},
                section.content);
        }
    }
    text += report.notes.empty() ? "" : "\n";
    for (const std::string& note : report.notes) {
        text += paragraph(note);
    }
    return text;
}

} // namespace fingerproof::report
