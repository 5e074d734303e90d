// A pass of `check` means something: empty tests, --prove, the parameters of a fold, and true messages.
#include "support/checking.hpp"

#include <fingerproof/oracle/check.hpp>

#include <fmt/format.h>

using namespace fingerproof;
using namespace fingerproof::testing;

namespace {

/// Whether the file passes, but not under --strict, with this in its warning.
bool is_empty(const std::string& file, const std::string& flags, const std::string& warning = "Empty tests") {
    const Result lenient = check(file, flags);
    return lenient.status == 0 && has(lenient.out, warning) && check(file, flags + " --strict").status == 1;
}

bool is_sound(const std::string& file, const std::string& flags) {
    return check(file, flags + " --strict").status == 0;
}

} // namespace

TEST_CASE("a tolerance, a last place or an interval that leaves no digit is an empty test") {
    const std::string gap = "theta lambda gap_C\n20 0.6 ";
    for (const auto& [cell, flags] : {std::pair("@G", "--rtol 0.11"),
                                      {"0", "--rtol 1"},
                                      {"0.9", "--atol 1"},
                                      {"@G", "--atol 0.0046"},
                                      {"0.0", "--as-printed"},
                                      {"[+/- 1]", ""},
                                      {"[0.04, 0.05]", "--as-printed"},
                                      {"0.045 ± 0.01", ""}}) {
        CHECK(is_empty(gap + cell, flags, "no significant digit"));
    }
    for (const auto& [cell, flags] : {std::pair("@G", "--rtol 0.1"),
                                      {"@G", "--atol 0.0044"},
                                      {"0.045", "--as-printed"},
                                      {"[0.041, 0.049]", "--rtol 1"}}) {
        CHECK(is_sound(gap + cell, flags));
    }
    CHECK(is_empty("theta,lambda,gap_C\n5,0.75,5e-12\n", "--atol 1e-10"));
    CHECK(is_empty("theta,lambda,zeta_1\n20,0.6,1+1i\n", "--as-printed"));
    CHECK(is_empty("theta,lambda,zeta_1_re,zeta_1_im\n20,0.6,0.@a,\"[1, 2]\"\n", ""));
    CHECK(is_empty(R"([{"theta":0,"epsilon":1,"branch":1,"lambda":[0.55,0.95]}])", "--model full"));
    CHECK(is_empty(R"([{"theta":20,"lambda":0.65,"S_1":[-7,1e-17]}])", ""));
}

TEST_CASE("a value that is 0, exactly right, or near the origin of the surface makes no empty test") {
    CHECK(is_sound("theta,lambda,S_C\n20,0.65,1e-14\n", "--atol 1e-12"));
    CHECK(is_empty("theta,lambda,S_C\n20,0.65,0.3\n", "--atol 0.5"));
    CHECK(is_sound("theta,lambda,xi,x,y\n20,0.6,0,1,0\n", "--as-printed"));
    CHECK(is_sound("theta,lambda,xi,y\n20,0.6,1e-16,0\n", "--atol 1e-12"));
    CHECK(is_empty("theta,lambda,xi,y\n20,0.6,0.7,0.09\n", "--atol 0.06"));
}

TEST_CASE("a width with no branch is an empty test where the widths are dense") {
    const std::string start = "theta,epsilon,lambda\n";
    CHECK(is_empty(start + "0,0.5,0.99999\n", "", "lie so close"));
    CHECK(is_empty(start + "0,0.1,0.73\n0,0.1,0.9\n", "--as-printed", "lie so close"));
    CHECK(is_empty(start + "20,0.05,0.9\n", "--rtol 1e-3", "lie so close"));
    CHECK(is_empty(start + "0,0.5,0.84\n", "--model full --as-printed", "lie so close"));
    CHECK(is_empty(start + "0,0.1,\"[0.72, 0.74]\"\n", "", "lie so close"));
    CHECK(is_empty("theta,sigma,lambda\n0,1e-8,0.7\n", "--rtol 1e-3", "lie so close"));
    CHECK(is_sound(start + "20,0.5,0.672\n", "--as-printed"));
    CHECK(is_sound(start + "0,1,0.574\n", "--model full --as-printed"));
    CHECK(is_sound("theta,epsilon,branch,lambda\n0,0.5,10,0.84\n", "--model full --as-printed"));
}

