#include "rigor/simple_zero.hpp"

#include "ball/series.hpp"
#include "rigor/proof.hpp"

#include <algorithm>

namespace fingerproof::rigor {
namespace {

/// Newton's method on the midpoints, doubling the precision. The result is only a guess.
Complex approximate_zero(const Model& f) {
    const ball::Series& polynomial = f.terms;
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

/// Newton's method in doubles, then the chord method with their slope.
Complex approximate_zero(const FixedModel& f) {
    constexpr int most_steps = 8;
    constexpr long bits_per_step = 45;
    std::complex<double> x = 0;
    std::complex<double> slope = 0;
    std::complex<double> step = 1;
    for (int count = 0; count < most_steps && std::norm(step) > 1e-30; ++count) {
        std::complex<double> value = slope = 0;
        for (auto term = f.terms.rbegin(); term != f.terms.rend(); ++term) {
            slope = slope * x + value;
            value = value * x + term->to_double();
        }
        step = value / slope;
        x -= step;
    }
    Complex zero = Complex::from_double(x);
    for (long bits = bits_per_step; bits < WorkingPrecision::bits(); bits += bits_per_step) {
        zero = (zero - evaluate(f, zero).mid() * Complex::from_double(1.0 / slope)).mid();
    }
    return zero;
}

struct Position {
    Complex ball;
    /// 1 / (1 - |position|), and the error that f's own gives its cofactor.
    Bound growth;
    Bound cofactor_error;
};

/// Given the ratio of Rouché's test, and the least modulus of the linear term.
template <class F>
Position position_of_zero(const F& f, const Bound& q, const Bound& slope) {
    const Bound one(1);
    prove(q < one, "the test for a unique simple zero fails");
    const Complex guess = approximate_zero(f);
    // The cofactor's modulus is at least |f_1| (1 - q) / (1 + q).
    const Bound distance = error_term("zero.residual", upper_abs(evaluate(f, guess))) *
                           error_factor("zero.cofactor_floor", (one + q) * geometric_sum(q)) / slope;
    const Complex position = guess.widened(distance);
    const Bound growth = geometric_sum(std::min(q, upper_abs(position)));
    return {position, growth,
            error_term("cofactor.operand", f.error) * error_factor("cofactor.division", growth * 2)};
}

} // namespace

SimpleZero<ScaledModel> isolate_zero(const ScaledModel& scaled) {
    prove(!lower_abs(scaled.scale).is_zero(), "the test for a unique simple zero fails");
    const FixedModel& f = scaled.shape;
    const Bound slope = lower_abs(to_ball(f.terms.at(1)));
    const Bound rest = upper_abs(f.terms[0]) + ball::norm(std::span(f.terms).subspan(2)) +
                       error_term("fixed_zero.operand", f.error);
    const auto [position, growth, error] = position_of_zero(f, rest / slope, slope);
    Bound miss;
    const Fixed near = f.format.cut(position, miss);
    FixedModel cofactor{f.format, std::vector<Fixed>(f.terms.size())};
    for (std::size_t k = f.terms.size() - 1; k-- > 0;) {
        cofactor.terms[k] = f.format.multiply_add(-f.terms[k + 1], near, cofactor.terms[k + 1]);
    }
    cofactor.error =
        error +
        error_term("fixed_cofactor.rounding",
                   (miss * ball::norm(cofactor.terms) + f.format.rounding() * std::ssize(f.terms)) * growth);
    return {position, {scaled.scale, std::move(cofactor)}};
}

SimpleZero<Model> isolate_zero(const Model& f) {
    const auto [position, growth, error] = position_of_zero(f, rouche_ratio(f), lower_abs(f.terms.at(1)));
    const std::size_t size = f.terms.size() - 1;
    Model cofactor(ball::Series(size), error);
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
    const Real offset(p);
    Complex sum;
    Complex moment;
    long n = 0;
    for (const Complex& term : f.terms) {
        moment = (end * moment * n + (n % 2 == 0 ? 1 : -1)) * (1 / (offset + n));
        sum += term * moment;
        ++n;
    }
    return sum.widened(error_term("endpoint.operand", f.error)) * pow(end + 1, p);
}

} // namespace fingerproof::rigor
