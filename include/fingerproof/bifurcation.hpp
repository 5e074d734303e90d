// The branches of selected widths as epsilon varies. Like the widths, these belong to the leading-order
// asymptotic condition, not to the full problem.
#pragma once

#include <fingerproof/selection.hpp>

#include <array>

namespace fingerproof {

/// A point where two branches merge: S = dS/dlambda = 0.
struct Fold {
    static constexpr long max_count = 200;

    SelectionModel model;
    std::array<long, 2> branches;
    Real lambda;
    Real epsilon;
    /// This rectangle holds exactly one solution of the two equations.
    Interval lambda_isolation;
    Interval epsilon_isolation;
};

/// The folds of the first `count` pairs of branches, by decreasing epsilon. The channel has none. In a wide
/// wedge a low pair may run out of the window of lambda before it merges, and is then passed over.
std::vector<Fold> find_folds(const Wedge& wedge, long count = 3,
                             SelectionModel model = SelectionModel::derived, const Options& options = {});

struct LimitingWidth {
    /// lambda_lim: the root of Re chi_1 = chi_C, to which the folds tend.
    Real lambda;
    /// Holds no other root.
    Interval window;
};

/// Nothing for the channel, which has no singularity C.
std::optional<LimitingWidth> find_limit(const Wedge& wedge, const Options& options = {});

struct DiagramQuery {
    static constexpr long max_branches = 200;
    static constexpr long max_points = 10000;
    static constexpr long max_digits = 200;

    long branches = 10;
    std::vector<SelectionModel> models{SelectionModel::derived};
    /// The values of epsilon. If empty, `points` of them are spaced evenly over the range below.
    std::vector<Rational> epsilon = {};
    long points = 200;
    /// By default the range ends at 1, or beyond the first fold, and starts one spacing from 0.
    std::optional<Rational> epsilon_min = {};
    std::optional<Rational> epsilon_max = {};
};

struct DiagramPoint {
    SelectionModel model;
    long branch;
    Rational epsilon;
    Real lambda;
};

struct Diagram {
    /// In order of model, branch and epsilon. A branch has no points below its fold.
    std::vector<DiagramPoint> points;
    /// The folds of the branches, also those outside the range.
    std::vector<Fold> folds;
    Interval epsilon_range;
};

Diagram compute_diagram(const Wedge& wedge, const DiagramQuery& query = {}, const Options& options = {});

} // namespace fingerproof
