// The full nonlinear problem, and the audit.
#include "support/program.hpp"

#include <fingerproof/verify/full_problem.hpp>
#include <fingerproof/verify/inner_eigenvalues.hpp>

#include "studies/estimates.hpp"

#include <cmath>
#include <map>

using namespace fingerproof;
using namespace fingerproof::testing;

namespace {

Complex solved(const std::string& flags, const std::string& name = "lambda") {
    return printed(run_json("solve " + flags).at("values").at(name), "estimated");
}

} // namespace

TEST_CASE("the independent solutions are reproduced") {
    for (const Json& test_case : independent("nonlinear")) {
        INFO(test_case.dump());
        CHECK(agrees(
            solved("--digits 11 --near " + test_case.at("near").get<std::string>() + flags_of(test_case)),
            reference(test_case.at("lambda"), test_case.at("digits")), 11));
    }
    CHECK(agrees(solved("--theta 0 --epsilon 0.3 --branch 3"), trusted("0.603299"), 10));
    CHECK(agrees(solved("--theta 20 --fold 1 --digits 8", "epsilon"), trusted("0.6695"), 8));
}

TEST_CASE("multiple precision confirms the error estimate of double precision") {
    const Complex rough = solved("--theta 0 --epsilon 0.5 --branch 1 --engine double --digits 12");
    const Complex fine = solved("--theta 0 --epsilon 0.5 --branch 1 --digits 18");
    CHECK((rough.has_digits(12) && fine.has_digits(18) && rough.contains(fine)));
}

TEST_CASE("a small epsilon converges where double precision cannot") {
    const Result in_double = run("solve --theta 20 --epsilon 0.1 --branch 11 --engine double");
    CHECK((in_double.status == 3 && has(in_double.err, "too small for double precision")));
    const Json values = run_json("solve --theta 20 --epsilon 0.1 --branch 11 --digits 6").at("values");
    CHECK(agrees(printed(values.at("lambda"), "estimated"),
                 printed(values.at("lambda_derived")).widened(Bound(3e-4)), 6));
}

TEST_CASE("the shape is near the zero-surface-tension finger of the same width") {
    const Json row =
        run_json("solve --theta 20 --epsilon 0.3 --branch 4 --xi -2 --digits 6").at("rows").at(0);
    const Rational lambda = solved("--theta 20 --epsilon 0.3 --branch 4 --digits 6").re().interval().lower;
    const ProfilePoint leading = compute_profile(Finger(20, lambda), {-2})[0];
    CHECK(agrees(printed(row.at("x"), "estimated"), leading.x.widened(Bound(1e-3)), 5));
    CHECK(agrees(printed(row.at("y"), "estimated"), leading.y.widened(Bound(1e-3)), 4));
}

TEST_CASE("a branch that does not exist is bad input, and its fold is named") {
    // At 0.665 the asymptotic condition has branches 1 and 2, but the full problem does not.
    for (const auto& [flags, fold] :
         {std::pair("20 --epsilon 0.5 --branch 1", "branch 2 at fold 1, where epsilon = 0.6695"),
          {"20 --epsilon 0.665 --branch 2", "branch 1 at fold 1, where epsilon = 0.6695"},
          {"90 --epsilon 4 --branch 1", "fold 1, where epsilon = 5.1015"},
          {"20 --sigma 0.001 --branch 2", "fold 1, where sigma = 0.001465"},
          {"150 --fold 1", "no fold 1"}}) {
        const Result result = run(std::string("solve --theta ") + flags);
        INFO(result.err);
        CHECK((result.status == 2 && result.out.empty() && has(result.err, fold)));
    }
    CHECK(has(run("solve --theta 0 --epsilon 0.009 --branch 1").err, "epsilon from 0.01 to 100"));
    CHECK(run("solve --theta 20 --epsilon 0.5").status == 2);
    CHECK(run("solve --theta 20 --epsilon 0.5 --branch 3 --digits 500").status == 2);
}

TEST_CASE("what is exactly known of a shape is printed as exact") {
    const Json rows = run_json("solve --theta 0 --epsilon 1 --branch 1 --xi 0,1 --digits 5").at("rows");
    for (const char* name : {"x", "y", "channel_x", "channel_y"}) {
        CHECK(rows[0].at(name).at("status") == "exact");
        CHECK(rows[1].at(name).at("status") == (name[0] == 'c' ? "estimated" : "exact"));
    }
}

TEST_CASE("the error map has the channel's first branch at 3% and the published model near a half") {
    const Scratch scratch;
    const Json rows = run_json("audit --error-map --theta 0,20 --epsilon 0.2,0.8 --count 2 --plot " +
                               scratch.path("map.svg"))
                          .at("rows");
    REQUIRE(rows.size() == 6);
    CHECK(is_inside(printed(rows[0].at("derived_error"), "estimated").re(), {0.01_q, 0.04_q}));
    CHECK(is_inside(printed(rows[0].at("published_error"), "estimated").re(), {0.5_q, 0.55_q}));
    CHECK(shell("xmllint --noout " + scratch.path("map.svg")).status == 0);
}