TEST_CASE("that warning follows the true spacing of the widths") {
    Random random(22);
    for (int trial = 0; trial < 8; ++trial) {
        const Wedge wedge(trial % 2 == 0 ? 0 : random.between(1, 120));
        const Rational epsilon = random.between(0.05_q, 0.5_q);
        const std::vector<SelectedWidth> widths =
            select_widths(
                wedge, {.epsilon = epsilon, .count = 3, .lambda_min = random.between(0.9_q, 0.97_q)}, {12, 1})
                .widths;
        const Rational spacing = ((widths.at(2).lambda - widths[0].lambda) / 2).interval().middle();
        const oracle::Sheet sheet =
            oracle::read_sheet(fmt::format("theta,epsilon,lambda\n{},{},{}\n", wedge.degrees().str(),
                                           epsilon.str(), to_decimal(widths[1].lambda, 12).mid));
        INFO(wedge.degrees() << " " << epsilon);
        CHECK(oracle::check(sheet, {.tolerance = {0, spacing / 14}, .strict = true}).passed());
        CHECK(oracle::check(sheet, {.tolerance = {0, spacing / 7}}).warnings.size() == 1);
    }
}

TEST_CASE("the full problem is not searched far for a width with no branch") {
    for (const char* row : {"0,0.5,0.99", "20,0.5,0.99999", "0,0.01,0.8"}) {
        const std::string file = fmt::format("theta,epsilon,lambda\n{}\n", row);
        const Result result = check(file, "--model full");
        CHECK((result.status == 2 && has(result.err, "line 2") && has(result.err, "give its branch")));
    }
    CHECK(check("theta,epsilon,lambda\n0,0.5,0.99\n").status == 1);
    // A few digits refute a width that is dear to find, and no more of them are shown. They never pass one.
    const Json wrong =
        Json::parse(check("theta,epsilon,lambda\n0,1,0.955\n", "--model full --format json").out);
    CHECK((wrong.at("rows")[0].at("verdict") == "mismatch" &&
           wrong["rows"][0].at("expected").get<std::string>().size() < 10));
    CHECK_FALSE(wrong["rows"][0].contains("likely_cause"));
    const std::string right =
        run_json("solve --theta 0 --epsilon 1 --branch 22 --xi 0").at("values").at("lambda").at("mid");
    CHECK(summary("theta,epsilon,lambda\n0,1," + right, "--model full --rtol 1e-4").at("least_digits") >= 8);
    CHECK(has(check("theta,epsilon,lambda\n0,0.5,0.91166385089\n", "--model full --format csv").out,
              "match,lambda"));
}

TEST_CASE("every result of a row is held against the width that the row is near") {
    CHECK(is_sound("theta,epsilon,kappa,lambda\n20,0.5,0.25,0.7147261808353118\n", ""));
}

TEST_CASE("--prove means the full problem, and its notes are true of the rows") {
    const std::string start = "theta,epsilon,lambda\n0,1,";
    CHECK(check(start + "0.57561378305189223", "--prove").status == 1);
    const Result proved = check(start + "0.5743821081317", "--prove --strict");
    CHECK((proved.status == 0 && has(proved.out, "is proved to exist") && !has(proved.out, "asymptotic")));
    for (const char* model : {"derived", "published"}) {
        CHECK(check(start + "0.5743821081317", std::string("--prove --model ") + model).status == 2);
    }
    const std::string named = "theta,epsilon,model,lambda\n0,1,derived,0.57561378305189223\n";
    CHECK(is_empty(named, "--prove", "No finger was proved"));
    for (const std::string& file :
         {named, clean(), std::string("theta,lambda,xi,x\n20,0.6,0,1\n"), start + "2"}) {
        const Result result = check(file, "--prove");
        CHECK((result.status < 2 && !has(result.out, "is proved to exist")));
    }
    CHECK(has(check("theta,pair,lambda\n20,1,0.6\n", "--prove").err, "only the widths and the shapes"));
}

