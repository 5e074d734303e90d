// A real proof of a branch of the channel, and false claims about it.
#include "support/checking.hpp"

#include <fingerproof/oracle/certificate.hpp>
#include <fingerproof/oracle/recheck.hpp>

using namespace fingerproof;
using namespace fingerproof::testing;

namespace {

std::string sample_path() { return source_path("tests/data/version-3/slow-certificate-prove-branch.json"); }

template <class Change>
std::string fault_after(const Change& change) {
    Json altered = Json::parse(read_text(sample_path()));
    change(altered["claims"]);
    const oracle::Recheck result = oracle::recheck(altered.dump());
    return result.passed() ? "" : result.faults[0].text;
}

} // namespace

TEST_CASE("a branch's series holds the solver's widths, and a run that was stopped goes on") {
    const Scratch scratch;
    const std::string file = scratch.path("branch.json");
    const Interval range{0.8_q, 1.25_q};
    Options stopping{8, 1};
    stopping.progress = [](const Progress& progress) {
        if (progress.stage == "pieces" && progress.done == 1) {
            throw std::runtime_error("stopped");
        }
    };
    CHECK(fails_with<std::runtime_error>(
        "stopped", [&] { oracle::certify_branch_to(file, Wedge(0), range, 1, stopping); }));
    CHECK(fails_with("another branch", [&] { oracle::certify_branch_to(file, Wedge(0), range, 2, {8}); }));

    const Result resumed = run("prove --theta 0 --epsilon-min 0.8 --epsilon-max 1.25 --branch 1 --digits 8 "
                               "--format json --certificate " +
                               file);
    CHECK(has(resumed.err, "resuming, with 1 piece already proved"));
    CHECK((std::filesystem::exists(file) && !std::filesystem::exists(file + ".partial")));
    const Json report = Json::parse(resumed.out);
    const auto number = [](const Json& cell) { return Rational::parse(cell.at("mid").get<std::string>()); };
    oracle::ProvedBranch branch;
    for (const Json& row : report.at("rows")) {
        if (row.at("k") == 0) {
            branch.pieces.push_back({{number(row.at("epsilon_min")), number(row.at("epsilon_max"))},
                                     {},
                                     number(row.at("radius")),
                                     0,
                                     0,
                                     ""});
        }
        branch.pieces.back().lambda.push_back(number(row.at("coefficient")));
    }
    REQUIRE(branch.pieces.size() == 2);
    for (const Rational& epsilon : {0.8_q, 0.8317_q, 0.95_q, 1_q, 1.1234_q, 1.25_q}) {
        const Real width = full::solve_branch(Wedge(0), {TensionParameter::epsilon, epsilon}, 1, {18}).lambda;
        CHECK((branch.lambda_at(epsilon).contains(width) && branch.lambda_at(epsilon).has_digits(8)));
    }
    CHECK(fails_with("outside the proved branch", [&] { (void)branch.lambda_at(2); }));
}

TEST_CASE(
    "a branch is rejected with a piece removed, with a piece of another branch, or with a false claim") {
    CHECK(has(fault_after([](Json& claims) { claims.erase(2); }), "do not reach both ends"));
    CHECK(has(fault_after([](Json& claims) {
                  claims.erase(1);
                  claims[1]["piece"] = 2;
              }),
              "piece 2 does not start where piece 1 ends"));
    CHECK(has(fault_after([](Json& claims) { claims[1]["radius"] = "0.001"; }),
              "does not have the digits promised"));
    CHECK(has(fault_after([](Json& claims) {
                  for (Json& claim : claims) {
                      claim["epsilon_range"] = "0.4,1.2";
                  }
              }),
              "not those that the header was made for"));

    // Each of these pieces is true by itself.
    const auto piece = [](const Interval& range, long number) {
        return oracle::prove_branch(Wedge(0), range, number, {3}).pieces.at(0);
    };
    const oracle::ProvedPiece first = piece({0.9_q, 0.91_q}, 1);
    CHECK(fails_with<CertificationError>("are not proved to join", [&] {
        oracle::confirm_branch(Wedge(0), {{first, piece({0.91_q, 0.92_q}, 2)}});
    }));
    const auto is_refused = [&](const char* reason, const auto& change) {
        oracle::ProvedPiece altered = first;
        change(altered);
        return fails_with<CertificationError>(reason, [&] { oracle::confirm_branch(Wedge(0), {{altered}}); });
    };
    CHECK(is_refused("within", [](oracle::ProvedPiece& own) { own.lambda.at(1) += 2 * own.radius; }));
    CHECK(is_refused("the radii are not proved",
                     [](oracle::ProvedPiece& own) { own.uniqueness_radius = 0.01_q; }));
    CHECK(is_refused("the residual is too great",
                     [](oracle::ProvedPiece& own) { own.epsilon.upper = 0.911_q; }));
    CHECK(is_refused("the residual is too great", [](oracle::ProvedPiece& own) {
        own.approximation.resize(own.approximation.find('&'));
    }));
}

TEST_CASE("prove refuses a range or a fold that makes no sense, and leaves no file") {
    const Scratch scratch;
    for (const char* flags :
         {"--theta 0 --branch 1 --epsilon-min 1", "--theta 0 --branch 1 --epsilon-min 2 --epsilon-max 1",
          "--theta 0 --branch 1 --epsilon-min 0 --epsilon-max 1", "--theta 0 --epsilon-min 1 --epsilon-max 2",
          "--theta 0 --branch 1 --epsilon 1 --epsilon-min 1 --epsilon-max 2",
          "--theta 0 --branch 1 --epsilon-min 1 --epsilon-max 2 --digits 31",
          "--theta 20 --branch 1 --epsilon-min 0.6 --epsilon-max 1", "--theta 0 --fold 1",
          "--theta 20 --fold 0", "--theta 20 --fold 1 --branch 1", "--theta 20 --fold 1 --xi 1"}) {
        INFO(flags);
        CHECK(run(std::string("prove ") + flags + " --certificate " + scratch.path("none.json")).status == 2);
        CHECK(!std::filesystem::exists(scratch.path("none.json.partial")));
    }
}
