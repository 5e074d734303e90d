// Groups the results of a sheet by case, and decides each with as few digits as it needs.
#include <fingerproof/detail/interrupt.hpp>

#include "io/file.hpp"
#include "oracle/check/accounts.hpp"
#include "oracle/check/convergence.hpp"
#include "oracle/check/curves.hpp"
#include "oracle/check/effort.hpp"
#include "oracle/check/spacing.hpp"
#include "oracle/check/tally.hpp"
#include "rigor/arithmetic.hpp"
#include "rigor/parallel.hpp"
#include "rigor/require.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace fingerproof::oracle {
namespace {

/// A value that sits exactly on its tolerance can never be decided. It passes once this many more digits fail
/// to.
constexpr long digits_for_a_tie = 200;

/// Which cells one round of judging decides.
enum class Round { only_failures, all_but_ties, all };

/// The rows that need one computation.
struct Group {
    const Kind* kind;
    /// The kind itself, or its proved form.
    const Kind* reference;
    Inputs inputs;
    Extent extent;
    std::vector<std::pair<std::size_t, std::optional<long>>> rows = {}; ///< each with its index
    /// The row that asks for the highest index, and the most digits in a cell.
    std::size_t furthest = 0;
    long longest = 0;
    /// Whether a result is of singularity C, and whether one is of anything else.
    bool has_central = false;
    bool has_other = false;
};

/// For a row of the full problem that has the columns of a kind without surface tension.
[[noreturn]] void reject_for_full_form(const Kind& kind) {
    const Kind& form = kind.full_form(kind.parameter());
    const auto listed = [](std::vector<std::string> names) {
        const std::string last = names.back();
        names.pop_back();
        return names.empty() ? last : fmt::format("{} and {}", fmt::join(names, ", "), last);
    };
    std::vector<std::string> results;
    std::transform(form.results.begin(), form.results.end(), std::back_inserter(results),
                   [](const Quantity& result) { return result.name; });
    std::vector<std::string> inputs;
    for (const Input input : form.inputs) {
        if (input != Input::model && !kind.takes(input)) {
            inputs.push_back(form.name_of(input));
        }
    }
    throw InvalidInput(fmt::format("the full problem gives {}, and needs the columns {} for them",
                                   listed(results), listed(inputs)));
}

/// A row whose inputs cannot be read shows nothing to be absent.
bool is_rightly_blank(const Layout& layout, const ResultColumns& columns, const SheetRow& row) {
    try {
        return Kind::is_absent(*columns.quantity, layout.inputs(columns, row));
    } catch (const InvalidInput&) {
        return false;
    }
}

class Checker {
public:
    Checker(const Sheet& sheet, const CheckOptions& how, const Options& options)
        : result_{sheet.file, sheet.unit, how}, options_(options), named_model_(parse_model(how.model)) {
        result_.arithmetic = rigor::current_arithmetic();
        result_.how.model = how.prove ? "full" : how.model;
        const LayoutOptions of_columns{how.ignore, parse_model(result_.how.model), how.shared,
                                       how.viscosity_ratio, how.resolution};
        for (const Block& block : sheet.blocks) {
            layouts_.emplace_back(block, sheet.unit, of_columns);
        }
        for (const Layout& layout : layouts_) {
            for (std::size_t k = 0; k < layout.block().rows.size() && !layout.results().empty(); ++k) {
                sources_.push_back({&layout, &layout.block().rows[k]});
            }
        }
        std::stable_sort(sources_.begin(), sources_.end(),
                         [](const Source& a, const Source& b) { return a.row->line < b.row->line; });
        for (const Source& source : sources_) {
            detail::checkpoint();
            add_row(source);
        }
        require_something_to_check();
        require_options_of_use();
        account_for(sheet, layouts_, result_);
    }

    CheckResult run() {
        result_.cases = std::ssize(groups_) + curves_.size();
        start_runs();
        rigor::parallel_for(options_, "cases", groups_.size(), [&](std::size_t g) { decide(groups_[g]); });
        curves_.judge(sources_, options_, result_);
        measure_convergence(sources_, result_);
        if (!result_.curves.empty() || !result_.convergence.empty()) {
            account_for_verdicts(sources_, result_);
        }
        for (const Tally* tally : {&blanks_, &loose_, &crowded_}) {
            tally->warn(result_);
        }
        warn_if_nothing_is_proved();
        explain(result_, sources_, options_);
        return std::move(result_);
    }

private:
    [[nodiscard]] bool proves(const Inputs& inputs) const { return result_.how.prove && inputs.is_full(); }

