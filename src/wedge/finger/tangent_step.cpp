// Taylor series in a tangent chart (docs/proofs.md, "The Taylor step").
//
// With tau = tan h, beta = tau tan(centre) and m = (1 - ell)(1 + tan^2 centre), the equation is
//
//     z_x = tau ell a,   u_x = -tau (alpha^2/ell) b - tau m g,
//     a = u / (1 + tau^2 x^2),   b = z / (1 + tau^2 x^2),   e = z / (1 - beta x),   g = e / (1 - beta x).
//
// The polynomials of degree N leave residuals of order x^N, with l1 norms r_z and r_u. The tails then obey
// |E_z| <= (A |E_u| + r_z) / (N + 1) and |E_u| <= (B |E_z| + r_u) / (N + 1).
#include "ball/series.hpp"

#include "rigor/proof.hpp"
#include "wedge/finger/equation.hpp"
#include <fingerproof/detail/interrupt.hpp>

namespace fingerproof::wedge {
namespace {

template <class T>
struct Weights {
    T a;
    T b;
    T g;
};

template <class T>
Solution<TaylorModel<T>> solve(const Weights<T>& weight, const Chart& chart, const Solution<T>& centre,
                               std::size_t terms) {
    std::vector<T> z(terms);
    std::vector<T> u(terms);
    std::vector<T> a(terms);
    std::vector<T> b(terms);
    T e;
    T g;
    z[0] = centre.z;
    u[0] = centre.u;
    for (std::size_t n = 0; n < terms; ++n) {
        detail::checkpoint();
        const WorkingPrecision precision(ball::tapered_precision(n, terms));
        a[n] = n < 2 ? u[n] : u[n] - a[n - 2] * chart.kappa();
        b[n] = n < 2 ? z[n] : z[n] - b[n - 2] * chart.kappa();
        e = e * chart.beta() + z[n];
        g = g * chart.beta() + e;
        if (n + 1 < terms) {
            z[n + 1] = weight.a * a[n];
            z[n + 1] /= static_cast<long>(n + 1);
            u[n + 1] = weight.b * b[n] + weight.g * g;
            u[n + 1] /= static_cast<long>(n + 1);
        }
    }

    const auto count = static_cast<long>(terms);
    const Bound kappa = upper_abs(chart.kappa());
    const Bound beta = upper_abs(chart.beta());
    const Bound pole = geometric_sum(beta);
    const auto tail = [&](const std::vector<T>& q) {
        return rigor::quadratic_tail(upper_abs(q[terms - 2]), upper_abs(q[terms - 1]), kappa);
    };
    const Bound r_z = error_term("taylor.residual_a", upper_abs(weight.a) * tail(a)) / count;
    const Bound r_u =
        (error_term("taylor.residual_b", upper_abs(weight.b) * tail(b)) +
         error_term("taylor.residual_g", upper_abs(weight.g) * upper_abs(g) * pole) +
         error_term("taylor.residual_e", upper_abs(weight.g) * upper_abs(e) * beta * pole * pole)) /
        count;
    const Bound A = error_term("taylor.coupling_a", upper_abs(weight.a) * geometric_sum(kappa)) / count;
    const Bound B = (error_term("taylor.coupling_b", upper_abs(weight.b) * geometric_sum(kappa)) +
                     error_term("taylor.coupling_g", upper_abs(weight.g) * pole * pole)) /
                    count;
    rigor::prove(beta < Bound(1) && kappa < Bound(1) && A * B < Bound(1),
                 "a Taylor step comes too near a singular point");
    const Bound feedback = error_factor("taylor.feedback", geometric_sum(A * B));
    return {{std::move(z), (r_z + error_term("taylor.u_into_z", A * r_u)) * feedback},
            {std::move(u), (r_u + error_term("taylor.z_into_u", B * r_z)) * feedback}};
}

} // namespace

template <class T>
BasisFunctions<T> tangent_basis(const Equation<T>& equation, const Chart& chart, std::size_t terms) {
    const Complex& tau = chart.scale();
    const T ell = equation.ell();
    const Weights<T> weight{ell * tau, equation.inverse_ratio * (-tau * equation.alpha),
                            (ell - T(1)) * (tau + chart.beta() * chart.tangent())};
    return {solve(weight, chart, {T(1), T(0)}, terms), solve(weight, chart, {T(0), T(1)}, terms)};
}

template BasisFunctions<Complex> tangent_basis(const Equation<Complex>&, const Chart&, std::size_t);
template BasisFunctions<Model> tangent_basis(const Equation<Model>&, const Chart&, std::size_t);

} // namespace fingerproof::wedge
