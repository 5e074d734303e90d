// Fixed point against balls of far higher precision, in every format.
#include "support/edges.hpp"

#include "rigor/fixed_model.hpp"
#include "rigor/proof.hpp"
#include "wedge/finger/tangent_step.hpp"

using namespace fingerproof;
using namespace fingerproof::rigor;
using namespace fingerproof::testing;
using namespace fingerproof::wedge;

namespace {

constexpr std::array precisions{44L, 100L, 156L, 212L};

FixedFormat format_of(long bits) { return FixedFormat::for_precision(bits).value(); }

Complex random_number(Random& random, const Rational& size) {
    return {Real(random.between(-size, size) * 6 / 7), Real(random.between(-size, size) * 6 / 7)};
}

Fixed near(const FixedFormat& format, const Complex& x) {
    Bound ignored;
    return format.cut(x, ignored);
}

/// The polynomial that is cut from f, with f's error and no other.
FixedModel exactly(const FixedFormat& format, const Model& f, std::size_t terms) {
    FixedModel result = to_fixed(format, f, terms);
    result.error = f.error;
    return result;
}

Complex at(const FixedModel& f, const Complex& x) { return evaluate({to_model(f).terms, Bound()}, x); }

template <class Function>
bool holds(const FixedModel& f, const Function& function, double widest) {
    return encloses(to_model(f), function, widest);
}

/// Whether the models of a basis hold those of a finer one, within this error.
bool holds(const FixedBasis& basis, const BasisFunctions<Complex>& fine, const Bound& widest) {
    for (const auto& [model, truth] : {std::pair(&basis.first.z, &fine.first.z),
                                       {&basis.first.u, &fine.first.u},
                                       {&basis.second.z, &fine.second.z},
                                       {&basis.second.u, &fine.second.u}}) {
        for (const Complex& x : {Complex(almost()), Complex(0, almost())}) {
            if (lower_abs(at(*model, x) - evaluate(*truth, x)) > model->error || model->error > widest) {
                return false;
            }
        }
    }
    return true;
}

} // namespace

TEST_CASE("each operation in fixed point is within one rounding") {
    const WorkingPrecision precision(600);
    Random random(5);
    for (int trial = 0; trial < 200; ++trial) {
        const long bits = precisions.at(static_cast<std::size_t>(trial % 4));
        const FixedFormat format = format_of(bits);
        REQUIRE(format.rounding() < Bound::power_of_two(-bits - 7));
        std::array<Fixed, 5> x;
        std::array<Complex, 5> ball;
        for (std::size_t k = 0; k < x.size(); ++k) {
            const Complex given = random_number(random, pow(Rational(2), -random.integer(0, 1) * trial));
            Bound error;
            x.at(k) = -format.cut(-given, error);
            ball.at(k) = to_ball(x.at(k));
            REQUIRE((lower_abs(ball.at(k) - given) <= error && error < format.rounding() * 2));
            REQUIRE(is_bound_on(upper_abs(x.at(k)), ball.at(k), 4));
        }
        const long divisor = random.integer(1, 200);
        const Fixed sum = format.convolve(x[0], std::span(x).subspan(1, 2), std::span(x).subspan(3, 2));
        REQUIRE(upper_abs(to_ball(sum) - ball[0] - ball[1] * ball[4] - ball[2] * ball[3]) <
                format.rounding());
        REQUIRE(upper_abs(sum) >= lower_abs(to_ball(sum)));
        REQUIRE(upper_abs(to_ball(format.divide(sum, divisor)) - to_ball(sum) / divisor) < format.rounding());
        REQUIRE(upper_abs(to_ball(format.sum_every_other(x, 0)) - ball[0] - ball[2] - ball[4]).is_zero());
    }
}

TEST_CASE("fixed point refuses what it cannot hold, and no accumulator wraps") {
    const WorkingPrecision precision(300);
    CHECK(!FixedFormat::for_precision(213));
    const FixedFormat format = format_of(212);
    CHECK_THROWS_AS(near(format, 16), ball::Overflow);
    CHECK_THROWS_AS(near(format, inverse(Complex())), ball::Overflow);
    CHECK_THROWS_AS(format.multiply_add({}, near(format, 5), near(format, Complex(0, -4))), ball::Overflow);
    Fixed largest;
    largest.re.fill(std::int64_t{1} << 56U);
    largest.im = largest.re;
    for (const std::size_t count : {FixedFormat::max_terms, FixedFormat::max_terms + 1}) {
        const std::vector<Fixed> x(count, largest);
        CHECK_THROWS_AS(format.convolve({}, x, x), ball::Overflow);
        CHECK(is_bound_on(ball::norm(x), to_ball(largest) * std::ssize(x), 2));
    }
    CHECK(upper_abs(to_ball(format.divide(largest, 200)) - to_ball(largest) / 200) < format.rounding());
}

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
        const double widest = std::ldexp(4, static_cast<int>(-bits));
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
        CHECK((area.contains(2 + to_ball(f.terms[2]) * 2 / 3) && area.radius() < Bound(widest)));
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

TEST_CASE("the Taylor step in fixed point holds the one in balls") {
    Random random(7);
    for (const long bits : precisions) {
        const WorkingPrecision finely(bits + 60);
        const Rational gap = random.between(0.2_q, 0.5_q);
        const Equation<Complex> equation{Real(random.between(0, 0.5_q)), Real(gap), Real(1 / gap)};
        const Chart chart(Chart::Kind::tangent, random_number(random, 0.8_q), random_number(random, 0.1_q));
        const auto terms = static_cast<std::size_t>(bits / 2);
        const BasisFunctions<Complex> fine = tangent_basis(equation, chart, terms + 20);
        const WorkingPrecision precision(bits);
        const FixedBasis basis = fixed_basis(equation, chart, terms).value();
        const FixedBasis cut_short = fixed_basis(equation, chart, 4).value();
        CHECK(basis.first.z.error >= format_of(bits).rounding() * (2 * terms));
        const WorkingPrecision again(bits + 60);
        CHECK(holds(basis, fine, Bound::power_of_two(5 - bits)));
        CHECK(holds(cut_short, fine, Bound(0.01)));
    }
}

TEST_CASE("the Taylor step in fixed point holds every equation within its coefficients") {
    const WorkingPrecision finely(160);
    const Chart chart(Chart::Kind::tangent, 0, Real(0.01_q));
    const Real reach(pow(Rational(2), -80));
    const auto equation = [](const Real& change) { return Equation<Complex>{1, 1 + change, 1}; };
    const BasisFunctions<Complex> fine = tangent_basis(equation(reach * almost()), chart, 26);
    const Equation<Complex> wide = equation(Real().widened(upper_abs(reach)));
    const WorkingPrecision precision(100);
    const FixedBasis basis = fixed_basis(wide, chart, 20).value();
    CHECK(!fixed_basis(equation(Real().widened(Bound(1e-9))), chart, 20));
    CHECK(!fixed_basis({1, 10000, 1}, chart, 20));
    CHECK(holds(basis, fine, Bound::power_of_two(-84)));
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
