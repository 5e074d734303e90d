// Continuation, the census and Stokes lines.
#include "support/program.hpp"

using namespace fingerproof;
using namespace fingerproof::testing;

namespace {

Finger standard() { return {20, 0.6_q}; }

/// To singularity 1 by way of the cut, then `loops` times around it, and to the same vertex again.
std::vector<ComplexRational> around_singularity_1(int loops) {
    std::vector<ComplexRational> path{{-1, 1}, {0.3_q, 1.6_q}};
    for (int loop = 0; loop < loops; ++loop) {
        path.insert(path.end(), {{0.3_q, 1.1_q}, {0.9_q, 1.1_q}, {0.9_q, 1.6_q}, {0.3_q, 1.6_q}});
    }
    return path;
}

} // namespace

TEST_CASE("complex numbers are read exactly") {
    const auto is = [](const char* text, const Rational& re, const Rational& im) {
        const ComplexRational z = ComplexRational::parse(text);
        return z.re == re && z.im == im;
    };
    CHECK(
        (is("2", 2, 0) && is("i", 0, 1) && is("-i", 0, -1) && is("1e-3i", 0, 0.001_q) && is("-1+i", -1, 1)));
    CHECK((is("1e+1-2/3j", 10, Rational(-2, 3)) && is("0.5+1e-2*i", 0.5_q, 0.01_q)));
    for (const char* text : {"", "ii", "1++2i", "nan+1i", "1+2"}) {
        CHECK_THROWS_AS(ComplexRational::parse(text), InvalidInput);
    }
}

TEST_CASE("continuation along the surface gives the profile, by any route") {
    const ProfilePoint expected = compute_profile(standard(), {0.7_q})[0];
    for (const auto& path : {std::vector<ComplexRational>{{0.7_q}}, {{-2, 0.3_q}, {3, -0.5_q}, {0.7_q}}}) {
        const PathPoint end = continue_along(standard(), path).back();
        CHECK(end.sheet == 0);
        CHECK((agrees(end.x, expected.x, 30) && agrees(end.y, expected.y, 30)));
        CHECK((agrees(end.q, expected.q, 30) && agrees(end.tau, expected.tau, 30)));
    }
}

TEST_CASE("a loop around a singularity shows the square-root monodromy") {
    const std::vector<PathPoint> points = continue_along(standard(), around_singularity_1(4), {20});
    const PathPoint& start = points[1];
    CHECK(start.sheet == -1);
    CHECK((agrees(points[5].x, start.x, 20) && agrees(points[5].q, -start.q, 20) &&
           agrees(points[9].q, start.q, 20)));
    CHECK(agrees(points[5].tau, start.tau - Real::pi(), 20));
    // chi_1 goes like the power 7/4.
    CHECK(agrees(*points[5].chi_1, -Complex::i() * *start.chi_1, 20));
    CHECK(agrees(*points[17].chi_1, *start.chi_1, 20));
}

TEST_CASE("a loop around i changes the sheet, and a loop around nothing changes nothing") {
    const PathPoint turned =
        continue_along(Finger(0, 0.6_q), {{0.2_q, 1}, {0, 1.2_q}, {-0.2_q, 1}, {0}}).back();
    CHECK((turned.sheet == 1 && agrees(turned.phi, Real::pi(), 30) && agrees(turned.x, 1, 30)));
    const PathPoint back = continue_along(standard(), {{0.5_q}, {0.5_q, 0.5_q}, {0}, {0}}).back();
    CHECK((back.sheet == 0 && back.chi.contains(0) && back.chi.radius() < Bound(1e-40) &&
           agrees(back.x, 1, 30)));
}

TEST_CASE("a path into a singular point is refused, naming the segment and the point") {
    CHECK(fails_with(
        "segment 2 of the path, from 1+1i to -1+1i, passes through or too near the branch point zeta = i",
        [] {
            continue_along(standard(), {{0}, {1, 1}, {-1, 1}});
        }));
    CHECK(fails_with("singularity C at zeta = 0+0.955", [] {
        continue_along(standard(), {{0, 0.99_q}}, {1000});
    }));
    CHECK(fails_with("the conjugate of singularity C", [] { continue_along(standard(), {{0, -0.99_q}}); }));
    CHECK(fails_with("singularity 1", [] {
        continue_along(standard(), {{-1, 1}, {0, 2}, {0.58539809800372095_q, 1.32369190716012609_q}});
    }));
    CHECK(continue_along(standard(), {{1e-9_q, 0.99_q}}).back().q.has_digits(30));
}

