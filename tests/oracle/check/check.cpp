// `check`: verdicts, warnings, causes and reports.
#include "support/checking.hpp"

#include <fmt/format.h>

using namespace fingerproof;
using namespace fingerproof::testing;

TEST_CASE("a correct file passes, and an error of 1e-8 fails") {
    CHECK(check(clean()).status == 0);
    CHECK((summary(clean()).at("checked") == 2 && summary(clean()).at("least_digits") == 14));
    const std::string wrong = "theta,lambda,zeta_1\n20,0.6,0.@a+1.@bi\n20,0.6,0.585398108+1.@bi\n";
    const Result result = check(wrong, "--format json");
    CHECK(result.status == 1);
    const Json worst = Json::parse(result.out).at("worst").at(0);
    CHECK((worst.at("line") == 3 && worst.at("correct_digits") == 8 &&
           has(worst.at("expected"), "0.58539809800372")));
    CHECK((check(wrong, "--rtol 1e-7").status == 0 && check(wrong, "--atol 2e-8").status == 0 &&
           check(wrong, "--atol 5e-9").status == 1));
}

TEST_CASE("the precision rises until each cell is decided") {
    // gap_C is 0.0449780379232353626243701161078307346577..., which is
    // 0.0000219620767646373756298838921692653422... below 0.045.
    const std::string file = "theta,lambda,gap_C\n20,0.6,0.045\n";
    CHECK(check(file, "--rtol 0 --atol 0.0000219620767646373756298838921692654").status == 0);
    CHECK(check(file, "--rtol 0 --atol 0.0000219620767646373756298838921692653").status == 1);
    CHECK(check("theta,lambda,gap_C\n20,0.6,0.04498\n1,0.75,2.65e-86\n", "--as-printed").status == 0);
    CHECK(check("theta,lambda,gap_C\n20,0.6,0.04497\n", "--as-printed").status == 1);
    CHECK(check("theta,lambda,zeta_1\n0,0.6,1.5i\n", "--rtol 0").status == 0);
}

TEST_CASE("NaN, infinity and values that do not exist are mismatches") {
    for (const char* cell : {"NaN", "-inf", "Infinity", "(nan+nanj)", "NaN + NaN*im", "Indeterminate",
                             "#NUM!", "********", "1+infi"}) {
        CHECK(check(std::string("zeta_1,theta,lambda\n") + cell + ",20,0.6\n").status == 1);
    }
    CHECK(check(R"([{"theta": 20, "lambda": 0.6, "gap_C": NaN}])").status == 1);
    CHECK(has(check("theta,lambda,zeta_C\n0,0.6,1i\n").out, "does not exist"));
    CHECK(check("theta,epsilon,branch,lambda\n20,0.5,1,0.62\n").status == 1);
}

TEST_CASE("every kind of quantity can be checked") {
    for (const char* file : {"theta,epsilon,branch,model,lambda\n20,0.5,4,Published,0.69209780110222\n0,0.3,"
                             "2.0,,0.56117567802670\n",
                             "theta,lambda,xi,x,y,speed,tau\n20,0.6,0.7,0.989249921542085,0.0377852988765121,"
                             "0.429459130326144,-2.07675459821215\n",
                             "theta,pair,lambda,epsilon\n20,2,0.63393890745,0.27491046565\n",
                             "theta lambda_lim\npi/2 0.83225002900123\n", "L\n0.2921086479132626\n",
                             "n,A\n1,3/8\n2,3.9609375\n", "theta,lambda,S_1\n20deg,3/5,-0.87521445444\n"}) {
        CHECK(check(file).status == 0);
    }
    for (const char* command :
         {"point --theta 20 --lambda 0.6 --format json", "profile --theta 20 --lambda 0.6 --format csv",
          "folds --theta 20 --count 1 --format json", "table point --theta 0,150 --lambda 0.6,0.9",
          "table terms --format json"}) {
        const Json result = summary(run(std::string(command) + " --digits 14").out);
        CHECK((result.at("verdict") == "pass" && result.at("unknown_columns") == 0));
    }
}

