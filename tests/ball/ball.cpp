// Exact parsing, the guards around Arb's comparisons, and printing.
#include "support/testing.hpp"

#include <climits>
#include <cmath>
#include <sstream>

using namespace fingerproof;
using namespace fingerproof::testing;

TEST_CASE("decimals and fractions are read exactly") {
    CHECK(Rational::parse("0.6") == Rational(3, 5));
    CHECK(Rational::parse("2/3") == Rational(2, 3));
    CHECK(Rational::parse("1e-3") == Rational(1, 1000));
    CHECK(Rational::parse("-.5E+1") == -5);
    CHECK(Rational::parse("+007.") == 7);
    CHECK(Rational::parse("1.5/0.25") == 6);
}

TEST_CASE("malformed numbers are refused with their cause") {
    for (const char* text :
         {"", "nan", "inf", "--1", "1e1 0", "1e", ".", "1/", "/2", "1/2/3", "0x10", "1,5", " 1"}) {
        INFO(text);
        CHECK(fails_with("not a finite number", [&] { Rational::parse(text); }));
    }
    CHECK(fails_with("denominator is zero", [] { Rational::parse("1/0"); }));
    CHECK(fails_with("-4000 to 4000", [] { Rational::parse("1e99999999999999999999"); }));
    CHECK(fails_with("4000 characters", [] { Rational::parse(std::string(4001, '1')); }));
}

TEST_CASE("a rational survives its own text") {
    Random random(1);
    for (int trial = 0; trial < 300; ++trial) {
        const Rational x = Rational(random.integer(-99999, 99999), random.integer(1, 400)) *
                           pow(Rational(10), random.integer(-30, 30));
        CHECK(Rational::parse(x.str()) == x);
        CHECK(Rational::parse(x.fraction()) == x);
    }
    CHECK(shortest_decimal({0.6213_q, 0.6391_q}) == 0.63_q);
}

TEST_CASE("a ball that is not finite proves nothing") {
    for (const Real& bad : {Real(1) / Real(0), sqrt(Real(-1)), Real::from_double(NAN)}) {
        CHECK_FALSE(bad.contains(Real(1)));
        CHECK_FALSE(bad.overlaps(1));
        CHECK_FALSE(Real(1).overlaps(bad));
        CHECK_FALSE(bad.has_digits(0));
        CHECK(bad.sign() == 0);
        CHECK(lower_abs(bad).is_zero());
        CHECK_FALSE(upper_abs(bad) < Bound(1e300));
        CHECK_THROWS_AS(to_decimal(bad, 5), CertificationError);
    }
}

TEST_CASE("bounds round the right way") {
    CHECK(Bound(1) == Bound::power_of_two(0));
    CHECK_FALSE(geometric_sum(Bound(1)).is_finite());
    CHECK(geometric_sum(Bound(0.5)) >= Bound(2));
    CHECK(subtract_down(Bound(1), Bound(1e-20)) < Bound(1));
    const Real tail = exp(Real(3)) - Real(Rational(17, 2));
    CHECK(exp_tail(Bound(3), 3) >= lower_abs(tail));
    CHECK(exp_tail(Bound(3), 3) <= upper_abs(2 * tail));
}

TEST_CASE("a printed ball encloses the ball, and keeps the digits promised") {
    Random random(2);
    const WorkingPrecision precision(400);
    for (int trial = 0; trial < 500; ++trial) {
        const long digits = random.integer(1, 60);
        const Real scale = pow(Real(10), random.integer(-120, 120));
        const Complex centre(Real(random.between(-1, 1)) * scale,
                             Real(random.between(-1, 1) / random.integer(1, 100000)) * scale);
        const Complex ball = centre.widened(lower_abs(centre) * pow(Bound(10), -digits - 1) * Bound(0.7));
        REQUIRE(ball.has_digits(digits + 1));
        const ComplexDecimal text = to_decimal(ball, digits);
        for (const auto& [part, decimal] : {std::pair(ball.re(), text.re), std::pair(ball.im(), text.im)}) {
            const Rational mid = Rational::parse(decimal.mid);
            const Rational rad = Rational::parse(decimal.rad);
            CHECK(mid - rad <= part.interval().lower);
            CHECK(mid + rad >= part.interval().upper);
            CHECK(upper_abs(Real(rad * pow(Rational(10), digits))) <= lower_abs(ball));
        }
    }
}

TEST_CASE("exact values print as exact") {
    CHECK(to_string(to_decimal(Real(Rational(3, 8)), 30)) == "0.375");
    CHECK(to_string(to_decimal(Real(0), 30)) == "0");
    CHECK(to_decimal(0.6_q, 3).is_exact());
    CHECK_FALSE(to_decimal(Rational(2, 3), 3).is_exact());
    std::ostringstream out;
    out << Real::pi();
    CHECK(out.str() == "[3.141593 +/- 3.5e-7]");
}

