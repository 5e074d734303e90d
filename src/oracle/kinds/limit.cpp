// lambda_lim, the width to which the folds tend.
#include "oracle/claims/certified.hpp"
#include "oracle/claims/judge.hpp"
#include "oracle/kinds/list.hpp"
#include "oracle/kinds/windows.hpp"
#include "rigor/parallel.hpp"
#include "wedge/condition/query.hpp"

namespace fingerproof::oracle {
namespace {

Evaluation evaluation_of_limit(const Wedge& wedge, const std::optional<LimitingWidth>& limit) {
    if (!limit) {
        return {};
    }
    return {{{0, {{"lambda_lim", limit->lambda, true}}}}, scope_of(wedge, limit->window)};
}

/// It is the lowest root of the condition with no surface tension. Version 1 wrote no window.
wedge::ClaimedRoots limit_of(const Case& claims, const Promise& promise) {
    const bool has_window = promise.version > 1;
    wedge::ClaimedRoots roots{wedge::Strength(0),
                              has_window ? window_in(claims, promise)
                                         : wedge::inner_window(claims.inputs.wedge.value()),
                              {}};
    for (const Item& item : claims.items) {
        if (item.values.size() != 1) {
            throw InvalidInput("a root does not have the balls that are promised");
        }
        const Interval ends = ends_with_digits(std::get<Number>(item.values[0].cell), promise.digits);
        roots.roots.push_back(
            {item.index, {std::max(ends.lower, Rational(0)), std::min(ends.upper, Rational(1))}});
    }
    require_first(claims, roots.window, 1, false);
    roots.only_lowest = !has_window;
    return roots;
}

class LimitKind : public Kind {
public:
    LimitKind()
        : Kind({.name = "limit",
                .inputs = {Input::theta},
                .results = {{"lambda_lim", true, Needs::wedge}},
                .max_digits = wedge::max_selection_digits,
                .commands = {"limit"},
                .claim = "limit",
                .closing_claim = "no other limit",
                .scope = {"lambda_min", "lambda_max", "unsearched"}}) {}

    [[nodiscard]] Evaluation evaluate(const Inputs& values, const Extent& /*extent*/,
                                      const Options& options) const override {
        return evaluation_of_limit(values.wedge.value(), find_limit(*values.wedge, options));
    }

    [[nodiscard]] Statement statement(const Case& claims, long /*version*/) const override {
        return claims.inputs.wedge.value().is_channel() ? Statement{"the channel has no lambda_lim"}
                                                        : statement_of_roots(claims);
    }

protected:
    [[nodiscard]] std::vector<Judgement> judge_proofs(std::span<const Case* const> batch,
                                                      const Promise& promise,
                                                      const Options& options) const override {
        std::vector<Judgement> judgements(batch.size());
        for (std::size_t k = 0; k < batch.size(); ++k) {
            if (batch[k]->inputs.wedge.value().is_channel()) {
                require_nothing(*batch[k]);
            } else {
                judgements[k] =
                    judge_roots(batch.subspan(k, 1), {limit_of(*batch[k], promise)}, promise, options)[0];
            }
        }
        return judgements;
    }
};

} // namespace

const Kind& limit_kind(TensionParameter parameter) { return instance_of<LimitKind>(parameter); }

Certified<std::vector<std::optional<LimitingWidth>>> certify_limits(const std::vector<Wedge>& wedges,
                                                                    const Options& options) {
    const auto state = [wedges](const std::vector<std::optional<LimitingWidth>>& limits, const Options& own) {
        std::vector<Case> cases;
        for (std::size_t k = 0; k < wedges.size(); ++k) {
            cases.push_back(
                case_of(limit_kind(), {wedges[k]}, evaluation_of_limit(wedges[k], limits[k]), own.digits));
        }
        return cases;
    };
    return with_certificate(
        limit_kind().commands[0],
        rigor::parallel_map(options, "angles", wedges.size(),
                            [&](std::size_t k) { return find_limit(wedges[k], options); }),
        options, state);
}

} // namespace fingerproof::oracle
