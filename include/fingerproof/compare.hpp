/// @file
/// Holding another code's result against a certified value.
#pragma once

#include <fingerproof/complex.hpp>

namespace fingerproof {

/// A value matches if |value - truth| <= absolute + relative |truth|.
struct Tolerance {
    Rational relative{1, 10000000000}; ///< by default 1e-10
    Rational absolute = 0;             ///< in the unit of the value
};

/// The outcome of a comparison.
enum class Match {
    yes,      ///< proved to be within the tolerance
    no,       ///< proved not to be, or not finite
    undecided ///< the balls are too wide to tell; compute the truth to more digits
};

/// Whether the value is within the tolerance of the truth. Use Complex::from_double for a double.
Match compare(const Complex& value, const Complex& truth, const Tolerance& tolerance = {});
/// Whether error <= allowed.
Match is_within(const Real& error, const Real& allowed);

/// -log10 of an upper bound on error / |truth|, from 0 to 9999.
double correct_digits(const Real& error, const Complex& truth);

} // namespace fingerproof
