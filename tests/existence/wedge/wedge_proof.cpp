// A real proof of existence in a wedge, and false claims about one.
#include "support/checking.hpp"

#include <fingerproof/oracle/existence.hpp>
#include <fingerproof/oracle/recheck.hpp>

#include "existence/wedge/theorem.hpp"

using namespace fingerproof;
using namespace fingerproof::testing;
using enum TensionParameter;

namespace {

/// Of branch 1 at 40 degrees and epsilon = 3, to 8 digits.
const Json& certificate() {
    static const Json json =
        Json::parse(read_text(source_path("tests/data/version-3/slow-certificate-prove-wedge.json")));
    return json;
}

std::string approximation() { return certificate()["claims"][0]["witnesses"]["approximation"]; }

/// The approximation, with `step` more of trial function k. The last is c.
existence::wedge::Unknowns moved(const std::size_t k, const Rational& step) {
    const Rational unit = pow(Rational(10), 20);
    const auto rational = [&](const Rational& first, bool moves) {
        // The second function of a pole at -2i is twice the first term of one there.
        return existence::Approximation(20, {{2, {(first + (moves ? 2 * step : 0)) * unit, unit / 10}}});
    };
    const auto number = [&](const Rational& value, std::size_t own) { return value + (k == own ? step : 0); };
    return {number(0.4_q, 1), number(0.1_q, 0),        number(0.2_q, 4),
            number(2, 8),     rational(0.3_q, k == 3), rational(0.5_q, k == 7)};
}

} // namespace

TEST_CASE(
    "a finger of a wedge is proved to exist, and agrees with the solver in its width, speed and shape") {
    const std::string finger = " --theta 60 --sigma-far 0.017 --branch 1 --xi=-0.5,0,30";
    const Json proved = run_json("prove --digits 8" + finger);
    const Json solved = run_json("solve --digits 14" + finger);
    for (const char* name : {"lambda", "epsilon", "sigma_hat", "tip_speed"}) {
        CHECK(agrees(printed(proved.at("values").at(name)),
                     printed(solved.at("values").at(name), "estimated"), 8));
    }
    for (const std::size_t k : {0UL, 2UL}) {
        for (const char* name : {"x", "y", "channel_x", "channel_y"}) {
            CHECK(agrees(printed(proved.at("rows").at(k).at(name)),
                         printed(solved.at("rows").at(k).at(name), "estimated"), 8));
        }
    }
    CHECK(proved.at("rows").at(1).at("x").at("status") == "exact");
}

TEST_CASE("the samples are those of the derivative of a wedge's equations") {
    using namespace existence;
    using namespace existence::wedge;
    const WorkingPrecision precision(128);
    const Rational step = 1e-8_q;
    const Rational alpha(1, 2);
    const Held held{1, 3, 2, 1};
    const Cover here = cover_of(moved(9, 0), alpha, 100, {});
    const Weights weights{4, 2, {3, 5, 7}};
    const Samples samples = samples_of(here, held, {{0, 1, 4}, weights, {{0, 2}}, 1e-9}, {});
    const std::size_t nodes = samples.nodes.size();
    const auto equations = [&](const Cover& cover, std::size_t row) {
        if (row == 2 * nodes + 1) {
            return 5 * cover.tip.im();
        }
        if (row == 2 * nodes + 2) {
            return 7 * pow(cover.tip.re(), 3) * cover.rate * cover.rate * cover.flux;
        }
        const auto& [t, root] = samples.nodes.at(row % nodes);
        const Interval node = t.interval();
        const Piece& piece = piece_at(cover.pieces, node.lower);
        return piece.on(piece.residuals.at(row / nodes), node) * root * (row < nodes ? 1 : 2);
    };
    for (const std::size_t k : {0UL, 1UL, 3UL, 4UL, 7UL, 8UL}) {
        const Cover there = cover_of(moved(k, step), alpha, 100, {});
        double greatest = 0;
        for (const std::size_t row : {3UL, 40UL, nodes + 3, nodes + 40, 2 * nodes + 1, 2 * nodes + 2}) {
            const double slope = ((equations(there, row) - equations(here, row)) / Real(step)).to_double();
            INFO("function " << k << ", row " << row);
            CHECK(std::fabs(slope - samples.images.at(k).at(row)) < 1e-5);
            greatest = std::max(greatest, std::fabs(slope));
        }
        CHECK(greatest > 0.01);
    }
    CHECK(std::fabs(samples.images.at(5).at(2 * nodes) + 3 * std::numbers::pi / 2) < 1e-12);
}

