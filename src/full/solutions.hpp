// The full problem in the library's own types (docs/full-problem.md). The radius of each ball is an estimate.
#pragma once

#include <fingerproof/bifurcation.hpp>
#include <fingerproof/complex.hpp>
#include <fingerproof/verify/channel_series.hpp>

namespace fingerproof::full {

inline constexpr long max_digits = verify::max_full_digits;
inline constexpr long max_count = 100;
inline constexpr long max_points = 2000;

using Engine = verify::FullOptions::Engine;

/// The estimate, with its estimated error as the radius.
Complex ball_of(const verify::Estimate& estimate);

struct ShapePoint {
    Real x;
    Real y;
    Real channel_x;
    Real channel_y;
};

struct Solution {
    /// For a fold, the lower of its two branches.
    long branch;
    /// So narrow that 1 - lambda has the digits too.
    Real lambda;
    Real epsilon;
    std::vector<ShapePoint> shape;
    long unknowns;
    bool used_double;
};

/// What is wanted of a solution beyond its width, and how it is to be found.
struct Wishes {
    std::vector<Rational> xi = {};
    Engine engine = Engine::automatic;
};

/// There is no such solution. The message says where the branch ends.
class Missing : public InvalidInput {
public:
    using InvalidInput::InvalidInput;
};

// These throw InvalidInput past the solver's limits, and CertificationError if it does not converge.

void require_in_range(const Wedge& wedge, const SurfaceTension& tension);

/// Throws Missing, as do the next two.
Solution solve_branch(const Wedge& wedge, const SurfaceTension& tension, long branch, const Options& options,
                      const Wishes& wishes = {});
Solution solve_near(const Wedge& wedge, const SurfaceTension& tension, const Rational& lambda,
                    const Options& options, const Wishes& wishes = {});
Solution solve_fold(const Wedge& wedge, long pair, const Options& options, const Wishes& wishes = {});

/// The lowest branches that have a width in the query's window. The query's model is not used.
std::vector<Solution> lowest_widths(const Wedge& wedge, const SelectionQuery& query, const Options& options);
/// Those of the first pairs that have one. The channel has none.
std::vector<Solution> first_folds(const Wedge& wedge, long count, const Options& options);

/// As verify::channel_series.
std::vector<verify::PoleTerms> channel_series(const SurfaceTension& tension, long branch, long digits,
                                              const Options& options);

struct Branches {
    /// In order of branch and epsilon.
    std::vector<std::pair<Rational, Solution>> points;
    /// Those that lie in the range.
    std::vector<Solution> folds;
    Interval epsilon_range;
};

/// The query's models are not used.
Branches trace_branches(const Wedge& wedge, const DiagramQuery& query, const Options& options);

} // namespace fingerproof::full
