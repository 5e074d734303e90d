#include "inner/formal.hpp"

#include <fingerproof/errors.hpp>

#include "rigor/parallel.hpp"

namespace fingerproof::inner {

// 2n p_j(n) = (n + j) c(n - j) + (2n - 1 - j) c(j + 1).
template <class T>
OuterRecurrence<T>::OuterRecurrence(const Recurrence& recurrence, std::span<const T> A)
    : gamma_(recurrence.gamma) {
    const Rational& c2 = recurrence.c_terms[2];
    T scale(1);
    long j = 0;
    for (const T& A_j : A) {
        scale = scale / T(recurrence.growth);
        const Rational c0 = recurrence.c(-j); // c(n - j) = c0 + c1 n + c2 n^2
        const Rational c1 = recurrence.c_terms[1] - 2 * j * c2;
        const Rational mirror = recurrence.c(j + 1);
        const std::array<Rational, 4> cubic{j * c0 - (1 + j) * mirror, c0 + j * c1 + 2 * mirror, c1 + j * c2,
                                            c2};
        for (std::size_t d = 0; d < cubic.size(); ++d) {
            weight_.at(d).push_back(A_j * scale * T(cubic.at(d)));
        }
        ++j;
    }
}

// Horner's rule in n. Multiplying a series of w_s Gamma(x - s) by n = (x - gamma) / 2 turns its coefficients
// into (w_(s+1) + (s - gamma) w_s) / 2.
template <class T>
T OuterRecurrence<T>::residual(long s, std::span<const T> beta, long first) const {
    const auto find = [&](long k) {
        return k >= first && k - first < std::ssize(beta) ? &beta[static_cast<std::size_t>(k - first)]
                                                          : nullptr;
    };
    std::vector<T> w(weight_.size() + 1); // the orders s, s + 1, ...
    for (std::size_t d = weight_.size(); d-- > 0;) {
        for (std::size_t i = 0; i <= d; ++i) {
            const long order = s + static_cast<long>(i);
            w[i] = (w[i + 1] + T(order - gamma_) * w[i]) / 2;
            long k = order - 2;
            for (const T& weight : weight_.at(d)) {
                if (const T* beta_k = find(k)) {
                    w[i] += weight * *beta_k;
                }
                k -= 2;
            }
            if (const T* own = find(order); own != nullptr && d == 1) {
                w[i] += -2 * *own;
            }
        }
    }
    return -w[0];
}

template <class T>
std::vector<T> formal_solution(const Recurrence& recurrence, const OuterRecurrence<T>& outer,
                               std::size_t count, const Options& options) {
    // Only the term j = 0 links e_s to beta_s and beta_(s+1), so these weights are known exactly.
    const std::array<Rational, 1> one{1};
    const OuterRecurrence<Rational> leading(recurrence, one);
    if (leading.residual(-1, one) != 0) {
        throw CertificationError("the recurrence does not have the claimed growth");
    }
    if (leading.residual(0, one) != 0) {
        throw CertificationError("the recurrence does not have the claimed exponent gamma");
    }
    std::vector<T> beta{T(1)};
    while (beta.size() < count) {
        rigor::report(options, {"formal solution", beta.size(), count});
        const long s = std::ssize(beta);
        beta.push_back(-outer.residual(s, beta) / T(leading.residual(s, one, s)));
    }
    return beta;
}

template class OuterRecurrence<Rational>;
template class OuterRecurrence<Real>;
template std::vector<Rational> formal_solution(const Recurrence&, const OuterRecurrence<Rational>&,
                                               std::size_t, const Options&);
template std::vector<Real> formal_solution(const Recurrence&, const OuterRecurrence<Real>&, std::size_t,
                                           const Options&);

} // namespace fingerproof::inner