    /// The kind that gives the references of a case. It fails now on what the computation would refuse, so
    /// that a bad last row does not waste a long run.
    [[nodiscard]] const Kind& reference_for(const Kind& kind, const Inputs& inputs,
                                            const Extent& extent) const {
        kind.require_in_range(inputs);
        if (inputs.lambda) {
            (void)inputs.finger();
        }
        if (proves(inputs) && kind.proved_form == nullptr) {
            throw InvalidInput(std::string(what_can_be_proved));
        }
        const Kind& reference = proves(inputs) ? kind.proved_form(kind.parameter()) : kind;
        if (&reference != &kind) {
            reference.require_in_range(inputs);
        }
        if (extent.near && inputs.is_full()) {
            require_near_enough(inputs, *extent.near);
        }
        return reference;
    }

    void warn_if_nothing_is_proved() {
        const auto has_model = [](const Group& group) { return group.inputs.model.has_value(); };
        const auto is_proved = [&](const Group& group) { return proves(group.inputs); };
        if (result_.how.prove && std::any_of(groups_.begin(), groups_.end(), has_model) &&
            std::none_of(groups_.begin(), groups_.end(), is_proved)) {
            result_.warnings.emplace_back(
                "No finger was proved to exist, since the rows name an asymptotic model.");
        }
    }

    void add_row(const Source& source) {
        const auto& [layout, row] = source;
        const std::size_t position = result_.rows.size();
        std::vector<CheckedCell>& cells = result_.rows.emplace_back(CheckedRow{row->line, {}}).cells;
        for (const ResultColumns& columns : layout->results()) {
            const std::optional<Given> given = layout->result(columns, *row);
            const bool is_absent = !given && is_rightly_blank(*layout, columns, *row);
            cells.push_back({columns.name(), is_absent ? Verdict::absent : Verdict::blank});
            if (given ? given->is_half_blank : !is_absent) {
                blanks_.add(source, columns.name());
            }
            if (given && columns.kind->full_form != nullptr &&
                layout->model(*row, named_model_) == WidthModel::full) {
                reading(layout->place(*row), [&] { reject_for_full_form(*columns.kind); });
            }
            if (given && columns.is_curve && !given->is_half_blank) {
                curves_.add(source, columns, *given, result_);
            } else if (given && !columns.is_curve) {
                Group& group = join_group(position, *columns.kind);
                group.longest = std::max(group.longest, given->length());
                (columns.quantity->needs == Needs::central ? group.has_central : group.has_other) = true;
            }
        }
    }

    Group& join_group(std::size_t position, const Kind& kind) {
        const auto& [layout, row] = sources_[position];
        if (last_group_ >= groups_.size() || groups_[last_group_].kind != &kind ||
            groups_[last_group_].rows.back().first != position) {
            const std::optional<long> index = layout->index(kind, *row);
            const Inputs inputs = layout->inputs(kind, *row);
            const Extent extent = index ? Extent{0, *index} : at_place(sources_[position], [&] {
                const auto [anchor, given] = anchor_of(sources_[position], kind);
                return extent_for(index, *anchor, given, inputs);
            });
            // The full problem is solved one branch at a time.
            const auto [entry, is_new] = known_.try_emplace(
                {&kind, inputs, extent.near, inputs.is_full() ? extent.through : 0}, groups_.size());
            if (is_new) {
                const Kind* reference =
                    reading(layout->place(*row), [&] { return &reference_for(kind, inputs, extent); });
                groups_.push_back({&kind, reference, inputs, extent, {}, position});
            }
            Group& group = groups_[last_group_ = entry->second];
            if (extent.through > group.extent.through) {
                group.extent = extent;
                group.furthest = position;
            }
            if (group.rows.empty() || group.rows.back().first != position) {
                group.rows.emplace_back(position, index);
            }
        }
        return groups_[last_group_];
    }

