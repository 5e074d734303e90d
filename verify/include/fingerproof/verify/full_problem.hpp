/// @file
/// The full nonlinear problem at finite surface tension (docs/full-problem.md).
///
/// Each function throws Unresolved if it does not converge, or if refinement does not reach the digits. An
/// argument that is out of range throws InvalidInput. They may run on several threads at once.
#pragma once

#include <fingerproof/verify/parameters.hpp>

#include <complex>
#include <functional>
#include <optional>
#include <vector>

namespace fingerproof::verify {

/// The most digits of a solution.
inline constexpr unsigned max_full_digits = 60;
///@{
/// The range of epsilon in which a solution may be asked for. A fold may lie outside it.
inline constexpr double min_full_epsilon = 0.01;
inline constexpr double max_full_epsilon = 100;
///@}

/// How the full problem is to be solved.
struct FullOptions {
    /// The arithmetic of the last refinements.
    enum class Engine {
        automatic,   ///< double where that gives the digits
        only_double, ///< which may give fewer digits than were asked for
        only_float   ///< MPFR
    };

    unsigned digits = 10;              ///< of 1 - lambda, epsilon and the shape
    Engine engine = Engine::automatic; ///< the arithmetic
    /// Where to give the shape.
    std::vector<Exact> xi = {};
    /// Called at each step. It may throw, to stop the work.
    std::function<void(const std::string&)> progress = {};
    /// Whether the solution is to have its whole surface, to the same digits.
    bool keeps_surface = false;
    /// Whether it is to have that for a picture, with no claim of digits.
    bool sketches_surface = false;
};

/// One finger with surface tension.
struct FullSolution {
    /// The label that continuation gives. For a fold, the lower of its two branches.
    long branch = 0;
    /// It has so many digits that 1 - lambda has those asked for.
    Estimate lambda;
    Estimate epsilon; ///< the surface tension
    /// For each xi: x + i y, and the same in channel coordinates. Each part has the digits on its own.
    std::vector<std::pair<Estimate, Estimate>> shape;
    long unknowns = 0;       ///< on the last grid
    bool used_double = true; ///< whether that grid was solved in double precision
    /// The far-field speed over the tip's, for a finger with no viscosity: 1 - lambda times the flux.
    Estimate share = {};
    /// If it was asked for: the channel coordinates at each t = asinh xi > 0, rounded to doubles.
    std::function<std::vector<std::complex<double>>(const std::vector<double>& t)> surface = {};
    /// From this t on, the surface is straight in those coordinates.
    double straight_from = 0;
};

/// The branch does not reach the surface tension that was asked for. The message says where it ends.
class MissingBranch : public Unresolved {
public:
    /// How a branch ends.
    enum class End {
        fold,  ///< it merges with its partner at a greater tension
        limit, ///< the sigma would take an epsilon above 10, and above 100 / branch
        other  ///< in a wide wedge, a low branch can turn back at a second fold, or split in two
    };

    /// From the message, and the kind of end.
    MissingBranch(const std::string& message, End end) : Unresolved(message), end_(end) {}
    /// How this one ends.
    [[nodiscard]] End end() const { return end_; }

private:
    End end_;
};

/// Throws InvalidInput for what solve_branch would refuse. With a sigma, the range applies to the epsilon
/// that lambda = 1/2 would give.
void require_in_range(const Angle& theta, const Tension& tension);

///@{
/// One branch at one surface tension. Throws MissingBranch if there is no such solution.
FullSolution solve_branch(const Angle& theta, const Tension& tension, long branch,
                          const FullOptions& options = {});
FullSolution solve_branch(const Angle& theta, const Epsilon& epsilon, long branch,
                          const FullOptions& options = {});
///@}
/// One branch at each of several values of epsilon, with nothing where it does not exist.
std::vector<std::optional<FullSolution>> solve_along(const Angle& theta, const std::vector<Epsilon>& epsilons,
                                                     long branch, const FullOptions& options = {});

/// A branch, and where it ends.
struct Traced {
    std::vector<std::optional<FullSolution>> solutions; ///< as from solve_along
    /// For the lower branch of a pair, if a value of epsilon lies below their fold.
    std::optional<FullSolution> fold = {};
};
/// As solve_along. The fold costs less here than by itself.
Traced trace_branch(const Angle& theta, const std::vector<Epsilon>& epsilons, long branch,
                    const FullOptions& options = {});

///@{
/// The branch that is nearest to this lambda.
FullSolution solve_near(const Angle& theta, const Tension& tension, double lambda,
                        const FullOptions& options = {});
FullSolution solve_near(const Angle& theta, const Epsilon& epsilon, double lambda,
                        const FullOptions& options = {});
///@}
/// Where a list of widths from this lambda up must start: no lower branch has such a width. In a wide wedge,
/// this one may be missing.
long lowest_branch(const Angle& theta, const Tension& tension, double lambda = 0,
                   const FullOptions& options = {});

/// The point where branches 2 pair - 1 and 2 pair merge. Throws MissingBranch for pair 1 of a very wide
/// wedge.
FullSolution solve_fold(const Angle& theta, long pair, const FullOptions& options = {});
/// The same. The rough lambda and epsilon are checked, but not needed.
FullSolution solve_fold(const Angle& theta, long pair, double lambda, double epsilon,
                        const FullOptions& options = {});

///@{
/// The same from text, with theta in degrees.
FullSolution solve_branch(const Exact& theta, const Exact& epsilon, long branch,
                          const FullOptions& options = {});
FullSolution solve_near(const Exact& theta, const Exact& epsilon, double lambda,
                        const FullOptions& options = {});
FullSolution solve_fold(const Exact& theta, long pair, double lambda, double epsilon,
                        const FullOptions& options = {});
///@}

} // namespace fingerproof::verify
