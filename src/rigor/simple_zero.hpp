// A simple zero near the centre of a disc, and integrals that end at it.
#pragma once

#include "rigor/scaled_model.hpp"

namespace fingerproof::rigor {

/// The ratio q of everything else in f to its linear term. If q < 1, then by Rouché's theorem f has
/// exactly one zero in the closed disc; it is simple, and its modulus is at most q.
template <class T>
Bound rouche_ratio(const TaylorModel<T>& f) {
    return (upper_abs(f.terms[0]) + remainder(f, 2)) / lower_abs(f.terms.at(1));
}

/// f(x) = (position - x) cofactor(x), where the cofactor has no zero in the disc.
template <class F>
struct SimpleZero {
    Complex position;
    F cofactor;
};

/// Proves that f has exactly one zero in the closed disc, and encloses it to the working precision
/// (docs/proofs/singularities.md, "A simple zero"). Throws Unproved otherwise; that is no claim that there is
/// none.
SimpleZero<Model> isolate_zero(const Model& f);
SimpleZero<ScaledModel> isolate_zero(const ScaledModel& scaled);

/// The integral of f(x) (end - x)^power from -1 to `end`, with the principal power. Needs |end| < 1 and
/// power >= 0 (docs/proofs/singularities.md, "The endpoint").
Complex integrate_to_branch_point(const Model& f, const Complex& end, const Rational& power);

} // namespace fingerproof::rigor
