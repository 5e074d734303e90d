// Text for a terminal: its width, and what it says of estimates.
#include "support/checking.hpp"

#include "report/report.hpp"
#include "report/wrap.hpp"

using namespace fingerproof;
using namespace fingerproof::testing;

namespace {

std::size_t widest_line(const std::string& text) {
    std::size_t widest = 0;
    for (std::size_t start = 0, end = 0; (end = text.find('\n', start)) != std::string::npos;
         start = end + 1) {
        widest = std::max(widest, report::width_of(std::string_view(text).substr(start, end - start)));
    }
    return widest;
}

std::string text_of(std::variant<report::Cell, report::Record, report::Rows> content) {
    return to_text(report::Report{"x", {}, {}, {{"rows", std::move(content)}}});
}

} // namespace

TEST_CASE("text fits 100 columns at the default digits, and so does help") {
    for (const char* command :
         {"point --theta 20 --lambda 0.6", "track --theta 0,20 --lambda 0.6",
          "profile --theta 20 --lambda 0.6", "continue --theta 20 --lambda 0.6 --path 0,-1+i",
          "census --theta 20 --lambda 0.6 --box -3,3,0.1,4", "stokes --theta 20 --lambda 0.6",
          "select --theta 20 --sigma-hat 0.0001 --count 2", "folds --theta 20 --count 1",
          "diagram --theta 20 --count 2 --points 2", "constant", "late-terms --theta 40 --lambda 0.55",
          "solve --theta 20 --epsilon 1 --branch 1", "stability --theta 20 --epsilon 1 --branch 1",
          "prove --theta 0 --epsilon 1 --branch 1 --xi 1", "--help", "help check", "help table",
          "help prove"}) {
        const Result result = run(command);
        INFO(result.out);
        CHECK((result.status == 0 && widest_line(result.out) > 40 && widest_line(result.out) <= 100));
    }
    const Result failed = check("theta,epsilon,lambda,unknown_name\n20,0.5,0.64510474929,1\n");
    CHECK((failed.status == 1 && has(failed.out, "likely_cause") && widest_line(failed.out) <= 100));
}

TEST_CASE("a wide table keeps every cell, and its estimates stay marked") {
    const WorkingPrecision precision(256);
    const report::Number proved = report::certified(Real::pi(), 30);
    const report::Number rough = report::estimated(sqrt(Real(2)).widened(Bound(1e-32)), 30);
    const std::string wide = text_of(report::Rows{{{"n", 7L}, {"a", proved}, {"b", rough}, {"c", proved}}});
    CHECK((has(wide, "b (estimated)") && has(wide, "\nn  c\n7  3.14159") &&
           has(wide, to_string(rough.decimal))));
    CHECK(has(text_of(report::Rows{{{"a", proved}}, {{"a", rough}}}),
              to_string(rough.decimal) + " (estimated)"));
    CHECK(has(text_of(report::Rows{{{"a", rough}}}), "estimated:\na\n1.414"));
    CHECK(has(text_of(report::Record{{"a", proved}, {"b", rough}}), "\nestimated:\nb   1.414"));
    CHECK(has(text_of(report::Record{{"b", rough}, {"a", proved}}), "\ncertified:\na   3.141"));
}

TEST_CASE("a later block of a wide table names each row apart, and leaves out blank ones") {
    const std::string wide(60, 'x');
    const auto row = [&](long third, const char* last) {
        return report::Record{{"i", 1L}, {"j", 1L}, {"k", third}, {"a", wide}, {last, wide}, {"z", third}};
    };
    CHECK(has(text_of(report::Rows{row(1, "b"), row(2, "b")}), "\n1  1  2  " + wide + "  2\n"));
    CHECK(has(text_of(report::Rows{row(1, "b"), row(1, "b")}), "\n2    " + wide + "  1\n"));
    const std::string sparse = text_of(report::Rows{row(1, "b"), row(2, "c")});
    CHECK(sparse.ends_with("\ni  j  k  c\n1  1  2  " + wide + "\n"));
}

TEST_CASE("a column with fewer digits still holds its value, and JSON keeps them all") {
    const std::string command = "select --theta 20 --epsilon 0.5 --count 1";
    CHECK(has(run(command).out, " 0.00067966108749 +/- 2.2e-15\nJSON has all the digits of sigma"));
    const Json row = run_json(command).at("rows").at(0);
    const Real sigma = printed(row.at("sigma")).re();
    CHECK((sigma.has_digits(30) && row.contains("sigma_hat") &&
           upper_abs(sigma - Real(0.00067966108749_q)) < Bound(2.2e-15)));
}

TEST_CASE("a line is cut at blanks, and loses nothing") {
    CHECK(report::wrapped("one and two, a cat and a dog", 15) ==
          std::vector<std::string>{"one and two,", "a cat and a dog"});
    CHECK(report::wrapped("0123456789 x", 4) == std::vector<std::string>{"0123456789", "x"});
    CHECK(report::wrapped("ζζ ζζ", 5).size() == 1);
}
