// Dense linear least squares, with a small penalty on the solution's size.
#pragma once

#include "numerics/scalar.hpp"

#include <memory>
#include <vector>

namespace fingerproof::verify {

template <class R>
using Matrix = std::vector<std::vector<R>>; ///< by rows

/// Eigen's QR factorisation for double. For Float, Arb's fast matrix products on the normal equations, which
/// need twice the digits.
template <class R>
class LeastSquares {
public:
    /// Minimises |A x - b|^2 + (10^-digits |x|)^2.
    LeastSquares(const Matrix<R>& A, double digits);

    [[nodiscard]] std::vector<R> solve(const std::vector<R>& b) const;

private:
    struct Factors;
    std::shared_ptr<const Factors> factors_;
};

} // namespace fingerproof::verify
