// Each bound of the wedge's proof but those on the samples, against a direct value of what it bounds, in a
// case that needs each of its terms.
#include "support/wedge_cover.hpp"

#include "existence/wedge/nonlinearity.hpp"
#include "existence/wedge/surface.hpp"

using namespace fingerproof;
using namespace fingerproof::existence;
using namespace fingerproof::existence::wedge;
using namespace fingerproof::testing;

namespace {

constexpr double length = 160;

/// With a coefficient that is set up to t = length, and 0 for as far again.
template <class Set>
Cover cover_where(const Set& set) {
    Cover cover = blank_cover(multiples(20, 17));
    std::for_each(cover.cells.begin(), cover.cells.begin() + 8, set);
    return cover;
}

Cover even_speed() {
    return cover_where([](Cell& cell) { cell.speed = 1; });
}

Couplings with_step(const Cover& cover, const Rational& step, const Held& held = {1, 0, 0, 0}) {
    return couplings_of(cover, held, multiples(step, (320 / step).to_long().value()));
}

/// The cells of a polygon, with the given directions.
std::vector<Cell> path_with(const std::vector<std::pair<double, Wave>>& stretches) {
    std::vector<Cell> cells;
    cells.reserve(stretches.size());
    for (const auto& [angle, position] : stretches) {
        cells.push_back({{},
                         {},
                         Real::from_double(angle),
                         {},
                         Complex::from_double(position),
                         {},
                         Real::from_double((position * std::polar(1.0, pi / 4)).imag())});
    }
    return cells;
}

} // namespace

TEST_CASE("a wedge's cover holds the surface and the residuals, also beyond its last disc") {
    const WorkingPrecision precision(64);
    const Cover cover =
        cover_of(Unknowns::parse("0.5|0.25|0.125|2|6;1:300000|6;1:600000"), Rational(3, 4), 40, {30, 1});
    const auto f = [](double t) { return 0.3 / Wave(1, -t) + 0.3 / Wave(1 + pi, t); };
    const auto angle = [&](double t) { return 1.25 * std::atan(std::sinh(t)) + f(t).imag(); };
    const auto speed = [&](double t) { return std::exp(-0.25 - f(t).real()) / std::sqrt(std::cosh(t)); };
    const auto position = [&](double t) {
        const auto part = [&](double turn) {
            return integral([&](double s) { return speed(s) * std::sin(angle(s) + turn); }, t, t + 40, 800);
        };
        return Wave(part(0), part(pi / 2));
    };
    const auto first = [&](double t) {
        return (angle(t + 1e-6) - angle(t - 1e-6)) / 2e-6 - speed(t) * (0.125 + 2 * f(t).real());
    };
    const auto second = [&](double t) {
        return (f(t + 1e-6) - f(t - 1e-6)).imag() / 1e-6 - 2 / std::cosh(t) +
               (std::conj(position(t)) * std::polar(speed(t), -angle(t))).real();
    };
    CHECK(std::abs(cover.tip.to_double() - position(0)) < 1e-3);
    const Interval& range = cover.pieces[1].range;
    CHECK(is_above(cover.norms[1][0] * Bound(1.001),
                   l2_norm(first, range.lower.to_double(), range.upper.to_double()), 1.01));
    CHECK(is_above(cover.norms[1][1] * Bound(1.01),
                   l2_norm(second, range.lower.to_double(), range.upper.to_double(), 8), 1.02));

    const double end = cover.end().to_double();
    const Cell& far = cover.cells.back();
    CHECK(is_above(upper_abs(cover.pieces.back().sech), 1 / std::cosh(end), 1.01));
    CHECK(is_above(upper_abs(far.speed), speed(end), 2));
    CHECK(is_above(upper_abs(far.position), std::abs(position(end)), 3));
    CHECK((far.angle.contains(Real::from_double(angle(end))) && far.angle.radius() < Bound(0.01)));
    CHECK((far.curvature.contains(Real::from_double(0.125 + 2 * f(end).real())) &&
           far.curvature.radius() < Bound(0.01)));
    CHECK(is_above(cover.far_slopes[0], std::abs(f(end + 1e-3) - f(end)) / 1e-3, 100));
    CHECK(fails_with<CertificationError>("ends too soon", [] {
        cover_of(Unknowns::parse("0.01|0|0|2|1;1:0|1;1:0"), Rational(3, 4), 1, {30, 1});
    }));
}