TEST_CASE("a fold is printed and checked in every parameter of the surface tension") {
    for (const char* flags :
         {"--theta 20 --digits 20", "--theta 170 --digits 8", "--theta 20 --model full --digits 8"}) {
        const Json fold = run_json(std::string("folds --count 1 ") + flags).at("rows").at(0);
        const long digits = has(flags, "digits 20") ? 20 : 8;
        const WorkingPrecision precision(200);
        const auto value = [&](const char* name) {
            return printed(fold.at(name), has(flags, "full") ? "estimated" : "certified");
        };
        CHECK(agrees(value("kappa"), pow(value("epsilon"), 2), digits));
        CHECK(agrees(value("sigma"), value("kappa") * pow((1 - value("lambda")) / (2 * Real::pi()), 2),
                     digits));
        CHECK(value("sigma_hat").has_digits(digits));
    }
    const std::string start = "theta,pair,lambda,sigma,kappa\n20,1,0.638752914457,";
    CHECK(is_sound(start + "0.00148168,0.448234", "--model full --as-printed"));
    CHECK(check(start + "0.5,0.448234", "--model full --as-printed").status == 1);
    CHECK(check(start + "0.00148168,0.669503", "--model full --as-printed").status == 1);
    CHECK(summary(run("solve --theta 20 --fold 1 --digits 12 --format json").out, "--ignore xi")
              .at("checked") == 7);

    const Scratch scratch;
    const std::string table = run("table folds --theta 20 --count 1 --values sigma --digits 8").out;
    CHECK((is_sound(table, "--rtol 1e-7") && run("recheck " + scratch.write("true.csv", table)).status == 0));
    std::string spoiled = table;
    io::replace_all(spoiled, ",0.0014", ",0.0015");
    CHECK(run("recheck " + scratch.write("false.csv", spoiled)).status == 1);
}

TEST_CASE("a message names the true cause") {
    const std::string both = "theta,epsilon,branch,lambda,gap_C\n20,0.5,3,0.6723908167255,0.003\n";
    CHECK(has(check(both).err, "beside the column branch it is a result itself"));
    CHECK(check(both, "--ignore gap_C").status == 0);
    CHECK(check(both, "--ignore branch").status == 1);
    CHECK(has(check("theta,pair,lambda,gap_C\n20,1,0.6,0.1\n").err, "beside the column pair"));
    CHECK(has(check(clean(), "--ignore lambda").err, "that column is ignored"));
    CHECK(has(check("theta,epsilon,xi,x\n20,1,0,1\n").err, "a surface tension and a branch"));

    const Json point = run_json("profile --theta 0 --lambda 0.6 --xi 1 --digits 14").at("rows").at(0);
    const std::string y = point.at("channel_y").at("mid");
    CHECK(has(check("theta,lambda,xi,y\n0,0.6,1," + y).out, "it fits channel_y"));
    CHECK(has(check("theta,lambda,xi,x,y\n0,0.6,1,-7,0.3\n").out, "its shape is channel_x and channel_y"));
    CHECK(has(check("theta,lambda,xi,channel_x\n20,0.6,0.7,0.989249921542085\n").out, "it fits x"));
}

TEST_CASE("of typed cells, only an interval is read as one") {
    using Type = oracle::TypedCell::Type;
    const auto passes = [](const char* column, const oracle::TypedCell& cell) {
        const oracle::Sheet sheet =
            oracle::sheet_of({"theta", "lambda", column}, {{{Type::text, "20"}, {Type::text, "0.6"}, cell}});
        return oracle::check(sheet, {.tolerance = {0.001_q}, .strict = true}).passed();
    };
    CHECK(passes("gap_C", {Type::interval, "0.044", "1/22"}));
    CHECK_FALSE(passes("gap_C", {Type::interval, "0.044", "0.0449"}));
    CHECK_FALSE(passes("gap_C", {Type::interval, "0.044", "inf"}));
    CHECK_FALSE(passes("gap_C", {Type::complex, "0.044", "0.045"}));
    CHECK(passes("gap_C", {Type::complex, "0.04498", "1e-17"}));
    CHECK(fails_with("two values", [&] { passes("gap_C", {Type::pair, "0.044", "0.045"}); }));
    CHECK((passes("zeta_1", {Type::pair, "0.5854", "1.3237"}) &&
           passes("zeta_1", {Type::complex, "0.5854", "1.3237"})));
    CHECK_FALSE(passes("zeta_1", {Type::interval, "0.5854", "1.3237"}));
}
