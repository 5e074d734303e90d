// Claims that a window holds these roots or folds, and no other.
#include <fingerproof/errors.hpp>

#include "oracle/claims/provers.hpp"
#include "oracle/sheet/literal.hpp"
#include "wedge/selection/claims.hpp"
#include "wedge/selection/query.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace fingerproof::oracle {
namespace {

SelectionModel model_of(const Case& claims) {
    return claims.inputs.contains("model") ? parse_selection_model(claims.inputs.at("model"))
                                           : SelectionModel::derived;
}

/// The channel has no singularity C, and so no fold and no lambda_lim.
void require_nothing(const Case& claims) {
    if (!claims.items.empty() || !claims.scope.empty()) {
        throw InvalidInput("the channel has no fold and no lambda_lim");
    }
}

/// A table promises the first `count` solutions from a start that is no higher than that of version 1.
void require_first(const Case& claims, const Interval& window, long count, bool is_exhausted) {
    if (window.lower > wedge::inner_window(wedge_of(claims.inputs)).lower) {
        throw InvalidInput("the window starts higher than a table's may");
    }
    if (std::ssize(claims.items) > count || (std::ssize(claims.items) < count && !is_exhausted)) {
        throw InvalidInput(
            fmt::format("the case has {} rows, where {} are promised", claims.items.size(), count));
    }
}

wedge::ClaimedRoots roots_of(const Case& claims, const Promise& promise) {
    const Wedge wedge = wedge_of(claims.inputs);
    const bool is_limit = claims.kind->name == "limit";
    // Version 1 wrote a window only for the certificates of select. Its other lists are the lowest roots.
    const bool has_window = promise.version > 1 || (!is_limit && !promise.count);
    wedge::ClaimedRoots roots{0, has_window ? window_in(claims, promise) : wedge::inner_window(wedge), {}};
    if (!is_limit) {
        roots.epsilon = Rational::parse(claims.inputs.at("epsilon"));
        wedge::require_epsilon("epsilon", roots.epsilon);
    }
    for (const Item& item : claims.items) {
        if (item.values.empty()) {
            throw InvalidInput("a root has no ball");
        }
        roots.roots.push_back(
            {item.index, ends_with_digits(std::get<Number>(item.values[0].cell), promise.digits)});
    }
    if (is_limit || promise.count) {
        const long count = is_limit ? 1 : *promise.count;
        require_first(claims, roots.window, count,
                      !is_limit && roots.window.upper == wedge::searchable_window(wedge).upper);
        roots.only_lowest = !has_window && std::ssize(claims.items) == count;
    }
    return roots;
}

/// The fold of the item's pair that is nearest to its balls, since a pair may have several.
const Fold& fold_for(const Item& item, const std::vector<Fold>& folds) {
    const Real mid = parse_literal(std::get<Number>(item.values.at(0).cell).decimal.mid).ball();
    const auto distance = [&](const Fold& fold) {
        return fold.branches[1] == 2 * item.index
                   ? upper_abs(mid - (item.values[0].name == "lambda" ? fold.lambda : fold.epsilon))
                   : Bound(HUGE_VAL);
    };
    const auto nearest = std::min_element(
        folds.begin(), folds.end(), [&](const Fold& a, const Fold& b) { return distance(a) < distance(b); });
    if (nearest == folds.end() || nearest->branches[1] != 2 * item.index) {
        throw InvalidInput(fmt::format("pair {} has no fold", item.index));
    }
    return *nearest;
}

/// Version 1 listed one fold of each pair that has an odd number of them in its window, and no other.
std::vector<Fold> folds_of_version_1(const Case& claims, const Promise& promise, const Options& options) {
    const Wedge wedge = wedge_of(claims.inputs);
    const long count = promise.count.value_or(std::max(1L, std::ssize(claims.items)));
    if (std::ssize(claims.items) != count || count > Fold::max_count) {
        throw InvalidInput(
            fmt::format("the case has {} rows, where {} are promised", claims.items.size(), count));
    }
    std::set<long> pairs;
    for (const Item& item : claims.items) {
        pairs.insert(item.index);
    }
    const std::vector<Fold> all =
        wedge::folds_through(wedge, model_of(claims), std::min(*pairs.rbegin(), 2 * Fold::max_count), options)
            .folds;
    std::vector<Fold> listed;
    for (const Item& item : claims.items) {
        listed.push_back(fold_for(item, all));
        if (listed.size() > 1 &&
            listed[listed.size() - 2].epsilon.interval().lower <= listed.back().epsilon.interval().upper) {
            throw InvalidInput("the folds are not distinct, and in order of decreasing epsilon");
        }
    }
    // It decided in floating point whether a fold lay in the window, so one at the very start is excused.
    const Rational start = wedge::inner_window(wedge).lower;
    const Rational doubt = (1 - start) * pow(Rational(10), -5);
    for (long pair = 1; pair < *pairs.rbegin() && pair <= 2 * Fold::max_count; ++pair) {
        const auto is_odd_above = [&](const Rational& lower) {
            return std::count_if(
                       all.begin(), all.end(),
                       [&](const Fold& fold) {
                           return fold.branches[1] == 2 * pair && is_inside(fold.lambda, {lower, 1});
                       }) %
                       2 ==
                   1;
        };
        if (!pairs.contains(pair) && is_odd_above(start + doubt) && is_odd_above(start - doubt)) {
            throw InvalidInput(fmt::format("the fold of pair {} is left out", pair));
        }
    }
    return listed;
}

} // namespace

std::vector<Judgement> prove_roots(std::span<const Case* const> batch, const Promise& promise,
                                   const Options& options) {
    const Wedge wedge = wedge_of(batch[0]->inputs);
    std::vector<Judgement> judgements(batch.size());
    std::vector<wedge::ClaimedRoots> roots;
    for (const Case* claims : batch) {
        if (claims->kind->name == "limit" && wedge.is_channel()) {
            require_nothing(*claims);
        } else {
            roots.push_back(roots_of(*claims, promise));
        }
    }
    if (!roots.empty()) {
        const auto reasons = refute_roots(wedge, model_of(*batch[0]), roots,
                                          {promise.digits, options.threads, options.progress});
        for (std::size_t k = 0; k < batch.size(); ++k) {
            judgements[k] = reasons[k] ? Judgement{0, {*reasons[k]}} : Judgement{std::ssize(roots[k].roots)};
        }
    }
    return judgements;
}

std::vector<Entry> prove_folds(const Case& claims, const Promise& promise, const Options& options) {
    const Wedge wedge = wedge_of(claims.inputs);
    const SelectionModel model = model_of(claims);
    if (wedge.is_channel()) {
        require_nothing(claims);
        return {};
    }
    if (promise.version == 1) {
        return evaluation_of(wedge, FoldSearch{folds_of_version_1(claims, promise, options), {0, 1}, 0})
            .entries;
    }
    const Interval window = window_in(claims, promise);
    const Rational epsilon_min = Rational::parse(witness(claims.scope, "epsilon_min"));
    if (promise.count) {
        require_first(claims, window, *promise.count, false);
    }
    std::vector<wedge::FoldBox> boxes;
    for (const Item& item : claims.items) {
        const Box box = parse_box(witness(item.witnesses, "box"));
        boxes.push_back({box.re, box.im});
    }
    return evaluation_of(wedge,
                         FoldSearch{wedge::prove_folds(wedge, model, boxes, window, epsilon_min, options),
                                    window, epsilon_min})
        .entries;
}

} // namespace fingerproof::oracle
