#include "oracle/sheet/layout.hpp"

#include <fingerproof/errors.hpp>

#include "io/strings.hpp"
#include "oracle/sheet/columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

namespace fingerproof::io {
namespace {

/// Spreadsheets keep a number as text by writing `="0.6"` or `'0.6`.
std::string_view cell_at(const SheetRow& row, std::size_t column) {
    std::string_view cell =
        column < row.cells.size() ? std::string_view(row.cells[column]) : std::string_view();
    cell.remove_prefix(cell.starts_with('=') || cell.starts_with('\'') ? 1 : 0);
    cell.remove_suffix(cell.ends_with('\'') ? 1 : 0);
    return trim(cell);
}

/// In the order of ColumnName::Part.
constexpr std::array<std::optional<std::size_t> ResultColumns::*, 3> slots{
    {&ResultColumns::whole, &ResultColumns::re, &ResultColumns::im}};

const Quantity* quantity_in(const Kind& kind, const std::string& name) {
    const auto found = std::find_if(kind.results.begin(), kind.results.end(),
                                    [&](const Quantity& q) { return q.name == name; });
    return found == kind.results.end() ? nullptr : &*found;
}

} // namespace

Layout::Layout(const Sheet& sheet) : sheet_(&sheet) {
    std::set<std::string> present;
    for (const std::string& heading : sheet.columns) {
        present.insert(recognise(heading).value_or(ColumnName()).name);
    }
    const bool folds = present.contains("pair") || present.contains("branches");
    const std::set<std::string> inputs{
        "theta",
        "xi",
        "model",
        "branch",
        "branches",
        "pair",
        "n",
        folds ? "" : "epsilon",
        folds || (present.contains("branch") && present.contains("epsilon")) ? "" : "lambda"};
    for (std::size_t column = 0; column < sheet.columns.size(); ++column) {
        const std::string& heading = sheet.columns[column];
        const std::optional<ColumnName> known = recognise(heading);
        if (!known) {
            unused_.push_back(heading.empty() ? fmt::format("(column {}, unnamed)", column + 1) : heading);
        } else if (known->name.empty()) {
            continue;
        } else if (!inputs.contains(known->name)) {
            add_result(known->name, slots.at(static_cast<std::size_t>(known->part)), column);
        } else if (!inputs_.try_emplace(known->name == "branches" ? "pair" : known->name, column).second) {
            throw InvalidInput("two columns give " + known->name);
        }
    }
    choose_kinds();
    require_one_decimal_mark();
}

void Layout::add_result(const std::string& name, std::optional<std::size_t> ResultColumns::*slot,
                        std::size_t column) {
    auto columns = std::find_if(results_.begin(), results_.end(),
                                [&](const ResultColumns& r) { return r.quantity.name == name; });
    if (columns == results_.end()) {
        columns = results_.insert(columns, ResultColumns{Quantity{name, true}});
    } else if ((*columns).*slot || columns->whole || slot == &ResultColumns::whole) {
        throw InvalidInput("two columns give " + name);
    }
    (*columns).*slot = column;
}

void Layout::choose_kinds() {
    // Positions alone are faster, but not beside another value of the same point.
    const bool whole_point = std::any_of(results_.begin(), results_.end(), [](const ResultColumns& r) {
        return quantity_in(kind_named("point"), r.quantity.name) != nullptr &&
               quantity_in(kind_named("positions"), r.quantity.name) == nullptr;
    });
    std::set<std::string> needed;
    for (ResultColumns& result : results_) {
        const auto kind = std::find_if(all_kinds().begin(), all_kinds().end(), [&](const Kind& k) {
            return quantity_in(k, result.quantity.name) != nullptr &&
                   !(k.name == "positions" && whole_point) &&
                   !(k.name == "select" && inputs_.contains("pair"));
        });
        result.kind = &*kind;
        result.quantity = *quantity_in(*kind, result.quantity.name);
        std::vector<std::string> names = kind->inputs;
        names.push_back(kind->index);
        for (const std::string& name : names) {
            if (!name.empty() && name != "model" && !inputs_.contains(name)) {
                throw InvalidInput(
                    fmt::format("the result {} needs an input column {}", result.quantity.name, name));
            }
            needed.insert(name);
        }
    }
    for (const auto& [name, column] : inputs_) {
        if (!needed.contains(name) && !results_.empty()) {
            unused_.push_back(sheet_->columns[column]);
        }
    }
}

// Beside a decimal point, 1,234 could be a thousands separator. Other uses of a comma cannot.
void Layout::require_one_decimal_mark() const {
    const SheetRow* with_point = nullptr;
    std::optional<std::pair<std::size_t, const SheetRow*>> doubtful;
    for (const SheetRow& row : sheet_->rows) {
        for (std::size_t column = 0; column < row.cells.size(); ++column) {
            const std::string_view cell = cell_at(row, column);
            const std::size_t mark = cell.find_first_not_of("+-0123456789");
            if (mark == std::string_view::npos || mark == 0) {
                continue;
            }
            with_point = with_point == nullptr && cell[mark] == '.' && recognise(sheet_->columns[column])
                             ? &row
                             : with_point;
            if (!doubtful && cell[mark] == ',' && cell.size() == mark + 4 &&
                cell[cell.find_first_not_of("+-")] != '0' && recognise(sheet_->columns[column])) {
                doubtful = {column, &row};
            }
        }
    }
    if (with_point != nullptr && doubtful) {
        reject(doubtful->first, *doubtful->second,
               "the comma could mark decimals or thousands, as " + place(*with_point) +
                   " has a decimal point");
    }
}

void Layout::reject(std::size_t column, const SheetRow& row, const std::string& cause) const {
    throw InvalidInput(fmt::format("{}, column {}: {}: {}", place(row), quote(sheet_->columns[column]),
                                   quote(cell_at(row, column)), cause));
}

std::optional<CellNumber> Layout::number(std::size_t column, const SheetRow& row) const {
    if (cell_at(row, column).empty()) {
        return std::nullopt;
    }
    std::optional<CellNumber> value = parse_cell(cell_at(row, column));
    if (!value) {
        reject(column, row, "not a number");
    }
    return value;
}

std::string Layout::input(const std::string& name, const SheetRow& row) const {
    const auto entry = inputs_.find(name);
    if (entry == inputs_.end()) {
        return "derived"; // only the model may be left out
    }
    std::string cell(cell_at(row, entry->second));
    try {
        if (name == "model") {
            return std::string(to_string(parse_selection_model(cell.empty() ? "derived" : lower_case(cell))));
        }
        const std::optional<CellNumber> value = parse_cell(cell);
        if (!value && name == "theta") {
            replace_all(cell, ",", ".");
            return Wedge::parse(lower_case(cell)).degrees().str();
        }
        // MATLAB and NumPy write every column of a complex matrix as complex.
        if (!value || !value->is_finite || !value->re || (value->im && value->im->mantissa != 0)) {
            throw InvalidInput("an input must be a finite real number");
        }
        return value->re->exact().str();
    } catch (const InvalidInput& error) {
        reject(entry->second, row, error.what());
    }
}

Inputs Layout::inputs(const Kind& kind, const SheetRow& row) const {
    Inputs values;
    for (const std::string& name : kind.inputs) {
        if (name != "model" && !inputs_.contains(name)) {
            throw InvalidInput("the file has no column " + name);
        }
        values[name] = input(name, row);
    }
    return values;
}

long Layout::index(const Kind& kind, const SheetRow& row) const {
    if (kind.index.empty()) {
        return 0;
    }
    const std::size_t column = inputs_.at(kind.index);
    const bool both_branches = recognise(sheet_->columns[column])->name == "branches";
    const std::string text = both_branches
                                 ? std::string(split(cell_at(row, column), " ,;()[]")
                                                   .at(cell_at(row, column).find_first_of("([") == 0 ? 1 : 0))
                                 : input(kind.index, row);
    const long lowest = kind.index == "n" ? 0 : 1;
    if (text.empty() || text.size() > 9 || text.find_first_not_of("0123456789") != std::string::npos ||
        std::stol(text) < lowest) {
        reject(column, row, fmt::format("it must be a whole number from {}", lowest));
    }
    return both_branches ? (std::stol(text) + 1) / 2 : std::stol(text);
}

std::optional<CellNumber> Layout::result(const ResultColumns& columns, const SheetRow& row) const {
    if (columns.whole) {
        std::optional<CellNumber> value = number(*columns.whole, row);
        if (value) { // a part that is not written is 0, to the places of the other
            const Literal zero{0, value->re.value_or(value->im.value_or(Literal())).exponent};
            value->re = value->re.value_or(zero);
            value->im = value->im.value_or(zero);
        }
        return value;
    }
    CellNumber joined;
    for (const auto& [column, part] :
         {std::pair(columns.re, &joined.re), std::pair(columns.im, &joined.im)}) {
        if (const std::optional<CellNumber> value = column ? number(*column, row) : std::nullopt) {
            if (value->is_finite && value->im && value->im->mantissa != 0) {
                reject(*column, row, "one part of a number must be real");
            }
            joined.is_finite = joined.is_finite && value->is_finite;
            *part = value->re.value_or(Literal());
        }
    }
    return joined.re || joined.im ? std::optional(joined) : std::nullopt;
}

std::string Layout::text(const ResultColumns& columns, const SheetRow& row) {
    const auto shown = [&](const std::optional<std::size_t>& column) {
        return column ? std::string(cell_at(row, *column)) : "";
    };
    return columns.whole ? shown(columns.whole) : "(" + shown(columns.re) + ", " + shown(columns.im) + ")";
}

} // namespace fingerproof::io
