// Taylor models in doubles, against balls.
#include "support/fixed.hpp"

#include "rigor/double_model.hpp"

using namespace fingerproof;
using namespace fingerproof::rigor;
using namespace fingerproof::testing;

namespace {

template <class Function>
bool holds(const DoubleModel& f, const Function& function, double widest) {
    return encloses(to_model(f), function, widest);
}

} // namespace

TEST_CASE("a model in doubles holds its rounding") {
    const WorkingPrecision precision(200);
    Random random(10);
    for (int trial = 0; trial < 12; ++trial) {
        const auto polynomial = [&] {
            Model f({}, Bound());
            for (int k = 0; k < 4; ++k) {
                f.terms.push_back(random_number(random, 1));
            }
            return f;
        };
        const Model f = polynomial();
        const Model g = polynomial();
        const Complex factor = random_number(random, 1);
        const Real radius(random.between(0, 1));
        DoubleModel result = shrink(DoubleModel(f) * DoubleModel(g) - DoubleModel(f) * factor, radius);
        result /= 7;
        CHECK(holds(
            result,
            [&](const Complex& x) {
                return evaluate(f, x * radius) * (evaluate(g, x * radius) - factor) / 7;
            },
            1e-12));
    }
}

TEST_CASE("a model in doubles holds its tail, and what its operands leave open") {
    const auto constant = [](const Complex& value) { return [=](const Complex& /*x*/) { return value; }; };
    const Complex edge = 1 + almost() / 4;
    const Real wide(Interval{0.75_q, 1.25_q});
    const DoubleModel one(Complex(1));
    const DoubleModel loose(model_of({1}, 0.25));
    DoubleModel half = loose;
    half /= 2;

    for (const DoubleModel& f : {loose, DoubleModel(wide), one.widened(Bound(0.25)), one * wide, one * loose,
                                 loose * one, loose * Complex(1), shrink(loose, 1)}) {
        CHECK(holds(f, constant(edge), 0.26));
    }
    CHECK(holds(loose + loose, constant(2 * edge), 0.51));
    CHECK(holds(half, constant(edge / 2), 0.13));
    CHECK((upper_abs(loose) >= Bound(1.25) && upper_abs(loose) < Bound(1.26)));
    CHECK((lower_abs(loose) <= Bound(0.75) && lower_abs(loose) > Bound(0.74)));
    CHECK(holds(
        shrink(DoubleModel(model_of({0, 1})), Real(Interval{0.49_q, 0.51_q})),
        [](const Complex& x) { return x * Real(0.51_q); }, 0.09));

    const DoubleModel quartic(model_of({0, 0, 0, 0, 1}));
    CHECK(holds(
        quartic * quartic, [](const Complex& x) { return pow(x, 8); }, 1.01));
}

TEST_CASE("a model in doubles refuses what is too large, and holds what is too small") {
    const Complex large = Real(pow(Rational(2), 150));
    const Complex tiny = Real(pow(Rational(2), -5000));
    CHECK_THROWS_AS(DoubleModel(large * large), ball::Overflow);
    CHECK_THROWS_AS(DoubleModel(large) * DoubleModel(large), ball::Overflow);
    CHECK_THROWS_AS(DoubleModel(inverse(Complex())), ball::Overflow);
    CHECK(holds(
        DoubleModel(tiny) * large, [&](const Complex& /*x*/) { return tiny * large; }, 1e-60));
}

TEST_CASE("a model in doubles holds the rounding of its own bound") {
    // The rounding of the term is too small to change an error of 1 when it is added in doubles.
    const WorkingPrecision precision(200);
    const Rational term(1, 3 << 20);
    const Model f = to_model(DoubleModel(model_of({term}, 1)));
    const Real moved = abs(f.terms[0] - Real(term));
    CHECK((moved.is_positive() && (Real(f.error) - 1 - moved).is_positive() && f.error < Bound(1.000001)));
}