TEST_CASE("unknown columns are named in every format, and text stays text") {
    const std::string file = "theta,lambda,gap_C,\"<time & \"\"date\"\">\"\n20,0.6,0.05,3\n";
    CHECK(has(check(file).out, "'<time & \"date\">'"));
    CHECK(has(check(file, "--format csv").err, "<time"));
    const Result junit = check(file, "--format junit");
    const Scratch scratch;
    CHECK((junit.status == 1 && has(junit.out, "failures=\"1\"") && has(junit.out, "&#60;time")));
    CHECK(shell("xmllint --noout " + scratch.write("junit.xml", junit.out)).status == 0);
    for (const char* heading : {"a\xEF\xBF\xBE", "a\xEF\xBF\xBF", "a\x01", "a\xED\xA0\x80", "a\xFF", "]]>"}) {
        const Result odd =
            check(fmt::format("theta,lambda,gap_C,{}\n20,0.6,@G,1\n", heading), "--strict --format junit");
        CHECK(
            (odd.status == 1 && shell("xmllint --noout " + scratch.write("junit.xml", odd.out)).status == 0));
    }
}

TEST_CASE("100000 rows of repeated parameters are computed once") {
    std::string file = "theta,lambda,gap_C\n";
    for (int row = 0; row < 50000; ++row) {
        file += "20,0.6,0.044978037923235\n2e1,3/5,0.044978037923236\n";
    }
    const Json result = summary(file);
    CHECK((result.at("checked") == 100000 && result.at("cases") == 1 && result.at("mismatches") == 0));
}

TEST_CASE("the folds of a diagram are checked, as its roots are") {
    Json diagram = run_json("diagram --theta 20 --count 2 --epsilon 0.7 --digits 12");
    CHECK(check(diagram.dump(), "--strict").status == 0);
    diagram.at("folds").at(0).at("epsilon").at("mid") = "0.6";
    CHECK(check(diagram.dump()).status == 1);
}

TEST_CASE("an angle is read in the unit of its column") {
    CHECK(check("theta / rad,lambda,gap_C\n0.34906585039886592,0.6,@G\n", "--strict").status == 0);
    for (const auto& [heading, right] : {std::pair("tau (rad)", "-2.07675459821215"),
                                         {"tau_rad", "-2.07675459821215"},
                                         {"tau [deg]", "-118.989273562"}}) {
        const std::string start = fmt::format("theta,lambda,xi,x,{}\n20,0.6,0.7,0.989249921542085,", heading);
        CHECK((check(start + right, "--strict").status == 0 && check(start + "-2").status == 1));
    }
}

TEST_CASE("what is left unchecked is a warning, which --strict makes a failure") {
    for (const auto& [file, warning] : std::vector<std::pair<std::string, std::string>>{
             {"theta,lambda,gap_C\n20,0.6,@G\n20,0.7,\n", "gap_C at line 3"},
             {"theta,lambda,zeta_1_re,zeta_1_im\n20,0.6,0.@a,\n", "half blank"},
             {"theta,lambda,gap_C,zeat_1\n20,0.6,@G,99\n", "did you mean zeta_1?"},
             {"theta,lambda,gap_C,chi_C_rad\n20,0.6,@G,99\n", "'chi_C_rad'"},
             {"theta,lambda,gap_C\n20,0.6,@G\n# 20,0.7,99\n", "commented out"},
             {R"([{"theta": 20, "lambda": 0.6, "gap_C": @G}, {"theta": 20, "lambda": 0.7}])",
              "gap_C at row 2"},
             {R"({"rows": [{"theta": 20, "lambda": 0.6, "gap_C": @G}], "more": [[20, 0.7, 99]]})",
              "no name"}}) {
        const Result lenient = check(file);
        CHECK((lenient.status == 0 && has(lenient.out, warning)));
        CHECK(check(file, "--strict").status == 1);
        CHECK(has(check(file, "--strict --format junit").out, "failures=\"1\""));
    }
    const std::string rounded_away = "theta,lambda,gap_C\n20,0.7,0.00\n";
    CHECK((check(rounded_away, "--as-printed").status == 0 &&
           check(rounded_away, "--as-printed --strict").status == 1));
    CHECK(check("theta,lambda,gap_C,host,chi_C\n20,0.6,@G,pc,99\n", "--strict --ignore host,chi_C").status ==
          0);
    // The channel has no singularity C, so this blank is right.
    CHECK(check("theta,lambda,zeta_1,zeta_C\n0,0.6,1.5i,\n", "--strict").status == 0);
}

