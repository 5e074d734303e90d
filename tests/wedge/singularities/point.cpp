// Singularities, singulants and prefactors.
#include "support/program.hpp"

#include "rigor/proof.hpp"
#include "wedge/singularities/singularity.hpp"

using namespace fingerproof;
using namespace fingerproof::testing;

namespace {

std::vector<Complex> values_of(const Point& point) {
    std::vector<Complex> values{point.gap.value()};
    for (const Singularity& s : {point.side.value(), point.central.value()}) {
        values.insert(values.end(), {s.phi, s.zeta, s.chi, s.b, s.c, s.d, s.prefactor, s.Lambda});
    }
    return values;
}

Finger finger_of(const Json& test_case) {
    return {Rational::parse(test_case.at("theta").get<std::string>()),
            Rational::parse(test_case.at("lambda").get<std::string>())};
}

} // namespace

TEST_CASE("the printed balls hold the independent values") {
    for (const Json& test_case : independent("point")) {
        const Json values = run_json("point --digits 45" + flags_of(test_case)).at("values");
        for (const auto& [name, expected] : test_case.at("values").items()) {
            INFO(flags_of(test_case) << ": " << name);
            CHECK(agrees(printed(values.at(name)), reference(expected, test_case.at("digits")), 45));
        }
        CHECK(agrees(printed(values.at("phi_2")), -conj(printed(values.at("phi_1"))), 45));
        CHECK(values.contains("zeta_C") == test_case.at("values").contains("zeta_C"));
    }
}

TEST_CASE("the paper's tables of zeta_1 and zeta_C are reproduced") {
    for (const Json& row : paper_table("zeta_1")) {
        INFO(row.dump());
        // One entry has a fifth place; all are compared to one unit in the fourth.
        const Complex printed_value = reference(row.at("zeta_1")).mid().widened(Bound(1e-4));
        CHECK(agrees(compute_point(finger_of(row), {8}).side->zeta, printed_value, 8));
    }
    for (const Json& row : paper_table("zeta_C")) {
        INFO(row.dump());
        if (row.at("theta") != "0") { // the paper lists the limit i there
            CHECK(agrees(compute_point(finger_of(row), {8}).central->zeta, reference(row.at("zeta_C")), 8));
        }
    }
}

TEST_CASE("results nest as the digits grow") {
    Random random(8);
    for (int trial = 0; trial < 25; ++trial) {
        const Finger finger = random.finger();
        INFO(finger.wedge().degrees() << ", " << finger.lambda());
        const long digits = random.integer(5, 25);
        const Point coarse = compute_point(finger, {digits});
        const Point fine = compute_point(finger, {digits + 40});
        const std::vector<Complex> outer = values_of(coarse);
        const std::vector<Complex> inner = values_of(fine);
        for (std::size_t k = 0; k < outer.size(); ++k) {
            CHECK(outer[k].contains(inner[k]));
            CHECK((outer[k].has_digits(digits) && inner[k].has_digits(digits + 40)));
        }
        CHECK((coarse.side->box.contains(fine.side->phi) && coarse.central->box.contains(fine.central->phi)));
    }
}

TEST_CASE("the gap keeps its relative accuracy when it is tiny") {
    CHECK(agrees(*compute_point(Finger(5, 0.75_q)).gap, Real(Interval{1.3945e-17_q, 1.3955e-17_q}), 30));
    CHECK(agrees(*compute_point(Finger(1, 0.75_q)).gap, Real(Interval{2.645e-86_q, 2.655e-86_q}), 30));
    const Point narrow = compute_point(Finger(0.1_q, 0.99_q));
    CHECK(narrow.gap->has_digits(30));
    CHECK(upper_abs(*narrow.gap) < pow(Bound(10), -3000));
}

TEST_CASE("the channel has its closed forms") {
    const WorkingPrecision precision(400);
    for (const Rational& lambda : {0.501_q, 0.75_q, 0.99_q}) {
        const Point point = compute_point(Finger(0, lambda), {100});
        CHECK_FALSE(point.central);
        CHECK(agrees(point.side->zeta, Complex(0, Real(lambda / (1 - lambda))), 100));
        CHECK(agrees(point.side->chi.im(),
                     Real::pi() * pow(Real(2 * lambda - 1), Rational(3, 4)) / Real(1 - lambda), 97));
        CHECK(agrees(arg(point.side->prefactor), Real::pi() / 14, 98));
    }
    CHECK(agrees(compute_point(Finger(0, 0.4_q)).central->zeta, Complex(0, Real(Rational(2, 3))), 30));
    CHECK_FALSE(compute_point(Finger(0, 0.5_q)).side);
}

TEST_CASE("singularity 1 sinks where (1 - lambda) theta is 30 degrees") {
    const Point above = compute_point(Finger(90, Rational(2, 3) + 1e-9_q), {10});
    CHECK(is_inside(above.side->phi.im(), {0, 1e-8_q}));
    const Point below = compute_point(Finger(90, Rational(2, 3)), {10});
    CHECK((!below.side && below.central));
    CHECK(has(run("point --theta 120 --lambda 0.7").out, "sink"));
}

TEST_CASE("the corners of the range are certified") {
    for (const Finger& finger : {Finger(0.1_q, 0.5_q), Finger(0.1_q, 0.01_q), Finger(150, 0.801_q),
                                 Finger(150, 0.99_q), Finger(179, 0.999_q), Finger(20, 1e-6_q),
                                 Finger(60, 0.75_q), Finger(120, 0.8_q), Finger(1e-6_q, 0.999999_q)}) {
        for (const Complex& value : values_of(compute_point(finger, {12}))) {
            CHECK(value.has_digits(12));
        }
    }
}

TEST_CASE("another zero is never passed off as the named one") {
    const Point point = compute_point(Finger(20, 0.6_q));
    CHECK(wedge::in_home_region(point.side->phi, wedge::Name::side));
    CHECK_FALSE(wedge::in_home_region(point.central->phi, wedge::Name::side));
    CHECK_FALSE(wedge::in_home_region(point.phi_2(), wedge::Name::side));
    CHECK_FALSE(wedge::in_home_region(point.side->phi, wedge::Name::central));
    CHECK_THROWS_AS(locate(wedge::make_problem(Finger(90, 0.6_q)), wedge::Name::side), rigor::Unproved);
}

TEST_CASE("long series agree with short ones") {
    const Finger finger(20, 0.6_q);
    const Point fine = compute_point(finger, {330});
    CHECK(fine.side->chi.has_digits(330));
    CHECK(compute_point(finger, {60}).side->chi.contains(fine.side->chi));
}
