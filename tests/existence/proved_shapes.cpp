// Certified coordinates, in `prove`, its certificate and `check`. The channel's proof is the quicker.
#include "support/checking.hpp"

#include <fingerproof/oracle/existence.hpp>
#include <fingerproof/oracle/recheck.hpp>

using namespace fingerproof;
using namespace fingerproof::testing;

namespace {

std::string finger() { return " --theta 0 --epsilon 1 --branch 1"; }

} // namespace

TEST_CASE("a proved shape has its digits near the tip and far from it, and its certificate is proved again") {
    const Scratch scratch;
    const std::string points = finger() + " --xi 0.0001,-1,1e12";
    const Json proved =
        run_json("prove --digits 8 --certificate " + scratch.path("shape.json") + points).at("rows");
    const Json solved = run_json("solve --digits 14" + points).at("rows");
    for (std::size_t k = 0; k < 3; ++k) {
        for (const char* name : {"channel_x", "channel_y"}) {
            CHECK(agrees(printed(proved.at(k).at(name)), printed(solved.at(k).at(name), "estimated"), 8));
        }
    }
    Json certificate = Json::parse(read_text(scratch.path("shape.json")));
    Json& y = certificate["claims"][2]["channel_y"]["mid"];
    y = (Rational::parse(y.get<std::string>()) + 1e-8_q).str();
    const oracle::Recheck result = oracle::recheck(certificate.dump());
    REQUIRE(result.faults.size() == 1);
    CHECK((result.faults[0].case_number == 3 && has(result.faults[0].text, "channel_y is not proved")));

    certificate["claims"][3]["witnesses"]["approximation"] = "5;1:0";
    CHECK(has(oracle::recheck(certificate.dump()).faults.at(0).text, "different approximations"));

    CHECK(run("prove --xi 1e31" + finger()).status == 2);
    CHECK(fails_with("no proved finger", [] { (void)oracle::ProvedSurface().at(1); }));
}

TEST_CASE("check proves points with xi, and the verdicts on a curve") {
    const std::string y = run_json("solve --xi 1" + finger()).at("rows").at(0).at("channel_y").at("mid");
    const Json rows =
        Json::parse(check("xi,channel_y\n1," + y + "\n2," + y + "\n", "--prove --format json" + finger()).out)
            .at("rows");
    CHECK((rows.at(0).at("verdict") == "match" && rows.at(0).at("reference") == "certified"));
    CHECK((rows.at(1).at("verdict") == "mismatch" && rows.at(1).at("reference") == "certified"));

    std::string curve = "x,y\n";
    const Json solved = run_json("solve --curve 41 --cell-width 3 --digits 12" + finger());
    for (const Json& point : solved.at("rows")) {
        curve += point.at("x").at("mid").get<std::string>() + "," +
                 point.at("y").at("mid").get<std::string>() + "\n";
    }
    // The first of these is on the surface, far beyond the cover. The other two are just ahead of the tip.
    const Rational side =
        Rational::parse(solved.at("values").at("lambda").at("mid").get<std::string>()) * 1.5_q;
    curve += "-20000," + side.str() + "\n0.99e-8,0\n1.01e-8,0\n";
    const Json totals = summary(curve, "--prove --cell-width 3 --atol 1e-8 --rtol 0" + finger());
    CHECK((totals.at("checked") == 44 && totals.at("mismatches") == 1 && totals.at("by_estimate") == 0));
}
