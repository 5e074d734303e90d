#include "existence/branch/chebyshev.hpp"

#include "ball/linear.hpp"
#include "existence/discs.hpp"

#include <cmath>

namespace fingerproof::existence::branch {

std::vector<Real> chebyshev_values(const Real& s, std::size_t count) {
    // The recurrence loses up to 1.3 bits a step.
    const WorkingPrecision precision(WorkingPrecision::bits() + 2 * static_cast<long>(count));
    std::vector<Real> values{1, s};
    while (values.size() < count) {
        values.push_back(2 * s * values.back() - values.end()[-2]);
    }
    return values;
}

Blend Blend::at(const Real& s, std::size_t count) {
    std::vector<Real> weights = chebyshev_values(s, count);
    const std::size_t size = weights.size();
    return {std::move(weights), std::vector<Bound>(size)};
}

// By Markov's inequality, |T_k'| <= k^2.
Blend Blend::over(const Interval& s, std::size_t count) {
    const WorkingPrecision precision(WorkingPrecision::bits() + 2 * static_cast<long>(count));
    Blend blend = at(Real(s.middle()), count);
    for (long k = 1; k < std::ssize(blend.spreads); ++k) {
        blend.spreads[static_cast<std::size_t>(k)] =
            error_term("blend.interval", std::min(Bound(2), upper_abs(Real(s.width() * k * k / 2))));
    }
    return blend;
}

Blend Blend::in_ellipse(const Bound& rho, std::size_t count) {
    Blend blend{std::vector<Real>(std::max<std::size_t>(count, 2)), {Bound()}};
    blend.weights[0] = 1;
    for (long k = 1; k < std::ssize(blend.weights); ++k) {
        blend.spreads.push_back(error_term("blend.ellipse", (pow(rho, k) + Bound(1)) / 2));
    }
    return blend;
}

bool Blend::is_a_set() const { return !spreads.at(1).is_zero(); }

Model Blend::of(std::span<const Real> coefficients) const {
    Model sum;
    for (std::size_t k = 0; k < coefficients.size(); ++k) {
        sum += Model(weights.at(k) * coefficients[k]).widened(spreads.at(k) * upper_abs(coefficients[k]));
    }
    return sum;
}

Model Blend::of(const Interval& range) const {
    return of(std::array{Real(range.middle()), Real(range.width() / 2)});
}

Bound polynomial_supremum(const Bound& at_nodes, std::size_t nodes, std::size_t degree) {
    rigor::prove(degree < nodes, "a polynomial is not bounded by so few nodes");
    return at_nodes * error_factor("nodes.between", upper_abs(1 / cos(Real::pi() * static_cast<long>(degree) /
                                                                      static_cast<long>(2 * nodes))));
}

Bound supremum(const Bound& at_nodes, std::size_t nodes, const Analyticity& analyticity) {
    const Bound decay = Bound(1) / analyticity.rho;
    Bound least(HUGE_VAL);
    for (std::size_t degree = 0; degree < nodes; ++degree) {
        const Bound tail =
            error_term("nodes.tail", analyticity.deviation * 2 * pow(decay, static_cast<long>(degree) + 1) *
                                         geometric_sum(decay));
        least = std::min(least, polynomial_supremum(at_nodes + tail, nodes, degree) + tail);
    }
    return least;
}

std::size_t degree_for(const Analyticity& analyticity, const Bound& error) {
    const double bits =
        analyticity.deviation.log2() + 1 - error.log2() - std::log2(analyticity.rho.to_double() - 1);
    return static_cast<std::size_t>(std::clamp(std::ceil(bits / analyticity.rho.log2()), 1.0, 1e4));
}

Polynomial Polynomial::through(const std::vector<Real>& values, const Analyticity& analyticity) {
    const rigor::Interpolator interpolator(values.size());
    Polynomial function{{}, error_term("polynomial.interpolation", interpolator.error(analyticity))};
    for (const Complex& term : interpolator.chebyshev(std::vector<Complex>(values.begin(), values.end()))) {
        function.terms.push_back(term.re().mid());
        function.error += error_term("polynomial.radii", term.re().radius());
    }
    return function;
}

Real Polynomial::at(const Real& s) const { return ball::dot(terms, chebyshev_values(s, terms.size())); }

Bound Polynomial::distance_to(const std::vector<Rational>& series) const {
    Bound sum = error_term("polynomial.own", error);
    for (std::size_t k = 0; k < std::max(terms.size(), series.size()); ++k) {
        sum += upper_abs((k < terms.size() ? terms[k] : 0) - (k < series.size() ? Real(series[k]) : 0));
    }
    return sum;
}

Peak peak_of(const Polynomial& function) {
    const std::vector<Real>& terms = function.terms;
    // T_2'' is 4, and |T_k''| <= k^4 / 3.
    Real bend = terms.size() > 2 ? 4 * terms[2] : 0;
    for (long k = 3; k < std::ssize(terms); ++k) {
        bend = bend.widened(error_term("peak.higher_terms",
                                       upper_abs(terms[static_cast<std::size_t>(k)]) * (k * k * k * k) / 3));
    }
    rigor::prove(bend.is_negative(), "the surface tension is not proved to turn back along the piece");
    const Real step(sqrt(function.error * 16 / lower_abs(bend)));
    // Newton's method only proposes the place.
    Real s;
    for (int count = 0; count < 20; ++count) {
        const Real ahead = function.at(s + step);
        const Real behind = function.at(s - step);
        s = (s - step / 2 * (ahead - behind) / (ahead + behind - 2 * function.at(s))).mid();
    }
    const Real top = function.at(s);
    const Real place = s.widened(error_term("peak.place", upper_abs(step)));
    Bound rise;
    for (const Real& side : {s - step, s + step}) {
        const Real drop = top - function.at(side);
        rigor::prove(is_inside(side, {-1, 1}) && drop.widened(function.error * 2).is_positive(),
                     "the least surface tension is not proved to lie inside the piece");
        rise = std::max(rise, upper_abs(drop));
    }
    return {top.widened(error_term("peak.value", function.error + rise)), place};
}

} // namespace fingerproof::existence::branch
