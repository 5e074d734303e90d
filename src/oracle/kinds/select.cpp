// The selected widths at one surface tension: roots of a condition, or estimates for the full problem.
#include "oracle/claims/certified.hpp"
#include "oracle/claims/judge.hpp"
#include "oracle/kinds/full_widths.hpp"
#include "oracle/kinds/list.hpp"
#include "oracle/kinds/quantities.hpp"
#include "oracle/kinds/windows.hpp"
#include "rigor/proof.hpp"
#include "wedge/condition/query.hpp"
#include "wedge/models/atlas.hpp"
#include "wedge/selection/widths.hpp"

#include <fmt/format.h>

#include <mutex>

namespace fingerproof::oracle {
namespace {

/// The roots in the narrowest of some growing windows around lambda that holds any. The last is the whole
/// default window below lambda, and nearly all above it.
Selection widths_near(const Wedge& wedge, SelectionQuery query, const Rational& lambda,
                      const Options& options) {
    const Interval usual = wedge::search_window(wedge);
    const Rational least_epsilon =
        Real::from_double(wedge::strength_of(wedge, query).rough_epsilon(0)).interval().lower;
    const Rational room = (1 - lambda) * Rational(63, 64);
    query.count = SelectionQuery::max_count;
    // Neighbouring roots are about epsilon (1 - lambda)^2 apart.
    for (Rational reach = std::min(least_epsilon, Rational(1, 10)) * room * room / 100;
         lambda > 0 && lambda < usual.upper; reach = reach * 8) {
        query.lambda_min = std::max(usual.lower, lambda - reach);
        query.lambda_max = std::min(usual.upper, lambda + std::min(reach, room));
        Selection found = *query.lambda_min < *query.lambda_max ? select_widths(wedge, query, options)
                                                                : Selection{{}, usual, 0};
        if (!found.widths.empty() || reach >= 1) {
            return found;
        }
    }
    return {{}, usual, 0};
}

/// The atlas, if there is one, is of the wedge's default window.
Selection widths_through(const Wedge& wedge, SelectionQuery query, long branch, wedge::Atlas* atlas,
                         const Options& options) {
    constexpr long few = 12;
    const std::vector<SelectedWidth> lowest =
        branch > few
            ? wedge::select_over(atlas, wedge, query, {3, options.threads, {}, options.arithmetic}).widths
            : std::vector<SelectedWidth>();
    const long first = lowest.empty() ? 1 : lowest[0].branch;
    if (branch - first >= SelectionQuery::max_count) {
        throw InvalidInput(fmt::format("the branch is {}; at this surface tension it may be at most {}",
                                       branch, first + SelectionQuery::max_count - 1));
    }
    // A pair that folds more than once has more than two roots, and they are not in the order of their
    // branches.
    for (query.count = std::max(1L, branch - first + 1);; query.count += 2) {
        Selection found = wedge::select_over(atlas, wedge, query, options);
        const auto is_wanted = [&](const SelectedWidth& width) { return width.branch >= branch; };
        if (std::ssize(found.widths) < query.count || query.count + 2 > SelectionQuery::max_count ||
            std::any_of(found.widths.begin(), found.widths.end(), is_wanted)) {
            return found;
        }
    }
}

Evaluation asymptotic_widths(const Inputs& inputs, const Extent& extent, wedge::Atlas* atlas,
                             const Options& options) {
    const Wedge& wedge = inputs.wedge.value();
    const SelectionQuery query{.epsilon = 0,
                               .count = std::max(extent.count, 1L),
                               .model = inputs.condition(),
                               .tension = inputs.tension};
    if (extent.near) {
        return evaluation_of_widths(wedge, widths_near(wedge, query, *extent.near, options), query.tension);
    }
    return evaluation_of_widths(wedge,
                                extent.through > 0
                                    ? widths_through(wedge, query, extent.through, atlas, options)
                                    : select_widths(wedge, query, options),
                                query.tension);
}

/// The cases of one wedge that ask for a branch share their models in lambda. Their balls then depend on
/// which other cases there are. That suits a check; a table, whose shards must agree, asks only for a count.
class SelectRun : public Run {
public:
    using Run::Run;

    void expect(const Inputs& inputs, const Extent& extent) override {
        if (inputs.is_full()) {
            full_.expect(inputs, extent);
        } else if (can_share(inputs, extent)) {
            Shared& shared = by_angle_[inputs.wedge->degrees()];
            ++shared.cases;
            shared.largest_epsilon = std::max(
                shared.largest_epsilon,
                wedge::Strength(*inputs.wedge, inputs.tension.value()).rough_epsilon(Rational(3, 4)));
        }
    }

