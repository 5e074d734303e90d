// The parts of the bridge to the solver that are not public.
#pragma once

#include <fingerproof/complex.hpp>
#include <fingerproof/oracle/full.hpp>
#include <fingerproof/verify/sweep.hpp>

namespace fingerproof::full {

static_assert(max_digits == verify::max_full_digits);

/// The estimate, with its estimated error as the radius.
Complex ball_of(const verify::Estimate& estimate);

/// Throws InvalidInput past the solver's limits.
void require_in_range(const Wedge& wedge, const SurfaceTension& tension);

/// verify::Sweep, in the library's types. Its members are as the functions of their names.
class Sweep {
public:
    /// Each tension has its branch, or 0 for any.
    Sweep(const Wedge& wedge, const std::vector<std::pair<SurfaceTension, long>>& cases);

    [[nodiscard]] Solution solve_branch(const SurfaceTension& tension, long branch,
                                        const Options& options) const;
    [[nodiscard]] Solution solve_near(const SurfaceTension& tension, const Rational& lambda,
                                      const Options& options) const;
    [[nodiscard]] std::vector<Solution> lowest_widths(const SelectionQuery& query,
                                                      const Options& options) const;

private:
    verify::Sweep own_;
};

} // namespace fingerproof::full
