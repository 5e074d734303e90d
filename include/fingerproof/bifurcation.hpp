/// @file
/// The branches of selected widths as epsilon varies. Like the widths, these belong to the leading-order
/// asymptotic condition, not to the full problem.
#pragma once

#include <fingerproof/selection.hpp>

#include <array>

namespace fingerproof {

/// A point where two branches merge: S = dS/dlambda = 0.
struct Fold {
    static constexpr long max_count = 200; ///< the most folds of one search

    SelectionModel model;         ///< the condition that it belongs to
    std::array<long, 2> branches; ///< 2m - 1 and 2m
    Real lambda;                  ///< the width there
    Real epsilon;                 ///< the surface tension there
    ///@{
    /// This rectangle holds exactly one solution of the two equations.
    Interval lambda_isolation;
    Interval epsilon_isolation;
    ///@}
};

/// Which folds are wanted.
struct FoldQuery {
    long count = 3;                                 ///< how many, from the largest epsilon down
    SelectionModel model = SelectionModel::derived; ///< the condition
    ///@{
    /// As in SelectionQuery, but by default the window ends about half-way from lambda_lim to 1.
    std::optional<Rational> lambda_min = {};
    std::optional<Rational> lambda_max = {};
    ///@}
};

/// Folds, with the region in which the list is complete.
struct FoldSearch {
    /// In proved order of decreasing epsilon. Fewer than were asked for only if the window has no more
    /// above epsilon = 1e-12. The channel has none, for any lambda or epsilon.
    std::vector<Fold> folds;
    ///@{
    /// There is proved to be no other fold with lambda in the window and epsilon >= epsilon_min.
    Interval window;
    Rational epsilon_min;
    ///@}
};

/// The folds with the largest epsilon. In a wide wedge a low pair of branches may have no fold, if it runs
/// out of the range of lambda in which singularity 1 exists.
FoldSearch search_folds(const Wedge& wedge, const FoldQuery& query = {}, const Options& options = {});

/// The folds of search_folds, in its default window.
std::vector<Fold> find_folds(const Wedge& wedge, long count = 3,
                             SelectionModel model = SelectionModel::derived, const Options& options = {});

/// The result of find_limit.
struct LimitingWidth {
    /// lambda_lim: the root of Re chi_1 = chi_C, to which the folds tend.
    Real lambda;
    /// Holds no other root.
    Interval window;
};

/// Certifies lambda_lim. Nothing for the channel, which has no singularity C.
std::optional<LimitingWidth> find_limit(const Wedge& wedge, const Options& options = {});

/// Which branches are wanted, and at which surface tensions.
struct DiagramQuery {
    static constexpr long max_branches = 200; ///< the greatest `branches`
    static constexpr long max_points = 10000; ///< the most values of epsilon
    static constexpr long max_digits = 200;   ///< the most digits

    long branches = 10;                                          ///< the last branch
    std::vector<SelectionModel> models{SelectionModel::derived}; ///< the conditions
    /// The values of epsilon. If empty, `points` of them are spaced evenly over the range below.
    std::vector<Rational> epsilon = {};
    long points = 200; ///< used only if `epsilon` is empty
    ///@{
    /// By default the range ends at 1, or beyond the first fold, and starts one spacing from 0.
    std::optional<Rational> epsilon_min = {};
    std::optional<Rational> epsilon_max = {};
    ///@}
};

/// One certified root.
struct DiagramPoint {
    SelectionModel model; ///< its condition
    long branch;          ///< as in SelectedWidth
    Rational epsilon;     ///< the surface tension
    Real lambda;          ///< the width
};

/// The selected widths against epsilon.
struct Diagram {
    /// In order of model, branch and epsilon. A branch has no points below its fold.
    std::vector<DiagramPoint> points;
    /// The folds of the branches, also those outside the range.
    std::vector<Fold> folds;
    Interval epsilon_range; ///< the least and the greatest epsilon
};

/// The diagram of search_diagram.
Diagram compute_diagram(const Wedge& wedge, const DiagramQuery& query = {}, const Options& options = {});

/// The roots of one model at one epsilon, from the start of the default window to the last branch.
struct DiagramColumn {
    SelectionModel model; ///< the condition
    Rational epsilon;     ///< the surface tension
    Selection selection;  ///< the roots, with their window
};

/// A diagram, with the windows in which it is proved to be complete.
struct DiagramSearch {
    Diagram diagram; ///< the points and the folds
    /// In the order of the query's models, then of epsilon.
    std::vector<DiagramColumn> columns;
    /// One for each of the query's models.
    std::vector<FoldSearch> folds;
};

/// Certifies each branch at each epsilon, and its fold. Throws as select_widths does.
DiagramSearch search_diagram(const Wedge& wedge, const DiagramQuery& query = {}, const Options& options = {});

} // namespace fingerproof
