// The recurrence for A_n in its quadratic form (docs/constant.md, "The recurrence"):
//
//     2 n A_n = sum over 0 <= k < n of (n + k) c(n - k) A_k A_(n-1-k).
#pragma once

#include <fingerproof/options.hpp>
#include <fingerproof/real.hpp>

#include <array>
#include <vector>

namespace fingerproof::inner {

/// The recurrence, and the growth A_n ~ L growth^n Gamma(2n + gamma) that is claimed for it.
struct Recurrence {
    /// The coefficients of c(m) = (7m/2 - 3)(7m/2 - 2), lowest degree first.
    std::array<Rational, 3> c_terms{6, Rational(-35, 2), Rational(49, 4)};
    Rational growth{49, 32};
    Rational gamma{1, 14};

    [[nodiscard]] Rational c(const Rational& m) const {
        return c_terms[0] + m * (c_terms[1] + m * c_terms[2]);
    }
};

/// Enclosures of A_0, ..., A_(count-1) at the working precision.
std::vector<Real> enclose_coefficients(const Recurrence& recurrence, std::size_t count,
                                       const Options& options);

/// The same, exactly.
std::vector<Rational> exact_coefficients(const Recurrence& recurrence, std::size_t count,
                                         const Options& options);

/// Whether these A_n satisfy the cubic recurrence in the form that the paper prints.
bool satisfies_printed_recurrence(const std::vector<Rational>& A);

} // namespace fingerproof::inner
