// The Frobenius solutions at Im phi = +infinity, expanded over a chart (docs/proofs/steps.md, "The Frobenius
// step").
//
// With w = exp(2 i phi), sigma = +-alpha and s = phi - centre,
//
//     z = exp(-i sigma s) + ell E,   u = -i (sigma/ell) exp(-i sigma s) + E',   E = exp(-i sigma s) sum of
//     d_k w^k, d_k = (1 - ell) g_k / (k (k - sigma)),   g = w c / (1 + w)^2,   c_0 = 1,   c_k = ell d_k.
//
// If (3/2)|ell (1 - ell)| <= 1, then |d_k| <= (3/2)|1 - ell| max(|c_j| : j < K) for all k >= K >= 2.
#include <fingerproof/detail/interrupt.hpp>

#include "ball/series.hpp"
#include "rigor/proof.hpp"
#include "wedge/finger/equation.hpp"

#include <algorithm>
#include <cmath>

namespace fingerproof::wedge {
namespace {

/// The terms d_k w^k at the centre, for 0 < k < K, and bounds on what the others add to E and E'.
template <class T>
struct Modes {
    std::vector<T> amplitude;
    /// Bounds on those, which may be far below the range of T.
    std::vector<Bound> size;
    Solution<Bound> neglected;
};

template <class T>
Modes<T> sum_modes(const T& ell, const Complex& sigma, const Chart& chart, std::optional<long> modes) {
    const Complex w = exp(Complex(0, 2) * chart.centre());
    const Bound reach = upper_abs(chart.half_step());
    const Bound omega = upper_abs(exp(2 * (Real(reach) - chart.centre().im()))); // the largest |w|
    const T complement = T(1) - ell;
    rigor::prove(omega < Bound(0.5) && upper_abs(ell) * upper_abs(complement) * 3 <= Bound(2),
                 "the Frobenius form is used outside its range");
    const long count =
        modes.value_or(2 + std::lround(static_cast<double>(WorkingPrecision::bits()) / -omega.log2()));

    Modes<T> result;
    T c(1);
    T e;
    T g;
    Complex power = 1;
    Bound largest(1);
    for (long k = 1; k < count; ++k) {
        detail::checkpoint();
        e = c - e;
        g = e - g;
        const T d = complement * g * inverse((k - sigma) * k);
        c = ell * d;
        power = power * w;
        largest = std::max(largest, upper_abs(c));
        result.amplitude.push_back(d * power);
        result.size.push_back(upper_abs(d) * upper_abs(power));
    }
    const Bound tail = upper_abs(complement) * largest * Bound(1.5) * exp(upper_abs(sigma) * reach) *
                       pow(omega, count) * geometric_sum(omega);
    result.neglected = {error_term("frobenius.later_modes_z", tail),
                        error_term("frobenius.later_modes_u", tail * (2 * count + 1) * geometric_sum(omega))};
    return result;
}

/// The solution for sigma = sign alpha, times a factor.
template <class T>
Solution<TaylorModel<T>> frobenius_solution(const Equation<T>& equation, const Chart& chart, long sign,
                                            const T& factor, std::size_t terms, std::optional<long> modes) {
    const T ell = equation.ell();
    const Complex sigma = equation.alpha * sign;
    const Bound reach = upper_abs(chart.half_step());
    const auto count = static_cast<long>(terms);
    auto [mode, sizes, error] = sum_modes(ell, sigma, chart, modes);

    std::vector<Complex> frequency;
    for (const Bound& size : sizes) {
        frequency.push_back(2 * (std::ssize(frequency) + 1) - sigma);
        const Bound tail = size * exp_tail(upper_abs(frequency.back()) * reach, count);
        error.z += error_term("frobenius.mode_tail_z", tail);
        error.u += error_term("frobenius.mode_tail_u", tail * upper_abs(frequency.back()));
    }
    // The n-th Taylor coefficient of a mode is (i h)^n / n! times its amplitude times its frequency^n.
    std::vector<T> moment(terms + 1);
    for (std::size_t n = 0; n <= terms; ++n) {
        detail::checkpoint();
        const WorkingPrecision precision(ball::tapered_precision(n == 0 ? 0 : n - 1, terms));
        for (std::size_t k = 0; k < mode.size(); ++k) {
            moment[n] += mode[k];
            mode[k] = mode[k] * frequency[k];
        }
    }

    const T slope = equation.inverse_ratio * Complex(0, -sign);
    const Bound leading_tail = exp_tail(upper_abs(sigma) * reach, count);
    Solution<TaylorModel<T>> result{
        {std::vector<T>(terms), upper_abs(factor) * (error_term("frobenius.leading_tail_z", leading_tail) +
                                                     upper_abs(ell) * error.z)},
        {std::vector<T>(terms),
         upper_abs(factor) *
             (error_term("frobenius.leading_tail_u", upper_abs(slope) * leading_tail) + error.u)}};
    const Complex step = Complex::i() * chart.half_step();
    Complex weight = 1;
    Complex leading = 1;
    for (std::size_t n = 0; n < terms; ++n) {
        detail::checkpoint();
        const WorkingPrecision precision(ball::tapered_precision(n, terms));
        result.z.terms[n] = (ell * moment[n] + T(leading)) * factor * weight;
        result.u.terms[n] = (moment[n + 1] * Complex::i() + slope * leading) * factor * weight;
        weight = weight * step;
        weight /= static_cast<long>(n + 1);
        leading = -(leading * sigma);
    }
    return result;
}

} // namespace

template <class T>
BasisFunctions<T> frobenius_basis(const Equation<T>& equation, const Chart& chart, std::size_t terms,
                                  std::optional<long> modes) {
    // The Wronskian of the two solutions, before scaling, is 2 i alpha / ell.
    return {frobenius_solution(equation, chart, 1, T(1), terms, modes),
            frobenius_solution(equation, chart, -1, equation.ratio * inverse(Complex(0, 2)), terms, modes)};
}

template BasisFunctions<Complex> frobenius_basis(const Equation<Complex>&, const Chart&, std::size_t,
                                                 std::optional<long>);
template BasisFunctions<DoubleModel> frobenius_basis(const Equation<DoubleModel>&, const Chart&, std::size_t,
                                                     std::optional<long>);
template BasisFunctions<Model> frobenius_basis(const Equation<Model>&, const Chart&, std::size_t,
                                               std::optional<long>);

} // namespace fingerproof::wedge
