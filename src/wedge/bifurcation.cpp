#include <fingerproof/bifurcation.hpp>

#include "rigor/parallel.hpp"
#include "rigor/proof.hpp"
#include "rigor/require.hpp"
#include "wedge/channel.hpp"
#include "wedge/folds.hpp"
#include "wedge/query.hpp"

#include <algorithm>
#include <cmath>

namespace fingerproof {
namespace {

using wedge::Atlas;
using wedge::RootFinder;
using wedge::Sheets;

constexpr long searching_bits = 22;

void validate(const DiagramQuery& query) {
    rigor::require_range("the number of branches", query.branches, 1, DiagramQuery::max_branches);
    rigor::require_range("the number of models", std::ssize(query.models), 1, 2);
    const long points = query.epsilon.empty() ? query.points : std::ssize(query.epsilon);
    rigor::require_range("the number of values of epsilon", points, query.epsilon.empty() ? 2 : 1,
                         DiagramQuery::max_points);
    rigor::require_range("branches times values of epsilon", points * query.branches, 1,
                         20 * DiagramQuery::max_points);
    for (const Rational& epsilon : query.epsilon) {
        wedge::require_epsilon("epsilon", epsilon);
    }
    wedge::require_epsilon("epsilon-min", query.epsilon_min.value_or(1));
    wedge::require_epsilon("epsilon-max", query.epsilon_max.value_or(1));
    if (query.epsilon_min && query.epsilon_min >= query.epsilon_max.value_or(100)) {
        throw InvalidInput("epsilon-min must be less than epsilon-max");
    }
}

std::vector<Rational> epsilon_values(const DiagramQuery& query, const std::vector<Fold>& folds) {
    std::vector<Rational> values = query.epsilon;
    if (values.empty()) {
        Rational highest = std::max<Rational>(1, 2 * query.epsilon_min.value_or(0));
        for (const Fold& fold : folds) {
            const Rational epsilon = fold.epsilon.interval().upper;
            highest = highest > epsilon * Rational(9, 8)
                          ? highest
                          : shortest_decimal({epsilon * Rational(5, 4), epsilon * Rational(3, 2)});
        }
        highest = query.epsilon_max.value_or(std::min<Rational>(highest, 100));
        const Rational lowest =
            query.epsilon_min.value_or(std::max(highest / query.points, Rational(1, 1000000)));
        for (long k = 0; k < query.points; ++k) {
            values.push_back(lowest + (highest - lowest) * k / (query.points - 1));
        }
    }
    std::sort(values.begin(), values.end());
    values.erase(std::unique(values.begin(), values.end()), values.end());
    return values;
}

/// For each epsilon, the roots up to the first whose branch is past the last one wanted.
void add_wedge_points(Diagram& diagram, Sheets& sheets, std::vector<Rational> active, long branches,
                      const Options& options) {
    const long bits = rigor::printable_bits(options.digits) + 1;
    struct Sweep {
        std::vector<DiagramPoint> points;
        bool finished = false;
    };
    for (std::size_t index = 0; !active.empty() && sheets.at(index); ++index) {
        const auto sheet = sheets.at(index);
        const std::vector<Sweep> sweeps =
            rigor::parallel_map(options, "branches", active.size(), [&](std::size_t k) {
                const RootFinder finder(active[k], bits + RootFinder::spare_bits, options);
                Sweep sweep;
                for (const wedge::Bracket& bracket : finder.isolate(sheet, SIZE_MAX, branches)) {
                    sweep.finished = bracket.branch >= branches;
                    if (bracket.branch <= branches) {
                        sweep.points.push_back(
                            {sheet->model, bracket.branch, active[k], finder.refine(bracket, bits)});
                    }
                }
                return sweep;
            });
        std::vector<Rational> unfinished;
        for (std::size_t k = 0; k < sweeps.size(); ++k) {
            diagram.points.insert(diagram.points.end(), sweeps[k].points.begin(), sweeps[k].points.end());
            if (!sweeps[k].finished) {
                unfinished.push_back(active[k]);
            }
        }
        active = std::move(unfinished);
    }
}

void add_channel_points(Diagram& diagram, SelectionModel model, const std::vector<Rational>& values,
                        long branches, const Options& options) {
    const std::vector<DiagramPoint> points = rigor::parallel_map(
        options, "branches", values.size() * static_cast<std::size_t>(branches), [&](std::size_t k) {
            const Rational& epsilon = values[k % values.size()];
            const long branch = 1 + static_cast<long>(k / values.size());
            return DiagramPoint{
                model, branch, epsilon,
                wedge::ChannelBranches(epsilon, model).root(branch, rigor::printable_bits(options.digits))};
        });
    diagram.points.insert(diagram.points.end(), points.begin(), points.end());
}

} // namespace

std::vector<Fold> find_folds(const Wedge& wedge, long count, SelectionModel model, const Options& options) {
    options.validate(wedge::max_selection_digits);
    rigor::require_range("count", count, 1, Fold::max_count);
    if (wedge.is_channel()) {
        return {};
    }
    Atlas atlas(wedge, wedge::default_window(wedge), {searching_bits, searching_bits}, options);
    Sheets sheets(atlas, model);
    return certify_folds(guess_folds(sheets, count, 100 * Fold::max_count), options);
}

std::optional<LimitingWidth> find_limit(const Wedge& wedge, const Options& options) {
    options.validate(wedge::max_selection_digits);
    if (wedge.is_channel()) {
        return std::nullopt;
    }
    const long bits = rigor::printable_bits(options.digits) + 1;
    const Interval window = wedge::default_window(wedge);
    Atlas atlas(wedge, window, {12, 12}, options);
    Sheets sheets(atlas, SelectionModel::derived);
    const RootFinder finder(0, bits + RootFinder::spare_bits, options);
    for (std::size_t index = 0; sheets.at(index); ++index) {
        if (const std::vector<wedge::Bracket> found = finder.isolate(sheets.at(index), 1); !found.empty()) {
            return LimitingWidth{finder.refine(found[0], bits), {window.lower, found[0].cell.upper}};
        }
    }
    throw CertificationError("Re chi_1 = chi_C has no root in the window of lambda");
}

Diagram compute_diagram(const Wedge& wedge, const DiagramQuery& query, const Options& options) {
    options.validate(DiagramQuery::max_digits);
    validate(query);
    // These models are accurate enough to give nearly every root with no further sample.
    const long bits = std::max(rigor::printable_bits(options.digits) + 2, searching_bits);
    // The default range ends near theta / 20, past the first fold.
    const Rational largest = query.epsilon.empty()
                                 ? query.epsilon_max.value_or(std::max<Rational>(1, wedge.degrees() / 20))
                                 : *std::max_element(query.epsilon.begin(), query.epsilon.end());
    Atlas atlas(wedge, wedge::default_window(wedge), {bits, bits, largest.to_double(), 12}, options);
    const long pairs = (query.branches + 1) / 2;
    std::vector<Sheets> models;
    Diagram diagram;
    for (const SelectionModel model : query.models) {
        models.emplace_back(atlas, model);
        if (!wedge.is_channel()) {
            const std::vector<Fold> folds = certify_folds(guess_folds(models.back(), pairs, pairs), options);
            diagram.folds.insert(diagram.folds.end(), folds.begin(), folds.end());
        }
    }
    const std::vector<Rational> values = epsilon_values(query, diagram.folds);
    diagram.epsilon_range = {values.front(), values.back()};
    for (std::size_t k = 0; k < models.size(); ++k) {
        if (wedge.is_channel()) {
            add_channel_points(diagram, query.models[k], values, query.branches, options);
        } else {
            add_wedge_points(diagram, models[k], values, query.branches, options);
        }
    }
    std::stable_sort(
        diagram.points.begin(), diagram.points.end(), [](const DiagramPoint& a, const DiagramPoint& b) {
            return std::tie(a.model, a.branch, a.epsilon) < std::tie(b.model, b.branch, b.epsilon);
        });
    return diagram;
}

} // namespace fingerproof
