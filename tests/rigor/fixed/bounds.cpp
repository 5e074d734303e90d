// Taylor models in fixed point.
#include "support/fixed.hpp"

#include "rigor/interpolant.hpp"
#include "rigor/simple_zero.hpp"

using namespace fingerproof;
using namespace fingerproof::rigor;
using namespace fingerproof::testing;

TEST_CASE("a model in fixed point holds its rounding") {
    const WorkingPrecision precision(300);
    Random random(6);
    for (const long bits : precisions) {
        const auto small = [&] { return random_number(random, 0.001_q); };
        const auto polynomial = [&](const Complex& constant) {
            return exactly(format_of(bits), {{constant, small(), small()}, Bound()}, 56);
        };
        const FixedModel f = polynomial(1);
        const FixedModel g = polynomial(small());
        const Complex factor = small();
        const double widest = limit_at(bits, {-43, -94, -142, -195}).to_double();
        CHECK(holds(
            f * g, [&](const Complex& x) { return at(f, x) * at(g, x); }, widest));
        CHECK(holds(
            sqrt(f), [&](const Complex& x) { return sqrt(at(f, x)); }, widest));
        CHECK(holds(
            add_multiple(f, factor, g), [&](const Complex& x) { return at(f, x) + factor * at(g, x); },
            widest));
        CHECK(holds(
            divide_by_quadratic(g, factor), [&](const Complex& x) { return at(g, x) / (1 + factor * x * x); },
            widest));
        const Complex area = integral(f);
        CHECK((area.contains(2 + to_ball(f.terms[2]) * 2 / 3) &&
               area.radius() < limit_at(bits, {-44, -100, -156, -212})));
    }
}

TEST_CASE("a model in fixed point holds its tail, and what its operands leave open") {
    const WorkingPrecision precision(100);
    const FixedFormat format = format_of(100);
    const auto constant = [](const Complex& value) { return [=](const Complex& /*x*/) { return value; }; };
    const Complex edge = 1 + almost() / 4;
    const FixedModel one = exactly(format, model_of({1}), 3);
    const FixedModel loose = to_fixed(format, model_of({1}, 0.25), 3);
    const Complex wide = Complex(Real(Interval{-0.25_q, 0.25_q}));

    CHECK(holds(loose, constant(edge), 0.26));
    CHECK(holds(to_fixed(format, Model(1 + wide), 3), constant(edge), 0.26));
    CHECK((least_of_unit(loose) <= Bound(0.75) && least_of_unit(loose) > Bound(0.74)));
    CHECK((ends(loose).entry.contains(edge) && ends(loose).exit.radius() < Bound(0.36)));
    CHECK((integral(loose).contains(2 * edge) && integral(loose).radius() < Bound(0.72)));
    CHECK(holds(add_multiple(loose, 1, one), constant(edge + 1), 0.26));
    CHECK(holds(add_multiple(one, 2, loose), constant(1 + 2 * edge), 0.51));
    CHECK(holds(add_multiple(one, wide, one), constant(edge), 0.26));
    CHECK(holds(loose * loose, constant(edge * edge), 0.57));
    CHECK(holds(sqrt(loose), constant(sqrt(2 - edge)), 0.26));
    CHECK(holds(divide_by_quadratic(loose, 0), constant(edge), 0.26));
    CHECK(holds(
        divide_by_quadratic(one, wide), [&](const Complex& x) { return inverse(1 + (edge - 1) * x * x); },
        0.34));

    const FixedModel line = exactly(format, model_of({1, 0.5_q}), 2);
    CHECK(holds(
        line * line, [&](const Complex& x) { return at(line, x) * at(line, x); }, 0.26));
    CHECK(holds(
        sqrt(line), [&](const Complex& x) { return sqrt(at(line, x)); }, 0.09));
    CHECK(holds(
        divide_by_quadratic(line, Real(0.5_q)),
        [&](const Complex& x) { return at(line, x) / (1 + x * x / 2); }, 2.1));
    CHECK_THROWS_AS(sqrt(exactly(format, model_of({1, 1.5_q}), 2)), Unproved);
    CHECK_THROWS_AS(sqrt(exactly(format, model_of({-1}), 2)), Unproved);
}

TEST_CASE("a scaled model keeps its relative error at any size") {
    const WorkingPrecision precision(100);
    const FixedFormat format = format_of(100);
    const Complex huge = Real(pow(Rational(10), 400));
    const ScaledModel f = to_scaled(format, model_of({1, 0.25_q}) * huge, 3);
    const ScaledModel g = to_scaled(format, model_of({0, 1}) * inverse(huge), 3);
    for (const long weight : {1, 8}) {
        const ScaledModel sum = combine(inverse(huge), f, huge * weight, g);
        const Complex value = evaluate(sum, Real(0.5_q));
        CHECK((value.contains(Real(1.125_q + Rational(weight, 2))) && value.has_digits(26)));
        CHECK(ends(sum).entry.contains(Real(0.75_q - weight)));
    }
    CHECK(holds(
        unit_part(f), [](const Complex& x) { return 1 + x / 4; }, 6e-30));
    CHECK(evaluate(to_scaled(format, model_of({1}, 0.25), 1), 0).contains(1 + almost() / 4));
    CHECK_THROWS_AS(unit_part(ScaledModel{Real(Interval{-1, 1}), f.shape}), Unproved);
    CHECK_THROWS_AS(unit_part(to_scaled(format, model_of({1, 1}), 2)), Unproved);
    CHECK_THROWS_AS(combine(0, f, 0, g), ball::Overflow);
    CHECK_THROWS_AS(to_scaled(format, Model(), 1), ball::Overflow);
}

TEST_CASE("a simple zero in fixed point is enclosed, with its cofactor") {
    for (const long bits : precisions) {
        const WorkingPrecision finely(300);
        const FixedModel f = exactly(format_of(bits), model_of({-0.1_q, 1, 0.3_q}), 3);
        const Complex c = to_ball(f.terms[2]);
        const Complex zero = (sqrt(1 - 4 * c * to_ball(f.terms[0])) - 1) / (2 * c);
        const auto [position, cofactor] = [&] {
            const WorkingPrecision precision(bits);
            return isolate_zero(ScaledModel{1, f});
        }();
        CHECK((position.contains(zero) && position.radius() < limit_at(bits, {-48, -101, -151, -201})));
        CHECK(holds(
            cofactor.shape, [&](const Complex& x) { return at(f, x) / (zero - x); },
            limit_at(bits, {-47, -100, -150, -199}).to_double()));
    }
    const FixedFormat format = format_of(100);
    CHECK_THROWS_AS(isolate_zero(ScaledModel{1, exactly(format, model_of({0, 1}, 1.1), 2)}), Unproved);
    CHECK_THROWS_AS(isolate_zero(ScaledModel{0, exactly(format, model_of({0, 1}), 2)}), Unproved);
}

TEST_CASE("a prepared interpolant holds its error and the radii of its terms") {
    const Complex wide = Real(Interval{0.75_q, 1.25_q});
    for (const Interpolant& f : {Interpolant{{5, 0, 1}, {Bound(0.25)}}, Interpolant{{5, 0, wide}, {}}}) {
        const Complex value = Evaluator(f)(1);
        CHECK((value.contains(6 + almost() / 4) && value.re().radius() < Bound(0.26)));
    }
}
