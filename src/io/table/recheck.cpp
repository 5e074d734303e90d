#include "io/table/recheck.hpp"

#include <fingerproof/compare.hpp>
#include <fingerproof/errors.hpp>

#include "io/check/literal.hpp"
#include "io/strings.hpp"
#include "rigor/parallel.hpp"
#include "wedge/query.hpp"
#include "wedge/witness.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>

namespace fingerproof::io {
namespace {

using CaseRows = std::span<const Row>;

const std::string& witness(const Table& table, const std::string& name) {
    if (!table.witnesses.contains(name)) {
        throw InvalidInput("the witness " + name + " is missing");
    }
    return table.witnesses.at(name);
}

/// Every root in the certificate's window, up to one more than it claims.
std::vector<Entry> roots_in_window(const Table& table, Inputs inputs, const Options& options) {
    const Wedge wedge = Wedge::parse(inputs.at("theta"));
    const SelectionQuery query{Rational::parse(inputs.at("epsilon")), 1, SelectionModel::derived,
                               Rational::parse(witness(table, "lambda_min")),
                               Rational::parse(witness(table, "lambda_max"))};
    const Interval window = wedge::search_window(wedge, query);
    if (window.lower != query.lambda_min || window.upper != query.lambda_max) {
        throw InvalidInput("the window reaches beyond where roots can be sought");
    }
    inputs["lambda_min"] = window.lower.str();
    inputs["lambda_max"] = window.upper.str();
    std::vector<Entry> roots = table.kind->evaluate(
        inputs, {std::min(std::ssize(table.rows) + 1, SelectionQuery::max_count)}, options);
    if (std::ssize(roots) == SelectionQuery::max_count) { // the one more needs a query of its own
        inputs["lambda_min"] = roots.back().values[0].ball.re().interval().upper.fraction();
        const std::vector<Entry> more = table.kind->evaluate(inputs, {1}, options);
        roots.insert(roots.end(), more.begin(), more.end());
    }
    return roots;
}

std::vector<Entry> compute(const Table& table, const Inputs& inputs, const Options& options) {
    if (table.is_certificate && table.kind->name == "point") {
        Singularities<wedge::Witness> given;
        for (const auto& [name, slot] : {std::pair(std::string("1"), &given.side), {"C", &given.central}}) {
            if (table.witnesses.contains("path_" + name)) {
                const std::vector<ComplexRational> path = parse_path(witness(table, "path_" + name));
                if (path.size() != 2 || path[0].re != 0 || path[0].im != 0) {
                    throw InvalidInput("a path is not one segment from the tip");
                }
                *slot = wedge::Witness{path[1], parse_box(witness(table, "box_" + name))};
            }
        }
        return {{0, values_of(certify_from(finger_of(inputs), given, options))}};
    }
    if (table.is_certificate && table.kind->name == "select") {
        return roots_in_window(table, inputs, options);
    }
    return table.kind->evaluate(inputs, {table.count}, options);
}

/// Whether the printed ball holds the truth, and is as narrow as the table promises.
Match holds(const std::string& mid, const std::string& rad, const Real& part, const Complex& truth,
            const Table& table) {
    const WorkingPrecision precision(4 * std::ssize(mid) + bits_for_digits(table.digits) + 1024);
    const Real radius = parse_literal(rad).ball();
    const Real scale = truth.contains(0) ? Real(1) : abs(truth);
    if (is_within(radius * pow(Real(10), table.digits), scale) == Match::no) {
        return Match::no;
    }
    return is_within(abs(parse_literal(mid).ball() - part), radius);
}

struct Judgement {
    long proved = 0;
    std::vector<std::string> faults;
    bool undecided = false;
};

bool claims_anything(const Table& table, const Row& row) {
    return std::any_of(row.begin() + static_cast<long>(table.first_result()), row.end() - 2,
                       [](const std::string& cell) { return !cell.empty(); });
}

void judge_status(const Table& table, const Row& row, Judgement& judgement) {
    const std::string& status = Table::status(row);
    if (claims_anything(table, row) ? status != "certified" && status != "exact" : status != "absent") {
        judgement.faults.push_back("the status " + quote(status) + " does not fit the row");
    }
}

void judge_row(const Table& table, const Row& row, const std::vector<Value>& values, Judgement& judgement) {
    const std::string where = table.kind->index.empty() ? ""
                                                        : fmt::format(" of {} {}", table.kind->index,
                                                                      row[table.first_result() - 1]);
    std::size_t column = table.first_result();
    for (const auto& [name, is_real] : table.results) {
        const Value* truth = find(values, name);
        for (int part = 0; part < (is_real ? 1 : 2); ++part, column += 2) {
            const bool claimed = !row[column].empty() || !row[column + 1].empty();
            if (claimed != (truth != nullptr)) {
                judgement.faults.push_back(name + where +
                                           (claimed ? " does not exist" : " exists, but is left out"));
            } else if (claimed) {
                const Match match =
                    holds(row[column], row[column + 1], part == 0 ? truth->ball.re() : truth->ball.im(),
                          truth->ball, table);
                judgement.proved += match == Match::yes ? 1 : 0;
                judgement.undecided = judgement.undecided || match == Match::undecided;
                if (match != Match::yes) {
                    judgement.faults.push_back(
                        fmt::format("{}{} is not proved to lie in its ball, with the digits promised",
                                    table.columns()[column], where));
                }
            }
        }
    }
}

Judgement judge(const Table& table, CaseRows rows, const Options& options) {
    const Inputs inputs = table.inputs(rows[0]);
    const bool no_finger =
        !table.is_certificate && inputs.contains("lambda") &&
        Rational::parse(inputs.at("lambda")) <= Wedge::parse(inputs.at("theta")).finger_threshold();
    std::vector<Entry> entries = no_finger ? std::vector<Entry>() : compute(table, inputs, options);
    const bool indexed = !table.kind->index.empty() && !entries.empty();
    entries.resize(std::max<std::size_t>(entries.size(), 1));
    Judgement judgement;
    if (entries.size() != rows.size()) {
        judgement.faults.push_back(
            fmt::format("{} rows are claimed, but {} are proved", rows.size(), entries.size()));
        return judgement;
    }
    for (std::size_t k = 0; k < rows.size(); ++k) {
        if (indexed && rows[k][table.first_result() - 1] != std::to_string(entries[k].index)) {
            judgement.faults.push_back(
                fmt::format("row {} of the case is {} {}", k + 1, table.kind->index, entries[k].index));
        }
        judge_status(table, rows[k], judgement);
        judge_row(table, rows[k], entries[k].values, judgement);
    }
    return judgement;
}

Judgement judge_case(const Table& table, CaseRows rows, const Options& options) {
    // Two roots near a fold are printed with more digits than the table's own.
    std::size_t longest = 0;
    for (const Row& row : rows) {
        longest = std::max(longest, row[table.first_result()].size());
    }
    const long printed =
        table.kind->name == "select" ? std::max(table.digits, static_cast<long>(longest)) : table.digits;
    for (long extra = 8;; extra *= 5) {
        const long digits = std::min(printed + extra, table.kind->max_digits);
        try {
            Judgement judgement = judge(table, rows, {digits, options.threads, options.progress});
            if (!judgement.undecided || extra > 100 || digits == table.kind->max_digits) {
                return judgement;
            }
        } catch (const InvalidInput& error) {
            return {0, {error.what()}};
        } catch (const CertificationError& error) {
            return {0, {error.what()}};
        }
    }
}

} // namespace

Witnesses witnesses_of(const Point& point, long digits) {
    Witnesses witnesses;
    for (const auto& [name, s] : {std::pair(std::string("1"), &point.side), {"C", &point.central}}) {
        if (*s) {
            const Box& box = (*s)->box;
            const ComplexDecimal end = to_decimal((*s)->phi.mid(), std::min(digits, 200L) + 30);
            witnesses["path_" + name] = fmt::format("0,0;{},{}", end.re.mid, end.im.mid);
            witnesses["box_" + name] = fmt::format("{},{},{},{}", box.re.lower.str(), box.re.upper.str(),
                                                   box.im.lower.str(), box.im.upper.str());
        }
    }
    return witnesses;
}

Witnesses witnesses_of(const Interval& window) {
    return {{"lambda_min", window.lower.str()}, {"lambda_max", window.upper.str()}};
}

Recheck recheck(const Table& table, long sample, const Options& options) {
    std::vector<CaseRows> all;
    for (const Row& row : table.rows) {
        if (all.empty() || all.back()[0][0] != row[0]) {
            all.emplace_back(&row, 0);
        }
        all.back() = {all.back().data(), all.back().size() + 1};
    }
    Recheck result;
    result.cases = sample == 0 ? std::ssize(all) : std::min(sample, std::ssize(all));
    std::vector<CaseRows> chosen;
    for (long k = 0; k < result.cases; ++k) {
        const CaseRows rows =
            all[static_cast<std::size_t>((2 * k + 1) * std::ssize(all) / (2 * result.cases))];
        if (!table.is_certificate && rows.size() == 1 && Table::status(rows[0]) == "failed" &&
            !claims_anything(table, rows[0])) {
            ++result.unclaimed;
        } else {
            chosen.push_back(rows);
        }
    }
    const std::vector<Judgement> judgements =
        rigor::parallel_map(options, "cases", chosen.size(),
                            [&](std::size_t k) { return judge_case(table, chosen[k], options); });
    for (std::size_t k = 0; k < chosen.size(); ++k) {
        result.proved += judgements[k].proved;
        for (const std::string& reason : judgements[k].faults) {
            result.faults.push_back({Table::case_number(chosen[k][0]), reason});
        }
    }
    return result;
}

} // namespace fingerproof::io
