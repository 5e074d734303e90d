/// @file
/// The selected widths.
///
/// They are roots of a leading-order asymptotic condition (docs/mathematics.md, "Selection"). A certified
/// root is a root of that condition, not a solution of the full problem at finite surface tension.
#pragma once

#include <fingerproof/finger.hpp>
#include <fingerproof/options.hpp>
#include <fingerproof/real.hpp>
#include <fingerproof/tension.hpp>

#include <optional>
#include <string_view>
#include <vector>

namespace fingerproof {

/// A selection condition.
enum class SelectionModel {
    derived,  ///< with the prefactors K
    published ///< the paper's condition, with its Lambda
};

/// `derived` or `published`.
std::string_view to_string(SelectionModel model);
/// Reads `derived` or `published`. Throws InvalidInput otherwise.
SelectionModel parse_selection_model(std::string_view name);

/// Which roots are wanted.
struct SelectionQuery {
    static constexpr long max_count = 1000; ///< the greatest `count`

    Rational epsilon;                               ///< from 1e-6 to 100
    long count = 10;                                ///< how many of the lowest roots
    SelectionModel model = SelectionModel::derived; ///< the condition
    /// By default 1/2, or just above Wedge::side_threshold() if that is higher. A value at or below the
    /// threshold is raised to just above it (docs/commands.md, "Windows").
    std::optional<Rational> lambda_min = {};
    /// By default just below 1. With a sigma held, by default where epsilon nears 100.
    std::optional<Rational> lambda_max = {};
    /// If set, it takes the place of epsilon.
    std::optional<SurfaceTension> tension = {};

    /// Whichever of the two is in force.
    [[nodiscard]] SurfaceTension surface_tension() const;
};

/// One root of the condition.
struct SelectedWidth {
    /// Numbered globally: a branch keeps its number when lower ones have merged and vanished.
    long branch;
    /// From select_widths, so narrow that 1 - lambda has the digits too, and with it every TensionParameter.
    Real lambda;
    /// Holds this root and no other.
    Interval isolation;
};

/// The roots in a window of lambda.
struct Selection {
    /// The lowest roots, in order. Fewer than were asked for only if the window has no more.
    std::vector<SelectedWidth> widths;
    /// Proved to hold these roots and no other.
    Interval window;
    /// The digits that each root has: those asked for, or more if that many cannot tell two roots apart.
    long digits;
};

/// Certifies the lowest roots. Throws InvalidInput for a bad query, and CertificationError if a proof does
/// not close, as when two roots at a fold cannot be separated.
Selection select_widths(const Wedge& wedge, const SelectionQuery& query, const Options& options = {});

/// The open intervals of lambda that lie outside the window, but in which the selection condition is defined.
std::vector<Interval> unsearched(const Wedge& wedge, const Interval& window);

} // namespace fingerproof
