// Fingers of one wedge that lie close share their models in lambda.
#include "support/checking.hpp"

#include "wedge/models/crowd.hpp"
#include "wedge/singularities/witness.hpp"

#include <fmt/format.h>

using namespace fingerproof;
using namespace fingerproof::testing;

TEST_CASE("models are made only where they pay, and give each finger's own values") {
    std::vector<Rational> widths{0.6_q, 0.9_q};
    for (long k = 0; k < 60; ++k) {
        widths.push_back(0.7_q + Rational(k, 2000));
    }
    for (const Rational& degrees : {2_q, 20_q, 60_q}) {
        const Wedge angle(degrees);
        const wedge::Crowd side(angle, wedge::Name::side, widths, {16});
        const wedge::Crowd central(angle, wedge::Name::central, widths, {16});
        CHECK((!side.at(0.9_q) && !central.at(0.6_q)));
        for (const Rational& lambda : {0.7_q, 0.7135_q, 0.7295_q}) {
            INFO(degrees.str() << " " << lambda.str());
            const Finger finger(angle, lambda);
            const std::optional<Point> shared =
                wedge::describe_point(finger, {side.at(lambda), central.at(lambda), {}}, {16});
            REQUIRE((shared && shared->side && shared->central));
            const Point alone = compute_point(finger, {30});
            for (const auto& [own, truth] :
                 {std::pair(&*shared->side, &*alone.side), {&*shared->central, &*alone.central}}) {
                CHECK((own->zeta.contains(truth->zeta) && own->chi.contains(truth->chi) &&
                       own->b.contains(truth->b) && own->c.contains(truth->c) && own->d.contains(truth->d) &&
                       own->prefactor.contains(truth->prefactor) && own->Lambda.contains(truth->Lambda) &&
                       own->chi.has_digits(16)));
            }
            CHECK(shared->gap->contains(*alone.gap));
            CHECK(!wedge::describe_point(finger, {side.at(lambda), {}, {}}, {25}));
        }
    }
}

TEST_CASE("among close fingers, a cell at the very edge of its tolerance is judged as it is alone") {
    const WorkingPrecision precision(128);
    std::string text = "theta,lambda,chi_C\n";
    for (long k = 0; k < 50; ++k) {
        const Rational lambda = 0.7_q + Rational(k, 2000);
        const Rational error = 1e-10_q + (k == 7 ? 1e-22_q : (k == 8 ? -1e-22_q : -1e-11_q));
        const Real chi = compute_point(Finger(Wedge(20), lambda), {26}).central->chi.re() * Real(1 + error);
        text += fmt::format("20,{},{}\n", lambda.str(), to_decimal(chi, 25).mid);
    }
    const Json rows = Json::parse(check(text, "--format json").out).at("rows");
    REQUIRE(rows.size() == 50);
    for (std::size_t k = 0; k < rows.size(); ++k) {
        CHECK(rows[k].at("verdict") == (k == 7 ? "mismatch" : "match"));
    }
}
