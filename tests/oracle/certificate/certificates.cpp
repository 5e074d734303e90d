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

/// With another window in its last claim, and the parts that this leaves unsearched above the threshold.
Json with_window(Json claims, const std::string& lower, const std::string& upper,
                 const std::string& threshold = "0") {
    Json& witnesses = claims.at("claims").back().at("witnesses");
    witnesses["lambda_min"] = lower;
    witnesses["lambda_max"] = upper;
    witnesses["unsearched"] =
        (lower == threshold ? "" : "(" + threshold + ", " + lower + ") and ") + "(" + upper + ", 1)";
    return claims;
}

/// Without a claim, and with the later ones of a numbered list moved up.
Json without(Json claims, std::size_t index) {
    claims.at("claims").erase(index);
    for (std::size_t k = index; claims["claims"][k].contains("number"); ++k) {
        claims["claims"][k]["number"] = k + 1;
    }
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
    if (claims["claims"][0].contains("theta")) {
        Json swapped = claims;
        for (Json& row : swapped["claims"]) {
            row["theta"] = "20.000001";
        }
        CHECK(recheck(swapped) == 1);
    }
}

} // namespace

TEST_CASE("each kind of certificate is proved again, and each tampered one is rejected") {
    test_tampering("point --theta 20 --lambda 0.6", "/claims/0/chi_1/im");
    test_tampering("track --theta 20,40 --lambda 0.6", "/claims/1/gap_C");
    test_tampering("profile --theta 20 --lambda 0.6 --xi 0,2/3", "/claims/1/y");
    test_tampering("stokes --theta 20 --lambda 0.6", "/claims/0/S_2");
    test_tampering("census --theta 20 --lambda 0.6 --box -3,3,0.1,4", "/claims/2/phi/re");
    test_tampering("continue --theta 20 --lambda 0.6 --path 0,-1+i,2i", "/claims/2/q/im");
    test_tampering("select --theta 20 --epsilon 0.5 --count 2 --lambda-min 0.65", "/claims/1/lambda");
    test_tampering("folds --theta 20 --count 1", "/claims/0/epsilon");
    test_tampering("limit --theta 20", "/claims/0/lambda_lim");
    test_tampering("constant", "/claims/0/L");
    test_tampering("diagram --theta 20 --epsilon 0.7 --count 1", "/claims/2/lambda");
}

TEST_CASE("a certificate's witnesses are checked, not trusted") {
    const Json point = certificate("point --theta 20 --lambda 0.6 --digits 3");
    CHECK(recheck(point) == 0);
    CHECK(recheck(with(point, "/claims/0/witnesses/box_1", "-2.1,1,0.5,2")) == 1);
    CHECK(recheck(with(point, "/claims/0/witnesses/box_1", "-1.9,-1.8,0.5,0.8")) == 1);
    CHECK(recheck(with(point, "/claims/0/witnesses/path_1", point["claims"][0]["witnesses"]["path_C"])) == 1);
    CHECK(recheck(with(point, "/claims/0/witnesses/path_1", "0,0;-1,1")) == 1);
    Json swapped = with(point, "/claims/0/zeta_1", point["claims"][0]["zeta_2"]);
    CHECK(recheck(swapped) == 1);
    swapped = point;
    swapped["claims"][0].erase("gap_C");
    CHECK(recheck(swapped) == 1);

    const Json roots = certificate("select --theta 20 --epsilon 0.5 --count 2 --lambda-min 0.65 --digits 8");
    CHECK(recheck(with_window(roots, "0.66", "0.72")) == 0);
    CHECK(recheck(with_window(roots, "0.65", "0.75")) == 1);
    CHECK(recheck(with_window(roots, "0.65", "0.7")) == 1);
    CHECK(recheck(with(roots, "/claims/2/witnesses/lambda_min", "0")) == 1);
    CHECK(recheck(with(roots, "/claims/0/branch", 1)) == 1);
    CHECK(recheck(with(roots, "/claims/0/lambda/status", "exact")) == 2);
    CHECK(recheck(with(roots, "/parameters/digits", "many")) == 2);
}

