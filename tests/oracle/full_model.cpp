// --model full, and the field's parameters, in each command that has them.
#include "support/checking.hpp"

using namespace fingerproof;
using namespace fingerproof::testing;

namespace {

Json rows_of(const std::string& content, const std::string& flags = "") {
    return Json::parse(check(content, flags + " --format json").out).at("rows");
}

int recheck(const std::string& content) {
    const Scratch scratch;
    return run("recheck " + scratch.write("table", content)).status;
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
    REQUIRE(has(text, from));
    io::replace_all(text, from, to);
    return text;
}

} // namespace

TEST_CASE("select, folds and diagram give estimates, and claim no completeness") {
    const Json widths = run_json("select --theta 20 --epsilon 0.5 --model full --count 2 --digits 11");
    CHECK(
        (widths.at("rows").size() == 2 && widths["rows"][0].at("branch") == 3 && !widths.contains("window")));
    CHECK(agrees(printed(widths["rows"][0].at("lambda"), "estimated"), trusted("0.67324097973"), 11));
    CHECK((widths["rows"][0].at("kappa").at("status") == "exact" &&
           widths["rows"][0].at("sigma").at("status") == "estimated"));
    const Json window =
        run_json("select --theta 20 --epsilon 0.5 --model full --lambda-min 0.7 --lambda-max 0.76 --digits 5")
            .at("rows");
    CHECK((window.size() == 2 && window[0].at("branch") == 4));
    CHECK(run_json("select --theta 120 --epsilon 10 --model full --count 1 --digits 3")
              .at("rows")[0]
              .at("branch") == 4);

    const Json folds = run_json("folds --theta 20 --model full --count 2 --digits 6").at("rows");
    CHECK((folds[1].at("branches") == Json{3, 4} &&
           agrees(printed(folds[0].at("epsilon"), "estimated"), trusted("0.6695"), 6)));
    CHECK(run_json("folds --theta 0 --model full").at("rows").empty());

    const Json diagram = run_json("diagram --theta 20 --model full --count 3 --epsilon 0.5,0.8 --digits 8");
    CHECK((diagram.at("rows").size() == 4 && diagram.at("folds").size() == 1));
    CHECK(agrees(printed(diagram["rows"][0].at("lambda"), "estimated"), trusted("0.62851427"), 8));

    for (const char* flags :
         {"--certificate x.json", "--digits 61", "--count 101", "--engine double", "--sigma 0.001"}) {
        CHECK(run(std::string("select --theta 20 --epsilon 0.5 --model full ") + flags).status == 2);
    }
}

TEST_CASE("check judges each row by its own model, and says which") {
    const Json rows = rows_of(
        "theta,epsilon,branch,model,lambda\n20,0.5,3,Full,0.67324097973\n20,0.5,3,derived,0.67239081673\n"
        "20,0.5,,,0.67324097973\n20,0.5,1,full,0.6\n20,0.5,3,full,0.67324098\n",
        "--model full");
    CHECK((rows[0].at("verdict") == "match" && rows[0].at("reference") == "estimated" &&
           rows[0].at("model") == "full"));
    CHECK((rows[1].at("verdict") == "match" && rows[1].at("reference") == "certified"));
    CHECK((rows[2].at("verdict") == "match" && rows[2].at("branch") == 3));
    CHECK(rows[3].at("verdict") == "mismatch: does not exist");
    CHECK(rows[4].at("verdict") == "mismatch");
    CHECK(check("theta,pair,lambda,epsilon\n20,1,0.638752914,0.669502748\n",
                "--model full --as-printed --strict")
              .status == 0);
    CHECK(
        has(check("theta,epsilon,branch,lambda\n0,1,1,0.5743821081317\n", "--model full --format junit").out,
            "estimated reference"));
}

TEST_CASE("check names the model that each failing row fits") {
    std::string content = "theta,epsilon,branch,lambda\n";
    for (int k = 0; k < 7; ++k) {
        content += "0,1,1,0.5743821081317\n";
    }
    for (const Json& row : rows_of(content)) {
        CHECK((row.at("verdict") == "mismatch" && has(row.at("likely_cause"), "fits the full model")));
    }
    CHECK(has(check("theta,epsilon,branch,lambda\n20,0.5,3,0.67239081673\n", "--model full").out,
              "fits the derived model"));
    CHECK(has(check("theta,epsilon,branch,lambda\n0,0.5,1,0.60509972481\n", "--model full").out,
              "fits branch 2"));
}

