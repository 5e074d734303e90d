#include <fingerproof/verify/richardson.hpp>

#include <fingerproof/detail/interrupt.hpp>

#include "numerics/scalar.hpp"

#include <vector>

namespace fingerproof::verify {
namespace {

/// The recurrence gives the coefficients of q^2, and those give the coefficients of q.
std::vector<Float> coefficients(unsigned last) {
    std::vector<Float> A{1};
    std::vector<Float> square{1};
    for (unsigned n = 1; n <= last; ++n) {
        detail::checkpoint();
        Float sum = 0;
        for (unsigned m = 1; m <= n; ++m) {
            sum += (3.5 * m - 3) * (3.5 * m - 2) * A[m - 1] * square[n - m];
        }
        square.push_back(sum);
        for (unsigned k = 1; k < n; ++k) {
            sum -= A[k] * A[n - k];
        }
        A.push_back(sum / 2);
    }
    return A;
}

} // namespace

std::string extrapolate_inner_limit(unsigned digits) {
    const unsigned order = digits + 10;
    const unsigned last = 6 * order;
    const FloatPrecision precision(5 * order);
    const std::vector<Float> A = coefficients(last);
    // Neville's scheme for the polynomial in 1/n, at 0.
    std::vector<Float> table;
    for (unsigned k = 0; k <= order; ++k) {
        detail::checkpoint();
        const unsigned n = last - k;
        table.push_back(A[n] * pow(Float(32) / 49, n) / tgamma(2 * n + Float(1) / 14));
        for (unsigned j = k; j-- > 0;) {
            table[j] = ((last - j) * table[j] - n * table[j + 1]) / (k - j);
        }
    }
    return table[0].str(digits + 2);
}

} // namespace fingerproof::verify
