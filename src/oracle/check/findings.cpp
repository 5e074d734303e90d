// The outcome of a check, as a report or as JUnit XML.
#include "oracle/check/judge.hpp"
#include "oracle/claims/render.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace fingerproof::oracle {
namespace {

std::string name_of(Verdict verdict) {
    constexpr std::array names{"absent",
                               "blank",
                               "match",
                               "mismatch",
                               "mismatch: not finite",
                               "mismatch: does not exist",
                               "outside the window",
                               "coarse"};
    return names.at(static_cast<std::size_t>(verdict));
}

std::string reference_of(const CheckedCell& cell) { return cell.by_estimate ? "estimated" : "certified"; }

long whole_digits(float digits) { return std::lround(std::floor(digits)); }

std::string brief_error(double error) { return fmt::format("{:.2e}", error); }

Record record_of(const CheckResult& result, const CheckedRow& row, bool with_given) {
    const CheckedCell& cell = row.worst_cell();
    Record record{{result.unit, row.line},
                  {"verdict", name_of(cell.verdict)},
                  {"column", std::string(cell.column)},
                  {"correct_digits", whole_digits(cell.digits)}};
    if (cell.error) {
        record.push_back({"error", brief_error(*cell.error)});
    }
    if (cell.is_checked() || cell.error) {
        record.push_back({"reference", reference_of(cell)});
    }
    if (!cell.model.empty()) {
        record.push_back({"model", std::string(cell.model)});
    }
    if (result.how.prove && cell.model == "full" && !cell.by_estimate) {
        record.push_back({"proof", cell.by_shipped ? "shipped" : "afresh"});
    }
    if (with_given) {
        record.push_back({"given", quote(cell.evidence->given)});
    }
    if (cell.evidence && !cell.evidence->expected.empty()) {
        record.push_back({"expected", cell.evidence->expected});
    }
    if (cell.branch) {
        record.push_back({std::string(cell.index_name), *cell.branch});
    }
    if (cell.evidence && !cell.evidence->likely_cause.empty()) {
        record.push_back({"likely_cause", cell.evidence->likely_cause});
    }
    return record;
}

struct Totals {
    std::string_view column;
    long checked = 0;
    long mismatches = 0;
    long blank = 0;
    long by_estimate = 0;
    long by_solution = 0;
    long by_existence = 0;
    long by_asymptotics = 0;
    long by_shipped = 0;
    float least_digits = 0;

