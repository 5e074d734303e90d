/// @file
/// The paper's own route: Taylor continuation of its nonlinear (q0, tau0) system in zeta.
/// Calls in multiple precision take turns, since Boost keeps one precision for the whole program.
///
/// Each function throws InvalidInput for an argument that is out of range. Those that take text check it as
/// the types of parameters.hpp do.
#pragma once

#include <fingerproof/verify/parameters.hpp>

#include <optional>
#include <utility>
#include <vector>

namespace fingerproof::verify {

/// The most digits of this route.
inline constexpr unsigned max_route_digits = 500;

/// The result of estimate_point.
struct PointEstimate {
    /// Under the names that `fingerproof point` uses.
    std::vector<std::pair<std::string, Estimate>> values;
    /// For each singularity that exists but is left out: its name, and the reason.
    std::vector<std::pair<std::string, std::string>> unresolved;
};

///@{
/// Estimates what compute_point certifies.
PointEstimate estimate_point(const Angle& theta, const Width& lambda, unsigned digits = double_precision);
PointEstimate estimate_point(const Exact& theta, const Exact& lambda, unsigned digits = double_precision);
///@}

/// A wedge, a surface tension and a Scan, with the numbers as text.
struct SelectionProblem {
    Exact theta;            ///< in degrees
    Exact epsilon;          ///< the surface tension
    bool published = false; ///< whether the model is `published`, and not `derived`
    ///@{
    /// The window. Singularity 1 must exist throughout.
    double lambda_min = 0.5;
    double lambda_max = 1 - 1e-10;
    ///@}
};

/// One root of the selection condition.
struct WidthEstimate {
    long branch;     ///< numbered as by select_widths
    Estimate lambda; ///< the width
};

/// Which condition is scanned, and where.
struct Scan {
    bool published = false; ///< whether the model is `published`, and not `derived`
    /// By default 1/2, or a little above where singularity 1 appears. It must exist throughout.
    std::optional<double> lambda_min = {};
    double lambda_max = SelectionProblem().lambda_max; ///< the end of the window
};

/// The lowest roots that a scan finds. Two that are very near a fold may be missed.
std::vector<WidthEstimate> estimate_widths(const Angle& theta, const Epsilon& epsilon, long count,
                                           const Scan& scan = {}, unsigned digits = double_precision);
/// The same from text.
std::vector<WidthEstimate> estimate_widths(const SelectionProblem& problem, long count,
                                           unsigned digits = double_precision);

} // namespace fingerproof::verify
