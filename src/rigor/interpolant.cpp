// The Chebyshev coefficients of f obey |a_k| <= 2 M rho^-k. Interpolation at N points replaces each T_k with
// k >= N by 0 or by +-T_i with i < N, and |T_k^(j)| <= k^(2j) on [-1, 1].
#include "rigor/interpolant.hpp"

#include <fingerproof/detail/interrupt.hpp>

#include "ball/error_term.hpp"
#include "ball/series.hpp"
#include "rigor/arithmetic.hpp"

#include <algorithm>
#include <cmath>

namespace fingerproof::rigor {
namespace {

Bound markov_factor(std::size_t degree, std::size_t order) {
    return error_factor("chebyshev.markov",
                        pow(Bound(static_cast<double>(degree)), 2 * static_cast<long>(order)));
}

/// 4 M times the sum of k^(2 order) rho^-k over k >= count.
Bound truncation_error(const Analyticity& analyticity, std::size_t count, std::size_t order) {
    const Bound decay = Bound(1) / analyticity.rho;
    const auto first = static_cast<long>(count);
    const Bound growth = pow(Bound(1) + Bound(1) / first, 2 * static_cast<long>(order));
    return analyticity.deviation * 4 * markov_factor(count, order) * pow(decay, first) *
           geometric_sum(growth * decay);
}

/// Clenshaw's recurrence on polynomials: the sum of c_k T_k in powers of x.
ball::Series to_powers(const ball::Series& c) {
    // The powers of x in T_k have coefficients of up to 2.42^k.
    const WorkingPrecision precision(WorkingPrecision::bits() + 2 * std::ssize(c));
    ball::Series next(c.size());
    ball::Series after(c.size());
    for (std::size_t k = c.size(); k-- > 0;) {
        after[0] = c[k] - after[0];
        for (std::size_t i = 1; i < c.size() - k; ++i) {
            after[i] = next[i - 1] * (k == 0 ? 1 : 2) - after[i];
        }
        std::swap(next, after);
    }
    return next;
}

} // namespace

Real chebyshev_node(std::size_t index, std::size_t count) {
    return cos(Real::pi() * static_cast<long>(2 * index + 1) / static_cast<long>(2 * count));
}

std::size_t nodes_needed(const Analyticity& analyticity, long bits) {
    const double needed =
        (static_cast<double>(bits) + 2 + analyticity.deviation.log2()) / analyticity.rho.log2();
    return static_cast<std::size_t>(std::clamp(std::ceil(needed), 2.0, 1e5));
}

Interpolator::Interpolator(std::size_t count) : count_(count) {
    for (std::size_t k = 0; k < 4 * count; ++k) {
        cosines_.push_back(cos(Real::pi() * static_cast<long>(k) / static_cast<long>(2 * count)));
    }
}

std::vector<Complex> Interpolator::chebyshev(std::span<const Complex> values) const {
    ball::Series terms;
    for (std::size_t k = 0; k < count_; ++k) {
        detail::checkpoint();
        Complex sum;
        for (std::size_t j = 0; j < count_; ++j) {
            sum += values[j] * cosines_[k * (2 * j + 1) % cosines_.size()];
        }
        terms.push_back(sum * (k == 0 ? 1 : 2) / static_cast<long>(count_));
    }
    return terms;
}

Bound Interpolator::error(const Analyticity& analyticity) const {
    return truncation_error(analyticity, count_, 0);
}

Interpolant Interpolator::operator()(std::span<const Complex> values, const Analyticity& analyticity) const {
    Interpolant f;
    for (std::size_t order = 0; order < Interpolant::orders; ++order) {
        f.error.at(order) = error_term("chebyshev.truncation", truncation_error(analyticity, count_, order));
    }
    ball::Series chebyshev = this->chebyshev(values);
    for (std::size_t k = 0; k < count_; ++k) {
        const Complex sum = chebyshev[k];
        for (std::size_t order = 0; order < Interpolant::orders && order <= k; ++order) {
            f.error.at(order) += error_term("chebyshev.radii", sum.radius()) * markov_factor(k, order);
        }
        chebyshev[k] = sum.mid();
    }
    // The bound on the truncation is pessimistic, so the last terms are often far below it.
    const Bound negligible = f.error[0] / static_cast<long>(4 * count_);
    for (; chebyshev.size() > 1 && upper_abs(chebyshev.back()) < negligible; chebyshev.pop_back()) {
        for (std::size_t order = 0; order < Interpolant::orders; ++order) {
            f.error.at(order) += error_term("chebyshev.dropped", upper_abs(chebyshev.back())) *
                                 markov_factor(chebyshev.size() - 1, order);
        }
    }
    f.terms = to_powers(chebyshev);
    return f;
}

Interpolant operator+(Interpolant f, const Interpolant& g) {
    f.terms.resize(std::max(f.terms.size(), g.terms.size()));
    for (std::size_t k = 0; k < g.terms.size(); ++k) {
        f.terms[k] += g.terms[k];
    }
    for (std::size_t order = 0; order < Interpolant::orders; ++order) {
        f.error.at(order) = error_term("interpolant.sum_first", f.error.at(order)) +
                            error_term("interpolant.sum_second", g.error.at(order));
    }
    return f;
}

Interpolant operator-(Interpolant f, const Interpolant& g) { return std::move(f) + g * Complex(-1); }

Interpolant operator+(Interpolant f, const Complex& constant) {
    f.terms.at(0) += constant;
    return f;
}

Interpolant operator*(Interpolant f, const Complex& factor) {
    for (Complex& term : f.terms) {
        term = term * factor;
    }
    for (Bound& error : f.error) {
        error = error_term("interpolant.multiple", error * upper_abs(factor));
    }
    return f;
}

Interpolant derivative(const Interpolant& f) {
    return {ball::derivative(f.terms), {f.error[1], f.error[2], Bound(HUGE_VAL)}};
}

Complex evaluate(const Interpolant& f, const Real& x) {
    return ball::evaluate(f.terms, x).widened(error_term("interpolant.value", f.error[0]));
}

// The constant term stays a ball, so that the rounding of the others is relative to their own size.
Evaluator::Evaluator(Interpolant f) : f_(std::move(f)) {
    Model rest(f_.terms, Bound());
    rest.terms[0] = 0;
    const Bound size = upper_abs(rest);
    if (const std::optional<FixedFormat> format = fixed_point_for(f_.terms.size());
        format && f_.terms.size() > 2 && size.is_finite() && !size.is_zero()) {
        polynomial_ = to_scaled(*format, rest, rest.terms.size());
    }
}

Complex Evaluator::operator()(const Real& x) const {
    // The scaled terms sum to about 2 at most, so within this reach no value of Horner's rule is out of
    // range.
    constexpr double reach = 1.005;
    if (!polynomial_ || !(upper_abs(x) <= Bound(reach))) {
        return evaluate(f_, x);
    }
    const auto& [scale, shape] = *polynomial_;
    const Complex rest =
        shape.format.evaluate(shape.terms, x).widened(error_term("evaluator.rounding", shape.error));
    return (rest * scale + f_.terms[0]).widened(error_term("evaluator.value", f_.error[0]));
}

} // namespace fingerproof::rigor
