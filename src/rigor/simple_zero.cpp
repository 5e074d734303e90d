#include "rigor/simple_zero.hpp"

#include "ball/series.hpp"
#include "rigor/proof.hpp"

#include <algorithm>

namespace fingerproof::rigor {
namespace {

/// Newton's method on the midpoints, doubling the precision. The result is only a guess.
Complex approximate_zero(const ball::Series& polynomial) {
    constexpr long first_bits = 48;
    constexpr std::size_t first_steps = 5;
    std::vector<long> schedule;
    for (long bits = WorkingPrecision::bits(); bits > first_bits; bits = bits / 2 + 8) {
        schedule.push_back(bits);
    }
    schedule.insert(schedule.end(), first_steps, first_bits);
    const ball::Series slope = ball::derivative(polynomial);
    Complex x;
    for (auto bits = schedule.rbegin(); bits != schedule.rend(); ++bits) {
        const WorkingPrecision precision(*bits);
        x = (x - ball::evaluate(polynomial, x).mid() / ball::evaluate(slope, x).mid()).mid();
    }
    return x;
}

} // namespace

SimpleZero isolate_zero(const Model& f) {
    const Bound one(1);
    const Bound q = rouche_ratio(f);
    prove(q < one, "the test for a unique simple zero fails");
    const Complex guess = approximate_zero(f.terms);
    // The cofactor's modulus is at least |f_1| (1 - q) / (1 + q).
    const Bound distance = error_term("zero.residual", upper_abs(evaluate(f, guess))) *
                           error_factor("zero.cofactor_floor", (one + q) * geometric_sum(q)) /
                           lower_abs(f.terms[1]);
    const Complex position = guess.widened(distance);

    const std::size_t size = f.terms.size() - 1;
    Model cofactor(ball::Series(size), error_term("cofactor.operand", f.error) *
                                           error_factor("cofactor.division",
                                                        geometric_sum(std::min(q, upper_abs(position))) * 2));
    for (std::size_t k = size; k-- > 0;) {
        const WorkingPrecision precision(ball::tapered_precision(k, size));
        cofactor.terms[k] =
            k + 1 < size ? position * cofactor.terms[k + 1] - f.terms[k + 1] : -f.terms[k + 1];
    }
    return {position, cofactor};
}

// The moments J_n, divided by (1 + end)^p with p = power + 1, obey (n + p) J_n = (-1)^n + n end J_(n-1).
Complex integrate_to_branch_point(const Model& f, const Complex& end, const Rational& power) {
    prove(upper_abs(end) < Bound(1), "a branch point lies outside the disc of its expansion");
    const Rational p = power + 1;
    Complex sum;
    Complex moment;
    long n = 0;
    for (const Complex& term : f.terms) {
        moment = (end * moment * n + (n % 2 == 0 ? 1 : -1)) * Real(1 / (p + n));
        sum += term * moment;
        ++n;
    }
    return sum.widened(error_term("endpoint.operand", f.error)) * pow(end + 1, p);
}

} // namespace fingerproof::rigor
