// No enclosure depends on the state of the processor's floating point.
#include "support/testing.hpp"

#include "support/flushing.hpp"

#include <cfenv>
#include <cmath>
#include <limits>

using namespace fingerproof;
using namespace fingerproof::testing;

TEST_CASE("a double becomes the least bound above it") {
    Random random(3);
    const WorkingPrecision precision(2200);
    for (int trial = 0; trial < 300; ++trial) {
        const double value = std::ldexp(static_cast<double>(random.integer(-(1L << 38), 1L << 38)) / 3,
                                        static_cast<int>(random.integer(-1110, 980)));
        const Real exact = Real::from_double(static_cast<long double>(value));
        REQUIRE((exact.is_exact() && (Real::from_double(value) - exact).contains(Rational())));
        REQUIRE((Bound(value) == Bound::above(value) && !(Real(Bound(value)) - abs(exact)).is_negative()));
        REQUIRE(!(abs(exact) * Real(1.00000001_q) - Real(Bound(value))).is_negative());
    }
    CHECK((Bound(1) == Bound::power_of_two(0) && Bound(0).is_zero()));
    CHECK((!Bound(HUGE_VAL).is_finite() && !Bound(std::nan("")).is_finite() &&
           Bound::below(std::nanl("")).is_zero()));
}

TEST_CASE("a subnormal number keeps its value while the processor flushes them") {
    const volatile double least = std::numeric_limits<double>::denorm_min();
    const Bound tiny(1e-310);
    const Point point = compute_point(Finger(20, 0.6_q), {30, 1});
    const Flushing flushing;
    REQUIRE((least * 2 == 0) == Flushing::is_possible);
    CHECK((Bound(least) == Bound::power_of_two(-1074) && Bound(1e-310) == tiny));
    CHECK(upper_abs(Complex::from_double(std::complex<double>(0, least))).log2() < -1073);
    CHECK(Real::from_double(least).is_positive());
    CHECK(agrees(compute_point(Finger(20, 0.6_q), {30, 1}).side.value().chi, point.side.value().chi, 30));
}

TEST_CASE("in another rounding mode a result holds, or with FLINT 3 is refused") {
    const auto compute = [] { return compute_point(Finger(20, 0.6_q), {80, 2}).side.value().chi; };
    const Complex chi = compute();
    for (const int mode : {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO}) {
        std::fesetround(mode);
        const bool holds =
            __FLINT_VERSION >= 3 ? fails_with("round to nearest", compute) : agrees(compute(), chi, 80);
        std::fesetround(FE_TONEAREST);
        CHECK(holds);
    }
}