TEST_CASE("a wedge's residual holds each equation, with its weight") {
    const Weights weights{2, 3, {5, 7, 11}};
    const Held held{1, 3, 2, 1};
    const Cover blank = blank_cover({0, 10, 12});
    CHECK(blank.residual(held, weights).is_zero());
    Cover cover = blank;
    cover.norms[0][1] = Bound(1); // all of it at t = 10
    CHECK(is_above(cover.residual(held, weights), 15, 1.01));
    cover = blank;
    cover.far_slopes[0] = Bound(1);
    CHECK(is_above(cover.residual(held, weights),
                   l2_norm([](double t) { return t / 2 * 100 / (t * t); }, 10, 200), 1.1));
    cover = blank;
    cover.tip = Complex(1, 1);
    CHECK(is_above(cover.residual(held, weights), 7, 1.01));
    cover.tip = 2;
    cover.rate = Real(0.25_q);
    cover.flux = 3;
    CHECK(is_above(cover.residual(held, weights), 11 * 0.5, 1.01));
}

TEST_CASE("the local scale holds every step of the mesh, and the tail") {
    const Cover cover = blank_cover(multiples(1, 120));
    Mesh mesh = multiples(1, 100);
    mesh.erase(mesh.begin() + 21, mesh.begin() + 30);
    const std::vector<Bound> scales = local_scales(cover.cells, mesh);
    const auto g = [&](double t) {
        return std::max({1 / pi, 10 / pi * std::exp(-scale_rate * std::max({20 - t, t - 30, 0.0})),
                         2 * std::max(t, 100.0) * std::exp(-scale_rate * std::max(99 - t, 0.0))});
    };
    for (std::size_t k = 0; k < scales.size(); ++k) {
        CHECK(is_above(scales[k], std::max(g(static_cast<double>(k)), g(static_cast<double>(k + 1))), 1.02));
    }
    for (const Mesh& bad : {Mesh{0}, Mesh{1, 5}, Mesh{0, 3}, Mesh{0, 5, 5}, Mesh{0, 500}}) {
        CHECK(fails_with<CertificationError>("mesh", [&] { local_scales(cover.cells, bad); }));
    }
    const auto kernel = [](double s) { return 2 * std::expm1(scale_rate * s) * (1 / std::tanh(s) - 1) / pi; };
    CHECK(is_above(conjugation_norm(), 1 + integral(kernel, 0, 10), 1.01));
}

// The worst y for a step h is sin k t with k = pi / h, on which M is -m(k).
TEST_CASE("the couplings hold those of the lowest wave that the hats miss") {
    const Cover turning = cover_where([](Cell& cell) { cell.speed = 1, cell.curvature = 3; });
    const Cover sweeping = cover_where([](Cell& cell) { cell.sweep = Complex::i(); });
    const Cover radial = cover_where([](Cell& cell) { cell.sweep = 1; });
    for (const Rational& step : {Rational(1), Rational(20)}) {
        const double k = pi / step.to_double();
        const Couplings found = with_step(turning, step, {1, 3, 0, 0});
        CHECK(is_above(found.first_on_first, 3 * m_of(k) / (k * k), 1.4));
        CHECK(is_above(found.second_on_first, m_of(k) / (k * k), 1.4));
        CHECK(is_above(with_step(sweeping, step).first_on_second, m_of(k) / (k * k), 1.4));
        CHECK(is_above(with_step(radial, step).first_on_second, 1 / k, 1.01));
        // z' may turn with the wave.
        const double mean =
            integral([&](double x) { return std::hypot(m_of(k) / k * std::sin(x), std::cos(x)); }, 0, pi) /
            pi;
        const double shift = mean * std::sqrt(2 * length) / k;
        CHECK(is_above(found.numbers[1], shift, 1.6));
        CHECK(is_above(found.numbers[2], 3 * shift, 1.6));
        CHECK(is_above(found.first_on_second, shift * std::sqrt(length / 3), 2.2));
    }
    // Beyond the mesh, y'' = T^(3/2) / t^2 has the norm 1.
    const Couplings far = with_step(blank_cover({0, 320, 321}), 20, {1, 0, 2, 0});
    CHECK((is_above(far.numbers[0], std::sqrt(320), 1.5) &&
           is_above(far.numbers[2], 4 / pi * std::sqrt(320), 1.5)));
}

