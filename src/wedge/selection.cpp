#include <fingerproof/selection.hpp>

#include "rigor/parallel.hpp"
#include "rigor/proof.hpp"
#include "wedge/channel.hpp"
#include "wedge/query.hpp"
#include "wedge/roots.hpp"

#include <algorithm>
#include <cmath>

namespace fingerproof {
namespace {

/// Calls `roots(bits)` until the balls, as printed, are disjoint.
template <class Roots>
void enclose_apart(Selection& selection, const Roots& roots) {
    for (;; selection.digits += 1 + selection.digits / 4) {
        const long bits = rigor::printable_bits(selection.digits) + 1;
        const std::vector<Real> balls = roots(bits);
        const WorkingPrecision precision(bits + 32);
        const Bound margin = pow(Bound(10), -selection.digits);
        bool apart = true;
        for (std::size_t k = 0; k < balls.size(); ++k) {
            rigor::prove_digits(balls[k], selection.digits, "a selected width");
            selection.widths[k].lambda = balls[k];
            apart = apart && (k == 0 || (balls[k] - balls[k - 1]).widened(margin * 2).is_positive());
        }
        if (apart) {
            return;
        }
    }
}

void select_in_channel(Selection& selection, const SelectionQuery& query, const Options& options) {
    const wedge::ChannelBranches branches(query.epsilon, query.model);
    const long first = branches.first_from(selection.window.lower);
    for (long branch = first;
         branch < first + query.count && branches.compare(branch, selection.window.upper) <= 0; ++branch) {
        selection.widths.push_back({branch, {}, {}});
    }
    // Roots are ordered by branch, so any point between two of them separates them.
    const auto between = [&](long branch) {
        const Rational below = branches.root(branch, 256).interval().upper;
        const Rational above = branches.root(branch + 1, 256).interval().lower;
        return std::min(selection.window.upper,
                        shortest_decimal({(2 * below + above) / 3, (below + 2 * above) / 3}));
    };
    Rational start = selection.window.lower;
    for (SelectedWidth& width : selection.widths) {
        width.isolation = {start, between(width.branch)};
        start = width.isolation.upper;
    }
    enclose_apart(selection, [&](long bits) {
        return rigor::parallel_map(options, "roots", selection.widths.size(), [&](std::size_t k) {
            return branches.root(selection.widths[k].branch, bits);
        });
    });
}

void select_in_wedge(Selection& selection, const Wedge& wedge, const SelectionQuery& query,
                     const Options& options) {
    const long bits = rigor::printable_bits(options.digits);
    wedge::Atlas atlas(wedge, selection.window, wedge::isolating_accuracy(query.epsilon, bits), options);
    const wedge::RootFinder finder(query.epsilon, bits + wedge::RootFinder::spare_bits, options);
    const auto count = static_cast<std::size_t>(query.count);
    std::vector<wedge::Bracket> brackets;
    wedge::Sheets sheets(atlas, query.model);
    for (std::size_t index = 0; brackets.size() < count && sheets.at(index); ++index) {
        for (wedge::Bracket& bracket : finder.isolate(sheets.at(index), count - brackets.size())) {
            selection.widths.push_back({bracket.branch, {}, bracket.cell});
            brackets.push_back(std::move(bracket));
        }
    }
    enclose_apart(selection, [&](long root_bits) {
        return rigor::parallel_map(options, "roots", brackets.size(),
                                   [&](std::size_t k) { return finder.refine(brackets[k], root_bits); });
    });
}

} // namespace

std::string_view to_string(SelectionModel model) {
    return model == SelectionModel::derived ? "derived" : "published";
}

SelectionModel parse_selection_model(std::string_view name) {
    for (const SelectionModel model : {SelectionModel::derived, SelectionModel::published}) {
        if (name == to_string(model)) {
            return model;
        }
    }
    throw InvalidInput("the model must be derived or published");
}

Selection select_widths(const Wedge& wedge, const SelectionQuery& query, const Options& options) {
    options.validate(wedge::max_selection_digits);
    Selection selection{{}, wedge::search_window(wedge, query), options.digits};
    if (wedge.is_channel()) {
        select_in_channel(selection, query, options);
    } else {
        select_in_wedge(selection, wedge, query, options);
    }
    if (std::ssize(selection.widths) == query.count) {
        const SelectedWidth& last = selection.widths.back();
        const Rational& end = last.isolation.upper;
        const Rational root = last.lambda.interval().upper;
        selection.window.upper = root < end ? shortest_decimal({(root + end) / 2, end}) : end;
    }
    return selection;
}

} // namespace fingerproof
