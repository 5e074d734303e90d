// Each error term of the balls and of the fixed-point product is needed by a member on its edge.
#include "support/edges.hpp"

#include "ball/series.hpp"

using namespace fingerproof;
using namespace fingerproof::testing;

namespace {

Bound norm_of(const ball::Series& x) { return upper_abs(rigor::Model(x, Bound())); }

/// Whether the product of the two members is within the error of the product of the series, at 30 bits.
bool bounds_product(const std::array<ball::Series, 2>& series, const std::array<ball::Series, 2>& members) {
    const std::size_t terms = series[0].size() + series[1].size() - 1;
    const auto product =
        (WorkingPrecision(30),
         ball::multiply_in_fixed_point(series[0], norm_of(series[0]), series[1], norm_of(series[1]), terms));
    REQUIRE(product);
    const WorkingPrecision exact(400);
    ball::Series error = product->terms;
    for (std::size_t i = 0; i < members[0].size(); ++i) {
        for (std::size_t j = 0; j < members[1].size(); ++j) {
            error[i + j] -= members[0][i] * members[1][j];
        }
    }
    return is_bound_on(product->error, Real(norm_of(error)), 3);
}

} // namespace

TEST_CASE("a ball covers its interval, and a tail of exp its later terms") {
    CHECK(Real(Interval{1, 2}).contains(Rational(2)));
    CHECK(Real(Interval{1, 2}).radius() < Bound(0.501));
    CHECK(is_bound_on(exp_tail(Bound(1), 3), exp(Real(1)) - Real(2.5_q), 2));
}

TEST_CASE("a printed radius holds both the rounding and the ball's own radius") {
    for (const Real& ball : {Real(1.2490234375_q), Real(Interval{1.19_q, 1.21_q})}) {
        const Decimal text = to_decimal(ball, 1);
        const Rational reach = Rational::parse(text.rad);
        CHECK((text.mid == "1.2" && 1.2_q + reach >= ball.interval().upper && reach <= 0.05_q));
    }
}

TEST_CASE("the fixed-point product holds the radii of either operand") {
    const ball::Series ones(24, Complex(1));
    const ball::Series small(24, Real(1).widened(Bound(0.001)));
    const ball::Series edge(24, Real(1) + Real(Bound(0.001)));
    CHECK(bounds_product({small, ones}, {edge, ones}));
    CHECK(bounds_product({ones, small}, {ones, edge}));
}

TEST_CASE("the fixed-point product holds the rounding of its operands, and of its result") {
    // At 30 bits, a series with a norm near 1 is cut to multiples of this.
    const Rational unit = pow(Rational(2), -38);
    const Complex diagonal(1, 1);
    ball::Series lost(24, diagonal * Real(unit * 0.999_q));
    lost[0] = Real(1.375_q);
    CHECK(bounds_product({lost, lost}, {lost, lost}));

    // With the least norm that has this unit, the result's rounding is as large as the operands'.
    Random random(20);
    std::array<ball::Series, 2> series;
    for (ball::Series& x : series) {
        for (int k = 0; k < 200; ++k) {
            x.push_back(diagonal *
                        Real((floor(random.between(0.00251_q, 0.00253_q) / unit) + 0.999_q) * unit).mid());
        }
    }
    CHECK(bounds_product(series, series));
}
