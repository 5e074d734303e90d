// A fold of the full problem, with a proof that two fingers merge there.
#include "oracle/claims/certified.hpp"
#include "oracle/claims/judge.hpp"
#include "oracle/kinds/list.hpp"

namespace fingerproof::oracle {
namespace {

Entry entry_of_fold(long pair, const ProvedFold& fold) {
    return {pair,
            {{"epsilon", fold.epsilon, true}, {"lambda", fold.lambda, true}},
            {{"widths", text_of(fold.widths)}, {"epsilon_max", fold.epsilon_max.str()}},
            {{"approximation", fold.approximation}}};
}

class ProvedFoldKind : public Kind {
public:
    ProvedFoldKind()
        : Kind({.name = "proved_fold",
                .inputs = {Input::theta},
                .index = {.name = "pair"},
                .results = {{"epsilon", true, Needs::wedge}, {"lambda", true, Needs::wedge}},
                .max_digits = max_branch_digits,
                .commands = {"prove"},
                .claim = "merging",
                .labels = {{"widths"}, {"epsilon_max"}},
                .witnesses = {"approximation"},
                .has_tables = false,
                .is_checked = false}) {}

    [[nodiscard]] Evaluation evaluate(const Inputs& values, const Extent& /*extent*/,
                                      const Options& options) const override {
        return {{entry_of_fold(1, prove_fold(values.wedge.value(), 1, options))}};
    }

    [[nodiscard]] Statement statement(const Case& claims, long /*version*/) const override {
        return {"epsilon has its least value inside a continuous curve of fingers, so two distinct fingers "
                "exist from just above it to " +
                    claims.items.at(0).labels.at("epsilon_max") + ", and join there",
                "the number of the pair, which is a label from continuation; any finger off that curve"};
    }

protected:
    [[nodiscard]] Judgement judge_proof(const Case& claims, const Promise& promise,
                                        const Options& options) const override {
        const Item& item = claims.items.at(0);
        const Rational claimed = Rational::parse(item.labels.at("epsilon_max"));
        ProvedFold fold =
            prove_fold_near(claims.inputs.wedge.value(), parse_interval(item.labels.at("widths")),
                            witness(item.witnesses, "approximation"), options);
        if (item.index < 1 || claimed > fold.epsilon_max || claimed <= fold.epsilon.interval().upper) {
            throw InvalidInput("two fingers are not proved up to epsilon_max, or the pair is not positive");
        }
        fold.epsilon_max = claimed;
        return compare_items(claims, {entry_of_fold(item.index, fold)}, promise);
    }
};

} // namespace

const Kind& proved_fold_kind(TensionParameter parameter) { return instance_of<ProvedFoldKind>(parameter); }

Certified<ProvedFold> certify_fold(const Wedge& wedge, long pair, const Options& options) {
    return with_certificate(proved_fold_kind(), {wedge}, prove_fold(wedge, pair, options), options,
                            [pair](const ProvedFold& fold, const Options& /*own*/) {
                                return Evaluation{{entry_of_fold(pair, fold)}};
                            });
}

} // namespace fingerproof::oracle
