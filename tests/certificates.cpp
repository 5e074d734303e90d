// Certificates, recheck, and the files of released formats.
#include "support/program.hpp"

using namespace fingerproof;
using namespace fingerproof::testing;

namespace {

Json certificate(const std::string& command) {
    const Scratch scratch;
    const Result result = run(command + " --certificate " + scratch.path("c.json"));
    INFO(command << "\n" << result.err);
    REQUIRE(result.status == 0);
    return Json::parse(read_text(scratch.path("c.json")));
}

int recheck(const Json& claims) {
    const Scratch scratch;
    const Result result = run("recheck " + scratch.write("c.json", claims.dump()));
    UNSCOPED_INFO(result.out << result.err);
    return result.status;
}

Json with(Json claims, const std::string& pointer, const Json& value) {
    claims.at(Json::json_pointer(pointer)) = value;
    return claims;
}

/// Requires the certificate to pass, and to fail with a changed digit, a shrunken radius or a swapped
/// parameter.
void test_tampering(const std::string& command, const std::string& ball) {
    INFO(command);
    const Json claims = certificate(command + " --digits 12");
    CHECK(recheck(claims) == 0);
    std::string mid = claims.at(Json::json_pointer(ball + "/mid"));
    mid[mid.size() - 2] = mid[mid.size() - 2] == '5' ? '6' : '5';
    CHECK(recheck(with(claims, ball + "/mid", mid)) == 1);
    CHECK(recheck(with(claims, ball + "/rad", "1e-20")) == 1);
    CHECK(recheck(with(claims, ball + "/rad", "1e-3")) == 1);
    if (claims["rows"][0].contains("theta")) {
        Json swapped = claims;
        for (Json& row : swapped["rows"]) {
            row["theta"] = "20.000001";
        }
        CHECK(recheck(swapped) == 1);
    }
}

} // namespace

TEST_CASE("each kind of certificate is proved again, and each tampered one is rejected") {
    test_tampering("point --theta 20 --lambda 0.6", "/rows/0/chi_1/im");
    test_tampering("track --theta 20,40 --lambda 0.6", "/rows/1/gap_C");
    test_tampering("profile --theta 20 --lambda 0.6 --xi 0,2/3", "/rows/1/y");
    test_tampering("stokes --theta 20 --lambda 0.6", "/rows/0/S_2");
    test_tampering("census --theta 20 --lambda 0.6 --box -3,3,0.1,4", "/rows/2/phi/re");
    test_tampering("continue --theta 20 --lambda 0.6 --path 0,-1+i,2i", "/rows/2/q/im");
    test_tampering("select --theta 20 --epsilon 0.5 --count 2 --lambda-min 0.65", "/rows/1/lambda");
    test_tampering("folds --theta 20 --count 1", "/rows/0/epsilon");
    test_tampering("limit --theta 20", "/rows/0/lambda_lim");
    test_tampering("constant", "/rows/0/L");
}

TEST_CASE("a certificate's witnesses are checked, not trusted") {
    const Json point = certificate("point --theta 20 --lambda 0.6 --digits 3");
    CHECK(recheck(point) == 0);
    CHECK(recheck(with(point, "/witnesses/box_1", "-2.1,1,0.5,2")) == 1);
    CHECK(recheck(with(point, "/witnesses/box_1", "-1.9,-1.8,0.5,0.8")) == 1);
    CHECK(recheck(with(point, "/witnesses/path_1", point["witnesses"]["path_C"])) == 1);
    CHECK(recheck(with(point, "/witnesses/path_1", "0,0;-1,1")) == 1);
    Json swapped = with(point, "/rows/0/zeta_1", point["rows"][0]["zeta_2"]);
    CHECK(recheck(swapped) == 1);
    swapped = point;
    swapped["rows"][0].erase("gap_C");
    CHECK(recheck(swapped) == 1);

    const Json roots = certificate("select --theta 20 --epsilon 0.5 --count 2 --lambda-min 0.65 --digits 8");
    CHECK(recheck(with(roots, "/witnesses/lambda_max", "0.75")) == 1);
    CHECK(recheck(with(roots, "/witnesses/lambda_min", "0")) == 1);
    CHECK(recheck(with(roots, "/rows/0/branch", 1)) == 1);
    CHECK(recheck(with(roots, "/rows/0/lambda/status", "exact")) == 2);
    CHECK(recheck(with(roots, "/parameters/digits", "many")) == 2);
}

TEST_CASE("certificates of what does not exist, and of extreme values, are proved again") {
    for (const char* command :
         {"point --theta 0 --lambda 0.6", "point --theta 0 --lambda 0.5", "point --theta 0.01 --lambda 0.9",
          "folds --theta 0", "point --theta 90 --lambda 0.666667 --digits 1", "limit --theta 0",
          "select --theta 0 --epsilon 0.3",
          "select --theta 20 --epsilon 0.5 --lambda-min 0.6 --lambda-max 0.61",
          "select --theta 20 --epsilon 0.660551162925 --lambda-min 0.63 --count 2 --digits 3"}) {
        INFO(command);
        CHECK(recheck(certificate(command)) == 0);
    }
}

TEST_CASE("files of format version 1 still open, whole") {
    for (const auto& [name, balls] :
         {std::pair("table.csv", 13), {"table.json", 2}, {"certificate.json", 37}}) {
        const Json summary =
            run_json("recheck " + source_path(std::string("tests/data/version-1/") + name)).at("summary");
        CHECK((summary.at("verdict") == "proved" && summary.at("balls_proved") == balls));
    }
}

TEST_CASE("a sample of each reference table is proved again") {
    long tables = 0;
    for (const auto& entry : std::filesystem::directory_iterator(source_path("reference_data"))) {
        if (entry.path().extension() == ".csv") {
            INFO(entry.path());
            const bool slow = has(entry.path().string(), "select") || has(entry.path().string(), "folds");
            const Json summary =
                run_json("recheck --sample " + std::string(slow ? "1 " : "4 ") + entry.path().string())
                    .at("summary");
            CHECK((summary.at("verdict") == "proved" && summary.at("balls_proved") > 0 &&
                   summary.at("marked_failed") == 0));
            ++tables;
        }
    }
    CHECK(tables == 7);
}
