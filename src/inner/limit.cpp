#include "inner/limit.hpp"

#include <fingerproof/detail/interrupt.hpp>

#include "ball/error_term.hpp"
#include "inner/formal.hpp"
#include "rigor/proof.hpp"

namespace fingerproof::inner {
namespace {

using rigor::prove;

/// T(x, s) = Gamma(x - s) / Gamma(x), for s = 0, ..., last. Needs x > last.
std::vector<Real> falling_ratios(const Rational& x, long last) {
    std::vector<Real> T{1};
    for (long s = 1; s <= last; ++s) {
        detail::checkpoint();
        T.push_back(T.back() * Real(1 / (x - s)));
    }
    return T;
}

/// The sum of beta_k T(x, k).
Real formal_value(const std::vector<Real>& beta, long n, const Rational& gamma) {
    Real sum;
    for (std::size_t k = beta.size(); k-- > 1;) {
        detail::checkpoint();
        sum = (sum + beta[k]) / Real(2 * n + gamma - static_cast<long>(k));
    }
    return sum + 1;
}

void check_shape(const Recurrence& recurrence, const Truncation& truncation) {
    const auto& [J, K, N] = truncation;
    prove(J >= 2 && K >= 2 && N >= 2 * J + K + 2,
          "condition 1 fails: the truncation orders are out of range");
    const auto& [c0, c1, c2] = recurrence.c_terms;
    prove(recurrence.c(1) > 0 && c2 > 0 && 2 * c2 + c1 > 0 && c1 <= 0 && c1 + c0 <= 0 &&
              recurrence.growth > 0 && recurrence.gamma > 0 && recurrence.gamma < 1,
          "condition 2 fails: c(m) is not positive, increasing and at most its leading term");
    // Three values fix the quadratic c(m).
    prove(satisfies_printed_recurrence(exact_coefficients(recurrence, 4, {})),
          "condition 3 fails: the recurrence is not that of the inner problem");
}

/// b_n for J <= n < N, at index n - J.
std::vector<Real> normalise(const Recurrence& recurrence, const std::vector<Real>& A, long J) {
    Real scale = pow(Real(recurrence.growth), J) * gamma(Real(2 * J + recurrence.gamma));
    std::vector<Real> b;
    for (long n = J; n < std::ssize(A); ++n) {
        detail::checkpoint();
        b.push_back(A[static_cast<std::size_t>(n)] / scale);
        const Rational x = 2 * n + recurrence.gamma;
        scale = scale * Real(recurrence.growth * x * (x + 1));
    }
    return b;
}

} // namespace

Truncation Truncation::for_bits(long bits) {
    const long J = 3 + bits * 10 / 64;
    return {J, 2 * J, 5 * J};
}

Real enclose_later_ratios(const std::vector<Real>& last, const Disturbance& disturbance) {
    const Bound& eta = disturbance.eta;
    prove(eta < Bound(1), "condition 6 fails: the formal solution is not proved to be positive");
    const Bound Delta = disturbance.residuals * error_factor("L.eta_in_residuals", geometric_sum(eta));
    const Bound mu = disturbance.middle * error_factor("L.eta_in_middle", geometric_sum(eta));
    Real range = last.back();
    for (const Real& rho : last) {
        range = hull(range, rho);
    }
    const Real rho = range.mid().widened(error_term("L.range", range.radius()));
    const Bound highest =
        (upper_abs(rho) + error_term("L.middle_compounded", mu)) * error_factor("L.compounding", exp(Delta));
    prove(rho.is_positive() && Delta < Bound(1) && highest * (Bound(1) + eta) <= Bound(1),
          "condition 7 fails: the induction b_n <= 1 does not close");
    return rho.widened(error_term("L.added", mu) + error_term("L.scaled", highest * Delta));
}

Real enclose_limit(const Recurrence& recurrence, const Truncation& truncation, const Options& options) {
    check_shape(recurrence, truncation);
    const auto [J, K, N] = truncation;
    const Rational& gamma = recurrence.gamma;
    const std::vector<Real> A = enclose_coefficients(recurrence, static_cast<std::size_t>(N), options);
    const OuterRecurrence<Real> outer(recurrence, std::span(A).first(static_cast<std::size_t>(J)));
    const std::vector<Real> beta =
        formal_solution(recurrence, outer, static_cast<std::size_t>(K), options); // condition 4

    const std::vector<Real> b = normalise(recurrence, A, J);
    for (const Real& b_n : b) {
        prove((1 - b_n).is_positive(), "condition 5 fails: a computed b_n exceeds 1");
    }
    std::vector<Real> last;
    for (long n = N - J; n < N; ++n) {
        last.push_back(b[static_cast<std::size_t>(n - J)] / formal_value(beta, n, gamma));
    }

    Disturbance disturbance;
    const std::vector<Real> T_start = falling_ratios(2 * (N - J) + gamma, K - 1);
    for (std::size_t k = 1; k < beta.size(); ++k) {
        detail::checkpoint();
        disturbance.eta += upper_abs(beta[k] * T_start[k]);
    }
    {
        const WorkingPrecision rough(64);
        const Rational x = 2 * N + gamma;
        const std::vector<Real> T = falling_ratios(x - 1, K + 2 * J);
        for (long s = K; s < K + 2 * J; ++s) {
            disturbance.residuals +=
                error_term("L.residuals",
                           upper_abs(outer.residual(s, beta) * T[static_cast<std::size_t>(s - 1)])) /
                (s - 1) / (2 * N);
        }
        disturbance.middle =
            error_term("L.middle", upper_abs(Real(recurrence.c_terms[2] / recurrence.growth) *
                                             fingerproof::gamma(Real(2 * J + gamma)) *
                                             falling_ratios(x - 4, 2 * J - 2).back())) /
            (2 * J - 2);
    }
    return enclose_later_ratios(last, disturbance);
}

} // namespace fingerproof::inner
