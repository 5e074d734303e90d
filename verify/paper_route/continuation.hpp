// One singularity by the paper's route, over a scalar type R. See docs/verification.md, "The paper's route".
#pragma once

#include "numerics/scalar.hpp"

#include <optional>

namespace fingerproof::verify {

template <class R>
struct Parameters {
    R alpha;
    R ell;
    R k; ///< alpha / (1 - lambda)
    R a; ///< the paper's A-tilde, over ell

    /// `complement` is 1 - lambda.
    Parameters(const R& theta_degrees, const R& lambda, const R& complement);
};

template <class R>
struct SingularityData {
    Cx<R> zeta;
    Cx<R> phi;
    Cx<R> chi;
    Cx<R> b;
    Cx<R> c;
    Cx<R> d;
    Cx<R> prefactor_over_L;
    Cx<R> Lambda_over_L;
    R gap; ///< for C
};

/// C is closer to i than the type can tell.
class TooNearBranchPoint : public Unresolved {
public:
    TooNearBranchPoint(double chi) : Unresolved("zeta_C is within rounding of i"), chi_so_far(chi) {}
    double chi_so_far; ///< chi_C is larger than this
};

/// The share of the radius of convergence that a step covers, unless a second run needs other steps.
inline constexpr double usual_step_ratio = 0.2;

/// No path within the range of the parameters needs this many steps.
inline constexpr int most_steps = 20000;

/// Where singularity 1 is in the phi-plane, roughly.
std::complex<double> search_side(const Parameters<double>& p);

/// Continues to singularity 1 if its rough place is given, and else to C. Each step is `ratio` of the
/// radius of convergence. Throws Unresolved.
template <class R>
SingularityData<R> continue_to_singularity(const Parameters<R>& p,
                                           const std::optional<std::complex<double>>& side, double ratio);

} // namespace fingerproof::verify
