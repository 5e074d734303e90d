// The linear equation against closed forms and against Arb's own hypergeometric function.
#include "support/testing.hpp"

#include "rigor/proof.hpp"
#include "wedge/finger/walk.hpp"

#if __FLINT_VERSION >= 3
#include <flint/acb_hypgeom.h>
#else
#include <acb_hypgeom.h>
#endif

using namespace fingerproof;
using namespace fingerproof::testing;
using namespace fingerproof::wedge;

namespace {

Complex random_phi(Random& random, const Rational& highest) {
    return {Real(random.between(-7, 7)), Real(random.between(0.05_q, highest))};
}

/// exp(-i alpha phi) (1 + w)^ell F(ell, ell - alpha; 1 - alpha; -w).
Complex frobenius_by_arb(const Rational& alpha, const Rational& ell, const Complex& phi) {
    const Complex w = exp(Complex(0, 2) * phi);
    Complex F;
    acb_hypgeom_2f1(F.native(), Complex(Real(ell)).native(), Complex(Real(ell - alpha)).native(),
                    Complex(Real(1 - alpha)).native(), (-w).native(), 0, 2 * WorkingPrecision::bits());
    return exp(Complex(0, Real(-alpha)) * phi) * pow(1 + w, ell) * F;
}

} // namespace

TEST_CASE("z agrees with Arb's 2F1 on every sheet, and the Wronskian is constant") {
    Random random(4);
    const WorkingPrecision precision(220);
    for (int trial = 0; trial < 30; ++trial) {
        const Finger finger = random.finger();
        const Rational alpha = finger.wedge().alpha();
        const Rational ell = alpha * (1 - finger.lambda());
        const Complex phi = random_phi(random, trial % 2 == 0 ? 2 : 30);
        const Problem problem = make_problem(finger);
        const State<Complex> state = state_at(problem, phi);
        INFO(finger.wedge().degrees() << ", " << finger.lambda() << ", " << phi);
        const Complex expected = frobenius_by_arb(alpha, ell, phi) / frobenius_by_arb(alpha, ell, 0);
        REQUIRE(expected.has_digits(40));
        CHECK(agrees(state.z, expected, 25));
        CHECK(agrees(state.z * state.U - state.Z * state.u, Complex(0, 2) * problem.a, 20));
    }
}

TEST_CASE("the formula for other sheets agrees with a walk across the cuts") {
    Random random(11);
    for (int trial = 0; trial < 10; ++trial) {
        const Problem problem = make_problem(random.finger());
        const Complex phi(Real(random.between(-10, 10)), 1);
        Trace trace(problem);
        walk(problem, Complex::i(), watch_nothing, trace);
        walk(problem, phi, watch_nothing, trace);
        CHECK(agrees(state_at(problem, phi).U, trace.state.U, 20));
        CHECK((agrees(state_at(problem, phi).Z, trace.state.Z, 20) && trace.state.Z.has_digits(12)));
    }
}

TEST_CASE("the tail bounds hold when the series are short") {
    Random random(5);
    for (int trial = 0; trial < 60; ++trial) {
        const Problem problem = make_problem(random.finger());
        const bool high = trial % 2 == 0;
        const Complex centre(Real(random.between(-3, 3)), Real(random.between(high ? 2 : 1, 4)));
        const Chart chart(high ? Chart::Kind::frobenius : Chart::Kind::tangent, centre,
                          {Real(random.between(-0.3_q, 0.3_q)), Real(random.between(-0.3_q, 0.3_q))});
        const State<Complex> entry = state_at(problem, centre - chart.half_step());
        const State<Complex> truth = state_at(problem, centre + chart.half_step());
        // A low precision leaves few Frobenius modes.
        const WorkingPrecision precision(trial % 4 == 0 ? 16 : 64);
        const State<Complex> rough =
            carry(basis_over(problem.equation, chart, static_cast<std::size_t>(random.integer(4, 9))), chart,
                  entry);
        CHECK(rough.z.contains(truth.z));
        CHECK(rough.U.contains(truth.U));
        CHECK(rough.z.radius() < upper_abs(truth.z) + upper_abs(truth.u));
    }
}

