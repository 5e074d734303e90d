// The arguments of the floating-point routes.
#include "support/testing.hpp"

#include <fingerproof/verify/full_problem.hpp>
#include <fingerproof/verify/paper_route.hpp>

#include <cmath>

using namespace fingerproof;
using namespace fingerproof::testing;

TEST_CASE("a bad argument is named, whether it is text or typed") {
    CHECK(fails_with("epsilon", [] { verify::solve_branch("20", "-0.5", 3); }));
    CHECK(fails_with("epsilon", [] { verify::solve_near("20", "0", 0.7); }));
    CHECK(fails_with("epsilon", [] { verify::estimate_widths({"20", "1/0"}, 1); }));
    CHECK(fails_with("epsilon", [] { verify::solve_fold("20", 1, 0.63, std::nan("")); }));
    CHECK(fails_with("epsilon", [] { (void)verify::Epsilon(-0.5_q); }));
    CHECK(fails_with("theta", [] { verify::solve_branch("180", "0.5", 3); }));
    CHECK(fails_with("theta", [] { verify::estimate_point("twenty", "0.6"); }));
    CHECK(fails_with("theta", [] { (void)verify::Angle(-1_q); }));
    CHECK(fails_with("lambda", [] { verify::estimate_point("150", "0.7"); }));
    CHECK(fails_with("lambda", [] { verify::solve_near("20", "0.5", 1.5); }));
    CHECK(fails_with("lambda", [] { (void)verify::Width("1"); }));
    CHECK(fails_with("branch", [] { verify::solve_branch("20", "0.5", 0); }));
    CHECK(fails_with("pair", [] { verify::solve_fold("20", 0, 0.63, 0.67); }));
    CHECK(fails_with("count", [] { verify::estimate_widths({"20", "0.5"}, -1); }));
}

TEST_CASE("typed arguments give what text gives") {
    const verify::Angle theta(20_q);
    const verify::Epsilon epsilon(0.5_q);
    const auto widths = verify::estimate_widths(theta, epsilon, 1);
    REQUIRE(widths.size() == 1);
    CHECK((widths[0].branch == 3 && std::abs(widths[0].lambda.to_double() - 0.6723908167255) < 1e-11));
    CHECK(verify::solve_branch(theta, epsilon, 3, {6}).lambda.re ==
          verify::solve_branch("20", "1/2", 3, {6}).lambda.re);
    CHECK(verify::estimate_point(theta, verify::Width(0.6_q)).values.at(0).second.re ==
          verify::estimate_point("20", "0.6").values.at(0).second.re);
}
