// Growth rates against exact facts, independent values and themselves, and through each command.
#include "support/checking.hpp"

#include <fingerproof/oracle/oracle.hpp>

#include <fmt/format.h>

#include <cmath>
#include <numbers>

using namespace fingerproof;
using namespace fingerproof::testing;

namespace {

full::Stability rates_at(const Rational& theta, const Rational& epsilon, long branch, long digits,
                         long count = 0) {
    return full::solve_stability(Wedge(theta), {TensionParameter::epsilon, epsilon}, branch, {digits}, count);
}

/// The exponent, or in the channel omega.
std::complex<double> scaled(const full::Stability& stability, const full::Mode& mode) {
    return mode.exponent ? mode.exponent->to_double()
                         : mode.rate.to_double() * (1 - stability.lambda.to_double()) / std::numbers::pi;
}

} // namespace

TEST_CASE("rates agree with those of a sinc collocation") {
    using Rates = std::vector<std::complex<double>>;
    for (const auto& [theta, epsilon, branch, even, odd] :
         std::vector<std::tuple<long, Rational, long, Rates, Rates>>{
             {0, 1, 1, {0}, {-0.09174624}},
             {0, 1, 2, {0.23249491, 0}, {0.30940032, -0.11687213}},
             {20, 1, 1, {-1.9743063, -2}, {-1.5461303}},
             {20, 0.5_q, 3, {7.5272779, 5.8856127}, {{7.2484265, 2.4935660}, {7.2484265, -2.4935660}}},
             {20, 0.67_q, 1, {{-1.750355, 0.525346}}, {0.742583}}}) {
        INFO(theta << ' ' << epsilon << ' ' << branch);
        const full::Stability found = rates_at(theta, epsilon, branch, 9);
        for (const full::Parity parity : full::parities) {
            const Rates& truth = parity == full::Parity::even ? even : odd;
            const std::vector<full::Mode>& modes = found.of(parity).modes;
            // The channel has no other rate, so any more would be points of its continuous spectrum.
            REQUIRE((theta == 0 ? modes.size() == truth.size() : modes.size() >= 3));
            for (std::size_t k = 0; k < truth.size(); ++k) {
                CHECK(std::abs(scaled(found, modes[k]) - truth[k]) < (epsilon == 0.67_q ? 1e-6 : 1e-7));
            }
        }
    }
}

TEST_CASE("a change of area has the exponent -2, to every digit") {
    for (const auto& [theta, epsilon, branch] : {std::tuple(20, 1_q, 1), {90, 6_q, 2}}) {
        const std::vector<full::Mode> modes = rates_at(theta, epsilon, branch, 20, 4).even.modes;
        CHECK(std::count_if(modes.begin(), modes.end(), [](const full::Mode& mode) {
                  return mode.exponent->contains(-2) && mode.exponent->has_digits(20);
              }) == 1);
    }
}

TEST_CASE("an even exponent passes 0 where the tension over the area to the 3/2 is extreme") {
    const Rational centre = 0.6816_q;
    const Rational step = 0.0002_q;
    std::vector<double> heights;
    std::vector<double> exponents;
    for (const Rational& epsilon : {centre - step, centre, centre + step}) {
        const full::Solution finger =
            full::solve_branch(Wedge(20), {TensionParameter::epsilon, epsilon}, 2, {14});
        heights.push_back(std::pow(epsilon.to_double() * (1 - finger.lambda.to_double()), 2) /
                          std::pow(finger.share.to_double(), 1.5));
        exponents.push_back(rates_at(20, epsilon, 2, 6, 1).even.modes.at(0).exponent->to_double().real());
    }
    const double extreme = (heights[0] - heights[2]) / (2 * (heights[0] - 2 * heights[1] + heights[2]));
    const double zero = 2 * exponents[1] / (exponents[0] - exponents[2]);
    CHECK((std::fabs(zero) < 1 && std::fabs(extreme - zero) < 0.02));
}

