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

/// Whether a test that allows this error is empty: the error may exceed a tenth of the size, so that a value
/// with no correct digit would pass. The size is usually the truth. One that cannot be told from 0 counts
/// as 1.
bool is_empty_test(const Real& allowed, const Complex& size);

/// -log10 of an upper bound on error / |truth|, from 0 to 9999.
double correct_digits(const Real& error, const Complex& truth);

} // namespace fingerproof