TEST_CASE("a list is rejected if it leaves out what its window holds") {
    const Json most = certificate("select --theta 0 --epsilon 0.001 --count 1000 --digits 8");
    CHECK(recheck(most) == 0);
    CHECK(recheck(with_window(most, "0.5", "0.99", "0.5")) == 1);

    const Json folds =
        certificate("folds --theta 20 --count 3 --lambda-min 0.62 --lambda-max 0.65 --digits 5");
    const Json census = certificate("census --theta 90 --lambda 0.8 --box -2,4.2,0.01,6 --digits 5");
    const Json roots = certificate("select --theta 20 --epsilon 0.5 --count 3 --lambda-min 0.65 --digits 5");
    for (const Json* list : {&folds, &census, &roots}) {
        CHECK(recheck(*list) == 0);
        for (std::size_t k = 0; k < 3; ++k) {
            CHECK(recheck(without(*list, k)) == 1);
        }
        Json repeated = *list;
        repeated["claims"][1] = repeated["claims"][0];
        CHECK(recheck(repeated) == 1);
        Json swapped = *list;
        std::swap(swapped["claims"][0], swapped["claims"][1]);
        CHECK(recheck(swapped) == 1);
    }
    CHECK(recheck(with(folds, "/claims/0/witnesses/box", "0.63,0.64,0.2,0.7")) == 1);
    CHECK(recheck(with(census, "/claims/0/witnesses/box", "-2,4.2,0.01,6")) == 1);
}

TEST_CASE("a singularity that does not exist can have no witness") {
    Json claims = certificate("point --theta 90 --lambda 0.6 --digits 5");
    claims["claims"][0]["witnesses"].update({{"path_1", "0,0;-1.7,0.01"}, {"box_1", "-1.8,-1.6,0.001,0.1"}});
    CHECK(recheck(claims) == 1);
}

TEST_CASE("recheck says what it proved, and what the file leaves unclaimed") {
    const Scratch scratch;
    const std::string file = scratch.write(
        "c.json", certificate("select --theta 0 --epsilon 0.3 --lambda-min 0.55 --lambda-max 0.62").dump());
    const Json report = run_json("recheck " + file);
    CHECK(report.at("proved") == Json::parse(R"([{"case": 1, "claim":
        "theta = 0, epsilon = 0.3, model = derived: exactly 2 roots with lambda in [0.55, 0.62]"}])"));
    CHECK(report.at("unclaimed").at(0).at("part") == "lambda in (0.5, 0.55) and (0.62, 1)");
}

TEST_CASE("certificates of what does not exist, and of extreme values, are proved again") {
    for (const char* command :
         {"point --theta 0 --lambda 0.6", "point --theta 0 --lambda 0.5", "point --theta 0.01 --lambda 0.9",
          "folds --theta 0", "point --theta 90 --lambda 0.666667 --digits 1", "limit --theta 0",
          "select --theta 0 --epsilon 0.3", "select --theta 0 --epsilon 1e-6 --count 1 --lambda-min 0.9999",
          "diagram --theta 0 --points 3", "diagram --theta 20 --count 4 --points 30 --model both --digits 6",
          "census --theta 20 --lambda 0.6 --box -1,1,-4,4 --digits 1",
          "census --theta 20 --lambda 0.6 --box 0.1,1,0,9",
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

TEST_CASE("every sample of every released format is proved, and a table keeps its bytes") {
    long samples = 0;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(source_path("tests/data"))) {
        const std::string path = entry.path().string();
        if (entry.is_regular_file() && has(path, "/data/version-")) {
            INFO(path);
            CHECK(run_json("recheck " + path).at("summary").at("verdict") ==
                  (has(entry.path().filename().string(), "full") ? "confirmed" : "proved"));
            CHECK((has(entry.path().filename().string(), "certificate") ||
                   run("merge " + path).out == read_text(path)));
            ++samples;
        }
    }
    CHECK(samples >= 30);
}

TEST_CASE("a sample of each reference table is proved again") {
    long tables = 0;
    for (const auto& entry : std::filesystem::directory_iterator(source_path("reference_data"))) {
        if (entry.path().extension() == ".csv") {
            INFO(entry.path());
            const bool slow = has(entry.path().string(), "select") || has(entry.path().string(), "folds") ||
                              has(entry.path().string(), "proved") || has(entry.path().string(), "onset");
            const Json summary =
                run_json("recheck --sample " + std::string(slow ? "1 " : "4 ") + entry.path().string())
                    .at("summary");
            const bool is_full = has(entry.path().filename().string(), "full");
            CHECK((summary.at("verdict") == (is_full ? "confirmed" : "proved") &&
                   summary.at(is_full ? "estimates_confirmed" : "balls_proved") > 0 &&
                   summary.at("marked_failed") == 0));
            ++tables;
        }
    }
    CHECK(tables == 14);
}
