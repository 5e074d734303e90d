// Truncated power series with ball coefficients, lowest degree first. Nothing here bounds a tail.
#pragma once

#include <fingerproof/complex.hpp>

#include <vector>

namespace fingerproof::ball {

using Series = std::vector<Complex>;

/// How the coefficients are rounded. Either way they are enclosed.
enum class Rounding {
    /// Each to the working precision.
    uniform,
    /// To a precision that falls linearly with the degree: right for terms that decay geometrically
    /// to 2^-precision at the last.
    tapered
};

/// The precision for the term of this degree under Rounding::tapered.
long tapered_precision(std::size_t degree, std::size_t terms);

/// The first `terms` coefficients of x y. Neither series may be empty.
Series multiply(const Series& x, const Series& y, std::size_t terms, Rounding rounding);
/// The principal square root, to as many terms as x has.
Series square_root(const Series& x, Rounding rounding);
/// The first `terms` coefficients of 1 / x.
Series reciprocal(const Series& x, std::size_t terms);
Series derivative(const Series& x);
/// The antiderivative that vanishes at 0.
Series antiderivative(const Series& x);
Complex evaluate(const Series& x, const Complex& point);

/// Frees the caches that FLINT keeps for this thread. Call it as a thread ends.
void release_thread_caches();

} // namespace fingerproof::ball
