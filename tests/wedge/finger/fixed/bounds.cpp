// The steps in fixed point, against those in balls of higher precision.
#include "support/fixed.hpp"

#include "wedge/finger/fixed_step.hpp"

using namespace fingerproof;
using namespace fingerproof::rigor;
using namespace fingerproof::testing;
using namespace fingerproof::wedge;

namespace {

/// Whether each model of a basis holds the solution that a finer basis gives, within this relative error.
bool holds_basis(const SolutionPair<ScaledModel>& basis, const Basis<Complex>& fine, const Bound& widest) {
    const Solution<Model> first = fine.expand_from_centre({1, 0});
    const Solution<Model> second = fine.expand_from_centre({0, 1});
    for (const auto& [model, truth] : {std::pair(&basis.first.z, &first.z),
                                       {&basis.first.u, &first.u},
                                       {&basis.second.z, &second.z},
                                       {&basis.second.u, &second.u}}) {
        const FixedModel& shape = model->shape;
        for (const Complex& x : {Complex(almost()), Complex(0, almost())}) {
            if (lower_abs(at(shape, x) - evaluate(*truth, x) / model->scale) > shape.error ||
                shape.error > widest) {
                UNSCOPED_INFO("the error is 2^" << shape.error.log2());
                return false;
            }
        }
    }
    return true;
}

SolutionPair<ScaledModel> in_fixed_point(long bits, const Equation<Complex>& equation, const Chart& chart,
                                         std::size_t terms) {
    const WorkingPrecision precision(bits);
    return chart.kind() == Chart::Kind::tangent ? tangent_basis(format_of(bits), equation, chart, terms)
                                                : potential_basis(format_of(bits), equation, chart, terms);
}

} // namespace

TEST_CASE("each step in fixed point holds the one in balls, with a relative error") {
    Random random(7);
    for (const long bits : precisions) {
        const WorkingPrecision finely(bits + 90);
        const Rational gap = random.between(0.2_q, 0.5_q);
        const Equation<Complex> equation{Real(random.between(0.01_q, 0.5_q)), Real(gap), Real(1 / gap)};
        const auto terms = static_cast<std::size_t>(bits / 2);
        for (const Chart& chart :
             {Chart(Chart::Kind::tangent, random_number(random, 0.8_q), random_number(random, 0.1_q)),
              Chart(Chart::Kind::tangent, Real::pi() / 2 - Real(1e-9_q), random_number(random, 1e-10_q)),
              Chart(Chart::Kind::frobenius, Complex(1, 5), random_number(random, 0.2_q))}) {
            const Basis<Complex> fine = basis_over(equation, chart, terms + 20);
            const SolutionPair<ScaledModel> basis = in_fixed_point(bits, equation, chart, terms);
            CHECK(basis.first.z.shape.error >= format_of(bits).rounding() * (2 * terms));
            CHECK(holds_basis(basis, fine, limit_at(bits, {-42, -91, -140, -192})));
            CHECK(holds_basis(in_fixed_point(bits, equation, chart, 4), fine, Bound(0.002)));
        }
    }
}

TEST_CASE("each step in fixed point holds every equation within its coefficients") {
    const WorkingPrecision finely(160);
    const Real reach(pow(Rational(2), -80));
    const auto equation = [](const Real& change) {
        return Equation<Complex>{Real(0.5_q), 1 + change, 1 / (1 + change)};
    };
    for (const Chart& chart : {Chart(Chart::Kind::tangent, 0, Real(0.01_q)),
                               Chart(Chart::Kind::frobenius, Complex(0, 9), Real(0.01_q))}) {
        CHECK(holds_basis(in_fixed_point(100, equation(Real().widened(upper_abs(reach))), chart, 20),
                          basis_over(equation(reach * almost()), chart, 26), Bound::power_of_two(-79)));
    }
}

TEST_CASE("the model of sec^2 holds its later modes, and the tail of each that it keeps") {
    const auto holds_secant = [](const Chart& chart, std::size_t terms, long modes, double widest) {
        return encloses(
            secant_squared(chart, terms, modes) * inverse(chart.half_step()),
            [&](const Complex& x) { return inverse(pow(cos(chart.centre() + chart.offset(x)), 2)); }, widest);
    };
    CHECK(holds_secant(Chart(Chart::Kind::frobenius, Complex(Real::pi() / 2, 1), Real(0.01_q)), 12, 1, 0.75));
    CHECK(holds_secant(Chart(Chart::Kind::frobenius, Complex(0, 6), 1), 3, 4, 1e-4));
}

