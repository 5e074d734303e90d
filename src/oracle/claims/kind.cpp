#include "oracle/claims/kind.hpp"

#include "io/lists.hpp"
#include "oracle/claims/judge.hpp"
#include "rigor/require.hpp"
#include "wedge/condition/strength.hpp"

namespace fingerproof::oracle {

Evaluator Run::take(const Inputs& inputs, const Extent& /*extent*/, const Options& /*options*/) {
    return [kind = kind_, inputs](const Extent& extent, const Options& options) {
        return kind->evaluate(inputs, extent, options);
    };
}

Kind::Kind(Description description, TensionParameter parameter)
    : Description(std::move(description)), parameter_(parameter) {
    for (const Input input : inputs) {
        input_names_.push_back(name_of(input));
        std::erase_if(results,
                      [&](const Quantity& quantity) { return quantity.name == input_names_.back(); });
    }
}

bool Kind::takes(Input input) const { return std::find(inputs.begin(), inputs.end(), input) != inputs.end(); }

Inputs Kind::read(const Texts& texts) const {
    Inputs values;
    for (const Input input : inputs) {
        parse_named(name_of(input), texts.at(name_of(input)),
                    [&](const std::string& text) { values.read(input, parameter_, text); });
    }
    return values;
}

Texts Kind::texts(const Inputs& values) const {
    Texts texts;
    for (const Input input : inputs) {
        texts[name_of(input)] = values.text(input);
    }
    return texts;
}

void Kind::require_in_range(const Inputs& values) const {
    if (is_only_full && !values.is_full()) {
        throw InvalidInput("only the full problem has the kind " + name + ", so the model must be full");
    }
    if (values.lambda) {
        (void)Finger(0, *values.lambda);
    }
    if (values.tension && values.is_full()) {
        full::require_in_range(values.wedge.value(), *values.tension);
    } else if (values.tension) {
        (void)wedge::Strength(values.wedge.value(), *values.tension);
    }
    if (values.branch) {
        rigor::require_range("the branch", *values.branch, 1, SelectionQuery::max_count);
    }
    if (const Rational size = abs(values.xi.value_or(0)); size != 0) {
        rigor::require_range("|xi|", size, pow(Rational(10), -30), pow(Rational(10), 30));
    }
}

const Quantity* Kind::result(std::string_view result_name) const {
    const auto found = std::find_if(results.begin(), results.end(),
                                    [&](const Quantity& q) { return q.name == result_name; });
    return found == results.end() ? nullptr : &*found;
}

std::vector<Quantity> Kind::usual_results(long /*version*/) const {
    std::vector<Quantity> usual = results;
    std::erase_if(usual, [](const Quantity& quantity) { return !quantity.is_usual; });
    return usual;
}

bool Kind::is_absent(const Quantity& quantity, const Inputs& values) {
    if (values.lacks_finger()) {
        return true;
    }
    switch (quantity.needs) {
    case Needs::wedge:
        return values.wedge.value().is_channel();
    case Needs::side:
        return !values.finger().has_side_singularities();
    case Needs::central:
        return !values.finger().has_central_singularity();
    default:
        return false;
    }
}

long Kind::most_digits(const Inputs& values) const {
    return estimates(values) ? std::min(full::max_digits, max_digits) : max_digits;
}

std::optional<Interval> Kind::rank(const Inputs& /*values*/, const Item& item) const {
    return Interval{item.index, item.index};
}

std::vector<Judgement> Kind::judge(std::span<const Case* const> batch, const Promise& promise,
                                   const Options& options) const {
    return estimates(batch[0]->inputs) ? confirm_estimates(batch, promise, options)
                                       : judge_proofs(batch, promise, options);
}

Statement Kind::statement(const Case& claims, long /*version*/) const {
    std::size_t values = 0;
    for (const Item& item : claims.items) {
        values += item.values.size();
    }
    return {values == 0 ? "none of the values exists"
                        : counted(values, "value in its ball", "values in their balls")};
}

std::vector<Judgement> Kind::judge_proofs(std::span<const Case* const> batch, const Promise& promise,
                                          const Options& options) const {
    std::vector<Judgement> judgements;
    for (const Case* claims : batch) {
        judgements.push_back(judge_proof(*claims, promise, options));
    }
    return judgements;
}

std::vector<Entry> Kind::prove(const Case& claims, const Promise& promise, const Options& options) const {
    return evaluate(claims.inputs, {promise.count.value_or(std::ssize(claims.items))}, options).entries;
}

Judgement Kind::judge_proof(const Case& claims, const Promise& promise, const Options& options) const {
    if (closing_claim.empty() && claims.items.empty()) {
        throw InvalidInput("the case has no row");
    }
    // A corner of a table's grid may have no finger.
    if (promise.count && claims.inputs.lacks_finger()) {
        if (!claims.items.at(0).witnesses.empty()) {
            throw InvalidInput("there are witnesses, but no finger exists");
        }
        return compare_items(claims, {Entry()}, promise);
    }
    // The digits rise until every ball is decided, since the truth may lie very near the edge of its ball.
    for (long extra = first_extra_digits;; extra *= 5) {
        const long digits = std::min(promise.digits + extra, max_digits);
        Judgement judgement =
            compare_items(claims, prove(claims, promise, options.with_digits(digits)), promise);
        if (!judgement.undecided || extra > 100 || digits == max_digits) {
            return judgement;
        }
    }
}

std::vector<Judgement> Kind::confirm_estimates(std::span<const Case* const> batch, const Promise& promise,
                                               const Options& options) const {
    constexpr long more_digits = 3;
    const long most = most_digits(batch[0]->inputs);
    const Options finer = options.with_digits(std::min(promise.digits + more_digits, most));
    const Extent extent{promise.count.value_or(0)};
    const std::unique_ptr<Run> run = start();
    for (const Case* claims : batch) {
        const auto has_witness = [](const Item& item) { return !item.witnesses.empty(); };
        if (promise.version < 3 || promise.digits > most || !claims->scope.empty() ||
            std::any_of(claims->items.begin(), claims->items.end(), has_witness)) {
            throw InvalidInput("a case of the full problem has no window or witness, at most " +
                               std::to_string(most) + " digits, and a format version from 3");
        }
        require_in_range(claims->inputs);
        run->expect(claims->inputs, extent);
    }
    std::vector<Judgement> judgements;
    for (const Case* claims : batch) {
        std::vector<Entry> entries = run->take(claims->inputs, extent, finer)(extent, finer).entries;
        entries.resize(is_indexed() ? entries.size() : 1);
        judgements.push_back(compare_items(*claims, entries, promise));
    }
    return judgements;
}

} // namespace fingerproof::oracle
