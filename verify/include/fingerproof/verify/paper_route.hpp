// The paper's own route: Taylor continuation of its nonlinear (q0, tau0) system in zeta.
// Calls in multiple precision take turns, since Boost keeps one precision for the whole program.
#pragma once

#include <fingerproof/verify/parameters.hpp>

#include <optional>
#include <utility>
#include <vector>

namespace fingerproof::verify {

inline constexpr unsigned max_route_digits = 500;

struct PointEstimate {
    /// Under the names that `fingerproof point` uses.
    std::vector<std::pair<std::string, Estimate>> values;
    /// For each singularity that exists but is left out: its name, and the reason.
    std::vector<std::pair<std::string, std::string>> unresolved;
};

// Each function throws InvalidInput for an argument that is out of range. Those that take text check it as
// the types of parameters.hpp do.

PointEstimate estimate_point(const Angle& theta, const Width& lambda, unsigned digits = double_precision);
PointEstimate estimate_point(const Exact& theta, const Exact& lambda, unsigned digits = double_precision);

struct SelectionProblem {
    Exact theta;
    Exact epsilon;
    bool published = false;
    /// Singularity 1 must exist throughout.
    double lambda_min = 0.5;
    double lambda_max = 1 - 1e-10;
};

struct WidthEstimate {
    long branch;
    Estimate lambda;
};

/// Which condition is scanned, and where.
struct Scan {
    bool published = false;
    /// By default 1/2, or a little above where singularity 1 appears. It must exist throughout.
    std::optional<double> lambda_min = {};
    double lambda_max = SelectionProblem().lambda_max;
};

/// The lowest roots that a scan finds. Two that are very near a fold may be missed.
std::vector<WidthEstimate> estimate_widths(const Angle& theta, const Epsilon& epsilon, long count,
                                           const Scan& scan = {}, unsigned digits = double_precision);
std::vector<WidthEstimate> estimate_widths(const SelectionProblem& problem, long count,
                                           unsigned digits = double_precision);

} // namespace fingerproof::verify
