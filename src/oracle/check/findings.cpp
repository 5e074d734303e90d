// The outcome of a check, as a report or as JUnit XML.
#include "io/strings.hpp"
#include "oracle/check/check.hpp"
#include "plot/svg.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace fingerproof::io {
namespace {

using Verdict = CellOutcome::Verdict;

constexpr std::size_t worst_shown = 10;

std::string_view name_of(Verdict verdict) {
    constexpr std::array names{"blank", "match", "mismatch", "mismatch: not finite",
                               "mismatch: does not exist"};
    return names.at(static_cast<std::size_t>(verdict));
}

bool is_worse(const CellOutcome& a, const CellOutcome& b) {
    const auto rank = [](const CellOutcome& c) {
        return std::tuple(c.verdict == Verdict::blank, !c.fails(), c.digits);
    };
    return rank(a) < rank(b);
}

std::size_t worst_cell(const std::vector<CellOutcome>& cells) {
    return static_cast<std::size_t>(std::min_element(cells.begin(), cells.end(), is_worse) - cells.begin());
}

long whole_digits(const CellOutcome& cell) { return std::lround(std::floor(cell.digits)); }

Record row_record(const Sheet& sheet, const Layout& layout, const CheckResult& result, std::size_t row,
                  bool with_values) {
    const std::size_t k = worst_cell(result.rows[row]);
    const CellOutcome& cell = result.rows[row][k];
    Record record{{sheet.unit, sheet.rows[row].line},
                  {"verdict", std::string(name_of(cell.verdict))},
                  {"column", layout.results()[k].quantity.name},
                  {"correct_digits", whole_digits(cell)}};
    if (with_values) {
        record.push_back({"given", quote(Layout::text(layout.results()[k], sheet.rows[row]))});
    }
    if (!cell.expected.empty()) {
        record.push_back({"expected", cell.expected});
    }
    return record;
}

std::string unused_note(const Layout& layout) {
    std::vector<std::string> names;
    std::transform(layout.unused().begin(), layout.unused().end(), std::back_inserter(names), quote);
    return fmt::format("These columns are unknown or unneeded, and were not checked: {}.",
                       fmt::join(names, ", "));
}

} // namespace

Report report_of(const Sheet& sheet, const Layout& layout, const CheckResult& result, bool all_rows) {
    Report report{"check", {}, {}};
    Rows columns;
    long checked = 0;
    long failed = 0;
    CellOutcome worst;
    for (std::size_t k = 0; k < layout.results().size(); ++k) {
        CellOutcome least;
        long own_checked = 0;
        long own_failed = 0;
        for (const std::vector<CellOutcome>& row : result.rows) {
            own_checked += row[k].verdict != Verdict::blank ? 1 : 0;
            own_failed += row[k].fails() ? 1 : 0;
            least = row[k].verdict != Verdict::blank && (own_checked == 1 || row[k].digits < least.digits)
                        ? row[k]
                        : least;
        }
        columns.push_back({{"column", layout.results()[k].quantity.name},
                           {"checked", own_checked},
                           {"mismatches", own_failed},
                           {"least_digits", whole_digits(least)}});
        worst = own_checked > 0 && (checked == 0 || least.digits < worst.digits) ? least : worst;
        checked += own_checked;
        failed += own_failed;
    }

    std::vector<std::size_t> order(result.rows.size());
    std::iota(order.begin(), order.end(), 0);
    Rows rows;
    for (std::size_t row = 0; all_rows && row < order.size(); ++row) {
        rows.push_back(row_record(sheet, layout, result, row, false));
    }
    const auto shown = order.begin() + static_cast<long>(std::min(worst_shown, order.size()));
    std::partial_sort(order.begin(), shown, order.end(), [&](std::size_t a, std::size_t b) {
        const CellOutcome& x = result.rows[a][worst_cell(result.rows[a])];
        const CellOutcome& y = result.rows[b][worst_cell(result.rows[b])];
        return is_worse(x, y) || (!is_worse(y, x) && a < b);
    });
    Rows worst_rows;
    std::transform(order.begin(), shown, std::back_inserter(worst_rows),
                   [&](std::size_t row) { return row_record(sheet, layout, result, row, true); });

    if (all_rows) {
        report.sections.push_back({"rows", std::move(rows)});
    }
    const long blank = std::ssize(result.rows) * std::ssize(layout.results()) - checked;
    report.sections.insert(report.sections.end(),
                           {{"worst", worst_rows},
                            {"columns", columns},
                            {"summary", Record{{"verdict", failed == 0 ? "pass" : "fail"},
                                               {"rows", std::ssize(result.rows)},
                                               {"cases", result.cases},
                                               {"checked", checked},
                                               {"mismatches", failed},
                                               {"blank", blank},
                                               {"least_digits", whole_digits(worst)},
                                               {"unknown_columns", std::ssize(layout.unused())}}}});
    if (!layout.unused().empty()) {
        report.notes.push_back(unused_note(layout));
    }
    return report;
}

std::string to_junit(const std::string& suite, const Sheet& sheet, const Layout& layout,
                     const CheckResult& result) {
    std::string cases;
    long failures = 0;
    long skipped = 0;
    for (std::size_t row = 0; row < result.rows.size(); ++row) {
        std::vector<std::string> faults;
        for (std::size_t k = 0; k < layout.results().size(); ++k) {
            if (const CellOutcome& cell = result.rows[row][k]; cell.fails()) {
                faults.push_back(fmt::format("{} is {}: {}{}", layout.results()[k].quantity.name,
                                             quote(Layout::text(layout.results()[k], sheet.rows[row])),
                                             name_of(cell.verdict),
                                             cell.expected.empty() ? "" : ", expected " + cell.expected));
            }
        }
        const bool blank = result.rows[row][worst_cell(result.rows[row])].verdict == Verdict::blank;
        failures += faults.empty() ? 0 : 1;
        skipped += blank ? 1 : 0;
        const std::string failure = faults.empty()
                                        ? ""
                                        : fmt::format(R"(<failure message="{}"/>)",
                                                      escape_xml(fmt::format("{}", fmt::join(faults, "; "))));
        cases += fmt::format("    <testcase classname=\"fingerproof.check\" name=\"{}\">{}</testcase>\n",
                             layout.place(sheet.rows[row]), blank ? "<skipped/>" : failure);
    }
    return fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
                       "  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"0\" "
                       "skipped=\"{}\">\n{}    <system-out>{}</system-out>\n"
                       "  </testsuite>\n</testsuites>\n",
                       escape_xml(decode_text(suite)), result.rows.size(), failures, skipped, cases,
                       layout.unused().empty() ? "" : escape_xml(unused_note(layout)));
}

} // namespace fingerproof::io