TEST_CASE("the derived condition is nearer to the full problem than the published one") {
    const Json rows = run_json("audit --convergence --theta 0,40 --epsilon 0.8,0.4").at("rows");
    REQUIRE(rows.size() == 4);
    for (const Json& row : rows) {
        CHECK(upper_abs(printed(row.at("derived_phase_error"), "estimated")) * 4 <
              lower_abs(printed(row.at("published_phase_error"), "estimated")));
    }
    const Json full = run_json("diagram --theta 20 --count 2 --points 5 --digits 6 --full").at("full");
    CHECK((full.size() >= 4 && full[0]["lambda"].at("status") == "estimated"));
}

TEST_CASE("the first correction leaves a phase error of the order of epsilon") {
    const Json study = run_json("audit --convergence --theta 20 --epsilon 0.4,0.28");
    const Json& corrected = study.at("orders").at(2);
    CHECK(corrected.at("model") == "corrected");
    CHECK(is_inside(printed(corrected.at("order"), "estimated").re(), {0.8_q, 1.4_q}));
}

TEST_CASE("the inner eigenvalues have their known values, and honest errors") {
    const Json rows = run_json("constant --inner 3 --digits 22").at("rows");
    REQUIRE(rows.size() == 3);
    std::size_t k = 0;
    for (const char* known : {"0.81579375346521774433", "2.94972", "5.63586"}) {
        CHECK(rows[k].at("n") == k + 1);
        CHECK(agrees(printed(rows[k++].at("C"), "estimated"), trusted(known), 22));
    }
    for (const long n : {1, 2, 7, 20}) {
        const Complex coarse = studies::ball_of(verify::inner_eigenvalue(n, 12));
        CHECK((coarse.has_digits(12) && coarse.contains(studies::ball_of(verify::inner_eigenvalue(n, 24)))));
    }
    for (const char* flags : {"0", "51", "1 --digits 101", "1 --prove"}) {
        CHECK(run(std::string("constant --inner ") + flags).status == 2);
    }
}

TEST_CASE("the lowest widths of the channel tend to the inner eigenvalues, not to the derived roots") {
    for (const long branch : {1, 2}) {
        // (2 lambda - 1) / (1 - lambda)^2 is 8 (lambda - 1/2) at first order, and converges faster.
        const auto scaled = [&](const char* epsilon) {
            const double lambda = verify::solve_branch("0", epsilon, branch, {7}).lambda.to_double().real();
            return (2 * lambda - 1) / std::pow(1 - lambda, 2) / std::pow(std::stod(epsilon), 4.0 / 3);
        };
        // The next term is smaller by epsilon^(4/3). The derived roots miss these limits by 8% and 2%.
        const double factor = std::pow(2, 4.0 / 3);
        const double limit = (factor * scaled("0.0625") - scaled("0.125")) / (factor - 1);
        CHECK(std::abs(limit / verify::inner_eigenvalue(branch, 10).to_double() - 1.0) < 3e-4);
    }
}

TEST_CASE("the audit gives each printed number and formula a verdict") {
    const Json audit = run_json("audit --digits 10");
    std::map<std::string, std::map<std::string, int>> tally;
    for (const Json& row : audit.at("rows")) {
        ++tally[row.contains("printed") ? row.at("item") : row.at("place")][row.at("verdict")];
    }
    using Count = std::map<std::string, int>;
    CHECK(tally["zeta_C"] == Count{{"agrees", 40}, {"limit", 5}});
    CHECK(tally["zeta_1"] == Count{{"agrees", 24}, {"differs", 1}});
    CHECK(tally["d_C"] == Count{{"agrees", 4}, {"differs", 16}});
    for (const char* item : {"gamma", "Lambda_1", "Lambda_C", "eq:leadingorderequationsforcontinuation"}) {
        CHECK(tally[item] == Count{{"agrees", 1}});
    }
    for (const char* item :
         {"paper_constant", "eq:xyhypergeometric", "eq:Ricattiequation", "eq:bernoulliequation",
          "eq:prefactorQ", "eq:selectioncondition", "eq:epsilontosigma", "eq:stokesmultiplierjump"}) {
        CHECK(tally[item] == Count{{"differs", 1}});
    }
    CHECK_FALSE((audit.at("summary").contains("undecided") || audit["summary"].contains("not computed")));
    for (const Json& row : audit.at("rows")) {
        if (row.at("place") == "eq:epsilontosigma" || row.at("place") == "eq:stokesmultiplierjump") {
            CHECK(upper_abs(printed(row.at("implemented_residual"), "estimated")) < Bound(1e-4));
        }
    }
}