    void add(const CheckedCell& cell) {
        if (cell.is_checked()) {
            least_digits = checked++ == 0 ? cell.digits : std::min(least_digits, cell.digits);
        }
        mismatches += cell.fails() ? 1 : 0;
        by_estimate += cell.by_estimate && cell.is_checked() ? 1 : 0;
        by_solution += cell.by_estimate && cell.model == "full" ? 1 : 0;
        by_existence += cell.model == "full" && !cell.by_estimate ? 1 : 0;
        by_asymptotics += !cell.model.empty() && cell.model != "full" ? 1 : 0;
        by_shipped += cell.by_shipped ? 1 : 0;
        blank += cell.verdict <= Verdict::blank ? 1 : 0;
    }
};

void add_totals(Report& report, const CheckResult& result) {
    std::vector<Totals> columns;
    Totals all;
    for (const CheckedRow& row : result.rows) {
        for (const CheckedCell& cell : row.cells) {
            const auto own = std::find_if(columns.begin(), columns.end(),
                                          [&](const Totals& t) { return t.column == cell.column; });
            (own == columns.end() ? columns.emplace_back(Totals{cell.column}) : *own).add(cell);
            all.add(cell);
        }
    }
    if (all.by_solution > 0) {
        report.notes.emplace_back("An estimated reference is a solution of the full problem whose error is "
                                  "measured by refining the grid. It is not proved.");
    }
    if (all.by_existence > 0) {
        report.notes.emplace_back(
            "Where the model is full and the reference is certified, the finger is proved to "
            "exist. Its branch number is a label from continuation.");
    }
    if (all.by_shipped > 0) {
        report.notes.push_back(
            counted(static_cast<std::size_t>(all.by_shipped), "reference was", "references were") +
            spelled(" read from the proved branches that are shipped with the program. Give <afresh> to "
                    "prove each again."));
    }
    if (result.how.prove && all.by_asymptotics > 0) {
        report.notes.emplace_back(
            "Where the model is derived or published, the reference solves that asymptotic "
            "condition, and not the full problem.");
    }
    Rows by_column;
    for (const Totals& totals : columns) {
        by_column.push_back({{"column", std::string(totals.column)},
                             {"checked", totals.checked},
                             {"mismatches", totals.mismatches},
                             {"least_digits", whole_digits(totals.least_digits)}});
    }
    Rows accounts;
    for (const auto& [unit, fate, count] : result.accounts) {
        accounts.push_back({{"count", count}, {"of", unit}, {"fate", fate}});
    }
    report.sections.insert(report.sections.end(),
                           {{"columns", by_column},
                            {"accounts", accounts},
                            {"summary", Record{{"verdict", result.passed() ? "pass" : "fail"},
                                               {"rows", std::ssize(result.rows)},
                                               {"cases", result.cases},
                                               {"checked", all.checked},
                                               {"by_estimate", all.by_estimate},
                                               {"mismatches", all.mismatches},
                                               {"blank", all.blank},
                                               {"least_digits", whole_digits(all.least_digits)},
                                               {"unknown_columns", result.unknown_columns},
                                               {"warnings", std::ssize(result.warnings)}}}});
}

void add_curves(Report& report, const CheckResult& result) {
    Rows rows;
    for (const CheckedCurve& curve : result.curves) {
        rows.push_back({{"inputs", curve.inputs},
                        {"points", curve.points},
                        {"left_out", curve.left_out},
                        {"scale", fmt::format("{:.12g}", curve.scale)},
                        {"shift", fmt::format("{:.12g}", curve.shift)},
                        {"greatest_distance", brief_error(curve.greatest_distance)},
                        {"mean_distance", brief_error(curve.mean_distance)},
                        {"worst_" + result.unit, curve.worst_line}});
        if (!curve.likely_cause.empty()) {
            rows.back().push_back({"likely_cause", curve.likely_cause});
        }
    }
    if (!rows.empty()) {
        report.sections.push_back({"curves", rows});
        report.notes.emplace_back(
            "The distances of a curve are computed in double precision, and are not proved. A "
            "point of the file is the shift plus the scale times one of ours.");
    }
}

std::string order_text(const Convergence& one) {
    return one.order ? fmt::format("{:.2f}", *one.order) : "none";
}

void add_convergence(Report& report, const CheckResult& result) {
    Rows rows;
    Rows levels;
    for (const Convergence& one : result.convergence) {
        rows.push_back({{"column", one.column},
                        {"inputs", one.inputs},
                        {"levels", std::ssize(one.levels)},
                        {"finest_error", brief_error(one.levels.back().error)},
                        {"order", order_text(one)}});
        if (result.how.min_order && one.order) {
            rows.back().push_back({"verdict", one.is_too_slow ? "too slow" : "pass"});
        }
        for (const auto& [resolution, error, is_resolved] : one.levels) {
            levels.push_back({{"column", one.column},
                              {"inputs", one.inputs},
                              {"resolution", fmt::format("{}", resolution)},
                              {"error", brief_error(error)},
                              {"above_rounding", is_resolved ? "yes" : "no"}});
        }
    }
    if (!rows.empty()) {
        report.sections.insert(report.sections.end(), {{"convergence", rows}, {"levels", levels, true}});
        report.notes.push_back(
            fmt::format("A {} resolution counts as finer, and only the finest of a case is held to the "
                        "tolerance. An order is between the two finest whose errors are above rounding.",
                        result.resolution_is_spacing ? "smaller" : "larger"));
    }
}

Record settings_of(const CheckResult& result) {
    const CheckOptions& how = result.how;
    Record settings{{"file", result.file}};
    if (how.as_printed) {
        settings.push_back({"tolerance", "as printed"});
    } else {
        settings.insert(settings.end(),
                        {{"rtol", how.tolerance.relative.str()}, {"atol", how.tolerance.absolute.str()}});
    }
    if (how.model != "derived") {
        settings.push_back({"model", how.model});
    }
    for (const auto& [name, value] : values_of(how.shared)) {
        settings.push_back({name, value.str()});
    }
    const auto& [cell_width, fit, window, x_range] = how.curve;
    for (const auto& [name, value] :
         {std::pair("viscosity_ratio", how.viscosity_ratio == 0 ? "" : how.viscosity_ratio.str()),
          {"cell_width", cell_width ? cell_width->str() : ""},
          {"fit", fit ? "yes" : ""},
          {"window", window ? window->str() : ""},
          {"x_range", x_range ? x_range->lower.str() + "," + x_range->upper.str() : ""},
          {"resolution", how.resolution},
          {"min_order", how.min_order ? how.min_order->str() : ""}}) {
        if (!value.empty()) {
            settings.push_back({name, value});
        }
    }
    if (how.prove) {
        settings.push_back({"prove", "yes"});
    }
    if (how.afresh) {
        settings.push_back({"afresh", "yes"});
    }
    if (how.strict) {
        settings.push_back({"strict", "yes"});
    }
    return settings;
}

std::string test_case(const std::string& name, const std::vector<std::string>& faults, bool skipped,
                      const std::string& remark = "") {
    const std::string failure = faults.empty()
                                    ? ""
                                    : fmt::format(R"(<failure message="{}"/>)",
                                                  escape_xml(fmt::format("{}", fmt::join(faults, "; "))));
    return fmt::format("    <testcase classname=\"fingerproof.check\" name=\"{}\">{}{}</testcase>\n",
                       escape_xml(name), skipped ? "<skipped/>" : failure,
                       remark.empty() ? "" : "<system-out>" + remark + "</system-out>");
}

std::vector<std::string> faults_of(const CheckedRow& row) {
    std::vector<std::string> faults;
    for (const CheckedCell& cell : row.cells) {
        if (cell.fails()) {
            const auto& [given, expected, cause] = *cell.evidence;
            faults.push_back(
                fmt::format("{} is {}: {}{}{}{}", cell.column, quote(given), name_of(cell.verdict),
                            expected.empty() ? "" : ", expected " + expected,
                            cell.branch ? fmt::format(" on {} {}", cell.index_name, *cell.branch) : "",
                            cause.empty() ? "" : " (" + cause + ")"));
        }
    }
    return faults;
}

} // namespace

