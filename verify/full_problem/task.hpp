// One solution that is sought, with what the asymptotic theory predicts of it.
#pragma once

#include <fingerproof/verify/full_problem.hpp>

namespace fingerproof::verify {

struct Task {
    Angle theta;
    /// For a fold, only a start.
    Epsilon epsilon;
    /// The start of Newton's method.
    double lambda;
    bool is_fold;
    FullOptions options;

    /// Im Omega of the derived condition, which grows by about pi from each branch to the next.
    [[nodiscard]] double phase(double at_lambda, double at_epsilon) const;
    /// The change in lambda that turns the phase by one radian.
    [[nodiscard]] double radian() const;
    /// The digits that are lost because the term that selects lambda is only exp(-Re chi_1 / epsilon).
    [[nodiscard]] double lost_digits() const;
    /// The digits on which two grids must agree: one more than are printed.
    [[nodiscard]] double wanted_digits() const { return options.digits + 1; }

    void report(const std::string& stage) const;
};

/// Solves on finer and finer grids until two agree. Leaves the branch unset. Throws Unresolved.
FullSolution solve(const Task& task);

} // namespace fingerproof::verify
