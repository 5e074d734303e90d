// Each error term in the proof of L is needed: by L itself, or by a sequence that the proof must also cover.
#include "support/edges.hpp"

#include "inner/limit.hpp"
#include "inner/stored_limit.hpp"

using namespace fingerproof;
using namespace fingerproof::testing;

TEST_CASE("L needs the residuals when few terms of the formal solution are kept, and else the middle terms") {
    const Real L = trusted("0.29210864791326260588");
    for (const auto& [truncation, widest] :
         {std::pair(inner::Truncation{6, 2, 150}, 1e-4), {inner::Truncation{2, 12, 150}, 1e-3}}) {
        const Real enclosure = inner::enclose_limit({}, truncation, {});
        CHECK(enclosure.contains(L));
        CHECK(enclosure.radius() < Bound(widest));
    }
}

TEST_CASE("the maximum principle holds the worst sequence that its hypotheses allow") {
    for (const Rational& residuals : {0_q, 0.25_q}) {
        for (const Rational& middle : {0_q, 0.1_q}) {
            for (const Rational& eta : {0_q, 0.5_q}) {
                // All the weight is on the older value, F_n is as small as it may be, the middle terms come
                // first, and the residuals then compound in many small steps.
                const Real worst =
                    Real(0.01_q + middle / (1 - eta)) * pow(Real(1 + residuals / (1 - eta) / 1000), 1000);
                const Real enclosure = inner::enclose_later_ratios(
                    {Real(0.01_q), Real(0.005_q)},
                    {upper_abs(Real(residuals)), upper_abs(Real(middle)), upper_abs(Real(eta))});
                INFO(residuals << ", " << middle << ", " << eta);
                CHECK(enclosure.contains(worst * almost()));
                CHECK((2 * worst - Real(enclosure.interval().upper)).is_positive());
            }
        }
    }
}

TEST_CASE("the built-in L is no narrower than the ball that is stored") {
    const Rational mid = Rational::parse(inner::stored_limit_mid);
    const Rational rad = Rational::parse(inner::stored_limit_rad);
    const Real L = inner_limit({1099});
    CHECK((L.contains(mid - rad) && L.contains(mid + rad) && L.has_digits(1099)));
}
