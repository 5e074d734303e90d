#include "inner/recurrence.hpp"

#include <fingerproof/detail/interrupt.hpp>

#include "rigor/parallel.hpp"
#include "rigor/proof.hpp"

#include <algorithm>
#include <cmath>

namespace fingerproof::inner {
namespace {

/// The terms k and n - 1 - k share their product, so each pair is formed once.
Real next_coefficient(const std::vector<Real>& c, const std::vector<Real>& A) {
    const std::size_t n = A.size();
    const auto weight = [&](std::size_t k) { return c[n - k] * static_cast<long>(n + k); };
    const long bits = WorkingPrecision::bits();
    const double largest = upper_abs(A[n - 1]).log2();
    Real sum;
    for (std::size_t k = 0; 2 * k < n; ++k) {
        const std::size_t j = n - 1 - k;
        // The middle terms are far smaller than the outer ones, and need fewer bits.
        const double smaller_by = largest - upper_abs(A[k]).log2() - upper_abs(A[j]).log2();
        Real term;
        {
            const WorkingPrecision precision(
                std::clamp(bits + 32 - std::lround(smaller_by), 64L, std::max(bits, 64L)));
            term = A[k].rounded() * A[j].rounded() * (k < j ? weight(k) + weight(j) : weight(k));
        }
        sum += term;
    }
    return sum / static_cast<long>(2 * n);
}

} // namespace

std::vector<Real> enclose_coefficients(const Recurrence& recurrence, std::size_t count,
                                       const Options& options) {
    std::vector<Real> c;
    for (std::size_t m = 0; m < count; ++m) {
        c.emplace_back(recurrence.c(static_cast<long>(m)));
    }
    std::vector<Real> A{1};
    while (A.size() < count) {
        rigor::report(options, {"A_n", A.size(), count});
        A.push_back(next_coefficient(c, A));
    }
    return A;
}

// The printed recurrence says that q = sum of A_n t^n is (1 - D)^(-1/2), where 4D has coefficients
// 4 c(m) A_(m-1). As (1 - 4s)^(-1/2) has integer coefficients, induction makes 16^n A_n an integer, if 4 c(m)
// is one. With enough bits, then, each ball holds a single multiple of 16^-n.
std::vector<Rational> exact_coefficients(const Recurrence& recurrence, std::size_t count,
                                         const Options& options) {
    for (const Rational& term : recurrence.c_terms) {
        rigor::prove(floor(4 * term) == 4 * term, "the recurrence does not have dyadic solutions");
    }
    const auto size = static_cast<double>(count);
    const long bits = std::lround(2 * size * std::log2(2 * size) + 2 * size) + 128;
    const WorkingPrecision precision(bits);
    std::vector<Rational> exact;
    for (const Real& ball : enclose_coefficients(recurrence, count, options)) {
        const Rational scale = pow(Rational(16), std::ssize(exact));
        const Interval range = (ball * Real(scale)).interval();
        rigor::prove(range.width() < 1, "an exact coefficient is not determined by its enclosure");
        exact.push_back(floor(range.upper) / scale);
    }
    return exact;
}

bool satisfies_printed_recurrence(const std::vector<Rational>& A) {
    std::vector<Rational> square(A.size());
    for (std::size_t n = 0; n < A.size(); ++n) {
        detail::checkpoint();
        for (std::size_t k = 0; k <= n; ++k) {
            square[n] += A[k] * A[n - k];
        }
        Rational left;
        for (std::size_t m = 1; m <= n; ++m) {
            const Rational power(7 * static_cast<long>(m), 2);
            left += (power - 3) * (power - 2) * A[m - 1] * square[n - m];
        }
        if (n == 0 ? A[0] != 1 : left != square[n]) {
            return false;
        }
    }
    return true;
}

} // namespace fingerproof::inner