TEST_CASE("the miss beside the hats holds each coupling, and the two misses combine") {
    const Weights weights{100, 2, {3, 5, 7}};
    const Bound one(1);
    CHECK(is_above(invert_rest({one, {}, {}, {}}, weights).miss, 1, 1.01));
    CHECK(is_above(invert_rest({{}, one, {}, {}}, weights).miss, 0.5, 1.01));
    CHECK(is_above(invert_rest({{}, {}, one, {}}, weights).miss, 2, 1.01));
    CHECK(is_above(invert_rest({{}, {}, {}, {one, {}, {}}}, weights).miss, 1.5, 1.01));
    CHECK(is_above(invert_rest({{}, {}, {}, {Bound(), one, one}}, weights).miss, std::hypot(5, 7), 1.01));
    CHECK(is_above(invert_rest({}, weights).size, 101, 1.01));
    CHECK(is_above(invert_rest({}, {100, Rational(1, 4), {}}).size, 404, 1.01));
    const Inversion half{Bound(0.5), one};
    CHECK((is_above(inverse_of(half, {}), 2, 1.01) && is_above(inverse_of({}, half), 2, 1.01)));
    CHECK(fails_with<CertificationError>("not below 1: 0.9 on the hats and 0.5 beside", [&] {
        inverse_of(half, {Bound(0.9), one});
    }));
}

TEST_CASE("a wedge's Lipschitz constant holds the second derivative, along 1, G and c") {
    const Bound tiny(1e-9);
    const auto Z = [&](Cover cover, const Weights& weights, const Held& held = {1, 0, 0, 0}) {
        cover.tip = 160;
        return lipschitz_constant(cover, held, weights, tiny);
    };
    const Weights only_first{320, 0, {}};
    const double G = norm_of_growth();
    const auto value = [&](double t) { return std::log(std::cosh(t)) / G; };
    const double square = l2_norm([&](double t) { return value(t) * value(t); }, 0, length);
    CHECK(is_above(Z(even_speed(), only_first), square, 10));
    CHECK(is_above(Z(cover_where([](Cell& cell) { cell.speed = 1, cell.curvature = 100; }), only_first),
                   100 * square, 10));
    // A constant in f scales the area by exp(-2 f).
    CHECK(is_above(Z(even_speed(), {320, 1000000, {}}),
                   4e6 * l2_norm([](double t) { return length - t; }, 0, length), 2e4));
    CHECK(is_above(Z(even_speed(), {320, 0, {0, 1000000, 0}}),
                   1e6 * integral([&](double t) { return value(t) * value(t); }, 0, length), 10));
    const Weights only_held{320, 0, {0, 0, 1000000000}};
    CHECK(is_above(Z(even_speed(), only_held, {1, 1, 0, 0}),
                   1e9 * integral([&](double t) { return value(t) * value(t); }, 0, length), 10));
    CHECK(is_above(Z(blank_cover({0, 1}), only_held, {1, 0, 2, 0}), 2e9 / (G * G), 7));
    // rho^3 ell^2 c at (2, 2, 2).
    const Product product({1, 3, 2, 1}, blank_cover({0, 1}), {Bound(1), Bound(1), Bound(1)});
    CHECK((is_above(product.size(), 64, 1.01) && is_above(product.slope(Bound(1), {}, {}), 96, 1.01)));
    CHECK((is_above(product.slope({}, Bound(1), {}), 64, 1.01) &&
           is_above(product.slope({}, {}, Bound(1)), 32, 1.01)));
    CHECK(is_above(Product({1, 1, 0, 0}, blank_cover({0, 1}), {}).bend({}, Bound(5)), 5, 1.01));

    // The first derivative, along the same.
    const double linear = l2_norm(value, 0, length);
    CHECK(is_above(derivative_norm(blank_cover({0, 1}), {1, 0, 0, 0}, only_first), 1, 1.01));
    CHECK(is_above(derivative_norm(even_speed(), {1, 0, 0, 0}, only_first), linear, 3));
    CHECK(is_above(derivative_norm(even_speed(), {1, 0, 0, 0}, {320, 1000000, {}}),
                   2e6 * l2_norm([](double t) { return length - t; }, 0, length), 200));
    CHECK(is_above(derivative_norm(even_speed(), {1, 0, 0, 0}, {320, 0, {0, 1000, 0}}),
                   1000 * integral(value, 0, length), 3));
    CHECK(is_above(derivative_norm(even_speed(), {1, 1, 0, 0}, only_held), 1e9 * integral(value, 0, length),
                   3));

    CHECK(is_above(position_change(even_speed(), tiny), 1e-9 * integral(value, 0, length), 3));
    CHECK(is_above(position_change(even_speed(), Bound(0.25)),
                   integral([&](double t) { return std::expm1(value(t) / 4); }, 0, length)));
    CHECK(fails_with<CertificationError>("too wide", [] { position_change(even_speed(), Bound(0.3)); }));
}

