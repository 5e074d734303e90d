// Cases that share a branch get the results that they get alone.
#include "support/checking.hpp"

#include <fingerproof/oracle/branches.hpp>

#include "full/shipped.hpp"
#include "full/solutions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <random>
#include <set>

using namespace fingerproof;
using namespace fingerproof::testing;

namespace {

using Cases = std::vector<std::pair<SurfaceTension, long>>;

Cases cases_over(TensionParameter parameter, const Interval& range, long count, long branch) {
    Cases cases;
    for (long k = 0; k < count; ++k) {
        cases.emplace_back(SurfaceTension(parameter, range.lower + range.width() * k / (count - 1)), branch);
    }
    return cases;
}

/// Without the header and the numbers of the cases.
std::multiset<std::string> rows_in(const std::string& table) {
    std::multiset<std::string> rows;
    for (const std::string_view line : io::split(table, "\n")) {
        if (!line.empty() && line[0] != '#') {
            rows.emplace(line.substr(line.find(',')));
        }
    }
    return rows;
}

} // namespace

TEST_CASE("interpolated widths hold the proved ones, with their digits and from few solutions") {
    for (const auto& [parameter, range, branch, digits] :
         {std::tuple(TensionParameter::epsilon, Interval{0.15_q, 2}, 1L, 12L),
          {TensionParameter::kappa, {0.1_q, 0.4_q}, 3, 20},
          {TensionParameter::sigma, {0.001_q, 0.012_q}, 1, 6},
          {TensionParameter::sigma_far, {0.001_q, 0.003_q}, 2, 10}}) {
        const Cases cases = cases_over(parameter, range, 400, branch);
        const full::Sweep sweep(Wedge(0), cases);
        long refinements = 0;
        Options options{digits, 1};
        options.progress = [&](const Progress& progress) {
            refinements += has(std::string(progress.stage), "refining") ? 1 : 0;
        };
        long wrong = 0;
        const WorkingPrecision precision(128);
        for (const auto& [tension, number] : cases) {
            const full::Solution found = sweep.solve_branch(tension, number, options);
            const Real truth = oracle::shipped_finger(Wedge(0), tension, number).value().lambda;
            wrong += found.lambda.contains(truth) && (1 - found.lambda).has_digits(digits) &&
                             found.share.contains(truth)
                         ? 0
                         : 1;
        }
        INFO(to_string(parameter));
        CHECK(wrong == 0);
        CHECK((refinements > 0 && refinements < 250));
    }
}

TEST_CASE("across a fold, each case is found or missing as it is alone") {
    const Wedge wedge(20);
    Cases cases = cases_over(TensionParameter::epsilon, {0.55_q, 1}, 91, 0);
    for (const Rational& epsilon : {0.6695027_q, 0.6695028_q}) {
        cases.emplace_back(SurfaceTension(TensionParameter::epsilon, epsilon), 0);
    }
    const full::Sweep sweep(wedge, cases);
    for (const std::size_t k : {0U, 23U, 24U, 25U, 31U, 58U, 90U, 91U, 92U}) {
        const SurfaceTension& tension = cases[k].first;
        INFO(tension.value().str());
        for (const long branch : {1, 2}) {
            if (tension.value() < 0.66950275_q) {
                CHECK_THROWS_AS(sweep.solve_branch(tension, branch, {8}), full::Missing);
                continue;
            }
            const Real width = sweep.solve_branch(tension, branch, {8}).lambda;
            CHECK((width.contains(full::solve_branch(wedge, tension, branch, {12}).lambda) &&
                   width.has_digits(8)));
        }
        CHECK(sweep.solve_near(tension, 0.66_q, {8}).branch ==
              full::solve_near(wedge, tension, 0.66_q, {4}).branch);
    }
}

TEST_CASE(
    "a table of the full problem does not depend on its threads, its shards or the order of its cases") {
    const Scratch scratch;
    std::vector<std::string> lines(40);
    for (std::size_t k = 0; k < lines.size(); ++k) {
        lines[k] = fmt::format("{},{}/100\n", k < 34 ? 20 : 0, 62 + 3 * k);
    }
    const auto command = [&](const std::string& name) {
        return "table select --model full --count 2 --digits 8 --cases " +
               scratch.write(name, fmt::format("theta,epsilon\n{}", fmt::join(lines, "")));
    };
    const std::string in_order = command("cases.csv");
    const std::string whole = run(in_order + " --threads 1").out;
    REQUIRE(rows_in(whole).size() == 81);
    CHECK(run(in_order + " --threads 3").out == whole);
    for (const char* shard : {"1", "2"}) {
        CHECK(run(in_order + " --shard " + shard + "/2 --output " + scratch.path(std::string(shard) + ".csv"))
                  .status == 0);
    }
    CHECK(run("merge " + scratch.path("1.csv") + " " + scratch.path("2.csv")).out == whole);
    std::shuffle(lines.begin(), lines.end(), std::mt19937(5)); // NOLINT(cert-msc32-c,cert-msc51-cpp)
    CHECK(rows_in(run(command("shuffled.csv")).out) == rows_in(whole));
    CHECK(run("recheck --sample 4 " + scratch.write("whole.csv", whole)).status == 0);
}

TEST_CASE("a verdict at the very edge of the tolerance does not depend on the other rows") {
    const WorkingPrecision precision(128);
    std::string text = "theta,epsilon,branch,lambda\n";
    for (long k = 0; k < 40; ++k) {
        const Rational epsilon = 1 + Rational(k, 50);
        const Rational error = k == 7 ? 1.0001e-10_q : (k == 8 ? 0.9999e-10_q : 0.9e-10_q);
        const Real width = oracle::shipped_branch(Wedge(0), 1)->lambda_at(epsilon) * Real(1 + error);
        text += fmt::format("0,{},1,{}\n", epsilon.str(), to_decimal(width, 20).mid);
    }
    const Json rows = Json::parse(check(text, "--model full --format json").out).at("rows");
    REQUIRE(rows.size() == 40);
    for (std::size_t k = 0; k < rows.size(); ++k) {
        CHECK(rows[k].at("verdict") == (k == 7 ? "mismatch" : "match"));
    }
}