TEST_CASE("paths are read as complex numbers or as pairs") {
    const std::string command = "continue --theta 20 --lambda 0.6 --digits 5 --path ";
    const Json rows = run_json(command + "0,-1+i,2i").at("rows");
    CHECK(rows.size() == 3);
    for (const char* path :
         {"'0,0;-1,1;0,2'", "'(0, 0), (-1, 1), (0, 2)'", "'0 -1+1j 2j'", "'0; -1 + i; 2i'"}) {
        CHECK(run_json(command + path).at("rows") == rows);
    }
    CHECK(has(run(command + "0,x").err, "point 2"));
}

TEST_CASE("the census finds 1, 3 and 5 singularities in the three boxes") {
    const Point point = compute_point(standard(), {40});
    for (const auto& [half_width, count] : {std::pair("1.5", 1), {"3", 3}, {"6.5", 5}}) {
        const Json result = run_json(std::string("census --theta 20 --lambda 0.6 --box -") + half_width +
                                     "," + half_width + ",0.1,4");
        CHECK(result.at("count") == count);
        REQUIRE(std::ssize(result.at("rows")) == count);
        const auto middle = static_cast<std::size_t>(count / 2);
        CHECK((result["rows"][middle].at("name") == "C" &&
               agrees(printed(result["rows"][middle].at("phi")), point.central->phi, 30)));
        if (count > 1) {
            CHECK((result["rows"][middle - 1].at("name") == "1" &&
                   agrees(printed(result["rows"][middle - 1].at("zeta")), point.side->zeta, 30)));
            CHECK(result["rows"][middle + 1].at("name") == "2");
        }
    }
}

TEST_CASE("the census confirms which zero is which") {
    Random random(12);
    for (int trial = 0; trial < 8; ++trial) {
        const Wedge wedge(random.between(10, 150));
        const Finger finger(wedge, random.between(std::max(wedge.finger_threshold(), 0.3_q), 0.9_q));
        INFO(wedge.degrees() << ", " << finger.lambda());
        std::string names;
        for (const CountedSingularity& s : take_census(finger, {{-3.1415_q, 3.1415_q}, {1e-4_q, 60}}, {5})) {
            names += s.name.empty() && s.kind == SingularityKind::U ? "?" : s.name;
            CHECK(s.box.contains(s.phi));
        }
        CHECK(names == (finger.has_side_singularities() ? "1C2" : "C"));
    }
    CHECK(take_census(standard(), {{-1, 1}, {-4, 4}}).front().name == "conj C");
    CHECK(take_census(standard(), {{0.1_q, 1}, {0, 9}}).empty());
}

TEST_CASE("the census counts the zeros of Z, around which q changes sign too") {
    const Finger finger(90, 0.8_q);
    const Json result = run_json("census --theta 90 --lambda 0.8 --box 2,4.2,0.01,6");
    REQUIRE(result.at("count") == 1);
    const Json& row = result.at("rows").at(0);
    CHECK(
        (row.at("kind") == "zero of Z" && row.at("sheet") == 1 && row.at("name").get<std::string>().empty()));
    CHECK(agrees(printed(row.at("phi")), Complex(Real::pi(), trusted("0.8814")), 30));

    // Over the cut to sheet 1, down to the zero at zeta = 0.707i, and once around it.
    const std::vector<PathPoint> points = continue_along(finger,
                                                         {{0.3_q, 1},
                                                          {0, 1.2_q},
                                                          {-0.1_q, 0.8_q},
                                                          {-0.1_q, 0.6_q},
                                                          {0.1_q, 0.6_q},
                                                          {0.1_q, 0.8_q},
                                                          {-0.1_q, 0.8_q}},
                                                         {10});
    CHECK((points[2].sheet == 1 && agrees(points[6].q, -points[2].q, 10)));

    const std::vector<CountedSingularity> below = take_census(finger, {{2, 4.2_q}, {-6, -0.01_q}});
    CHECK((below.size() == 1 && below[0].kind == SingularityKind::z &&
           agrees(below[0].phi, conj(printed(row["phi"])), 30)));
}

