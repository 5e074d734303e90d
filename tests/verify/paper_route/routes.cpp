// The paper's route and crosscheck.
#include "support/program.hpp"

#include "studies/crosscheck.hpp"

using namespace fingerproof;
using namespace fingerproof::testing;

TEST_CASE("the MPFR route agrees with the certified one to 50 digits over the paper's grid") {
    const Json result =
        run_json("crosscheck --theta 0:5:40 --lambda 0.55:0.05:0.75 --engine mpfr --digits 50");
    CHECK(result.at("summary") == Json{{"agree", 5 * 10 + 40 * 19}, {"unresolved", 0}, {"disagree", 0}});
    for (const Json& row : result.at("rows")) {
        INFO(row.dump());
        CHECK(row.at("correct_digits") >= 50);
    }
}

TEST_CASE("double precision is within its stated error, or says that it has no answer") {
    Random random(13);
    long answers = 0;
    for (int trial = 0; trial < 60; ++trial) {
        const Finger finger = random.finger();
        for (const studies::Comparison& c : studies::crosscheck(finger, {{}, true, false})) {
            INFO(finger.wedge().degrees() << ", " << finger.lambda() << ": " << c.quantity);
            CHECK(c.agreement != studies::Agreement::disagrees);
            CHECK((c.quantity.ends_with('C') || c.correct >= 9));
            answers += c.agreement == studies::Agreement::agrees ? 1 : 0;
        }
    }
    CHECK(answers > 900);
}

TEST_CASE("the double engine labels its results, and leaves out what it cannot resolve") {
    const Json fine = run_json("point --theta 20 --lambda 0.6 --engine double").at("values");
    CHECK(agrees(printed(fine.at("Lambda_C"), "estimated"),
                 reference(independent("point")[0]["values"]["Lambda_C"], 40), 12));
    const Json near_i = run_json("point --theta 5 --lambda 0.75 --engine double");
    CHECK((near_i["values"].contains("zeta_1") && !near_i["values"].contains("zeta_C")));
    CHECK(has(near_i.at("notes").at(0), "within rounding of i"));
    const Json rows = run_json("select --theta 20 --epsilon 0.5 --count 1 --engine double").at("rows");
    CHECK((rows[0].at("branch") == 3 &&
           agrees(printed(rows[0].at("lambda"), "estimated"), trusted("0.67239081672550161"), 12)));
}

TEST_CASE("both routes find the selected widths of both models") {
    for (const std::string flags : {"--theta 20 --epsilon 0.8 --digits 20",
                                    "--theta 0,90 --epsilon 0.3 --model published --engine double"}) {
        const Json summary = run_json("crosscheck " + flags).at("summary");
        CHECK(summary == Json{{"agree", 4}, {"unresolved", 0}, {"disagree", 0}});
    }
}

TEST_CASE("crosscheck catches a planted error") {
    for (const auto& [flags, name] : {std::pair("--lambda 0.6 --digits 20", "chi_1"),
                                      std::pair("--epsilon 0.5 --engine double", "lambda_4")}) {
        const Result result =
            run(std::string("crosscheck --format json ") + flags + " --plant-error " + name);
        CHECK(result.status == 1);
        const Json report = Json::parse(result.out);
        for (const Json& row : report.at("rows")) {
            CHECK((row.at("verdict") == "disagrees") == (row.at("quantity") == name));
        }
    }
}