TEST_CASE("a step with a potential holds its tails, its rounding and what its coefficients leave open") {
    const WorkingPrecision precision(300);
    const FixedFormat format = format_of(100);
    const FixedModel nothing = exactly(format, Model(), 3);
    const auto line = [](const Complex& start, const Complex& slope) {
        return [=](const Complex& x) { return start + slope * x; };
    };
    const Complex edge = almost() / 4;
    CHECK(holds(solve_with_potential(Real(Interval{-0.25_q, 0.25_q}), nothing, {{}, Fixed::one()}).z,
                line(0, edge), 0.26));
    CHECK(holds(solve_with_potential(0, exactly(format, model_of({0}, 0.25), 3), {Fixed::one(), {}}).u,
                line(0, edge), 0.26));

    // With p = q = 1/8, z and u are the cosh and the sinh of x / 8.
    const Complex eighth = Real(0.125_q);
    const FixedModel constant = exactly(format, Model(eighth), 3);
    const auto sinh = [&](const Complex& x) { return (exp(x * eighth) - exp(-x * eighth)) / 2; };
    CHECK(holds(solve_with_potential(eighth, constant, {Fixed::one(), {}}).u, sinh, 4e-4));
    CHECK(holds(solve_with_potential(eighth, constant, {{}, Fixed::one()}).z, sinh, 4e-4));

    const Fixed small = near(format, Real(Rational(1, 7000)));
    CHECK(holds(solve_with_potential(to_ball(small), nothing, {{}, small}).z,
                line(0, to_ball(small) * to_ball(small)), 1e-30));
    const Fixed low{{0, std::int64_t{1} << 56U}, {}};
    CHECK(holds(solve_with_potential(0, {format, {low, {}, {}}}, {low, {}}).u,
                line(0, to_ball(low) * to_ball(low)), 1e-30));
}

TEST_CASE("the recurrence for a product of two solutions gives the product of their series") {
    const WorkingPrecision precision(100);
    const Equation<Complex> equation{Real(0.3_q), Real(0.4_q), Real(2.5_q)};
    const Chart chart(Chart::Kind::tangent, Complex(1, 1), Complex(Real(0.1_q), Real(0.2_q)));
    const SolutionPair<Complex> centre{{Complex(1, 2), 3}, {Complex(0, -1), Complex(2, 1)}};
    const Basis<Complex> basis = basis_over(equation, chart, 60);
    const Solution<Model> own = basis.expand_from_centre(centre.first);
    const Model U = basis.expand_from_centre(centre.second).u;
    const auto [zU, uU] = product_terms(equation, chart, centre, 60);
    for (const auto& [terms, product] : {std::pair(zU, own.z * U), {uU, own.u * U}}) {
        const Complex value = evaluate(Model(terms, Bound()), Real(0.5_q));
        CHECK((value.overlaps(evaluate(product, Real(0.5_q))) && value.has_digits(24)));
        CHECK(product.error < Bound(1e-22));
    }
}

TEST_CASE("the channel keeps its exact values") {
    CHECK(upper_abs(compute_point(Finger(0, 0.6_q), {10, 1}).side.value().b - 1).is_zero());
}

TEST_CASE("the response to rounding is at least that of constant coefficients") {
    for (const long A : {1, 4, 64}) {
        for (const auto& [z, u] : {std::pair(1, 0), {0, 1}}) {
            const Solution<Bound> bound = response(Bound(A), Bound(4) / A, {Bound(z), Bound(u)});
            const Real cosh = (exp(Real(2)) + exp(Real(-2))) / 2;
            const Real sinh = cosh - exp(Real(-2));
            CHECK(is_bound_on(bound.z, cosh * z + sinh * (u * A) / 2, 5));
            CHECK(is_bound_on(bound.u, cosh * u + sinh * (2 * z) / A, 5));
        }
    }
}