TEST_CASE("the report accounts for every line and every cell") {
    const Json report = Json::parse(
        check("Results\n# a remark\n\ntheta,lambda,gap_C,host\n20,0.6,@G,a\n20,0.7,,b\n", "--format json")
            .out);
    std::map<std::string, long> counts;
    for (const Json& account : report.at("accounts")) {
        counts[account.at("of").get<std::string>() + " " + account.at("fate").get<std::string>()] =
            account.at("count");
    }
    CHECK(counts == std::map<std::string, long>{{"lines data", 2},
                                                {"lines skipped: title", 1},
                                                {"lines skipped: comment", 1},
                                                {"lines skipped: blank or a rule", 1},
                                                {"lines skipped: header", 1},
                                                {"cells input", 4},
                                                {"cells checked", 1},
                                                {"cells skipped: blank", 1},
                                                {"cells skipped: unknown column", 2}});
}

TEST_CASE("an interval must hold the truth, whatever the tolerance") {
    const auto status = [](const char* cell) {
        return check(fmt::format("theta lambda gap_C\n20 0.6 {}\n", cell), "--strict").status;
    };
    for (const char* cell : {"[0.0449, 0.045]", "[0.045 +/- 1e-4]", "0.045 ± 0.0001",
                             "[0.04497803792323536262437011610783, 0.04497803792323536262437011610784]"}) {
        CHECK(status(cell) == 0);
    }
    for (const char* cell : {"[0.045, 0.046]", "[0.045 +/- 1e-6]", "0.045 ± 0.000001", "[0.05, 0.04]",
                             "[0.04497803792323536262437011610784, 0.04497803792323536262437011610785]"}) {
        CHECK(status(cell) == 1);
    }
}

TEST_CASE("a width with no branch is held against the nearest one") {
    const Json rows =
        Json::parse(
            check("theta,epsilon,lambda\n20,0.5,0.672390816725502\n20,0.5,0.6724\n", "--format json").out)
            .at("rows");
    CHECK((rows.at(0).at("verdict") == "match" && rows[0].at("branch") == 3));
    CHECK((rows.at(1).at("verdict") == "mismatch" && rows[1].at("branch") == 3));
}

TEST_CASE("a likely cause is named if it fits, and only then") {
    for (const auto& [file, cause] : std::vector<std::pair<std::string, std::string>>{
             {"theta,lambda,gap_C\n0.3490658503988659,0.6,@G\n", "theta in radians"},
             {"theta,epsilon,branch,lambda\n20,0.5,4,0.69209780110222\n", "the published model"},
             {"theta,epsilon,branch,lambda\n20,0.5,4,0.672390816725502\n", "branch 3"},
             {"theta,epsilon,branch,lambda\n20,0.25,3,0.672390816725502\n", "epsilon^2"},
             {"theta,lambda,zeta_1\n20,0.6,0.@a-1.@bi\n", "complex conjugate"},
             {"theta,lambda,gap_C\n20,0.6,0.044978\n", "too few correct digits"}}) {
        const Result result = check(file);
        CHECK((result.status == 1 && has(result.out, cause)));
    }
    CHECK_FALSE(has(check("theta,lambda,gap_C\n20,0.6,0.05\n").out, "likely_cause"));
}

TEST_CASE("a long cell is computed to the tolerance, not to its length") {
    const std::string file = run("table positions --theta 20 --lambda 0.6 --values gap_C --digits 600").out;
    const Json result = summary(file, "--strict");
    CHECK((result.at("verdict") == "pass" && result.at("least_digits") < 60));
    CHECK(summary(file, "--rtol 1e-590").at("least_digits") >= 590);
}

TEST_CASE("the CSV report gives no status to a verdict") {
    const Result result = check("theta,lambda,gap_C\n20,0.6,99\n", "--format csv");
    CHECK((result.status == 1 && has(result.out, "mismatch") && !has(result.out, "exact")));
}

TEST_CASE("the example code passes through check and through the API") {
    const std::string examples = std::filesystem::path(program_path()).parent_path() / "examples";
    const Result piped =
        shell(examples + "/shooting | '" + program_path() + "' check - --strict --format json");
    INFO(piped.out << piped.err);
    CHECK((piped.status == 0 && Json::parse(piped.out)["summary"].at("checked") == 12));
    CHECK(shell(examples + "/shooting 20 | '" + program_path() + "' check -").status == 1);
    CHECK((shell(examples + "/shooting_test").status == 0 &&
           shell(examples + "/shooting_test 20").status == 1));
    CHECK((shell(examples + "/oracle_test").status == 0 && shell(examples + "/oracle_test 20").status == 1));
}
