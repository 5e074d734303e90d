// Bare points, judged by their distance from the surface.
#include "support/checking.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

using namespace fingerproof;
using namespace fingerproof::testing;

namespace {

using Spot = std::complex<double>;
using Points = std::vector<Spot>;

std::string text_of(const Points& points, const std::string& header = "x,y") {
    std::string text = header + "\n";
    for (const Spot point : points) {
        text += fmt::format("{:.15e},{:.15e}\n", point.real(), point.imag());
    }
    return text;
}

Points changed(Points points, const std::function<Spot(Spot)>& change) {
    std::transform(points.begin(), points.end(), points.begin(), change);
    return points;
}

/// Saffman and Taylor's own formula, between walls at +-1, in no order.
Points saffman_taylor(double lambda, long count = 60) {
    Random random(7);
    Points points;
    for (long k = 0; k < count; ++k) {
        const double angle = random.between(-1.57_q, 1.57_q).to_double();
        points.emplace_back(2 * (1 - lambda) / std::numbers::pi * std::log(std::cos(angle)),
                            2 * lambda * angle / std::numbers::pi);
    }
    return points;
}

Points points_in(const Json& report, const char* x = "x", const char* y = "y") {
    Points points;
    for (const Json& row : report.at("rows")) {
        points.emplace_back(std::stod(row.at(x).at("mid").get<std::string>()),
                            std::stod(row.at(y).at("mid").get<std::string>()));
    }
    return points;
}

Json curve_report(const Points& points, const std::string& flags) {
    return Json::parse(check(text_of(points), flags + " --format json").out);
}

double number_in(const Json& report, const char* name) {
    return std::stod(report.at("curves").at(0).at(name).get<std::string>());
}

const std::string half = "--theta 0 --lambda 0.5 ";

} // namespace

TEST_CASE("a distance is that along the normal, on either side") {
    Points points = saffman_taylor(0.5);
    CHECK(check(text_of(points), half + "--rtol 0 --atol 1e-12 --strict").status == 0);
    points.insert(points.end(), {{3e-7, 0}, {-1000, -0.5 + 1e-7}});
    const Json report = curve_report(points, half + "--atol 2e-7");
    CHECK((report.at("summary").at("mismatches") == 1 && report.at("curves").at(0).at("worst_line") == 62));
    CHECK((report.at("rows").at(60).at("error") == "3.00e-07" &&
           report.at("rows").at(61).at("error") == "1.00e-07"));
    CHECK(std::fabs(number_in(report, "mean_distance") * 62 / 4e-7 - 1) < 0.01);
}

TEST_CASE("points at any xi lie on the curve, in any frame, and a displaced one fails") {
    Random random(3);
    const std::string xi =
        " --digits 15 --xi -1e25,-1e6,-30,-2.5,-1,-0.3,0,0.01,0.2,0.6,1.5,4,10,1e3,1e12,0.002,-0.004";
    for (const auto& [command, inputs] : {std::pair("profile", "--theta 0.01 --lambda 0.6"),
                                          {"profile", "--theta 90 --lambda 0.1"},
                                          {"profile", "--theta 150 --lambda 0.97"},
                                          {"profile", "--theta 20 --lambda 0.99"},
                                          {"solve", "--theta 20 --epsilon 0.5 --branch 3"},
                                          {"solve", "--theta 120 --sigma-far 0.0008 --branch 5"},
                                          {"solve", "--theta 0 --epsilon 8 --branch 2"}}) {
        INFO(inputs);
        const Json exact = run_json(std::string(command) + " " + inputs + xi);
        const std::string flags =
            std::string(inputs) + (command[0] == 's' ? " --model full" : "") + " --rtol 1e-8 --strict";
        const Points mapped = points_in(exact, "channel_x", "channel_y");
        CHECK(check(text_of(mapped, "channel_x,channel_y"), flags).status == 0);
        const bool is_channel = has(inputs, "theta 0 ");
        const double number = random.between(0.1_q, 50).to_double();
        Points points = is_channel ? changed(mapped, [&](Spot p) { return p + number; })
                                   : changed(points_in(exact), [&](Spot p) { return p * number; });
        const Json report = curve_report(points, flags + " --fit");
        CHECK(report.at("summary").at("verdict") == "pass");
        CHECK(std::fabs(number_in(report, is_channel ? "shift" : "scale") / number - 1) < 1e-8);
        points[6] += 1e-6 * number; // the tip, which the fit moves most
        const Json spoiled = curve_report(points, flags + " --fit");
        CHECK((spoiled.at("summary").at("mismatches") == 1 &&
               spoiled.at("curves").at(0).at("worst_line") == 8));
    }
}