    Evaluator take(const Inputs& inputs, const Extent& extent, const Options& options) override {
        if (inputs.is_full()) {
            return full_.take(inputs);
        }
        if (!can_share(inputs, extent)) {
            return Run::take(inputs, extent, options);
        }
        return [inputs, atlas = atlas_for(*inputs.wedge, options)](const Extent& wanted, const Options& own) {
            return asymptotic_widths(inputs, wanted, atlas.get(), own);
        };
    }

private:
    struct Shared {
        long cases = 0;
        long taken = 0;
        double largest_epsilon = 0;
        std::shared_ptr<wedge::Atlas> atlas;
    };

    static bool can_share(const Inputs& inputs, const Extent& extent) {
        return extent.through > 0 && !inputs.wedge.value().is_channel();
    }

    /// Null if too few cases would share it.
    std::shared_ptr<wedge::Atlas> atlas_for(const Wedge& wedge, const Options& options) {
        // An atlas that gives 16 digits with no further sample costs about as much as three rough ones.
        constexpr long fewest_cases = 3;
        const long bits = rigor::printable_bits(16) + 8;
        const std::lock_guard<std::mutex> lock(mutex_);
        Shared& shared = by_angle_.at(wedge.degrees());
        if (shared.cases >= fewest_cases && !shared.atlas) {
            shared.atlas = std::make_shared<wedge::Atlas>(
                wedge, wedge::search_window(wedge), wedge::Accuracy{bits, bits, shared.largest_epsilon, 12},
                options);
        }
        return ++shared.taken == shared.cases ? std::move(shared.atlas) : shared.atlas;
    }

    std::mutex mutex_;
    std::map<Rational, Shared> by_angle_;
    FullWidths full_;
};

/// The widths at which a parameter that changes with lambda is sure to lie in a ball.
Interval widths_for(const Value& at_zero, TensionParameter parameter, const Interval& ball, long digits) {
    const WorkingPrecision precision(bits_for_digits(digits) + 128);
    // The parameter is its value at lambda = 0, times a power of 1 - lambda.
    const Rational inverse_power = is_a_sigma(parameter)
                                       ? Rational(1, 2)
                                       : (parameter == TensionParameter::kappa ? Rational(-1, 2) : -1);
    if (ball.lower <= 0) {
        throw InvalidInput(at_zero.name + " is not positive");
    }
    const auto width = [&](const Rational& end) {
        return (1 - pow(Real(end) / at_zero.ball.re(), inverse_power)).interval();
    };
    return inverse_power > 0 ? Interval{width(ball.upper).upper, width(ball.lower).lower}
                             : Interval{width(ball.lower).upper, width(ball.upper).lower};
}

/// If the root lies in this interval, then every ball of the item holds its value.
Interval interval_for(const Case& claims, const Item& item, const Promise& promise) {
    const SurfaceTension& tension = claims.inputs.tension.value();
    const Value zero{claims.kind->results[0].name, 0, true};
    const std::vector<Value> at_zero = values_of(claims.inputs.wedge.value(), tension, zero, promise.digits);
    const std::vector<Quantity> usual = claims.kind->usual_results(format_version);
    const std::span<const Quantity> all(usual);
    const std::span<const Quantity> promised =
        promise.results.empty() ? all.first(promise.has_tensions ? all.size() : 1) : promise.results;
    const auto exists = [&](const Quantity& quantity) { return find(at_zero, quantity.name) != nullptr; };
    const auto is_right = [&](const Quantity& quantity) {
        return exists(quantity) == (find(item.values, quantity.name) != nullptr);
    };
    if (!std::all_of(promised.begin(), promised.end(), is_right) ||
        std::count_if(promised.begin(), promised.end(), exists) != std::ssize(item.values)) {
        throw InvalidInput("a root does not have the balls that are promised");
    }
    Interval interval{0, 1};
    for (const auto& [name, cell] : item.values) {
        const std::optional<TensionParameter> parameter = tension_parameter_named(name);
        Interval allowed = ends_with_digits(std::get<Number>(cell), promise.digits);
        if (parameter && is_a_sigma(*parameter) == is_a_sigma(tension.parameter())) {
            Judgement judgement;
            compare_value(name, cell, *find(at_zero, name), promise.digits, judgement);
            if (!judgement.faults.empty()) {
                throw InvalidInput(judgement.faults[0]);
            }
            continue;
        }
        allowed = parameter ? widths_for(*find(at_zero, name), *parameter, allowed, promise.digits) : allowed;
        interval = {std::max(interval.lower, allowed.lower), std::min(interval.upper, allowed.upper)};
    }
    return interval;
}

/// The claimed window, with no root in it yet.
wedge::ClaimedRoots window_of_roots(const Case& claims, const Promise& promise) {
    const Wedge& wedge = claims.inputs.wedge.value();
    // Version 1 wrote a window only in certificates. Its tables list the lowest roots.
    const bool has_window = promise.version > 1 || !promise.count;
    wedge::ClaimedRoots roots{wedge::Strength(wedge, claims.inputs.tension.value()),
                              has_window ? window_in(claims, promise) : wedge::inner_window(wedge),
                              {}};
    if (promise.count) {
        require_first(claims, roots.window, *promise.count,
                      roots.window.upper >=
                          std::min(wedge::searchable_window(wedge).upper, roots.strength.last_width()));
        roots.only_lowest = !has_window && std::ssize(claims.items) == *promise.count;
    }
    return roots;
}

class SelectKind : public Kind {
public:
    explicit SelectKind(TensionParameter parameter)
        : Kind({.name = "select",
                .inputs = {Input::theta, Input::tension, Input::model},
                .index = {.name = "branch",
                          .is_optional = true,
                          .usual_count = SelectionQuery().count,
                          .most_count = SelectionQuery::max_count},
                .results = width_and_tensions(),
                .max_digits = wedge::max_selection_digits,
                .commands = {"select", "diagram"},
                .claim = "root",
                .closing_claim = "no other root",
                .scope = {"lambda_min", "lambda_max", "unsearched"},
                .witnesses_of_version_1 = {"lambda_min", "lambda_max"},
                .proved_form = prove_kind},
               parameter) {}

