#include "report/report.hpp"

#include <algorithm>
#include <cmath>

namespace fingerproof::report {
namespace {

Number proved(Decimal decimal) {
    const Status status = decimal.is_exact() ? Status::exact : Status::certified;
    return {std::move(decimal), status};
}

} // namespace

std::string_view to_string(Status status) {
    if (status == Status::exact) {
        return "exact";
    }
    return status == Status::certified ? "certified" : "estimated";
}

Number certified(const Real& value, long digits) { return proved(to_decimal(value, digits)); }

ComplexNumber certified(const Complex& value, long digits) {
    ComplexDecimal decimal = to_decimal(value, digits);
    return {proved(std::move(decimal.re)), proved(std::move(decimal.im))};
}

Number exact(const Rational& value, long digits) {
    Number number = proved(to_decimal(value, digits));
    number.rational = value;
    return number;
}

ComplexNumber estimated(const Complex& value, long digits) {
    const double meaningful = (upper_abs(value).log2() - value.radius().log2()) * std::log10(2.0) + 1;
    ComplexDecimal decimal =
        to_decimal(value, std::lround(std::clamp(meaningful, 1.0, static_cast<double>(digits))));
    return {{std::move(decimal.re), Status::estimated}, {std::move(decimal.im), Status::estimated}};
}

Number estimated(const Real& value, long digits) { return estimated(Complex(value), digits).re; }

const Cell* find(const Record& record, std::string_view name) {
    const auto field =
        std::find_if(record.begin(), record.end(), [&](const Field& f) { return f.name == name; });
    return field == record.end() ? nullptr : &field->cell;
}

Rows flatten(const Report& report) {
    // A result that repeats an input leaves that in its place.
    const auto add = [&](Record& record, const Record& fields) {
        std::copy_if(fields.begin(), fields.end(), std::back_inserter(record),
                     [&](const Field& field) { return find(report.inputs, field.name) == nullptr; });
    };
    Record values;
    if (const auto* section = report.section<Record>("values")) {
        add(values, *section);
    }
    const auto* rows = report.section<Rows>("rows");
    const Rows one_empty_row(1);
    Rows cases;
    for (const Record& row : rows == nullptr ? one_empty_row : *rows) {
        Record& record = cases.emplace_back(report.inputs);
        std::copy_if(values.begin(), values.end(), std::back_inserter(record),
                     [&](const Field& field) { return find(row, field.name) == nullptr; });
        add(record, row);
        if (!report.unsearched.empty()) {
            record.push_back(
                {"unsearched", report.unsearched.at(report.unsearched.size() == 1 ? 0 : cases.size() - 1)});
        }
    }
    return cases;
}

std::vector<std::string> column_names(const Rows& rows) {
    std::vector<std::string> names;
    for (const Record& row : rows) {
        for (const Field& field : row) {
            if (std::find(names.begin(), names.end(), field.name) == names.end()) {
                names.push_back(field.name);
            }
        }
    }
    return names;
}

Status status_of(const Cell& cell) {
    if (const auto* complex = std::get_if<ComplexNumber>(&cell)) {
        return std::max(complex->re.status, complex->im.status);
    }
    const auto* real = std::get_if<Number>(&cell);
    return real != nullptr ? real->status : Status::exact;
}

Status weakest_status(const Record& record) {
    Status weakest = Status::exact;
    for (const Field& field : record) {
        weakest = std::max(weakest, status_of(field.cell));
    }
    return weakest;
}

} // namespace fingerproof::report
