// The solver's solutions, in the form that a certificate stores, and how good they must be.
#pragma once

#include <fingerproof/options.hpp>
#include <fingerproof/tension.hpp>

#include "existence/branch/piece.hpp"
#include "full/solutions.hpp"

#include <string>

namespace fingerproof::full {

/// The solver is asked for `accuracy` digits, and the numbers are rounded to `places`. Throws as solve_branch
/// does, and Unproved past the limit on places.
std::string approximation_of(const Wedge& wedge, const SurfaceTension& tension, long branch, long accuracy,
                             long places, const Options& options);

/// The same for a piece, as a Chebyshev series. `number` is that of the branch, or of the fold if the width
/// is held.
std::string family_of(const Wedge& wedge, const existence::branch::Stretch& stretch, long number,
                      long accuracy, long places, const Options& options);
/// The same through the two Chebyshev nodes alone, which shows cheaply what the accuracy gives.
std::string chord_of(const Wedge& wedge, const existence::branch::Stretch& stretch, long number,
                     long accuracy, long places, const Options& options);

/// About log10 K for a finger, and the digits that a wedge's norms lose by counting its long sides.
struct Forecast {
    Forecast(const Wedge& wedge, const Solution& rough);

    double rate; ///< ell
    double sides;
    double inverse;

    /// The digits that the residual needs, if the first radius is to have these. It must beat K once for
    /// them, and twice for the proof to close.
    [[nodiscard]] double goal(double digits) const { return inverse + std::max(digits, inverse + 7 + sides); }
};

inline double digits_of(const Bound& error) { return -error.log2() * 0.30103; }
Rational rounded_to(const Rational& value, long places);
/// The shortest decimal between the bound times each factor.
Rational between(const Bound& bound, const Rational& least, const Rational& most);

/// Turns Unproved into the error that users see.
template <class Proof>
auto giving_reason(const Proof& proof) {
    try {
        return proof();
    } catch (const rigor::Unproved& reason) {
        throw CertificationError(std::string("existence is not proved: ") + reason.what());
    }
}

} // namespace fingerproof::full
