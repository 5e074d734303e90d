// Every parallel loop of the library and the oracle. This is what CI runs under the thread sanitizer.
#include "full/shipped.hpp"
#include "support/testing.hpp"

#include <fingerproof/oracle/oracle.hpp>

#include <atomic>
#include <future>

using namespace fingerproof;
using namespace fingerproof::testing;

TEST_CASE("tables, their proofs and their checks do not depend on the threads") {
    for (const oracle::TableRequest& request :
         std::vector<oracle::TableRequest>{{.kind = "point", .theta = "20", .lambda = "0.6"},
                                           {.kind = "stokes", .theta = "20,40", .lambda = "0.6"},
                                           {.kind = "select", .theta = "20", .epsilon = "0.5", .count = 3},
                                           {.kind = "select", .theta = "0,30", .epsilon = "0.8", .count = 1},
                                           {.kind = "folds", .theta = "20", .count = 2}}) {
        INFO(request.kind);
        std::atomic<long> reports = 0;
        const Options many{11, 4, [&](const Progress&) { ++reports; }};
        const std::string table = oracle::make_table(request, {}, many).render(oracle::TableFormat::csv);
        CHECK(reports > 0);
        CHECK(table == oracle::make_table(request, {}, {11, 1}).render(oracle::TableFormat::csv));
        CHECK(oracle::recheck(table, 0, many).passed());
        CHECK(oracle::check(oracle::read_sheet(table), {.strict = true}, many).passed());
    }
}

TEST_CASE("failing and blank cells are counted from several threads") {
    const oracle::Sheet sheet =
        oracle::read_sheet("theta,lambda,gap_C\n20,0.6,1\n20,0.7,0.00\n30,0.6,1\n10,0.7,0.0\n");
    const oracle::CheckResult result = oracle::check(sheet, {.as_printed = true}, {11, 4});
    CHECK((result.mismatches() == 2 && result.warnings.size() == 1));
}

TEST_CASE("widths that share their models are judged as those that do not") {
    const oracle::TableRequest request{.kind = "select", .theta = "20", .epsilon = "0.6,0.8,2", .count = 2};
    const oracle::Table table = oracle::make_table(request, {}, {18, 4});
    oracle::Sheet sheet = oracle::read_sheet(table.render(oracle::TableFormat::csv));
    sheet.blocks.push_back({{"theta", "epsilon", "branch", "lambda"},
                            {{100, {"20", "0.5", "3", "0.6723908167255016"}},
                             {101, {"20", "0.5", "4", "0.7147261808353138"}},
                             {102, {"20", "0.5", "1", "0.62"}}}});
    const oracle::CheckOptions how{{pow(Rational(10), -15)}};
    const oracle::CheckResult result = oracle::check(sheet, how, {11, 4});
    REQUIRE(result.mismatches() == 2);
    CHECK(result.rows.at(7).cells.at(0).verdict == oracle::Verdict::mismatch);
    CHECK(result.rows.at(8).cells.at(0).verdict == oracle::Verdict::does_not_exist);
    CHECK(result.render() == oracle::check(sheet, how, {11, 1}).render());
}

TEST_CASE("the library may be called from several threads at once") {
    const auto compute = [] { return compute_point(Finger(20, 0.6_q), {20, 2}).side.value().prefactor; };
    std::future<Complex> other = std::async(std::launch::async, compute);
    const Complex own = compute();
    CHECK(agrees(own, other.get(), 20));
}

TEST_CASE("the shipped branches outlive the thread that first read them") {
    const auto width = [] {
        const SurfaceTension tension(TensionParameter::epsilon, 0.5_q);
        return oracle::shipped_finger(Wedge(0), tension, 1).value().lambda;
    };
    const Real other = std::async(std::launch::async, width).get();
    CHECK(agrees(width(), other, 25));
}