TEST_CASE("check holds a shape against the full problem, and never against the finger with no tension") {
    const std::string shape = "theta,epsilon,branch,xi,x,y\n20,0.5,3,1,0.9841827263704,0.05510621626748\n20,"
                              "0.5,3,-2,0.964646974814,-0.07684433810827\n";
    CHECK(summary(shape, "--model full --strict").at("checked") == 4);
    CHECK(check(shape, "--model full --strict").status == 0);
    CHECK(check(replaced(shape, "0.98418", "0.98419"), "--model full").status == 1);
    CHECK(has(check(shape).err, "the model must be full"));
    CHECK(has(check("theta,lambda,xi,x,model\n20,0.6,0,1,derived\n20,0.6,0,1,full\n").err, "line 3"));
}

TEST_CASE("check takes the first tension as the input, and the others as results") {
    const std::string row = "\n20,0.25,3,0.67239081672550,0.000679661086\n";
    CHECK(summary("theta,κ,branch,lambda,σ" + row, "--rtol 1e-8 --strict").at("checked") == 2);
    CHECK(check("theta,kappa,branch,lambda,sigma" + row, "--rtol 1e-8 --strict").status == 0);
    CHECK(check("theta,kappa,branch,lambda,sigma_hat" + row, "--rtol 1e-8").status == 1);
    CHECK(check("theta,sigma-hat,lambda\n20,0.0000828146427,0.672390817\n", "--rtol 1e-8 --strict").status ==
          0);
    CHECK(has(check("theta,sigma,branch,lambda\n0,0.004,1,0.527489010\n").out, "half-width"));
    CHECK(check("theta,sigma_hat,lambda\n0,0.001,0.6\n").status == 2);
}

TEST_CASE("the program's own results pass check, in either format") {
    for (const char* command :
         {"solve --theta 20 --sigma 0.001 --branch 3 --xi 0,2", "select --theta 0 --sigma 0.001 --count 2",
          "select --theta 0 --kappa 0.3 --count 2 --model full",
          "table shape --theta 20 --kappa 0.25 --branch 3 --xi 0,1",
          "table select --theta 0 --sigma 0.001 --count 2 --model full"}) {
        for (const char* format : {" --digits 12 --format json", " --digits 12 --format csv"}) {
            INFO(command << format);
            CHECK(check(run(std::string(command) + format).out, "--strict").status == 0);
        }
    }
}

TEST_CASE("tables of the full problem are sharded and resumed like any other") {
    const Scratch scratch;
    const std::string command = "table shape --theta 0,20 --epsilon 0.8 --branch 1,2 --xi 0:1:2 --digits 6";
    const std::string whole = run(command).out;
    for (const char* shard : {"0", "1"}) {
        CHECK(run(command + " --shard " + shard + "/2 --output " + scratch.path("part{shard}.csv")).status ==
              0);
    }
    CHECK(run("merge " + scratch.path("part0.csv") + " " + scratch.path("part1.csv")).out == whole);

    const std::string slow =
        "table select --theta 0 --epsilon 1,0.04 --model full --count 3 --digits 6 --threads 1 --output " +
        scratch.path("slow.csv");
    shell(std::string(program_path()) + " " + slow + " & until [ \"$(cat " +
          scratch.path("slow.csv.partial") +
          " | wc -l)\" -ge 2 ] || ! kill -0 $!; do sleep 0.01; done; kill -9 $!; wait");
    CHECK(has(run(slow).err, "resuming, with 1 cases"));

    const std::string cases = scratch.write("cases.csv", "theta,sigma\n0,0.002\n");
    CHECK(has(run("table select --model full --count 1 --digits 5 --cases " + cases).out,
              "\n1,0,0.002,full,1,"));
    CHECK(run("table select --theta 0 --epsilon 1 --kappa 1").status == 2);
}

TEST_CASE("recheck confirms estimates, and never calls them proved") {
    const Scratch scratch;
    const std::string table = run("table select --theta 0 --epsilon 1 --model full --count 1 --digits 8").out;
    const Json summary = run_json("recheck " + scratch.write("table.csv", table)).at("summary");
    CHECK((summary.at("verdict") == "confirmed" && summary.at("balls_proved") == 0 &&
           summary.at("estimates_confirmed") == 3));
    CHECK(recheck(replaced(table, "0.57438210", "0.57438211")) == 1);
    CHECK(recheck(replaced(table, "estimated", "certified")) == 1);
    CHECK(recheck(replaced(run("table select --theta 0 --epsilon 1 --count 1 --digits 8").out, "certified",
                           "estimated")) == 1);
}

TEST_CASE("recheck proves each parameter of a root, also without lambda") {
    const std::string table =
        run("table select --theta 0 --sigma 0.001 --count 2 --values kappa --digits 8").out;
    CHECK(recheck(table) == 0);
    CHECK(recheck(replaced(table, "0.17682184", "0.17682185")) == 1);
}
