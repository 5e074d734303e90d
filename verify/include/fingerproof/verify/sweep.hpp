/// @file
/// The widths of the full problem at many surface tensions (docs/full-problem.md, "Many surface tensions").
#pragma once

#include <fingerproof/verify/full_problem.hpp>

#include <memory>

namespace fingerproof::verify {

/// Shares the work of cases at one angle, whose surface tensions are in one parameter. A result depends on
/// which cases there are, within its error, but not on their order, or on which are asked for. Several
/// threads may use it at once.
class Sweep {
public:
    /// One that is to be asked for.
    struct Case {
        Tension tension; ///< its surface tension
        long branch = 0; ///< or 0 for any
    };

    /// It solves nothing yet. Throws InvalidInput if the tensions differ in their kind or viscosity ratio.
    Sweep(const Angle& theta, const std::vector<Case>& cases);

    ///@{
    /// As the function of this name, but a MissingBranch need not say where the branch ends. Any other case
    /// is solved alone, and so is a shape.
    [[nodiscard]] FullSolution solve_branch(const Tension& tension, long branch,
                                            const FullOptions& options) const;
    [[nodiscard]] FullSolution solve_near(const Tension& tension, double lambda,
                                          const FullOptions& options) const;
    [[nodiscard]] long lowest_branch(const Tension& tension, double lambda, const FullOptions& options) const;
    ///@}

private:
    class Shared;
    std::shared_ptr<Shared> shared_;
};

} // namespace fingerproof::verify