TEST_CASE("a double is never truncated on its way into a ball or a rational") {
    CHECK((Bound(3) * 0.5 >= Bound(1.5) && Bound(3) * 0.5 < Bound(1.500001)));
    CHECK((Bound(3) / 0.5F >= Bound(6) && Bound(3) / 2.5 < Bound(1.200001)));
    CHECK(Real(Bound(1) / 0.1).interval().lower * Real::from_double(0.1).interval().lower >= 1);
    CHECK((pow(Bound(9), 0.5) >= Bound(3) && pow(Bound(9), 0.5) < Bound(3.000001)));
    CHECK((pow(Bound(9), -1.5) >= lower_abs(Real(Rational(1, 27))) && pow(Bound(9), -1.5) < Bound(0.03704)));
    CHECK((pow(Bound(0), 0.5).is_zero() && !pow(Bound(0), -0.5).is_finite()));
    CHECK(agrees(Complex(10) /= 2.5, 4, 30));
    const Real ball = Real(1).widened(Bound(0.005));
    CHECK((ball.has_digits(2.25) && !ball.has_digits(2.5) && !Complex(ball).has_digits(2.5)));

    CHECK(fails_with("0.6_q", [] { Rational(0.6, 1); }));
    CHECK(fails_with("whole numbers", [] { Rational(1, 2.5); }));
    CHECK(fails_with("whole numbers", [] { Rational(1e19, 1); }));
    CHECK(fails_with("whole numbers", [] { Rational(NAN, 1); }));
    CHECK(fails_with("whole powers", [] { pow(Rational(9), 0.5); }));
    CHECK(fails_with("finite", [] { pow(Bound(9), HUGE_VAL); }));
    CHECK(fails_with("whole number", [] { Bound::power_of_two(0.5); }));
    CHECK(fails_with("whole number", [] { exp_tail(Bound(1), 2.5); }));
    CHECK(fails_with("whole number", [] { hurwitz_zeta(2.5, 1); }));
    CHECK(fails_with("whole number", [] { normalised_coefficient(1.5, 1); }));
}

TEST_CASE("a wide integer is never wrapped or rounded the wrong way") {
    const long odd = (1L << 53) + 1;
    if (std::numeric_limits<long double>::digits >= 64) {
        CHECK(Real(Bound(odd)).interval().lower >= odd);
        CHECK((Real::from_double(odd).contains(Rational(odd)) && Complex::from_double(odd).contains(odd)));
        CHECK(Bound(1) * ULONG_MAX >= Bound::power_of_two(64));
    } else { // as on Apple's processors
        CHECK(fails_with("more bits", [&] { Real::from_double(odd); }));
    }
    CHECK(Bound(1) * LONG_MIN >= Bound::power_of_two(63));
    CHECK(fails_with("fit in a long", [] { Rational(ULONG_MAX, 1); }));
}

TEST_CASE("whole numbers of any built-in type still serve") {
    CHECK(
        (Rational(3.0, 5) == 0.6_q && Rational(std::size_t{3}, 5U) == 0.6_q && Rational(-3, 5.0F) == -0.6_q));
    CHECK((pow(Rational(3), 2.0) == 9 && Bound::power_of_two(3.0) == Bound(8)));
    CHECK((pow(Bound(3), 2.0) == pow(Bound(3), 2) && exp_tail(Bound(1), 3.0) == exp_tail(Bound(1), 3)));
    CHECK(agrees(Complex(10) /= std::size_t{5}, 2, 30));
}

TEST_CASE("zero divides at any precision") {
    const WorkingPrecision precision(30000);
    const Real long_number = Real::pi();
    const Bound tiny = Bound::power_of_two(-29990);
    for (const Real& zero : {Real(0), Real(0).widened(tiny)}) {
        const Complex on_axis(zero, long_number);
        CHECK(((zero / long_number).contains(Rational()) && (zero / long_number).radius() <= tiny));
        CHECK(agrees(on_axis / long_number, Complex::i(), 9000));
        CHECK(agrees(Complex(long_number, zero) / on_axis, -Complex::i(), 9000));
        CHECK(agrees(inverse(on_axis) * on_axis, 1, 9000));
        CHECK(agrees(atan(tan(on_axis / 10)), on_axis / 10, 9000));
    }
    CHECK_FALSE(((Real(0) / Real(0)).is_finite() || (Complex(0) / Complex(0)).is_finite()));
}
