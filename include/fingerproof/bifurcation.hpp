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

struct FoldQuery {
    long count = 3;
    SelectionModel model = SelectionModel::derived;
    /// As in SelectionQuery, but by default the window ends about half-way from lambda_lim to 1.
    std::optional<Rational> lambda_min = {};
    std::optional<Rational> lambda_max = {};
};

struct FoldSearch {
    /// In proved order of decreasing epsilon. Fewer than were asked for only if the window has no more
    /// above epsilon = 1e-12. The channel has none, for any lambda or epsilon.
    std::vector<Fold> folds;
    /// There is proved to be no other fold with lambda in the window and epsilon >= epsilon_min.
    Interval window;
    Rational epsilon_min;
};

/// The folds with the largest epsilon. In a wide wedge a low pair of branches may have no fold, if it runs
/// out of the range of lambda in which singularity 1 exists.
FoldSearch search_folds(const Wedge& wedge, const FoldQuery& query = {}, const Options& options = {});

/// The folds of search_folds, in its default window.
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

/// The roots of one model at one epsilon, from the start of the default window to the last branch.
struct DiagramColumn {
    SelectionModel model;
    Rational epsilon;
    Selection selection;
};

/// A diagram, with the windows in which it is proved to be complete.
struct DiagramSearch {
    Diagram diagram;
    /// In the order of the query's models, then of epsilon.
    std::vector<DiagramColumn> columns;
    /// One for each of the query's models.
    std::vector<FoldSearch> folds;
};

DiagramSearch search_diagram(const Wedge& wedge, const DiagramQuery& query = {}, const Options& options = {});

} // namespace fingerproof
