// Real proofs of existence, and false claims about them.
#include "support/checking.hpp"
#include "support/spectral.hpp"

#include <fingerproof/oracle/existence.hpp>
#include <fingerproof/oracle/recheck.hpp>

#include "existence/channel/theorem.hpp"

using namespace fingerproof;
using namespace fingerproof::testing;
using enum TensionParameter;

namespace {

const Json& certificate() {
    static const Json json =
        Json::parse(read_text(source_path("tests/data/version-3/slow-certificate-prove.json")));
    return json;
}

std::string approximation() { return certificate()["claims"][0]["witnesses"]["approximation"]; }

template <class Change>
std::string fault_after(const Change& change) {
    Json altered = certificate();
    change(altered["claims"][0]);
    const oracle::Recheck result = oracle::recheck(altered.dump());
    return result.passed() ? "" : result.faults[0].text;
}

/// With this much added to the second coefficient, in its units.
std::string spoiled(const std::string& text, const Rational& change) {
    const std::size_t start = text.find_first_of(":,", text.find(':') + 1) + 1;
    const std::size_t end = text.find_first_of(",;", start);
    return text.substr(0, start) + (Rational::parse(text.substr(start, end - start)) + change).str() +
           text.substr(end);
}

} // namespace

TEST_CASE("the first finger at epsilon = 1 is proved to exist, and its certificate is proved again") {
    const Scratch scratch;
    const Json values = run_json("prove --theta 0 --epsilon 1 --branch 1 --digits 20 --certificate " +
                                 scratch.path("finger.json"))
                            .at("values");
    CHECK(agrees(printed(values.at("lambda")), trusted("0.5743821081317"), 20));
    CHECK(printed(values.at("lambda"))
              .overlaps(printed(
                  run_json("solve --theta 0 --epsilon 1 --branch 1 --digits 25").at("values").at("lambda"),
                  "estimated")));
    CHECK((upper_abs(printed(values.at("existence_radius"))) < Bound(1e-20) &&
           lower_abs(printed(values.at("uniqueness_radius"))) > Bound(1e-4)));
    CHECK(run_json("recheck " + scratch.path("finger.json")).at("summary").at("verdict") == "proved");
}

TEST_CASE("the bound on the inverse is above its measured norm") {
    for (const auto& [value, branch, norm, width] : {std::tuple(5_q, 1, 1.04, "0.7474701500408"),
                                                     {0.25_q, 1, 455.0, "0.5150923781478"},
                                                     {0.3_q, 3, 1086.0, "0.6032986638487"}}) {
        const oracle::ProvedFinger finger = oracle::prove_finger(Wedge(0), {epsilon, value}, branch, {13});
        INFO(value << ": " << finger.inverse.to_double());
        CHECK((finger.inverse > Bound(norm) && finger.inverse < Bound(30 * norm)));
        CHECK(agrees(finger.lambda, trusted(width, 12), 13));
    }
}

TEST_CASE("the coefficients are those of the equation's derivative, also with sigma held") {
    using namespace existence;
    using namespace channel;
    const WorkingPrecision precision(200);
    const Rational step = pow(Rational(10), -12);
    const SurfaceTension tension(sigma, 0.004_q);
    const auto candidate = [&](const Rational& change) {
        return channel::Finger(Approximation(14, {{2, {-0.2_q / step * 100, (0.1_q + change) / step * 100}}}),
                               tension, {});
    };
    const channel::Finger here = candidate(0);
    const channel::Finger there = candidate(step);
    const Rational t = 0.7_q;
    const auto value = [&](const channel::Finger& at, Model Piece::*model) {
        return at.cover().at(t).on(at.cover().at(t).*model, {t, t});
    };
    // The change of f, and its first two derivatives by t.
    const Model f = Approximation(1, {{2, {0, 10}}}).model({{Real(t), Real(0.1_q)}}, 20);
    const ForTerms<Real> h{f.terms[1].im() * 10, f.terms[1].re() * 10, f.terms[0].re(), f.terms[0].im()};
    Real derivative = here.cover().tau * f.terms[2].im() * 200 - h[Mh] -
                      2 * value(here, &Piece::capillary) * (there.on_wall() - here.on_wall()) / Real(step);
    for (std::size_t k = 0; k < local_terms; ++k) {
        derivative += here.cover().at(t).on(here.cover().at(t).coefficients.at(k), {t, t}) * h.at(k);
    }
    CHECK(
        std::fabs(((value(there, &Piece::residual) - value(here, &Piece::residual)) / Real(step) - derivative)
                      .to_double()) < 1e-7);
    CHECK(lower_abs(derivative) > Bound(0.01));
}