// Each of these also finds the translation, or it would throw.
TEST_CASE("branch n of the channel has n - 1 unstable modes of each parity") {
    for (long branch = 1; branch <= 6; ++branch) {
        for (const Rational& epsilon : {0.1_q, 1_q}) {
            const full::Stability found = rates_at(0, epsilon, branch, 4, branch);
            CHECK((found.even.unstable == branch - 1 && found.odd.unstable == branch - 1));
            const Complex& neutral = found.even.modes.at(static_cast<std::size_t>(branch - 1)).rate;
            CHECK((neutral.contains(0) && neutral.re().is_exact() && found.is_stable() == (branch == 1)));
        }
    }
}

TEST_CASE("the rate at twice the digits lies in the ball") {
    Random random(26);
    for (long solved = 0; solved < 5;) {
        const Rational theta = solved == 0 ? 0 : random.between(8, 70);
        const Rational epsilon = random.between(0.3_q, 3);
        const long branch = 1 + solved % 4;
        INFO(theta << ' ' << epsilon << ' ' << branch);
        try {
            const full::Stability rough = rates_at(theta, epsilon, branch, 4 + solved);
            const full::Stability fine = rates_at(theta, epsilon, branch, 8 + 2 * solved);
            for (const full::Parity parity : full::parities) {
                const full::Spectrum& spectrum = rough.of(parity);
                REQUIRE((!spectrum.modes.empty() && spectrum.modes.size() == fine.of(parity).modes.size() &&
                         spectrum.unstable == fine.of(parity).unstable));
                for (std::size_t k = 0; k < spectrum.modes.size(); ++k) {
                    const Complex& rate = spectrum.modes[k].rate;
                    CHECK((rate.contains(fine.of(parity).modes[k].rate) &&
                           (rate.re().is_exact() || rate.has_digits(4 + solved))));
                }
            }
            ++solved;
        } catch (const full::Missing&) { // it is below its fold
        }
    }
}

TEST_CASE("the onset is before the fold at 20 degrees, and past it at 40") {
    const Json report = run_json("stability --theta 20 --onset --digits 8");
    CHECK((report.at("parity") == "odd" && report.at("branch") == 1));
    CHECK(printed(report.at("values").at("epsilon"), "estimated").overlaps(reference("0.6896963")));
    CHECK(printed(report.at("values").at("lambda"), "estimated").overlaps(reference("0.6320309")));
    CHECK((rates_at(20, 0.689697_q, 1, 3, 1).is_stable() &&
           rates_at(20, 0.689696_q, 1, 3, 1).odd.unstable == 1));

    const full::Onset onset = full::solve_onset(Wedge(40), {8});
    const full::Solution fold = full::solve_fold(Wedge(40), 1, {8});
    CHECK((onset.branch == 2 && onset.parity == full::Parity::odd &&
           (onset.lambda - fold.lambda).is_positive()));
    const Rational between =
        shortest_decimal({fold.epsilon.interval().upper, onset.epsilon.interval().lower});
    CHECK(rates_at(40, between, 2, 3, 1).is_stable());
}

TEST_CASE("rates are checked, with or without their numbers") {
    const std::string finger = "--theta 20 --epsilon 0.5 --branch 3 --rtol 1e-6 --strict";
    const std::string rows = "parity,exponent\neven,5.8856127\nOdd,7.2484265-2.4935660i\n";
    const Result result = check(rows, finger + " --format csv");
    CHECK((result.status == 0 && has(result.out, "mode") && has(result.out, "estimated")));
    for (const auto& [row, cause] : {std::pair("even,2,5.8856127", "it fits exponent"),
                                     {"odd,2,2.0544664", "it fits an even mode"},
                                     {"even,2,2.6275157", "it fits mode 1"}}) {
        const Result wrong = check(std::string("parity,mode,rate\n") + row + "\n", finger);
        CHECK((wrong.status == 1 && has(wrong.out, cause)));
    }
    CHECK(check("unstable_even,unstable_odd\n2,2\n", finger).status == 0);
    CHECK(check("unstable_even,unstable_odd\n2,1\n", finger).status == 1);
    CHECK(has(check("rate\n1\n", finger).err, "needs an input column parity"));
    CHECK(has(check("parity,rate\nup,1\n", finger).err, "even or odd"));
    CHECK(has(check("parity,mode,rate\nodd,41,1\n", finger).err, "the mode"));
    CHECK(has(check(rows, finger + " --prove").err, "only the widths and the shapes"));
    // Beside a width, such words are a user's own.
    CHECK(
        summary("theta,epsilon,lambda,rate,mode\n20,0.5,0.6723908167255,2.01,fast\n").at("unknown_columns") ==
        2);
    CHECK(check(run("stability --theta 0 --sigma 0.003 --branch 2 --format json").out, "--rtol 1e-9 --strict")
              .status == 0);
}