    void require_something_to_check() const {
        // In text, a header with no result is a slip: its rows would pass unchecked.
        const auto is_idle = [&](const Layout& layout) {
            return result_.unit == "line" && layout.results().empty() && !layout.block().rows.empty() &&
                   std::count(layout.roles().begin(), layout.roles().end(), Role::ignored) == 0;
        };
        const auto idle = std::find_if(layouts_.begin(), layouts_.end(), is_idle);
        if ((!groups_.empty() || curves_.size() > 0) && idle == layouts_.end()) {
            return;
        }
        const std::vector<std::string> unused = unused_columns(layouts_);
        const bool has_columns = std::any_of(layouts_.begin(), layouts_.end(),
                                             [](const Layout& l) { return !l.results().empty(); });
        throw InvalidInput(fmt::format(
            "{}there is nothing to check: {}{}{}",
            idle == layouts_.end() ? "" : idle->place(idle->block().rows[0]) + ": ",
            has_columns && groups_.empty() && curves_.size() == 0 ? "no row holds a result"
                                                                  : "no column holds a known result",
            unused.empty() ? "" : "; unknown columns: ", fmt::join(unused, ", ")));
    }

    void require_options_of_use() {
        const CheckOptions& how = result_.how;
        const auto any_layout = [&](const auto& holds) {
            return std::any_of(layouts_.begin(), layouts_.end(), holds);
        };
        const auto& [cell_width, fit, window, x_range] = how.curve;
        if (curves_.size() == 0 && (cell_width || fit || window || x_range)) {
            throw InvalidInput(
                spelled("<cell_width>, <fit> and <window> are for curves: rows with x and y, and no xi"));
        }
        if (!how.resolution.empty() &&
            !any_layout([](const Layout& layout) { return layout.has_resolution(); })) {
            throw InvalidInput("there is no column " + quote(how.resolution) + " to give the resolution");
        }
        for (const auto& shared : values_of(how.shared)) {
            if (!any_layout([&](const Layout& layout) { return layout.needs(shared.first); })) {
                result_.warnings.push_back(fmt::format("No result needs the shared input {}.", shared.first));
            }
        }
    }

    /// The digits of the tolerance itself, which a value can come that near to.
    [[nodiscard]] long tolerance_digits() const {
        const Tolerance& tolerance = result_.how.tolerance;
        const Rational& tightest = tolerance.relative > 0 ? tolerance.relative : tolerance.absolute;
        return tightest > 0 ? std::max(0L, std::lround(-upper_abs(Real(tightest)).log2() * std::log10(2.0)))
                            : 0;
    }

    // Estimates are dearer, and their radius is already ten times less than is promised.
    static long spare_digits(const Group& group) { return group.inputs.is_full() ? 2 : 4; }

    /// Those with which a group is first judged.
    [[nodiscard]] long needed_digits(const Group& group) const {
        const long fewest = group.inputs.is_full() ? 6 : 16;
        // An order needs errors that may be far below the tolerance.
        const long for_order = result_.how.resolution.empty() ? 0 : std::min(group.longest, 14L);
        return std::max(fewest,
                        spare_digits(group) +
                            std::max(for_order, result_.how.as_printed ? group.longest : tolerance_digits()));
    }

    void start_runs() {
        std::map<const Kind*, std::vector<long>> digits;
        for (Group& group : groups_) {
            group.extent.wants_sides = group.has_other;
            group.extent.wants_central = group.has_central;
            group.extent.reads_shipped = !result_.how.afresh;
            std::unique_ptr<Run>& run = runs_[group.reference];
            if (!run) {
                run = group.reference->start();
            }
            run->expect(group.inputs, group.extent);
            digits[group.reference].push_back(
                std::min(needed_digits(group), group.reference->most_digits(group.inputs)));
        }
        for (auto& [kind, all] : digits) {
            std::sort(all.begin(), all.end());
            runs_.at(kind)->prepare(options_.with_digits(all[all.size() * 9 / 10]));
        }
    }