TEST_CASE("a singularity on the edge between two sheets has the sheet that continue gives it") {
    const Finger channel(0, 0.6_q);
    for (const long side : {1, -1}) {
        const Interval im = side > 0 ? Interval{0.1_q, 3} : Interval{-3, -0.1_q};
        const std::vector<CountedSingularity> found = take_census(channel, {{-5, 5}, im}, {10});
        REQUIRE(found.size() == 4);
        for (std::size_t k = 0; k < 4; ++k) {
            const CountedSingularity& s = found[k];
            CHECK(s.sheet == static_cast<long>(k) - (side > 0 ? 2 : 1));
            CHECK(agrees(s.phi, atan(Complex(0, Real(side * 1.5_q))) + Real::pi() * s.sheet, 10));
        }
    }
    // A narrow wedge moves each off its line, here by less than a double can tell.
    const std::vector<CountedSingularity> near =
        take_census(Finger(1e-6_q, 0.999999_q), {{-2, 2}, {1e-7_q, 1}}, {1});
    CHECK((near.size() == 2 && near[0].sheet == -1 && near[1].sheet == 1));
}

TEST_CASE("a box with a singularity on its edge, or across a cut, is refused") {
    CHECK(fails_with("singularity C", [] { take_census(standard(), {{0, 3}, {0.1_q, 4}}); }));
    CHECK(fails_with("apex", [] { take_census(standard(), {{-3, 3}, {0, 4}}); }));
    CHECK(fails_with("empty", [] { take_census(standard(), {{3, -3}, {1, 4}}); }));
    CHECK(fails_with("from 0 to 200", [] { take_census(standard(), {{-3, 1e9_q}, {1, 4}}); }));
}

TEST_CASE("the Stokes lines meet the surface at the known points") {
    const Json values = run_json("stokes --theta 20 --lambda 0.6").at("values");
    CHECK(agrees(printed(values.at("S_1")), trusted("-0.8752144544"), 30));
    CHECK(agrees(printed(values.at("S_2")), trusted("0.8752144544"), 30));
    CHECK(agrees(printed(values.at("chi_S_1")), trusted("3.568826136"), 30));
    CHECK(values.at("S_C").at("status") == "exact");
    CHECK(values["S_C"].at("mid") == "0");
}

TEST_CASE("chi, continued along the points of a Stokes line, is real and falls to 0") {
    for (const Finger& finger : {standard(), Finger(0, 0.7_q), Finger(120, 0.9_q)}) {
        const StokesLine line = trace_stokes_lines(finger, {20}).side.value();
        CHECK(agrees(line.points.front().phi, compute_positions(finger).side->phi, 20));
        std::vector<ComplexRational> path;
        for (std::size_t k = line.points.size(); k-- > 1;) {
            path.push_back(
                {line.points[k].zeta.re().interval().lower, line.points[k].zeta.im().interval().lower});
            CHECK((line.points[k].chi - line.points[k - 1].chi).is_positive());
        }
        std::size_t k = line.points.size();
        for (const PathPoint& point : continue_along(finger, path, {15})) {
            CHECK(agrees(*point.chi_1, Complex(line.points[--k].chi).widened(Bound(1e-17)), 15));
        }
    }
    CHECK_FALSE(trace_stokes_lines(Finger(1, 0.5_q), {5}).side);
}

TEST_CASE("tracks hold the same positions as point") {
    const Json rows = run_json("track --theta 0,20 --lambda 0.55:0.05:0.6 --digits 60").at("rows");
    REQUIRE(rows.size() == 4);
    const Point point = compute_point(standard(), {70});
    CHECK((rows[3].at("theta") == "20" && rows[3].at("lambda") == "0.6" && !rows[0].contains("zeta_C")));
    CHECK((agrees(printed(rows[3].at("zeta_1")), point.side->zeta, 60) &&
           agrees(printed(rows[3].at("gap_C")), *point.gap, 60)));
}