TEST_CASE("a spoiled approximation, a wrong epsilon and a shifted width are rejected") {
    const long places = existence::Approximation::parse(approximation()).places();
    const auto with_error = [&](long digits) {
        return [=](Json& claim) {
            claim["witnesses"]["approximation"] =
                spoiled(approximation(), pow(Rational(10), places - digits));
        };
    };
    CHECK(has(fault_after(with_error(2)), "the residual is too great"));
    CHECK(has(fault_after(with_error(8)), "the radii are not proved"));
    CHECK(fails_with<CertificationError>("the residual is too great", [] {
        oracle::prove_finger_near(approximation(), {epsilon, 1.01_q});
    }));
    // A slightly wrong epsilon has a finger too, but not so near.
    CHECK(oracle::prove_finger_near(approximation(), {epsilon, 1 + 1e-8_q}).existence_radius > 1e-9_q);
    CHECK(has(fault_after([](Json& claim) { claim["epsilon"] = "1.0000001"; }),
              "not those that the header was made for"));
    CHECK(has(fault_after([](Json& claim) { claim["lambda"]["mid"] = "0.57438210814"; }),
              "lambda of branch 1 is not proved"));
    CHECK(has(fault_after([](Json& claim) { claim["existence_radius"]["mid"] = "1e-30"; }),
              "the radii are not proved"));
    CHECK(has(fault_after([](Json& claim) { claim["uniqueness_radius"]["mid"] = "0.01"; }),
              "the radii are not proved"));
    for (const char* text : {"", "5", "5;1", "5;0:1", "5;1:0.5", "500;1:1", "1;1:99999"}) {
        CHECK(fails_with("", [&] { oracle::prove_finger_near(text, {epsilon, 1}); }));
    }
}

TEST_CASE("with sigma held, the proved finger is that of its own epsilon") {
    const Json values = run_json("prove --theta 0 --sigma 0.003 --branch 2 --digits 12").at("values");
    const std::string own = printed(values.at("epsilon")).re().interval().middle().fraction();
    const Json again = run_json("solve --theta 0 --branch 2 --digits 11 --epsilon " + own).at("values");
    CHECK(agrees(printed(values.at("lambda")), printed(again.at("lambda"), "estimated"), 12));
}

TEST_CASE("the shipped estimates hold the shipped proved widths") {
    std::map<std::string, Complex> estimates;
    const auto key = [](const Json& row) {
        return row.at("theta").dump() + row.at("epsilon").dump() + row.at("branch").dump();
    };
    const Json estimated = run_json("merge " + source_path("reference_data/full_select.csv"));
    for (const Json& row : estimated.at("rows")) {
        estimates[key(row)] = printed(row.at("lambda"), "estimated");
    }
    for (const auto& [name, count] : {std::pair("proved", 15), {"proved_wedge", 16}}) {
        const Json proved = run_json("merge " + source_path("reference_data/") + name + ".csv");
        long compared = 0;
        for (const Json& row : proved.at("rows")) {
            if (estimates.contains(key(row))) {
                CHECK(estimates[key(row)].contains(printed(row.at("lambda"))));
                ++compared;
            }
        }
        CHECK(compared == count);
    }
}

TEST_CASE("check and table use a proof when asked, and refuse what has none") {
    const std::string row = "theta,epsilon,branch,lambda\n0,1,1,0.5743821081317\n";
    const Json checked = Json::parse(check(row, "--model full --prove --format json").out).at("rows").at(0);
    CHECK((checked.at("verdict") == "match" && checked.at("reference") == "certified"));
    const Json table = run_json("table select --theta 0 --kappa 1 --model full --prove --count 1 --digits 6")
                           .at("rows")
                           .at(0);
    CHECK((agrees(printed(table.at("lambda")), trusted("0.5743821"), 6) && table.contains("approximation")));
    for (const char* command : {"prove --theta 20 --epsilon 0.5 --branch 1",
                                "table shape --theta 0 --epsilon 1 --branch 1 --xi 1 --prove",
                                "table select --theta 0 --epsilon 1 --model derived --prove",
                                "prove --theta 0 --epsilon 1 --branch 1 --digits 61"}) {
        CHECK(run(command).status == 2);
    }
}
