// The branches and folds that come with the program, and the widths that are read from them.
#include "full/shipped.hpp"
#include "support/checking.hpp"

#include <fingerproof/oracle/recheck.hpp>

#include <random>

using namespace fingerproof;
using namespace fingerproof::testing;

namespace {

std::string certificate_path(const std::string& name) {
    return source_path("reference_data/branches/" + name + ".json");
}

Interval range_of(long branch) {
    const oracle::ProvedBranch* whole = oracle::shipped_branch(Wedge(0), branch);
    REQUIRE(whole != nullptr);
    return {whole->pieces.front().epsilon.lower, whole->pieces.back().epsilon.upper};
}

Json rows_of_check(const std::string& content, const std::string& flags) {
    return Json::parse(check(content, flags + " --prove --format json").out).at("rows");
}

} // namespace

TEST_CASE("the program holds the claims of the shipped certificates, which cover their ranges") {
    std::uintmax_t bytes = 0;
    for (const auto& entry : std::filesystem::directory_iterator(source_path("reference_data/branches"))) {
        bytes += entry.file_size();
    }
    CHECK(bytes < 20000000);
    for (long branch = 1; branch <= 3; ++branch) {
        const auto [lower, upper] = range_of(branch);
        CHECK((lower == (branch == 1 ? 0.15_q : 0.25_q) && upper == (branch == 1 ? 10 : 5)));
        const Json claims =
            Json::parse(read_text(certificate_path("channel_" + std::to_string(branch)))).at("claims");
        const std::vector<oracle::ProvedPiece>& pieces = oracle::shipped_branch(Wedge(0), branch)->pieces;
        REQUIRE(claims.size() == pieces.size());
        for (std::size_t k = 0; k < pieces.size(); ++k) {
            std::string series;
            for (const Rational& term : pieces[k].lambda) {
                series += (series.empty() ? "" : ",") + term.str();
            }
            CHECK((claims[k].at("lambda") == series && claims[k].at("radius") == pieces[k].radius.str() &&
                   claims[k].at("existence_radius") == pieces[k].existence_radius.str() &&
                   claims[k].at("uniqueness_radius") == pieces[k].uniqueness_radius.str()));
        }
    }
    CHECK(
        (oracle::shipped_branch(Wedge(0), 4) == nullptr && oracle::shipped_branch(Wedge(20), 1) == nullptr));
    for (const long degrees : {20, 40}) {
        const oracle::ProvedFold* fold = oracle::shipped_fold(Wedge(degrees), 1);
        REQUIRE(fold != nullptr);
        const full::Solution estimate = full::solve_fold(Wedge(degrees), 1, {16});
        CHECK((fold->epsilon.contains(estimate.epsilon) && fold->epsilon.has_digits(12) &&
               fold->lambda.contains(estimate.lambda) && fold->lambda.has_digits(12)));
    }
}

TEST_CASE("a sampled piece of a shipped branch is proved again, and the rest is not claimed") {
    const oracle::Recheck result = oracle::recheck_file(certificate_path("channel_1"), 1);
    REQUIRE((result.passed() && result.balls == 1));
    CHECK((has(result.proved.at(0).text, "for epsilon from 1.01 to") &&
           !has(result.proved.at(0).text, "join")));
    CHECK(has(result.unclaimed.at(0).text, "the joins and the other pieces"));
}

TEST_CASE("every shipped piece holds the solver's width, in a parameter chosen at random") {
    std::mt19937 random(7); // NOLINT(cert-msc32-c,cert-msc51-cpp)
    const WorkingPrecision precision(192);
    for (long branch = 1; branch <= 3; ++branch) {
        for (const oracle::ProvedPiece& piece : oracle::shipped_branch(Wedge(0), branch)->pieces) {
            const Rational epsilon =
                piece.epsilon.lower + piece.epsilon.width() * static_cast<long>(1 + random() % 98) / 100;
            const TensionParameter parameter =
                std::array{TensionParameter::epsilon, TensionParameter::kappa, TensionParameter::sigma,
                           TensionParameter::sigma_far}
                    .at(random() % 4);
            const Rational ratio(static_cast<long>(random() % 3), 4);
            const Real value =
                SurfaceTension(TensionParameter::epsilon, epsilon, ratio)
                    .in(parameter, Wedge(0), oracle::shipped_branch(Wedge(0), branch)->lambda_at(epsilon));
            const SurfaceTension tension(
                parameter, shortest_decimal(value.widened(upper_abs(value) * Bound(1e-9)).interval()), ratio);
            INFO(branch << " " << to_string(parameter) << " " << tension.value().str());
            const auto finger = oracle::shipped_finger(Wedge(0), tension, branch);
            REQUIRE(finger);
            CHECK((finger->piece == &piece && (1 - finger->lambda).has_digits(30)));
            CHECK(full::solve_branch(Wedge(0), tension, branch, {12}).lambda.contains(finger->lambda));
        }
    }
}

TEST_CASE("the shipped branches agree with the table of proved widths, to its last digits") {
    const Json stored = run_json("table select --theta 0 --epsilon 0.25,0.3,0.5,1,2,5 --prove").at("rows");
    const Json afresh = run_json("merge " + source_path("reference_data/proved.csv")).at("rows");
    REQUIRE((stored.size() == 18 && afresh.size() == 18));
    for (std::size_t k = 0; k < stored.size(); ++k) {
        CHECK(stored[k].at("reason") == "read from a shipped branch");
        const Real width = printed(stored[k].at("lambda")).re();
        CHECK((width.overlaps(printed(afresh[k].at("lambda")).re()) && width.has_digits(30)));
    }
}

