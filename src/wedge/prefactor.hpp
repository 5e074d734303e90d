// The inner constants and both forms of the prefactor (docs/mathematics.md, "Prefactors").
#pragma once

#include "wedge/singularity.hpp"

namespace fingerproof::wedge {

struct InnerConstants {
    Complex c;
    Complex d;
    Complex prefactor_over_L; ///< K / L
    Complex Lambda_over_L;
};

/// Throws Unproved where a principal value cannot be decided.
InnerConstants inner_constants(const Problem& problem, Name name, const Local<Complex>& local);

/// Whether it is proved that no principal value in K, or in Lambda, differs from the continued one.
/// The data may be wide. Selection needs this, since it uses the two linear forms below.
bool prefactor_is_regular(const Local<Complex>& side);
bool Lambda_is_regular(const Problem& problem, const Local<Complex>& side);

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