TEST_CASE("tables of rates are confirmed, and a spoiled one is not") {
    const Scratch scratch;
    const std::string table =
        run("table stability --theta 0,20 --epsilon 0.5 --branch 2 --count 2 --digits 6").out;
    const auto verdict = [&](const std::string& text) {
        return Json::parse(run("recheck --format json " + scratch.write("t", text)).out)
            .at("summary")
            .at("verdict");
    };
    CHECK(verdict(table) == "confirmed");
    for (const auto& [old, spoiled] :
         {std::pair("even,2,0,", "even,2,0.001,"), {"estimated", "exact"}, {"odd,2", "odd,3"}}) {
        std::string text = table;
        io::replace_all(text, old, spoiled);
        CHECK((text != table && verdict(text) == "rejected"));
    }
    const oracle::TableRow row = oracle::read_table(table).row(3);
    CHECK((row.index == 2 && row.mode == 2 && row.parity == full::Parity::odd &&
           row.value("rate").re().sign() < 0));
    CHECK(has(run("merge --format latex " + scratch.write("t", table)).out, "& odd &"));
}

TEST_CASE("stability is drawn") {
    const Scratch scratch;
    const std::string plot = " --plot " + scratch.path("a.svg");
    CHECK(run("stability --theta 0 --epsilon 1 --branch 2 --digits 3" + plot).status == 0);
    CHECK(has(read_text(scratch.path("a.svg")), "end of the continuous spectrum"));
    const Json report = run_json(
        "diagram --theta 20 --model full --stability --count 2 --epsilon 0.675,0.8 --digits 4" + plot);
    std::string counts;
    for (const Json& row : report.at("rows")) {
        counts += row.at("unstable_even").dump() + row.at("unstable_odd").dump() + " ";
    }
    CHECK(counts == "01 00 01 11 ");
    const std::string svg = read_text(scratch.path("a.svg"));
    CHECK((has(svg, ">stable<") && has(svg, ">unstable<") && has(svg, ">onset<")));
}

TEST_CASE("what has no rates is refused with the reason") {
    for (const auto& [flags, status, cause] :
         {std::tuple("stability --theta 0 --onset", 2, "only in a wedge"),
          {"stability --theta 20 --onset --branch 2", 2, "finds its own finger"},
          {"stability --theta 20 --epsilon 1", 2, "--branch"},
          {"stability --theta 20 --epsilon 0.5 --branch 1", 2, "merges with branch 2"},
          {"stability --theta 20 --epsilon 1 --branch 1 --count 0", 2, "count"},
          {"stability --theta 20 --epsilon 1 --branch 1 --digits 31", 2, "30"},
          {"stability --theta 0 --epsilon 0.05 --branch 1", 3, "double precision cannot find"},
          {"table stability --theta 0 --epsilon 1 --branch 1 --model derived", 2, "must be full"},
          {"table stability --theta 1e-4 --epsilon 1 --branch 1 --parity odd --count 1 --digits 3", 3,
           "marked as failed"},
          {"diagram --theta 20 --stability", 2, "--model full"}}) {
        const Result result = run(flags);
        INFO(flags << ": " << result.err);
        CHECK((result.status == status && has(result.err, cause)));
    }
}
