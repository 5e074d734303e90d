// The formal solution F_n = growth^n sum of beta_k Gamma(2n + gamma - k) of the recurrence with only its J
// outer terms kept (docs/constant.md, "The formal solution"). T is Rational or Real.
#pragma once

#include "inner/recurrence.hpp"

#include <span>

namespace fingerproof::inner {

template <class T>
class OuterRecurrence {
public:
    /// `A` holds A_0, ..., A_(J-1).
    OuterRecurrence(const Recurrence& recurrence, std::span<const T> A);

    /// e_s, where 2n growth^-n (F_n - the outer terms) is the sum of e_s Gamma(2n + gamma - s).
    /// The entries of `beta` are beta_first, beta_(first+1), ...; the others are zero.
    [[nodiscard]] T residual(long s, std::span<const T> beta, long first = 0) const;

private:
    Rational gamma_;
    /// weight_[d][j] is the coefficient of n^d in growth^-(j+1) A_j 2n p_j(n).
    std::array<std::vector<T>, 4> weight_;
};

/// beta_0 = 1, ..., beta_(count-1), which make e_s vanish for s < count. Throws CertificationError if the
/// claimed growth or gamma is wrong, for then e_-1 or e_0 is not zero.
template <class T>
std::vector<T> formal_solution(const Recurrence& recurrence, const OuterRecurrence<T>& outer,
                               std::size_t count, const Options& options);

} // namespace fingerproof::inner
