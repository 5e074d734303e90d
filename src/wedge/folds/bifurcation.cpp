#include <fingerproof/bifurcation.hpp>

#include "rigor/arithmetic.hpp"
#include "rigor/proof.hpp"
#include "rigor/require.hpp"
#include "wedge/condition/query.hpp"
#include "wedge/folds/claims.hpp"
#include "wedge/folds/folds.hpp"
#include "wedge/selection/widths.hpp"

#include <algorithm>
#include <cmath>

namespace fingerproof {
namespace {

using wedge::Atlas;
using wedge::RootFinder;
using wedge::Variants;

/// Nearer to 180 degrees than this, lambda_lim lies beyond the end of every window.
void require_room_for_limit(const Wedge& wedge) {
    rigor::require_range("theta", wedge.degrees(), 0, 180 - pow(Rational(10), -7));
}

/// The lowest root of Re chi_1 = chi_C in the window, which the atlas must cover.
std::optional<wedge::Bracket> isolate_limit(Atlas& atlas, const Interval& window, long most_bits,
                                            const Options& options) {
    Variants variants(atlas, std::nullopt);
    const std::vector<wedge::Bracket> found =
        isolate_roots(variants, std::array{wedge::Search{Rational(0), window, 1}}, most_bits, options)[0];
    return found.empty() ? std::nullopt : std::optional(found[0]);
}

/// The folds lie near lambda_lim, and each halving of the distance to 1 costs more models. So by default
/// their window ends half-way from lambda_lim to 1, or from its own start if that is higher.
Interval fold_window(Atlas& atlas, const Wedge& wedge, const Interval& window, const Options& options) {
    Rational limit = window.lower;
    const Interval usual = wedge::search_window(wedge);
    Atlas own(wedge, usual, {12, 12}, options);
    if (const auto bracket = isolate_limit(window.lower <= usual.lower ? atlas : own, usual,
                                           RootFinder::spare_bits, options)) {
        const long bits = 10 - std::lround(upper_abs(Real(1 - bracket->cell.upper)).log2());
        limit = std::max(
            limit,
            RootFinder(Rational(0), RootFinder::spare_bits, options).refine(*bracket, bits).interval().upper);
    }
    const Rational room = 1 - limit;
    return {window.lower, std::min(window.upper, shortest_decimal({1 - room * Rational(11, 20),
                                                                   1 - room * Rational(9, 20)}))};
}

FoldSearch no_folds() { return {{}, {Rational(1, 2), 1}, 0}; }

FoldSearch search_through(const Wedge& wedge, const FoldQuery& query, long last_pair,
                          const Options& options) {
    require_room_for_limit(wedge);
    const Interval window = wedge::search_window(wedge, query.lambda_min, query.lambda_max);
    if (wedge.is_channel()) {
        return no_folds();
    }
    Atlas atlas(wedge, window, {wedge::fold_isolating_bits, wedge::fold_isolating_bits}, options);
    Variants variants(atlas, query.model);
    return first_folds(variants, query.lambda_max ? window : fold_window(atlas, wedge, window, options),
                       query.count, last_pair, options);
}

} // namespace

FoldSearch search_folds(const Wedge& wedge, const FoldQuery& query, const Options& options) {
    const auto scope = rigor::start(options, wedge::max_selection_digits);
    rigor::require_range("count", query.count, 1, Fold::max_count);
    return search_through(wedge, query, LONG_MAX, options);
}

FoldSearch wedge::folds_through(const Wedge& wedge, SelectionModel model, long last_pair,
                                const Options& options) {
    return search_through(wedge, {2 * Fold::max_count, model}, last_pair, options);
}

std::vector<Fold> find_folds(const Wedge& wedge, long count, SelectionModel model, const Options& options) {
    return search_folds(wedge, {count, model}, options).folds;
}

std::optional<LimitingWidth> find_limit(const Wedge& wedge, const Options& options) {
    const auto scope = rigor::start(options, wedge::max_selection_digits);
    require_room_for_limit(wedge);
    if (wedge.is_channel()) {
        return std::nullopt;
    }
    const long bits = rigor::printable_bits(options.digits) + 1;
    const long most_bits = bits + RootFinder::spare_bits;
    const Interval window = wedge::search_window(wedge);
    Atlas atlas(wedge, window, {12, 12}, options);
    const std::optional<wedge::Bracket> bracket = isolate_limit(atlas, window, most_bits, options);
    if (!bracket) {
        throw CertificationError("Re chi_1 = chi_C has no root in the window of lambda");
    }
    return LimitingWidth{RootFinder(Rational(0), most_bits, options).refine(*bracket, bits),
                         {window.lower, bracket->cell.upper}};
}

DiagramSearch search_diagram(const Wedge& wedge, const DiagramQuery& query, const Options& options) {
    const auto scope = rigor::start(options, DiagramQuery::max_digits);
    wedge::require_valid(query);
    require_room_for_limit(wedge);
    // These models are accurate enough to give nearly every root and fold with no further sample.
    const long bits = std::max(rigor::printable_bits(options.digits) + 8, wedge::fold_isolating_bits);
    // The default range ends near theta / 20, past the first fold.
    const Rational largest = query.epsilon.empty()
                                 ? query.epsilon_max.value_or(std::max<Rational>(1, wedge.degrees() / 20))
                                 : *std::max_element(query.epsilon.begin(), query.epsilon.end());
    const Interval window = wedge::search_window(wedge);
    Atlas atlas(wedge, window, {bits, bits, largest.to_double(), 12}, options);
    const long pairs = (query.branches + 1) / 2;
    std::vector<Variants> models;
    DiagramSearch search;
    Diagram& diagram = search.diagram;
    const Interval for_folds = wedge.is_channel() ? window : fold_window(atlas, wedge, window, options);
    for (const SelectionModel model : query.models) {
        Variants& variants = models.emplace_back(atlas, model);
        search.folds.push_back(wedge.is_channel()
                                   ? no_folds()
                                   : first_folds(variants, for_folds, Fold::max_count, pairs, options));
        diagram.folds.insert(diagram.folds.end(), search.folds.back().folds.begin(),
                             search.folds.back().folds.end());
    }

    std::vector<wedge::Search> searches;
    std::vector<Rational> to_pass;
    for (const Fold& fold : diagram.folds) {
        to_pass.push_back(fold.epsilon.interval().upper);
    }
    for (const Rational& epsilon : wedge::epsilon_values(query, to_pass, Rational(1, 1000000))) {
        searches.push_back({epsilon, window, SIZE_MAX, query.branches});
    }
    diagram.epsilon_range = {searches.front().strength.value(), searches.back().strength.value()};
    for (std::size_t m = 0; m < models.size(); ++m) {
        const SelectionModel model = query.models[m];
        const std::vector<Selection> selections = wedge.is_channel()
                                                      ? select_in_channel(model, searches, options)
                                                      : select_in_wedge(models[m], searches, options);
        for (std::size_t k = 0; k < searches.size(); ++k) {
            search.columns.push_back({model, searches[k].strength.value(), selections[k]});
            for (const SelectedWidth& width : selections[k].widths) {
                if (width.branch <= query.branches) {
                    diagram.points.push_back(
                        {model, width.branch, searches[k].strength.value(), width.lambda});
                }
            }
        }
    }
    std::stable_sort(
        diagram.points.begin(), diagram.points.end(), [](const DiagramPoint& a, const DiagramPoint& b) {
            return std::tie(a.model, a.branch, a.epsilon) < std::tie(b.model, b.branch, b.epsilon);
        });
    return search;
}

Diagram compute_diagram(const Wedge& wedge, const DiagramQuery& query, const Options& options) {
    return search_diagram(wedge, query, options).diagram;
}

} // namespace fingerproof