TEST_CASE("each parameter of the surface tension holds the same finger") {
    const WorkingPrecision precision(128);
    const Wedge wedge(40);
    // A finger with rho = 7, ell = 1/20 and c = 6.
    const Real lambda(1 - Rational(1, 20) / wedge.alpha());
    const Real share(6 / (49 * wedge.alpha()));
    for (const TensionParameter parameter : all_tension_parameters) {
        const Real value = SurfaceTension(sigma_hat, Rational(1, 343)).in(parameter, wedge, lambda, share);
        const auto [factor, p, q, s] = existence::wedge::Held::of(wedge, {parameter, value.interval().lower});
        CHECK(upper_abs(factor * Real(pow(Rational(7), p) * pow(Rational(1, 20), q) * pow(Rational(6), s)) -
                        1) < Bound(1e-30));
    }
    CHECK(fails_with("only in the channel", [&] { existence::wedge::Held::of(wedge, {sigma, 1, 0.5_q}); }));
}

TEST_CASE("in a wedge, a spoiled approximation, a wrong epsilon or angle and a shifted width are rejected") {
    existence::wedge::Unknowns spoiled = existence::wedge::Unknowns::parse(approximation());
    spoiled.rate += 1e-5_q;
    CHECK(fails_with<CertificationError>("the residual is too great", [&] {
        oracle::prove_finger_near(Wedge(40), spoiled.str(), {epsilon, 3});
    }));
    CHECK(fails_with<CertificationError>("the residual is too great", [] {
        oracle::prove_finger_near(Wedge(40), approximation(), {epsilon, 3.0001_q});
    }));
    CHECK(fails_with<CertificationError>("the residual is too great", [] {
        oracle::prove_finger_near(Wedge(40.001_q), approximation(), {epsilon, 3});
    }));
    // Only the width is wrong, so it is the only fault.
    Json shifted = certificate();
    Json& width = shifted["claims"][0]["lambda"]["mid"];
    width = (Rational::parse(width.get<std::string>()) + 1e-8_q).str();
    const oracle::Recheck result = oracle::recheck(shifted.dump());
    REQUIRE(result.faults.size() == 1);
    CHECK(has(result.faults[0].text, "lambda of branch 1 is not proved"));

    for (const char* text :
         {"", "5;1:0", "0|0|0|1|5;1:0|5;1:0", "0.1|0|0|1e7|5;1:0|5;1:0", "0.10|0|0|1|5;1:0|5;1:0",
          "0.1|0|0|1|5;1:0|6;1:0", "0.1|999|0|1|5;1:0|5;1:0", "0.1|0|0|1|5;1:0|5;1:0|"}) {
        CHECK(fails_with("", [&] { oracle::prove_finger_near(Wedge(40), text, {epsilon, 3}); }));
    }
    CHECK(fails_with("", [] { oracle::prove_finger_near(approximation(), {epsilon, 3}); }));
}

TEST_CASE("the radius of a wedge's proof holds the change that a slightly wrong epsilon makes") {
    const Rational wrong = 3 + 1e-17_q;
    const oracle::ProvedFinger finger =
        oracle::prove_finger_near(Wedge(40), approximation(), {epsilon, wrong});
    const Real width = full::solve_branch(Wedge(40), {epsilon, wrong}, 1, {22}).lambda;
    const WorkingPrecision precision(128);
    const Real stored(1 - existence::wedge::Unknowns::parse(approximation()).rate / Wedge(40).alpha());
    CHECK((finger.lambda.contains(width) && !width.overlaps(stored) && finger.lambda.has_digits(12)));

    // Its surface decides distances in both frames.
    using Frame = oracle::ProvedSurface::Frame;
    const auto [x, y, channel_x, channel_y] =
        full::solve_branch(Wedge(40), {epsilon, 3}, 1, {14}, {{-2}}).shape.at(0);
    const Real tolerance(1e-9_q);
    CHECK(finger.surface.is_within({x, y}, tolerance, Frame::wedge) == true);
    CHECK(finger.surface.is_within({channel_x, channel_y}, tolerance, Frame::channel) == true);
    CHECK(finger.surface.is_within({x, y + 9 * tolerance}, tolerance, Frame::wedge) == false);
    CHECK(finger.surface.is_within({channel_x, channel_y + 9 * tolerance}, tolerance, Frame::channel) ==
          false);
    CHECK(finger.surface.is_within(0, tolerance, Frame::wedge) == true);
}
