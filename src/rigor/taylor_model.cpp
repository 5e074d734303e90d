#include "rigor/taylor_model.hpp"

#include <fingerproof/detail/interrupt.hpp>

#include "ball/series.hpp"
#include "rigor/arithmetic.hpp"
#include "rigor/double_model.hpp"
#include "rigor/proof.hpp"

#include <algorithm>

namespace fingerproof::rigor {

using ball::Series;

template <class T>
TaylorModel<T> combine(const T& a, const TaylorModel<T>& f, const T& b, const TaylorModel<T>& g) {
    detail::checkpoint();
    const std::size_t size = f.terms.size();
    TaylorModel<T> sum(std::vector<T>(size), error_term("combine.first", upper_abs(a) * f.error) +
                                                 error_term("combine.second", upper_abs(b) * g.error));
    for (std::size_t k = 0; k < size; ++k) {
        const WorkingPrecision precision(ball::tapered_precision(k, size));
        sum.terms[k] = a * f.terms[k];
        sum.terms[k] += b * g.terms.at(k);
    }
    return sum;
}

template Model combine(const Complex&, const Model&, const Complex&, const Model&);
template TaylorModel<Model> combine(const Model&, const TaylorModel<Model>&, const Model&,
                                    const TaylorModel<Model>&);
template TaylorModel<DoubleModel> combine(const DoubleModel&, const TaylorModel<DoubleModel>&,
                                          const DoubleModel&, const TaylorModel<DoubleModel>&);

Model& operator+=(Model& f, const Model& g) {
    f.terms.resize(std::max(f.terms.size(), g.terms.size()));
    for (std::size_t k = 0; k < g.terms.size(); ++k) {
        f.terms[k] += g.terms[k];
    }
    f.error = error_term("sum.first", std::move(f.error)) + error_term("sum.second", g.error);
    return f;
}

Model& operator/=(Model& f, long divisor) {
    for (Complex& term : f.terms) {
        term /= divisor;
    }
    f.error = error_term("quotient.operand", f.error / divisor);
    return f;
}

Model operator-(Model f) {
    for (Complex& term : f.terms) {
        term = -term;
    }
    return f;
}

Model operator+(Model f, const Model& g) {
    f += g;
    return f;
}

Model operator-(Model f, const Model& g) { return std::move(f) + -g; }

Model operator*(Model f, const Complex& factor) {
    for (Complex& term : f.terms) {
        term = term * factor;
    }
    f.error = error_term("multiple.operand", f.error * upper_abs(factor));
    return f;
}

Model operator*(const Model& f, const Model& g) {
    detail::checkpoint();
    const std::size_t size = std::max(f.terms.size(), g.terms.size());
    const std::vector<Bound> g_sums = suffix_sums(g.terms);
    const Bound f_norm = upper_abs(f);
    const Bound error = error_term("product.tail", product_tail(f.terms, g_sums, size)) +
                        error_term("product.first", f.error * g_sums[0]) +
                        error_term("product.second", g.error * f_norm);
    if (auto fast = uses_integer_products()
                        ? ball::multiply_in_fixed_point(f.terms, f_norm, g.terms, g_sums[0], size)
                        : std::nullopt) {
        return {std::move(fast->terms), error + error_term("product.fixed_point", fast->error)};
    }
    return {ball::multiply(f.terms, g.terms, size), error};
}

// The errors of f and g leave the product open by at most `open`, and by Parseval's identity its first N
// terms by sqrt(N) times that.
Model unit_product(const Model& f, const Model& g, std::vector<Complex> terms) {
    const std::vector<Bound> g_sums = suffix_sums(g.terms);
    prove(f.terms.size() <= terms.size(), "a product has too few terms");
    const Bound open = error_term("unit_product.first", f.error * g_sums[0]) +
                       error_term("unit_product.second", g.error * upper_abs(f));
    const Bound error =
        error_term("unit_product.tail", product_tail(f.terms, g_sums, terms.size())) +
        open * error_factor("unit_product.projection", Bound(1) + sqrt(Bound(1) * std::ssize(terms)));
    Model unit = Model(std::move(terms), error) * inverse(f.terms[0] * g.terms[0]);
    unit.terms[0] = 1;
    return unit;
}

Complex evaluate(const Model& f, const Complex& x) {
    prove(upper_abs(x) <= Bound(1), "a point lies outside the disc of its expansion");
    return ball::evaluate(f.terms, x).widened(error_term("model.value", f.error));
}

// With g the truncated root, |f - g^2| <= delta < m^2 <= |g|^2 gives |sqrt f - g| <= delta / m.
Model sqrt(const Model& f) {
    detail::checkpoint();
    prove(f.terms[0].re().is_positive(), "a square root is taken too near its cut");
    std::optional<ball::Approximation> fast =
        uses_long_roots() ? ball::root_by_digits(f.terms) : std::nullopt;
    Model root(fast ? std::move(fast->terms) : ball::square_root(f.terms), Bound());
    const std::vector<Bound> sums = suffix_sums(root.terms);
    const Bound m = subtract_down(lower_abs(root.terms[0]), sums[1]);
    root.error =
        (error_term("root.operand", f.error) + error_term("root.by_digits", fast ? fast->error : Bound()) +
         error_term("root.tail", product_tail(root.terms, sums, root.terms.size()))) /
        m;
    prove(root.error < m, "a square root is taken too near zero");
    return root;
}

// With g the truncated reciprocal, |1/f - g| = |1 - f g| / |f|.
Model inverse(const Model& f) {
    const Bound least = lower_abs(f);
    prove(!least.is_zero(), "a divisor is not proved to be free of zeros");
    Model g(ball::reciprocal(f.terms, f.terms.size()), Bound());
    const std::vector<Bound> sums = suffix_sums(g.terms);
    g.error = (error_term("inverse.tail", product_tail(f.terms, sums, g.terms.size())) +
               error_term("inverse.operand", f.error * sums[0])) /
              least;
    return g;
}

Model exp(const Model& f) {
    Model rest = f;
    rest.terms[0] = 0;
    const Bound size = upper_abs(rest);
    long order = 2;
    while (order <= std::ssize(f.terms) &&
           exp_tail(size, order) > Bound::power_of_two(-WorkingPrecision::bits())) {
        ++order;
    }
    Model sum(1);
    for (long k = order - 1; k > 0; --k) {
        sum = sum * rest;
        sum /= k;
        sum += Model(1);
    }
    return sum.widened(error_term("exp.tail", exp_tail(size, order))) * exp(f.terms[0]);
}

Model divide_by_quadratic(const Model& f, const Complex& coefficient) {
    const Bound size = upper_abs(coefficient);
    prove(size < Bound(1), "a divisor has a zero in the disc");
    Model quotient(f.terms, Bound());
    Series& q = quotient.terms;
    q.resize(std::max<std::size_t>(q.size(), 2));
    for (std::size_t n = 2; n < q.size(); ++n) {
        const WorkingPrecision precision(ball::tapered_precision(n, q.size()));
        q[n] -= coefficient * q[n - 2];
    }
    quotient.error = error_term("quadratic.operand", f.error * geometric_sum(size)) +
                     quadratic_tail(upper_abs(q[q.size() - 2]), upper_abs(q.back()), size);
    return quotient;
}

Model antiderivative(const Model& f) {
    return {ball::antiderivative(f.terms), error_term("antiderivative.operand", f.error)};
}

Complex integral(const Model& f) {
    const auto [entry, exit] = ends(antiderivative(f));
    return exit - entry;
}

Model unit_part(const Model& f) {
    prove(!lower_abs(f).is_zero(), "the path comes too near a singular point");
    Model unit = f * inverse(f.terms[0]);
    unit.terms[0] = 1;
    return unit;
}

Model without_last_term(Model f) {
    f.error += error_term("model.last_term", upper_abs(f.terms.back()));
    f.terms.pop_back();
    return f;
}

Model shrink(Model f, const Real& radius) {
    Real power = 1;
    for (Complex& term : f.terms) {
        term = term * power;
        power = power * radius;
    }
    return f;
}

Model derivative_within(const Model& f, const Real& radius) {
    prove(upper_abs(radius) < Bound(1), "a derivative needs a smaller disc");
    return shrink(
        {ball::derivative(f.terms), error_term("derivative.operand", f.error) *
                                        error_factor("derivative.cauchy", geometric_sum(upper_abs(radius)))},
        radius);
}

} // namespace fingerproof::rigor