const CheckedCell& CheckedRow::worst_cell() const {
    return *std::min_element(cells.begin(), cells.end(), [](const CheckedCell& a, const CheckedCell& b) {
        return rank_of(a) < rank_of(b);
    });
}

long CheckResult::mismatches() const {
    long count = 0;
    for (const CheckedRow& row : rows) {
        count += std::count_if(row.cells.begin(), row.cells.end(),
                               [](const CheckedCell& cell) { return cell.fails(); });
    }
    return count;
}

bool CheckResult::passed() const {
    return mismatches() == 0 && (!how.strict || warnings.empty()) &&
           std::none_of(convergence.begin(), convergence.end(),
                        [](const Convergence& one) { return one.is_too_slow; });
}

Report report_of(const CheckResult& result, ReportFormat format) {
    Report report{"check", {}, settings_of(result), {}, result.warnings};
    add_arithmetic(report, result.arithmetic);
    if (format != ReportFormat::text) {
        Rows all;
        for (const CheckedRow& row : result.rows) {
            all.push_back(record_of(result, row, false));
        }
        report.sections.push_back({"rows", std::move(all)});
    }
    Rows worst_rows;
    for (const std::size_t position : result.worst) {
        worst_rows.push_back(record_of(result, result.rows[position], true));
    }
    report.sections.push_back({"worst", worst_rows});
    add_curves(report, result);
    add_convergence(report, result);
    add_totals(report, result);
    return report;
}

std::string CheckResult::render(ReportFormat format) const {
    return oracle::render(report_of(*this, format), format);
}

// Under --strict, the warnings are one more test. So is each order that has a least value.
std::string CheckResult::render_junit() const {
    std::string cases = how.strict ? test_case("strict", warnings, false) : "";
    long failures = how.strict && !warnings.empty() ? 1 : 0;
    long skipped = 0;
    std::size_t tests = rows.size() + (how.strict ? 1 : 0);
    for (const Convergence& one : convergence) {
        if (how.min_order && one.order) {
            ++tests;
            failures += one.is_too_slow ? 1 : 0;
            cases += test_case(
                fmt::format("order of {}, {}", one.column, one.inputs),
                std::vector<std::string>(one.is_too_slow ? 1 : 0, "the observed order is " + order_text(one)),
                false);
        }
    }
    for (const CheckedRow& row : rows) {
        const CheckedCell& cell = row.worst_cell();
        failures += cell.fails() ? 1 : 0;
        skipped += cell.is_checked() ? 0 : 1;
        cases += test_case(
            fmt::format("{} {}", unit, row.line), faults_of(row), !cell.is_checked(),
            cell.model.empty() ? "" : fmt::format("{} reference, {} model", reference_of(cell), cell.model));
    }
    return fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
                       "  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"0\" "
                       "skipped=\"{}\">\n{}    <system-out>{}</system-out>\n"
                       "  </testsuite>\n</testsuites>\n",
                       escape_xml(file), tests, failures, skipped, cases,
                       escape_xml(fmt::format("{}", fmt::join(warnings, "\n"))));
}

} // namespace fingerproof::oracle
