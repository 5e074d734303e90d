#include "oracle/check/check.hpp"

#include <fingerproof/errors.hpp>

#include "rigor/parallel.hpp"
#include "wedge/selection/query.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace fingerproof::io {
namespace {

using Verdict = CellOutcome::Verdict;

/// The rows that need one computation.
struct Group {
    const Kind* kind;
    Inputs inputs;
    std::vector<std::pair<std::size_t, long>> rows = {}; ///< each with its index
    long longest = 0;                                    ///< the most digits in a cell
};

/// Fails now on what the computation would refuse, so that a bad last row does not waste a long run.
void require_valid(const Inputs& inputs) {
    if (inputs.contains("lambda")) {
        finger_of(inputs);
    } else if (inputs.contains("theta")) {
        Wedge::parse(inputs.at("theta"));
    }
    if (inputs.contains("epsilon")) {
        wedge::require_epsilon("epsilon", Rational::parse(inputs.at("epsilon")));
    }
}

std::vector<Group> group_rows(const Sheet& sheet, const Layout& layout) {
    std::vector<Group> groups;
    std::map<std::pair<const Kind*, Inputs>, std::size_t> known;
    for (std::size_t r = 0; r < sheet.rows.size(); ++r) {
        const SheetRow& row = sheet.rows[r];
        std::map<const Kind*, long> longest;
        for (const ResultColumns& columns : layout.results()) {
            if (const std::optional<CellNumber> value = layout.result(columns, row)) {
                longest[columns.kind] = std::max({longest[columns.kind], value->re.value_or(Literal()).length,
                                                  value->im.value_or(Literal()).length});
            }
        }
        for (const auto& [kind, length] : longest) {
            const auto [entry, is_new] = known.try_emplace({kind, layout.inputs(*kind, row)}, groups.size());
            if (is_new) {
                try {
                    require_valid(entry->first.second);
                } catch (const InvalidInput& error) {
                    throw InvalidInput(layout.place(row) + ": " + error.what());
                }
                groups.push_back({kind, entry->first.second});
            }
            Group& group = groups[entry->second];
            group.rows.emplace_back(r, layout.index(*kind, row));
            group.longest = std::max(group.longest, length);
        }
    }
    return groups;
}

/// Nothing if the truth is too wide to decide.
std::optional<CellOutcome> judge(const CellNumber& value, const Value* truth, const CheckOptions& how,
                                 bool last_try) {
    if (!value.is_finite || truth == nullptr) {
        return CellOutcome{value.is_finite ? Verdict::does_not_exist : Verdict::not_finite};
    }
    const Complex error(value.re ? value.re->ball() - truth->ball.re() : Real(),
                        value.im ? value.im->ball() - truth->ball.im() : Real());
    Match match = Match::yes;
    if (!how.as_printed) {
        match = is_within(abs(error),
                          Real(how.tolerance.absolute) + Real(how.tolerance.relative) * abs(truth->ball));
    }
    for (const auto& [literal, part] : {std::pair(&value.re, error.re()), std::pair(&value.im, error.im())}) {
        const Match own =
            how.as_printed && *literal ? is_within(abs(part), (*literal)->half_unit()) : Match::yes;
        match = match == Match::no || own == Match::yes ? match : own;
    }
    if (match == Match::undecided && !last_try) {
        return std::nullopt;
    }
    CellOutcome outcome{match == Match::no ? Verdict::mismatch : Verdict::match,
                        static_cast<float>(correct_digits(abs(error), truth->ball))};
    if (outcome.fails()) {
        const ComplexDecimal text =
            to_decimal(truth->ball, std::clamp(std::lround(outcome.digits) + 3, 16L, 100L));
        outcome.expected = truth->is_real ? text.re.mid : fmt::format("({}, {})", text.re.mid, text.im.mid);
    }
    return outcome;
}

/// Returns whether every cell of the group was decided.
bool judge_group(const Group& group, const Sheet& sheet, const Layout& layout, const CheckOptions& how,
                 long digits, bool last_try, CheckResult& result) {
    long through = 0;
    for (const auto& [row, index] : group.rows) {
        through = std::max(through, index);
    }
    std::map<long, std::vector<Value>> truths;
    for (Entry& entry :
         group.kind->evaluate(group.inputs, {0, through}, {digits, how.options.threads, how.options.progress})
             .entries) {
        truths[entry.index] = std::move(entry.values);
    }
    const WorkingPrecision precision(bits_for_digits(std::max(digits, group.longest)) + 64);
    bool decided = true;
    for (const auto& [row, index] : group.rows) {
        for (std::size_t k = 0; k < layout.results().size(); ++k) {
            const ResultColumns& columns = layout.results()[k];
            if (const auto value =
                    columns.kind == group.kind ? layout.result(columns, sheet.rows[row]) : std::nullopt) {
                const std::optional<CellOutcome> outcome =
                    judge(*value, find(truths[index], columns.quantity.name), how, last_try);
                result.rows[row][k] = outcome.value_or(CellOutcome());
                decided = decided && outcome;
            }
        }
    }
    return decided;
}

} // namespace

CheckResult check(const Sheet& sheet, const Layout& layout, const CheckOptions& how) {
    const std::vector<Group> groups = group_rows(sheet, layout);
    if (groups.empty()) {
        const std::string unknown =
            layout.unused().empty() ? ""
                                    : fmt::format("; unknown columns: {}", fmt::join(layout.unused(), ", "));
        throw InvalidInput(
            std::string("there is nothing to check: ") +
            (layout.results().empty() ? "no column holds a known result" : "no row holds a result") +
            unknown);
    }
    CheckResult result{{sheet.rows.size(), std::vector<CellOutcome>(layout.results().size())},
                       std::ssize(groups)};
    rigor::parallel_for(how.options, "cases", groups.size(), [&](std::size_t g) {
        // A value that sits exactly on its tolerance can never be decided. It passes once 200 more digits
        // fail to.
        const Group& group = groups[g];
        const long first = std::min(std::max(group.longest + 4, 16L), group.kind->max_digits);
        const long last = std::min(first + 200, group.kind->max_digits);
        const std::string place = layout.place(sheet.rows[group.rows[0].first]);
        try {
            for (long digits = first;
                 !judge_group(group, sheet, layout, how, digits, digits == last, result);) {
                digits = std::min(2 * digits + 20, last);
            }
        } catch (const InvalidInput& error) {
            throw InvalidInput(place + ": " + error.what());
        } catch (const CertificationError& error) {
            throw CertificationError(place + ": " + error.what());
        }
    });
    return result;
}

} // namespace fingerproof::io
