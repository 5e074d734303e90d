// A real proof that two branches of a wedge merge, and false claims about it.
#include "support/checking.hpp"

#include <fingerproof/oracle/branches.hpp>
#include <fingerproof/oracle/recheck.hpp>

using namespace fingerproof;
using namespace fingerproof::testing;

namespace {

/// Of fold 1 at 60 degrees, to 3 digits.
Json certificate() {
    return Json::parse(read_text(source_path("tests/data/version-3/slow-certificate-prove-fold.json")));
}

} // namespace

TEST_CASE("a saved fold is proved again, holds the solver's, and has two fingers above it") {
    const Json claim = certificate()["claims"][0];
    const std::string widths = claim["widths"];
    const Interval range{Rational::parse(widths.substr(0, widths.find(','))),
                         Rational::parse(widths.substr(widths.find(',') + 1))};
    const std::string approximation = claim["witnesses"]["approximation"];
    const oracle::ProvedFold fold = oracle::prove_fold_near(Wedge(60), range, approximation);
    const full::Solution solved = full::solve_fold(Wedge(60), 1, {20});
    CHECK((fold.epsilon.contains(solved.epsilon) && fold.epsilon.has_digits(9) &&
           printed(claim["epsilon"]).contains(fold.epsilon)));
    CHECK((fold.lambda.contains(solved.lambda) && fold.lambda.has_digits(4) &&
           printed(claim["lambda"]).contains(fold.lambda)));
    const Rational greatest = Rational::parse(claim["epsilon_max"].get<std::string>());
    CHECK((greatest <= fold.epsilon_max && greatest > fold.epsilon.interval().upper));
    for (const long branch : {1, 2}) {
        const Real width =
            full::solve_branch(Wedge(60), {TensionParameter::epsilon, greatest}, branch, {10}).lambda;
        CHECK((is_inside(width, range) && (width - fold.lambda).sign() == (branch == 1 ? -1 : 1)));
    }

    CHECK(fails_with<CertificationError>("the residual is too great", [&] {
        oracle::prove_fold_near(Wedge(60), {range.lower, range.upper + 1e-6_q}, approximation);
    }));
    CHECK(fails_with("in a wedge", [&] { oracle::prove_fold_near(Wedge(0), range, approximation); }));
    Json reversed = certificate();
    reversed["claims"][0]["widths"] = range.upper.str() + "," + range.lower.str();
    CHECK(has(oracle::recheck(reversed.dump()).faults.at(0).text, "must rise"));
}