    void decide(const Group& group) {
        const long most = group.reference->most_digits(group.inputs);
        const long needed = needed_digits(group);
        const long tie = std::max(needed, group.longest + spare_digits(group)) + digits_for_a_tie;
        at_place(sources_[group.furthest], [&] {
            const Evaluator evaluate = runs_.at(group.reference)->take(group.inputs, group.extent, options_);
            Extent extent = group.extent;
            // A wrong width is told from the nearest finger by few digits.
            constexpr long rough = 3;
            if (extent.near && group.inputs.is_full() && !proves(group.inputs) &&
                !is_quick(group.inputs, extent) &&
                judge(group, evaluate, extent, rough, Round::only_failures)) {
                return;
            }
            for (long digits = std::min(needed, most);
                 !judge(group, evaluate, extent, digits, digits >= tie ? Round::all : Round::all_but_ties);
                 digits = std::min({2 * digits + 20, tie, most})) {
                if (digits == most) {
                    throw CertificationError(
                        fmt::format("a cell is not decided at {} digits, the limit", most));
                }
            }
        });
    }

    /// Returns whether every cell of the group is decided. Once the nearest finger is found, the extent names
    /// it.
    bool judge(const Group& group, const Evaluator& evaluate, Extent& extent, long digits, Round round) {
        const std::vector<Entry> entries = evaluate(extent, options_.with_digits(digits)).entries;
        if (extent.near && group.inputs.is_full() && !entries.empty()) {
            extent.through = entries[0].index;
            extent.near.reset();
        }
        const WorkingPrecision precision(bits_for_digits(std::max(digits, group.longest)) + 64);
        bool decided = true;
        for (const auto& [position, index] : group.rows) {
            decided = judge_row(group, entries, position, index, round) && decided;
        }
        return decided;
    }

    /// All its results are held against one root or fold: that nearest to its width, if it has one.
    bool judge_row(const Group& group, const std::vector<Entry>& entries, std::size_t position,
                   std::optional<long> index, Round round) {
        const auto& [layout, row] = sources_[position];
        const auto [anchor, anchored] = anchor_of(sources_[position], *group.kind);
        const Entry* entry = entry_for(entries, index, *anchor, anchored);
        bool decided = true;
        for (std::size_t k = 0; k < layout->results().size(); ++k) {
            const ResultColumns& columns = layout->results()[k];
            CheckedCell& cell = result_.rows[position].cells[k];
            const auto given = columns.kind == group.kind && !columns.is_curve && !cell.is_checked()
                                   ? layout->result(columns, *row)
                                   : std::nullopt;
            if (!given) {
                continue;
            }
            entry = entry != nullptr ? entry : entry_for(entries, index, columns, *given);
            cell.branch = index || entry == nullptr ? std::nullopt : std::optional(entry->index);
            cell.index_name = group.kind->index.name;
            const Value* truth = entry == nullptr ? nullptr : find(entry->values, columns.quantity->name);
            cell.model = group.inputs.model ? to_string(*group.inputs.model) : "";
            // That a branch is missing is only ever found by continuation.
            cell.by_estimate = group.inputs.is_full() && (!proves(group.inputs) || entry == nullptr);
            cell.by_shipped = entry != nullptr && is_shipped(entry->witnesses);
            decided = judge(cell, sources_[position], columns, *given, truth, round) && decided;
        }
        return decided;
    }

    /// For a cell that has passed.
    void warn_if_empty(const CheckedCell& cell, const Source& source, const ResultColumns& columns,
                       const Given& given, const Complex& truth, const Real& allowed) {
        if (is_empty_test(allowed, size_of(columns, given, truth))) {
            loose_.add(source, cell.column);
        } else if (cell.branch && columns.quantity->meaning == Meaning::width) {
            const Inputs inputs = source.layout->inputs(*columns.kind, *source.row);
            if (are_widths_too_close(inputs.wedge.value(), inputs.tension.value(), truth.re(), allowed)) {
                crowded_.add(source, cell.column);
            }
        }
    }

