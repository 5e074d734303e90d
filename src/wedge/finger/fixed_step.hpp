// Steps in fixed point (docs/proofs/steps.md). Where that does not suit a step, balls take it.
#pragma once

#include "wedge/finger/equation.hpp"

namespace fingerproof::wedge {

using rigor::Fixed;
using rigor::FixedFormat;
using rigor::FixedModel;

/// Bounds on z = D_z + the integral of p u and u = D_u + the integral of q z over the disc, from bounds A and
/// B on p and q, and bounds on D_z and D_u.
Solution<Bound> response(const Bound& A, const Bound& B, const Solution<Bound>& forcing);

/// The solutions that are (1, 0) and (0, 1) at the centre of a chart of each kind. They need at least 3
/// terms, and throw Unproved if the tail has no bound, or ball::Overflow.
SolutionPair<ScaledModel> tangent_basis(const FixedFormat& format, const Equation<Complex>& equation,
                                        const Chart& chart, std::size_t terms);
SolutionPair<ScaledModel> potential_basis(const FixedFormat& format, const Equation<Complex>& equation,
                                          const Chart& chart, std::size_t terms);

/// factor sec^2(phi) over a Frobenius chart, from its powers of w below `modes`.
Model secant_squared(const Complex& factor, const Chart& chart, std::size_t terms, long modes);
/// The solution of z_x = p u, u_x = q z with this value at x = 0, to as many terms as q has.
Solution<FixedModel> solve_with_potential(const Complex& p, const FixedModel& q,
                                          const Solution<Fixed>& centre);

/// What `use` returns for a basis over the chart: one in fixed point if that holds, and else one in balls.
/// The channel keeps to balls, in which its z is exact.
template <class Use>
auto with_basis(const Equation<Complex>& equation, const Chart& chart, std::size_t terms, const Use& use) {
    const std::optional<FixedFormat> format = FixedFormat::for_precision(WorkingPrecision::bits());
    if (format && terms <= FixedFormat::max_terms && !upper_abs(equation.alpha).is_zero()) {
        auto result = rigor::if_it_holds([&] {
            return use(Basis<Complex, ScaledModel>(chart.kind() == Chart::Kind::tangent
                                                       ? tangent_basis(*format, equation, chart, terms)
                                                       : potential_basis(*format, equation, chart, terms)));
        });
        if (result) {
            return std::move(*result);
        }
    }
    return use(basis_over(equation, chart, terms));
}

} // namespace fingerproof::wedge
