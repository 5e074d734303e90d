// The full nonlinear problem at finite surface tension (docs/verification.md, "The full problem").
#pragma once

#include <fingerproof/verify/parameters.hpp>

#include <functional>
#include <optional>
#include <vector>

namespace fingerproof::verify {

inline constexpr unsigned max_full_digits = 40;

struct FullOptions {
    enum class Engine { automatic, only_double, only_float };

    unsigned digits = 10;
    Engine engine = Engine::automatic;
    /// Where to give the shape.
    std::vector<Exact> xi = {};
    std::function<void(const std::string&)> progress = {};
};

struct FullSolution {
    long branch = 0;
    Estimate lambda;
    Estimate epsilon;
    /// For each xi: x + i y, and the same in channel coordinates.
    std::vector<std::pair<Estimate, Estimate>> shape;
    long unknowns = 0;
    bool used_double = true;
};

// Each of these throws Unresolved if it does not converge, if it ends on another branch, or if refinement
// does not reach the digits. With Engine::only_double, fewer digits may be returned.
// An argument that is out of range throws InvalidInput.

FullSolution solve_branch(const Angle& theta, const Epsilon& epsilon, long branch,
                          const FullOptions& options = {});
/// The branch that is nearest to this lambda.
FullSolution solve_near(const Angle& theta, const Epsilon& epsilon, double lambda,
                        const FullOptions& options = {});
/// The point where branches 2 pair - 1 and 2 pair merge, given a rough (lambda, epsilon) for it.
FullSolution solve_fold(const Angle& theta, long pair, double lambda, double epsilon,
                        const FullOptions& options = {});

// The same from text, with theta in degrees.

FullSolution solve_branch(const Exact& theta, const Exact& epsilon, long branch,
                          const FullOptions& options = {});
FullSolution solve_near(const Exact& theta, const Exact& epsilon, double lambda,
                        const FullOptions& options = {});
FullSolution solve_fold(const Exact& theta, long pair, double lambda, double epsilon,
                        const FullOptions& options = {});

} // namespace fingerproof::verify