    bool judge(CheckedCell& cell, const Source& source, const ResultColumns& columns, const Given& given,
               const Value* truth, Round round) {
        std::string expected;
        if (!given.is_finite || truth == nullptr) {
            cell.verdict = given.is_finite ? Verdict::does_not_exist : Verdict::not_finite;
        } else {
            const Complex value = in_unit_of(columns, *truth);
            const auto [match, digits, allowed, error, rounding] = compare(given, value, result_.how);
            if (round == Round::only_failures ? match != Match::no
                                              : match == Match::undecided && round != Round::all) {
                return false;
            }
            cell.verdict = match == Match::no ? Verdict::mismatch : Verdict::match;
            cell.digits = static_cast<float>(digits);
            cell.error = upper_abs(error).to_double();
            cell.rounding = (upper_abs(rounding) + value.radius()).to_double();
            if (cell.fails()) {
                const long known = std::lround(std::floor(correct_digits(Real(value.radius()), value)));
                const ComplexDecimal text = to_decimal(
                    value, std::min(std::clamp(std::lround(digits) + 3, 16L, 100L), std::max(known, 1L)));
                expected = truth->is_real ? text.re.mid : fmt::format("({}, {})", text.re.mid, text.im.mid);
            } else {
                warn_if_empty(cell, source, columns, given, value, allowed);
            }
        }
        if (cell.fails()) {
            cell.evidence = std::make_shared<CheckedCell::Evidence>(
                CheckedCell::Evidence{Layout::text(columns, *source.row), expected});
        }
        return true;
    }

    CheckResult result_;
    Options options_;
    /// As the caller names it. Proving implies the full problem only for a result that has a model.
    WidthModel named_model_;
    std::vector<Layout> layouts_;
    /// One for each row of the result.
    std::vector<Source> sources_;
    std::vector<Group> groups_;
    std::map<std::tuple<const Kind*, Inputs, std::optional<Rational>, long>, std::size_t> known_;
    std::map<const Kind*, std::unique_ptr<Run>> runs_;
    Curves curves_;
    std::size_t last_group_ = 0;
    Tally blanks_{"Results that are blank, or half blank, and were not checked"};
    Tally loose_{"Empty tests, which a result with no significant digit would pass",
                 "The tolerance, the last printed place or the interval is over a tenth of the value."};
    Tally crowded_{"Empty tests, where the widths lie so close that almost any number would pass",
                   "Give the branch, or more digits and a tighter tolerance."};
};

} // namespace

CheckResult check(const Sheet& sheet, const CheckOptions& how, const Options& options) {
    const auto scope = rigor::start(options);
    if (parse_model(how.model) == WidthModel::published && how.prove) {
        throw InvalidInput("a proof is of the full problem, so the model cannot be published");
    }
    if (how.afresh && !how.prove) {
        throw InvalidInput(spelled("<afresh> needs <prove>"));
    }
    rigor::require_range("rtol", how.tolerance.relative, 0, 1);
    rigor::require_range("atol", how.tolerance.absolute, 0, 1000000);
    (void)SurfaceTension(TensionParameter::sigma, 1, how.viscosity_ratio);
    if (how.shared.branch) {
        rigor::require_range("the branch", *how.shared.branch, 1, SelectionQuery::max_count);
    }
    if (how.min_order && (how.resolution.empty() || *how.min_order <= 0)) {
        throw InvalidInput(spelled("<min_order> must be positive, and needs <resolution>"));
    }
    if (how.curve.window.value_or(1) <= 0 || how.curve.x_range.value_or(Interval{0, 1}).width() <= 0) {
        throw InvalidInput("the window is empty");
    }
    const auto run = [&] { return Checker(sheet, how, options).run(); };
    return sheet.file.empty() ? run() : reading(sheet.file, run);
}

std::string describe_columns() {
    std::string text;
    for (const KindIn kind_in : kind_list) {
        const Kind& kind = kind_in(TensionParameter::epsilon);
        if (!kind.is_checked || !kind.is_listed) {
            continue;
        }
        std::vector<std::string> inputs;
        for (const Input input : kind.inputs) {
            const bool is_optional =
                input == Input::model && (kind.is_only_full || kind.usual_model == WidthModel::derived);
            inputs.push_back(is_optional ? "[model]" : kind.name_of(input));
        }
        if (kind.is_indexed()) {
            inputs.push_back(kind.index.is_optional ? "[" + kind.index.name + "]" : kind.index.name);
        }
        text += fmt::format("  {}:\n     ",
                            inputs.empty() ? "no inputs" : fmt::format("{}", fmt::join(inputs, " ")));
        for (std::size_t k = 0; k < kind.results.size(); ++k) {
            text += (k > 0 && k % 8 == 0 ? "\n      " : " ") + kind.results[k].name;
        }
        text += "\n";
    }
    return text + "kappa, sigma (or B, or 1/B), sigma_hat or sigma_far may stand for the input epsilon.\n"
                  "x and y with no xi are the points of a curve.\n";
}

} // namespace fingerproof::oracle