TEST_CASE("with sigma held, the width holds that of every curve within a piece's radius") {
    const WorkingPrecision precision(128);
    const oracle::ProvedPiece piece{{1, 3}, {0.6_q, 0.1_q}, 0.0001_q, 0, 0, ""};
    for (const Rational& shift : {-piece.radius, piece.radius}) {
        const Real lambda(0.62_q + shift);
        const Real sigma =
            SurfaceTension(TensionParameter::epsilon, 2.2_q).in(TensionParameter::sigma, Wedge(0), lambda);
        const auto width =
            oracle::width_for(Wedge(0), piece, {TensionParameter::sigma, sigma.interval().lower});
        CHECK((width && width->contains(lambda) && width->has_digits(3)));
        // The finger of the curve with the opposite shift is further off than the radius.
        CHECK(width->contains(Real(0.62_q - shift * 3)));
    }
    CHECK(!oracle::width_for(Wedge(0), piece, {TensionParameter::sigma, 0.001_q}));
    CHECK(!oracle::width_for(Wedge(0), piece, {TensionParameter::kappa, 9.001_q}));
}

TEST_CASE("the nearest shipped branch is the nearest of all") {
    for (const auto& [branch, epsilon] :
         {std::pair(1L, 0.15_q), {1, 0.249_q}, {1, 5.001_q}, {1, 10}, {3, 0.25_q}, {3, 1}, {3, 5}}) {
        const SurfaceTension tension(TensionParameter::epsilon, epsilon);
        const Rational width =
            oracle::shipped_finger(Wedge(0), tension, branch).value().lambda.interval().lower;
        const Rational next = full::solve_branch(Wedge(0), tension, branch + 1, {4}).lambda.interval().lower;
        CHECK(next - width > 0.03_q * (1 - width));
        CHECK(oracle::nearest_shipped(Wedge(0), tension, width + 0.0001_q) == branch);
        CHECK(!oracle::nearest_shipped(Wedge(0), tension, next));
    }
    for (const auto& [lambda, branch] :
         {std::pair(0.1_q, 1L), {0.62_q, 1}, {0.66_q, 2}, {0.71_q, 2}, {0.74_q, 3}}) {
        CHECK(oracle::nearest_shipped(Wedge(0), {TensionParameter::epsilon, 1}, lambda) == branch);
    }
}

TEST_CASE("check reads the shipped branches, says so, and proves afresh outside them or on request") {
    const std::string row = "theta,epsilon,lambda\n0,1,0.5743821081317\n";
    CHECK(has(check(row, "--prove").out, "1 reference was read from the proved branches"));
    CHECK(rows_of_check(row, "").at(0).at("proof") == "shipped");
    CHECK(rows_of_check(row, "--afresh").at(0).at("proof") == "afresh");
    CHECK(!has(check(row, "--prove --afresh").out, "shipped"));
    CHECK(rows_of_check(row, "--rtol 1e-33").at(0).at("proof") == "afresh");
    const Json rows = rows_of_check("theta,epsilon,branch,lambda\n0,1,2,0.5743821081317\n0,1,4,0.5\n", "");
    CHECK((rows.at(0).at("proof") == "shipped" && rows.at(0).at("verdict") == "mismatch" &&
           rows.at(1).at("proof") == "afresh"));
    CHECK(has(check(row, "--afresh").err, "--afresh needs --prove"));
}

TEST_CASE("a table from the shipped branches is proved again, and a false one is rejected") {
    const std::string command = "table select --theta 0 --sigma 0.005 --count 1 --digits 8 --prove";
    const std::string table = run(command).out;
    CHECK((has(table, "# command: fingerproof table select --prove --theta 0") &&
           has(table, "shipped branch 1 from 1.01 to")));
    const oracle::Recheck result = oracle::recheck(table);
    CHECK((result.passed() && has(result.unclaimed.at(0).text, "the radii that a shipped branch gave")));
    CHECK(run(command + " --afresh").out ==
          run("table prove --theta 0 --sigma 0.005 --count 1 --digits 8").out);
    CHECK(!has(run(command + " --arithmetic plain").out, "shipped"));

    const Json original = run_json(command);
    const auto fault_after = [&](const auto& change) {
        Json altered = original;
        change(altered["rows"][0]);
        const oracle::Recheck own = oracle::recheck(altered.dump());
        return own.passed() ? "" : own.faults[0].text;
    };
    CHECK(has(fault_after([](Json& own) { own["lambda"]["rad"] = "1e-20"; }),
              "is not proved to lie in its ball"));
    CHECK(has(fault_after([](Json& own) { own["uniqueness_radius"]["mid"] = "0.01"; }),
              "the radii are not proved"));
    CHECK(has(fault_after([](Json& own) { own["approximation"] = "shipped branch 1 from 1 to 2"; }),
              "does not lie on"));
}

TEST_CASE("a diagram of the full problem marks what is proved") {
    const Scratch scratch;
    const auto drawn = [&](const std::string& flags) {
        CHECK(run("diagram --model full --count 2 --points 2 --digits 3 --plot " + scratch.path("a.svg") +
                  flags)
                  .status == 0);
        return read_text(scratch.path("a.svg"));
    };
    CHECK(has(drawn(" --theta 0 --epsilon-min 0.5 --epsilon-max 1"), ">proved<"));
    CHECK(has(drawn(" --theta 20 --epsilon-min 0.6 --epsilon-max 1"), ">proved fold of the full problem<"));
    CHECK(!has(drawn(" --theta 20 --epsilon-min 0.8 --epsilon-max 1"), ">proved"));
}
