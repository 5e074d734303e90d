#include "ball/series.hpp"

#if __FLINT_VERSION >= 3
#include <flint/acb_dft.h>
#else
#include <acb_dft.h>
#endif

#include <algorithm>
#include <type_traits>

namespace fingerproof::ball {
namespace {

// An array of balls is handed to Arb as an array of its structs.
static_assert(sizeof(Complex) == sizeof(acb_struct) && std::is_standard_layout_v<Complex>);

// The length from which Arb's asymptotically fast square root beats tapered dot products.
constexpr std::size_t fast_root_terms = 2500;

long length(std::size_t size) { return static_cast<long>(size); }

} // namespace

long tapered_precision(std::size_t degree, std::size_t terms) {
    const long bits = WorkingPrecision::bits();
    return std::min(bits, bits * (length(terms) - length(degree)) / length(terms) + 24);
}

Series multiply(const Series& x, const Series& y, std::size_t terms) {
    Series product(terms);
    const std::size_t nonzero = std::min(terms, x.size() + y.size() - 1);
    for (std::size_t n = 0; n < nonzero; ++n) {
        const std::size_t first = n < y.size() ? 0 : n + 1 - y.size();
        const std::size_t last = std::min(n, x.size() - 1);
        acb_dot(product[n].native(), nullptr, 0, x[first].native(), 1, y[n - first].native(), -1,
                length(last - first + 1), tapered_precision(n, terms));
    }
    return product;
}

Series full_product(const Series& x, const Series& y) {
    const auto [shorter, longer] = x.size() < y.size() ? std::pair(&x, &y) : std::pair(&y, &x);
    Series product(x.size() + y.size() - 1);
    _acb_poly_mul(product[0].native(), longer->front().native(), std::ssize(*longer),
                  shorter->front().native(), std::ssize(*shorter), WorkingPrecision::bits());
    return product;
}

Complex product_term(const Series& x, const Series& y, std::size_t degree) {
    Complex sum;
    acb_dot(sum.native(), nullptr, 0, x.at(degree).native(), -1, y[0].native(), 1,
            length(std::min(degree + 1, y.size())), WorkingPrecision::bits());
    return sum;
}

Series square_root(const Series& x) {
    Series root(x.size());
    if (x.size() >= fast_root_terms) {
        _acb_poly_sqrt_series(root[0].native(), x[0].native(), std::ssize(x), std::ssize(x),
                              WorkingPrecision::bits());
        return root;
    }
    // 2 g_0 g_n = x_n - sum of g_k g_(n-k) over 0 < k < n, in which all but the middle term come twice.
    root[0] = sqrt(x[0]);
    const Complex scale = inverse(root[0]);
    Complex half;
    for (std::size_t n = 1; n < x.size(); ++n) {
        const long bits = tapered_precision(n, x.size());
        acb_set(half.native(), x[n].native());
        if (n % 2 == 0) {
            acb_submul(half.native(), root[n / 2].native(), root[n / 2].native(), bits);
        }
        acb_mul_2exp_si(half.native(), half.native(), -1);
        acb_dot(root[n].native(), half.native(), 1, root[1].native(), 1, root[n - 1].native(), -1,
                length((n - 1) / 2), bits);
        acb_mul(root[n].native(), root[n].native(), scale.native(), bits);
    }
    return root;
}

Series reciprocal(const Series& x, std::size_t terms) {
    Series result(terms);
    // Arb is much faster for a polynomial of low degree, such as a line.
    std::size_t count = std::min(x.size(), terms);
    while (count > 1 && acb_is_zero(x[count - 1].native()) != 0) {
        --count;
    }
    _acb_poly_inv_series(result[0].native(), x[0].native(), length(count), length(terms),
                         WorkingPrecision::bits());
    return result;
}

Series derivative(const Series& x) {
    Series result(std::max<std::size_t>(x.size(), 2) - 1);
    _acb_poly_derivative(result[0].native(), x[0].native(), std::ssize(x), WorkingPrecision::bits());
    return result;
}

Series antiderivative(const Series& x) {
    Series result(x.size() + 1);
    _acb_poly_integral(result[0].native(), x[0].native(), std::ssize(result), WorkingPrecision::bits());
    return result;
}

Complex evaluate(const Series& x, const Complex& point) {
    Complex value;
    for (auto term = x.rbegin(); term != x.rend(); ++term) {
        acb_mul(value.native(), value.native(), point.native(), WorkingPrecision::bits());
        value += *term;
    }
    return value;
}

Series evaluate_at_roots_of_unity(const Series& x) {
    Series values(x.size());
    acb_dft(values[0].native(), x[0].native(), std::ssize(x), WorkingPrecision::bits());
    return values;
}

Complex sinc(const Complex& z) {
    Complex value;
    acb_sinc(value.native(), z.native(), WorkingPrecision::bits());
    return value;
}

} // namespace fingerproof::ball
