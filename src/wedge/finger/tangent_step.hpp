// The Taylor step in fixed point. Where that does not suit a step, balls take it.
#pragma once

#include "rigor/fixed_model.hpp"
#include "wedge/finger/equation.hpp"

#include <optional>

namespace fingerproof::wedge {

using rigor::Fixed;
using rigor::FixedFormat;
using rigor::FixedModel;

/// The solutions whose constant terms are (1, 0) and (0, 1).
struct FixedBasis {
    Solution<FixedModel> first;
    Solution<FixedModel> second;

    [[nodiscard]] Transfer<Complex> transfer() const {
        return {{ends(first.z), ends(first.u)}, {ends(second.z), ends(second.u)}};
    }
    /// A field of the solution with this value at x = 0, divided by its value there. May throw
    /// ball::Overflow.
    [[nodiscard]] FixedModel unit_z(const Solution<Complex>& centre) const {
        return add_multiple(first.z, centre.u / centre.z, second.z);
    }
    [[nodiscard]] FixedModel unit_u(const Solution<Complex>& centre) const {
        return add_multiple(second.u, centre.z / centre.u, first.u);
    }
};

/// Bounds on the norms of z = D_z + the integral of p u and u = D_u + the integral of q z, from bounds on
/// those of p, q, D_z and D_u.
Solution<Bound> response(const Bound& A, const Bound& B, const Solution<Bound>& forcing);

/// Needs at least 3 terms. Nothing where fixed point does not suit. Throws Unproved if the tail has no bound.
std::optional<FixedBasis> fixed_basis(const Equation<Complex>& equation, const Chart& chart,
                                      std::size_t terms);

} // namespace fingerproof::wedge