TEST_CASE("a fit does not hide another shape, and too little is an empty test") {
    CHECK(check(text_of(saffman_taylor(0.501)), half + "--fit --atol 1e-4").status == 1);
    const Points all = saffman_taylor(0.5);
    for (const auto& [points, flags, reason] : std::vector<std::tuple<Points, std::string, std::string>>{
             {{{7, 0}}, "--fit", "fewer than 5"},
             {Points(100, all[0]), "", "fewer than 5"},
             {{{-20, 0.5}, {-21, 0.5}, {-22, 0.5}, {-23, 0.5}, {-24, 0.5}, {-25, 0.5}},
              "--fit --atol 1e-6",
              "near the tip"},
             {all, "--atol 0.06", "a tenth wider"}}) {
        const Result result = check(text_of(points), half + flags + " --strict");
        CHECK((result.status == 1 && has(result.out, reason)));
    }
    CHECK(check(text_of(all), half + "--atol 0.04 --strict").status == 0);
}

TEST_CASE("a window leaves out the root, and the accounts say so") {
    Points points = changed(saffman_taylor(0.5), [](Spot p) { return p + 10.0; });
    points.insert(points.end(), {{0, 0.6}, {-0.1, 0.8}, {-0.2, 1}});
    CHECK(has(check(text_of(points), half + "--fit").out, "give --window"));
    for (const char* window : {"5", "5,11"}) {
        const Result result = check(text_of(points), half + "--fit --strict --window " + window);
        CHECK((result.status == 0 && has(result.out, "6      cells  skipped: outside the window") &&
               has(result.out, "120    cells  checked")));
    }
    CHECK(
        has(check(text_of(points), half + "--window 20,30").err, "no point of the curve lies in the window"));
}

TEST_CASE("a wrong frame or a wrong input is named") {
    const Points points = saffman_taylor(0.5);
    for (const auto& [change, cause] : std::vector<std::pair<std::function<Spot(Spot)>, std::string>>{
             {[](Spot p) { return Spot(p.imag(), p.real()); }, "x and y are swapped"},
             {[](Spot p) { return -p; }, "towards -x"},
             {[](Spot p) { return 2.0 * p; }, "the half-width; give --cell-width 4"},
             {[](Spot p) { return p / 2.0; }, "give --cell-width 1"},
             {[](Spot p) { return p + Spot(0, 1); }, "from a wall"},
             {[](Spot p) { return p + 3.0; }, "give --fit"},
             {[](Spot p) { return p + Spot(0, 1e-7 * std::sin(40 * p.imag())); },
              "too few correct digits"}}) {
        const Result result = check(text_of(changed(points, change)), half);
        CHECK((result.status == 1 && has(result.out, cause)));
    }
    const std::string curve =
        text_of(points_in(run_json("solve --theta 0 --sigma-far 0.004 --branch 2 --curve 41")));
    const std::string full = "--theta 0 --model full --atol 1e-6 ";
    CHECK(has(check(curve, full + "--sigma 0.004 --branch 2").out, "call it sigma_far"));
    CHECK(has(check(curve, full + "--sigma-far 0.004 --branch 1").out, "it fits branch 2"));
}