TEST_CASE("a surface that could meet itself, the axis or the wall is refused") {
    const auto fault = [](const std::vector<Cell>& cells, double turn = 0, double shift = 0) -> std::string {
        try {
            prove_simple_surface(cells, Rational(1, 2), Bound(turn), Bound(shift));
        } catch (const CertificationError& error) {
            return error.what();
        }
        return "";
    };
    const auto names = [](const std::string& text, const char* part) {
        return text.find(part) != std::string::npos;
    };
    const auto finger = path_with({{0, {1, 0}}, {1.6, {0.8, -0.1}}, {2.4, {0.5, -0.45}}, {2, {0, 0}}});
    CHECK(fault(finger, 0.01, 0.01).empty());
    CHECK(names(fault(finger, 0.4), "reach the apex"));
    CHECK(names(fault(finger, 0, 0.05), "wall"));
    const auto near_axis = path_with({{0, {1, 0}}, {2.5, {0.8, -0.01}}, {2, {0, 0}}});
    CHECK((fault(near_axis).empty() && names(fault(near_axis, 0, 0.02), "axis")));
    const auto looped = path_with({{0, {1, 0}}, {-1, {0.9, -0.2}}, {2.5, {0.9, -0.21}}, {2, {0, 0}}});
    CHECK((fault(looped).empty() && names(fault(looped, 0, 0.006), "simple")));
}

TEST_CASE("the enclosures hold those of the functions on the edge of the ball") {
    Cover cover = blank_cover({0, 1, 2});
    cover.cells = path_with({{0, {1, 0}}, {2, {0, 0}}});
    cover.rate = Real(0.125_q);
    cover.cells[0].range = {0, 1};
    const Bound radius(0.01);
    const Real edge = Real(0.0099_q);
    CHECK(enclosures_within(cover, radius)
              .lambda.contains(1 - (cover.rate + edge / Real::from_double(norm_of_growth())) * 2));
    CHECK(enclosures_within(cover, radius).share.contains(2 * (1 + edge)));
    // The whole surface may then be scaled by exp(0.01).
    cover.cells[0].speed = 1;
    CHECK(enclosures_within(cover, radius).share.contains(2 * exp(-2 * edge)));
}

TEST_CASE("an outline holds every surface within its deviations, and decides distances both ways") {
    const WorkingPrecision precision(96);
    // The straight line from 1 to -i, reflected to lie in y >= 0.
    const Disc disc = Disc::over({0, 1});
    const Model line = disc.integral_of(Model(Complex(-1, -1)), 0, Model(1));
    const Outline exact{{{disc, line}}, 1, {}, {}, 1, {}};
    const Complex middle(Real(0.5_q), Real(0.5_q));
    CHECK((exact.at({0.5_q, 0.5_q}).contains(middle) && exact.at({0.5_q, 0.5_q}).radius() < Bound(1e-20)));
    CHECK(Outline{{{disc, line}}, 1, Bound(0.1), {}, 1, {}}
              .at({0.5_q, 0.5_q})
              .contains(middle + Real(0.099_q)));
    CHECK(Outline{{{disc, line}}, 1, {}, Bound(0.1), 1, {}}
              .at({0.5_q, 0.5_q})
              .contains(middle + Real(0.049_q)));
    CHECK(fails_with<CertificationError>("beyond the cover", [&] { (void)exact.at({2, 2}); }));

    const Complex point(Real(0.8_q), Real(0.6_q)); // at the distance 0.28284
    CHECK(exact.is_within(point, Real(0.283_q), false, 0) == true);
    CHECK(exact.is_within(point, Real(0.28_q), false, 0.4_q) == false);
    CHECK(exact.is_within(exact.mapped(middle), Real(1e-9_q), true, 0) == true);
    CHECK(exact.is_within(exact.mapped(middle), Real(0.01_q), false, 0) == false);
    // The rest of the surface may be anywhere near the apex, or in the channel near the line behind its end.
    const Complex near_apex(Real(0.05_q), Real(0.05_q));
    CHECK(exact.is_within(near_apex, Real(0.01_q), false, 0) == false);
    CHECK_FALSE(
        Outline{{{disc, line}}, 1, {}, {}, 1, Bound(0.1)}.is_within(near_apex, Real(0.01_q), false, 0));
    const Outline channel{{{disc, line}}, 1, {}, {}, 0, Bound(0.001)};
    CHECK(channel.is_within({-1000, 1}, Real(0.002_q), true, 0) == true);
    CHECK(channel.is_within({-1000, Real(1.01_q)}, Real(0.002_q), true, 0) == false);
    CHECK_FALSE(channel.is_within({-1000, 1}, Real(0.0005_q), true, 0));
}