    [[nodiscard]] std::vector<Quantity> usual_results(long version) const override {
        return version < 3 ? std::vector{results[0]} : Kind::usual_results(version);
    }

    // Roots rise in lambda, which need not be the order of their branches.
    [[nodiscard]] std::optional<Interval> rank(const Inputs& values, const Item& item) const override {
        if (values.is_full()) {
            return Kind::rank(values, item);
        }
        const bool holds_sigma = is_a_sigma(parameter());
        for (const auto& [result_name, cell] : item.values) {
            const std::optional<TensionParameter> other = tension_parameter_named(result_name);
            const bool is_far = parameter() == TensionParameter::sigma_far || !result(result_name)->is_usual;
            if (result_name == results[0].name || (!is_far && is_a_sigma(other.value()) != holds_sigma)) {
                return ends_of(cell, other && !holds_sigma);
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] Evaluation evaluate(const Inputs& values, const Extent& extent,
                                      const Options& options) const override {
        return values.is_full() ? full_widths(full::Sweep(values.wedge.value(), {}), values, extent, options)
                                : asymptotic_widths(values, extent, nullptr, options);
    }

    [[nodiscard]] std::unique_ptr<Run> start() const override { return std::make_unique<SelectRun>(*this); }

    [[nodiscard]] std::optional<Inputs> shared_inputs(const Inputs& values) const override {
        return values.is_full() ? std::nullopt
                                : std::optional(Inputs{.wedge = values.wedge, .model = values.model});
    }

    [[nodiscard]] Statement statement(const Case& claims, long /*version*/) const override {
        return statement_of_roots(claims);
    }

protected:
    [[nodiscard]] std::vector<Judgement> judge_proofs(std::span<const Case* const> batch,
                                                      const Promise& promise,
                                                      const Options& options) const override {
        // A ball that depends on the far-field speed cannot be turned into an interval of lambda in closed
        // form.
        const auto is_far = [](const Quantity& quantity) { return !quantity.is_usual; };
        if (parameter() == TensionParameter::sigma_far ||
            std::any_of(promise.results.begin(), promise.results.end(), is_far)) {
            return Kind::judge_proofs(batch, promise, options);
        }
        std::vector<wedge::ClaimedRoots> roots;
        for (const Case* claims : batch) {
            roots.push_back(window_of_roots(*claims, promise));
            for (const Item& item : claims->items) {
                roots.back().roots.push_back({item.index, interval_for(*claims, item, promise)});
            }
        }
        return judge_roots(batch, roots, promise, options);
    }

    /// Searches the claimed window again, for one more root than is claimed.
    [[nodiscard]] std::vector<Entry> prove(const Case& claims, const Promise& promise,
                                           const Options& options) const override {
        const Inputs& values = claims.inputs;
        const Interval window = window_of_roots(claims, promise).window;
        const long count = std::ssize(claims.items);
        const Selection found =
            select_widths(values.wedge.value(),
                          {0, std::min(count + 1, SelectionQuery::max_count), values.condition(),
                           window.lower, window.upper, values.tension},
                          options);
        if (std::ssize(found.widths) == count &&
            (found.window.lower > window.lower || found.window.upper < window.upper)) {
            throw InvalidInput("the window reaches beyond where it is proved to hold no other root");
        }
        return evaluation_of_widths(*values.wedge, found, values.tension).entries;
    }
};

} // namespace

const Kind& select_kind(TensionParameter parameter) { return instance_of<SelectKind>(parameter); }

Certified<Selection> certify_widths(const Wedge& wedge, const SelectionQuery& query, const Options& options) {
    Selection selection = select_widths(wedge, query, options);
    const SurfaceTension tension = query.surface_tension();
    return with_certificate(select_kind(tension.parameter()),
                            {.wedge = wedge, .tension = tension, .model = model_of(query.model)},
                            std::move(selection), options,
                            [wedge, tension](const Selection& found, const Options& /*own*/) {
                                return evaluation_of_widths(wedge, found, tension);
                            });
}

} // namespace fingerproof::oracle
