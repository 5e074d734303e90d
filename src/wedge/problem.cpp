#include "wedge/problem.hpp"

namespace fingerproof::wedge {
namespace {

/// `Number` is Rational or Real; an exact lambda avoids cancellation in 1 - lambda and 1/2 - p.
template <class Number>
Problem make(const Rational& exact_alpha, const Number& lambda) {
    const Number alpha(exact_alpha);
    const Number half(Rational(1, 2));
    const Number q = alpha * lambda / 2;
    const Number p = alpha - q;
    const Real complement(1 - lambda);
    Real a = Real(lambda) / complement;
    if (exact_alpha != 0) {
        a = a * gamma(Real(1 - p)) * gamma(Real(half - q)) / (gamma(Real(half - p)) * gamma(Real(1 - q)));
    }
    return {{Real(alpha), complement, 1 / complement}, a};
}

} // namespace

Problem make_problem(const Wedge& wedge, const Real& lambda) { return make(wedge.alpha(), lambda); }
Problem make_problem(const Finger& finger) { return make(finger.wedge().alpha(), finger.lambda()); }

Complex potential_times_cos2(const Problem& problem, const Complex& phi) {
    const Complex cosine = cos(phi);
    return problem.equation.alpha * problem.equation.inverse_ratio * cosine * cosine + 1 -
           problem.equation.ell();
}

Complex potential(const Problem& problem, const Complex& phi) {
    const Complex secant = inverse(cos(phi));
    return problem.equation.alpha * problem.equation.inverse_ratio +
           (1 - problem.equation.ell()) * secant * secant;
}

} // namespace fingerproof::wedge