TEST_CASE("what cannot be judged as a curve is refused or fails") {
    const std::string curve = text_of(saffman_taylor(0.5));
    for (const auto& [flags, cause] :
         {std::pair("--theta 0", "needs an input column lambda"),
          {"--theta 0 --epsilon 1 --branch 1", "the model must be full"},
          {"--theta 0 --lambda 0.5 --model full", "needs the columns epsilon and branch"},
          {"--theta 0 --lambda 0.5 --prove", "only for the full problem"},
          {"--theta 20 --lambda 0.5 --cell-width 1", "no cell width"},
          {"--theta 0 --lambda 0.5 --cell-width 0", "the cell width"},
          {"--theta 0 --lambda 0.5 --rtol 1e-16", "double precision"}}) {
        const Result result = check(curve, flags);
        CHECK((result.status == 2 && has(result.err, cause)));
    }
    CHECK(has(check(clean(), "--fit").err, "are for curves"));
    CHECK(has(check(curve + "\"[0, 1]\",0\n", half).err, "no interval"));
    for (const char* row : {"nan,0\n", "0,1e999\n", "1e50,0\n"}) {
        CHECK(check(curve + row, half + "--fit").status == 1);
    }
    CHECK(has(check(curve + "0.3,\n", half).out, "half blank"));
    CHECK(has(check(curve, "--theta 20 --epsilon 0.5 --branch 1 --model full").out, "does not exist"));
}

TEST_CASE("each point may be held to its printed digits") {
    const auto printed_to = [](double lambda) {
        std::string text = "x y\n";
        for (const Spot point : saffman_taylor(lambda)) {
            text += fmt::format("{:.5f} {:.5f}\n", point.real() + 1, point.imag());
        }
        return text;
    };
    CHECK(check(printed_to(0.5), half + "--as-printed --fit --strict").status == 0);
    CHECK(check(printed_to(0.50002), half + "--as-printed --fit").status == 1);
}

TEST_CASE("a written curve is evenly spaced, and passes its own check") {
    for (const std::string inputs :
         {"profile --theta 0 --lambda 0.5 --cell-width 1", "profile --theta 40 --lambda 0.6",
          "solve --theta 20 --epsilon 1 --branch 1 --digits 12"}) {
        INFO(inputs);
        const Json report = run_json(inputs + " --curve 4001");
        const Points points = points_in(report);
        const double step = points_in(report, "arc_length", "x")[2001].real();
        for (std::size_t k = 1; k < points.size();
             ++k) { // a chord is short of its arc by the curvature squared
            REQUIRE(std::fabs(std::abs(points[k] - points[k - 1]) / step - 1) < 1e-5);
        }
        CHECK((points[2000].imag() == 0 && points[500] == std::conj(points[3500]) && points[500].imag() < 0));
        CHECK((has(inputs, "cell") ? std::fabs(step * 2000 - 3) : std::abs(points[0])) < 1e-9);
        CHECK(check(run(inputs + " --curve 30 --format csv").out,
                    has(inputs, "cell") ? "--strict --cell-width 1" : "--strict")
                  .status == 0);
    }
    // For a width of 1/2, the arc length is the t = asinh xi of the conformal map, over pi.
    const Json even = run_json("profile --theta 0 --lambda 0.5 --curve 8");
    for (const Json& row : even.at("rows")) {
        const Real t = printed(row.at("arc_length"), "estimated").re() * Real::pi();
        CHECK(printed(row.at("x"), "estimated").overlaps(-log((exp(t) + exp(-t)) / 2) / Real::pi()));
        CHECK(printed(row.at("x"), "estimated").radius() < Bound(1e-12));
    }
    CHECK(has(run("profile --theta 20 --lambda 0.6 --curve 9 --arc-length 2").err, "to the apex is only"));
    CHECK(has(run("solve --theta 0 --epsilon 1 --branch 1 --curve 1").err, "the number of points"));
}

TEST_CASE("a check is drawn") {
    const Scratch scratch;
    const std::string plot = " --plot " + scratch.path("a.svg");
    CHECK(check(text_of(saffman_taylor(0.5, 5000)), half + plot).status == 0);
    const std::string svg = read_text(scratch.path("a.svg"));
    CHECK((has(svg, "true surface") && has(svg, "Distance from the surface") && svg.size() < 400000));
    CHECK((check(clean(), plot).status == 0 && has(read_text(scratch.path("a.svg")), "error of each row")));
    CHECK(check("<a&b>,tip_speed\n1,1.8\n2,1.75\n",
                "--theta 0 --epsilon 1 --branch 1 --rtol 0.05 --resolution '<a&b>'" + plot)
              .status == 0);
    CHECK(shell("xmllint --noout " + scratch.path("a.svg")).status == 0);
}
