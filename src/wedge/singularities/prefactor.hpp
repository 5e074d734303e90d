// The inner constants and both forms of the prefactor (docs/mathematics.md, "Prefactors").
#pragma once

#include "wedge/singularities/singularity.hpp"

namespace fingerproof::wedge {

struct InnerConstants {
    Complex c;
    Complex d;
    Complex prefactor_over_L; ///< K / L
    Complex Lambda_over_L;
};

/// Throws Unproved where a principal value cannot be decided.
InnerConstants inner_constants(const Problem& problem, Name name, const Local<Complex>& local);

/// The logarithm of the limit of chi / t^(7/4) at phi = (1 - t) phi_*, with |arg chi| < pi. Throws Unproved
/// if that cannot be decided.
Complex log_chi_amplitude(const Problem& problem, const Local<Complex>& local);

/// K_1 and Lambda_1 are defined by principal values, and so may differ from the two continued forms below by
/// a factor exp(-i pi shift / 14). These return every shift that the data allow, or none if they are too wide
/// to tell. `problem.a` is not used (docs/proofs/models.md, "Principal values").
std::vector<long> prefactor_shifts(const Local<Complex>& side);
std::vector<long> Lambda_shifts(const Problem& problem, const Local<Complex>& side);

/// 14 log(K / L), less log(8 a / 7).
template <class F>
F prefactor_exponent(const Local<F>& local) {
    return local.log_z * Complex(11) + local.log_u * Complex(2) - local.log_s;
}

/// log X, less log(2 a), and less -i pi for singularity 1 or i pi for C.
template <class F>
F Lambda_exponent(const Complex& alpha, const Local<F>& local) {
    return local.log_u - local.log_z * Complex(2) - local.log_s + local.b * (alpha * Real::pi() * 5 / 2);
}

} // namespace fingerproof::wedge
