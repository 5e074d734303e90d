// What a command has to say, before a format is chosen (docs/formats.md).
#pragma once

#include <fingerproof/decimal.hpp>

#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace fingerproof::report {

/// The version of the report format, in JSON's `schema`.
inline constexpr long report_schema = 1;

/// In order of falling strength.
enum class Status { exact, certified, estimated };
std::string_view to_string(Status status);

struct Number {
    Decimal decimal;
    Status status;
    /// The value itself, where it is a known rational.
    std::optional<Rational> rational = {};
};

struct ComplexNumber {
    Number re;
    Number im;
};

using Cell = std::variant<long, std::string, Number, ComplexNumber, std::vector<long>>;

Number certified(const Real& value, long digits);
ComplexNumber certified(const Complex& value, long digits);
/// `digits` matters only if the decimal expansion does not end.
Number exact(const Rational& value, long digits);
/// The radius is an error estimate. Digits that it makes meaningless are not printed.
Number estimated(const Real& value, long digits);
ComplexNumber estimated(const Complex& value, long digits);

struct Field {
    std::string name;
    Cell cell;
};

using Record = std::vector<Field>;
using Rows = std::vector<Record>;

/// Null if the record has no such field.
const Cell* find(const Record& record, std::string_view name);

struct Section {
    std::string name;
    std::variant<Cell, Record, Rows> content;
    /// For a section that is too long to read.
    bool only_in_json = false;
};

struct Report {
    std::string command;
    /// The parameters that define the case, and those that only say how much of it to compute.
    Record inputs;
    Record settings;
    std::vector<Section> sections = {};
    std::vector<std::string> notes = {};
    /// What CSV, which has no sections, names as unsearched: one text for each row, or one for all.
    std::vector<std::string> unsearched = {};

    /// The section of this name and kind, or null.
    template <class Content>
    [[nodiscard]] const Content* section(std::string_view name) const {
        for (const Section& candidate : sections) {
            if (candidate.name == name) {
                return std::get_if<Content>(&candidate.content);
            }
        }
        return nullptr;
    }
};

/// One record a case: the inputs, then `values`, then one of `rows`, then what is unsearched.
Rows flatten(const Report& report);

/// The names in all the records, in order of first appearance.
std::vector<std::string> column_names(const Rows& rows);

/// Exact for what is no number.
Status status_of(const Cell& cell);
/// The weakest status of the numbers in a record.
Status weakest_status(const Record& record);

std::string to_text(const Report& report);
std::string to_json(const Report& report);
std::string to_csv(const Rows& rows);
/// Quotes where needed, and keeps a spreadsheet from reading the text as a formula.
std::string escape_csv(std::string text);

/// Lets std::visit take one lambda for each alternative.
template <class... Cases>
struct Overloaded : Cases... {
    using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

} // namespace fingerproof::report
