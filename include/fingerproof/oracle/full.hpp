/// @file
/// Solutions of the full nonlinear problem, as balls (docs/full-problem.md). Link to fingerproof::oracle.
///
/// **The radius of each ball here is an estimate of its error, and not a bound.** For a proof, see
/// oracle::prove_finger. The functions throw InvalidInput past the solver's limits, and CertificationError if
/// it does not converge.
#pragma once

#include <fingerproof/bifurcation.hpp>
#include <fingerproof/errors.hpp>

#include <complex>

/// The full problem. Its results are estimates.
namespace fingerproof::full {

inline constexpr long max_digits = 60;   ///< the most digits
inline constexpr long max_count = 100;   ///< the most branches or folds of one list
inline constexpr long max_points = 2000; ///< the most points of one shape

/// The arithmetic of the solver.
enum class Engine {
    automatic,   ///< doubles where they reach the digits, and else MPFR
    only_double, ///< doubles, even if the result then has fewer digits
    only_mpfr    ///< MPFR throughout
};

/// A point of the surface, with the coordinates of ProfilePoint.
struct ShapePoint {
    Real x;         ///< along the wedge's axis, with the tip at 1
    Real y;         ///< across it
    Real channel_x; ///< along the channel that the wedge is mapped to
    Real channel_y; ///< across it
};

/// One side of a whole surface, in double precision.
struct Surface {
    /// channel_x + i channel_y at each t = asinh xi > 0.
    std::function<std::vector<std::complex<double>>(const std::vector<double>& t)> at = {};
    /// From this t on, it is straight in those coordinates.
    double straight_from = 0;
    /// Its error is about 10^-digits, or that of a double.
    long digits = 0;
};

/// A finger, or a fold.
struct Solution {
    /// For a fold, the lower of its two branches.
    long branch;
    /// So narrow that 1 - lambda has the digits too.
    Real lambda;
    Real epsilon;                  ///< the surface tension
    std::vector<ShapePoint> shape; ///< one for each of Wishes::xi
    long unknowns;                 ///< of the finest grid
    bool used_double;              ///< whether that grid was solved in doubles
    /// The far-field speed over the tip's, as SurfaceTension::in and speed_ratio take it.
    Real share = {};
    Surface surface = {}; ///< empty unless it was wished for
};

/// What is wanted of a solution beyond its width, and how it is to be found.
struct Wishes {
    std::vector<Rational> xi = {};     ///< where to give the shape
    Engine engine = Engine::automatic; ///< the arithmetic
    bool keeps_surface = false;        ///< whether to give Solution::surface
    /// Whether to give it for a picture: no grid is made finer for it, and its digits are not measured.
    bool sketches_surface = false;
};

/// There is no such solution. The message says where the branch ends.
class Missing : public InvalidInput {
public:
    using InvalidInput::InvalidInput;
};

/// The finger of a branch. Throws Missing, as do the next two.
Solution solve_branch(const Wedge& wedge, const SurfaceTension& tension, long branch, const Options& options,
                      const Wishes& wishes = {});
/// The finger whose width is nearest to lambda.
Solution solve_near(const Wedge& wedge, const SurfaceTension& tension, const Rational& lambda,
                    const Options& options, const Wishes& wishes = {});
/// The point where branches 2 pair - 1 and 2 pair merge.
Solution solve_fold(const Wedge& wedge, long pair, const Options& options, const Wishes& wishes = {});

/// The lowest branches that have a width in the query's window. The query's model is not used.
std::vector<Solution> lowest_widths(const Wedge& wedge, const SelectionQuery& query, const Options& options);
/// Those of the first pairs that have one. The channel has none.
std::vector<Solution> first_folds(const Wedge& wedge, long count, const Options& options);

/// The widths against epsilon.
struct Branches {
    /// Each with its epsilon, in order of branch and epsilon.
    std::vector<std::pair<Rational, Solution>> points;
    /// Those that lie in the range.
    std::vector<Solution> folds;
    Interval epsilon_range; ///< the least and the greatest epsilon
};

/// Follows each branch through the query's values of epsilon. Its models are not used.
Branches trace_branches(const Wedge& wedge, const DiagramQuery& query, const Options& options);

} // namespace fingerproof::full