TEST_CASE("the channel has its closed form") {
    Random random(6);
    const Problem problem = make_problem(Finger(0, 0.6_q));
    for (int trial = 0; trial < 10; ++trial) {
        const Complex phi = random_phi(random, 6);
        const State<Complex> state = state_at(problem, phi);
        CHECK(agrees(state.z, 1, 25));
        CHECK(agrees(state.u, -(tan(phi) + Complex(0, Real(1.5_q))), 25));
        CHECK(agrees(state.U, -(tan(phi) - Complex(0, Real(1.5_q))), 25));
    }
}

TEST_CASE("the right-angled wedge has its closed form") {
    Random random(7);
    for (const Rational& lambda : {0.5_q, 0.85_q}) {
        const Rational ell = (1 - lambda) / 2;
        const auto closed_form = [&](const Complex& phi) {
            const Complex s = Complex::i() * exp(Complex::i() * phi);
            return exp(-Complex::i() * phi / 2) * pow(1 - s * s, ell) *
                   (pow(1 + s, 1 - 2 * ell) + pow(1 - s, 1 - 2 * ell));
        };
        for (int trial = 0; trial < 6; ++trial) {
            const Complex phi = random_phi(random, 6);
            CHECK(agrees(state_at(make_problem(Finger(90, lambda)), phi).z, closed_form(phi) / closed_form(0),
                         22));
        }
    }
}

TEST_CASE("a walk through the apex is refused") {
    const Problem problem = make_problem(Finger(20, 0.6_q));
    Trace trace(problem);
    CHECK_THROWS_AS(walk(problem, 2, watch_nothing, trace), rigor::Unproved);
}

TEST_CASE("the profile has the known values, symmetries and limits") {
    const std::vector<ProfilePoint> points =
        compute_profile(Finger(20, 0.6_q), {0.7_q, -0.7_q, 0, 1e30_q, 1e-30_q});
    CHECK(agrees(points[0].x, trusted("0.989249921542085"), 30));
    CHECK(agrees(points[0].y, trusted("0.0377852988765121"), 30));
    CHECK(agrees(points[0].speed, trusted("0.429459130326144"), 30));
    CHECK(agrees(points[0].tau, trusted("-2.07675459821215"), 30));
    CHECK(agrees(points[1].q, points[0].speed, 30));
    CHECK(agrees(points[1].y, -points[0].y, 30));
    CHECK(agrees(points[1].tau, -Real::pi() - points[0].tau, 30));
    CHECK((points[2].x.is_exact() && points[2].x.contains(Rational(1)) && points[2].q.contains(Rational(0))));
    CHECK(agrees(points[3].channel_y, Real(0.6_q).widened(Bound(1e-20)), 30));
    CHECK(points[4].y.has_digits(30));

    const ProfilePoint channel = compute_profile(Finger(0, 0.6_q), {2})[0];
    const ProfilePoint narrow = compute_profile(Finger(1e-6_q, 0.6_q), {2})[0];
    CHECK(agrees(channel.speed, Real(0.8_q), 30));
    CHECK(agrees(narrow.channel_x, channel.channel_x.widened(Bound(1e-7)), 30));
    CHECK(agrees(narrow.channel_y, channel.channel_y.widened(Bound(1e-7)), 30));
}

TEST_CASE("angles are read in degrees or as multiples of pi") {
    for (const char* text : {"20", "20deg", "20 deg", "20°", "pi/9", "π/9", "2pi/18", "2*pi/18", "40/2"}) {
        CHECK(Wedge::parse(text).degrees() == 20);
    }
    for (const char* text : {"pi", "-pi/9", "pi9", "pi/0", "*pi/9", "deg", "180", "1e-7"}) {
        CHECK_THROWS_AS(Wedge::parse(text), InvalidInput);
    }
}
