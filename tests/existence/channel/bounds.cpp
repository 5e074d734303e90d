// Each bound of the existence proof, against a direct value of what it bounds, in a case that needs each of
// its terms.
#include "support/edges.hpp"
#include "support/spectral.hpp"

#include "existence/channel/nonlinearity.hpp"
#include "existence/channel/surface.hpp"
#include "existence/channel/theorem.hpp"

#include <numeric>

using namespace fingerproof;
using namespace fingerproof::existence;
using namespace fingerproof::existence::channel;
using namespace fingerproof::testing;

namespace {

/// f = 0 is the finger of half the channel's width, with no surface tension.
const Cover& flat_cover() {
    static const Cover cover = cover_of(Approximation::parse("5;1:0"), 1, {30, 1});
    return cover;
}

Piece constant_piece(const Interval& range) {
    Piece piece{{range, range.middle(), range.width()}};
    piece.coefficients[Mh] = piece.along = Model(1);
    return piece;
}

Cover cover_with(std::vector<Piece> pieces, const Real& tau = 0) {
    const Rational end = pieces.back().range.upper;
    return {tau, std::move(pieces), end, constant_piece({0, 1}), Rational(1, 2)};
}

Linearisation constant(const ForTerms<Real>& coefficients, double coupling = 0) {
    return {1, {{0, coefficients}}, Bound(coupling)};
}

/// An image of the h for which tau h''' - M h is one packet, at a distance from that packet's centre. tau
/// is 1.
double far_image(std::size_t image, double spacing, double distance) {
    return from_transform(
        [&](double k) {
            return packet_transform(spacing, k) * symbol_of(image, k) / (symbol_of(h_ttt, k) + m_of(k));
        },
        5 / spacing, distance);
}

double lattice_error(const Table& table, long reach, const std::function<Real(long)>& truth) {
    double sum = 0;
    for (long n = -reach; n <= reach; ++n) {
        sum += lower_abs(table[n] - truth(n)).to_double();
    }
    return sum;
}

} // namespace

TEST_CASE("the cover holds the equation's parts, also beyond its last disc") {
    const Cover& flat = flat_cover();
    const auto sech = [](const Rational& t) { return 1 / cos(Complex(0, Real(t))).re(); };
    for (const Piece& piece : flat.pieces) {
        CHECK(piece.on(piece.across, {piece.centre, piece.centre}).contains(sech(piece.centre)));
    }
    CHECK(evaluate(flat.exterior.across, 0).re().contains(sech(flat.end)));
    // The residual is -tau sech t tanh t, and the coefficient of M h is 1 - tanh t.
    CHECK(is_above(flat.residual(), std::sqrt(2.0 / 3), 1.01));
    CHECK(is_above(flat.in_strip(Mh), 2, 2));

    const Cover cover = cover_of(Approximation::parse("2;1:30"), 1, {30, 1});
    const auto f = [](double t) { return 0.3 / Wave(1, -t) + 0.3 / Wave(1 + pi, t); };
    const double end = cover.end.to_double();
    CHECK(std::abs(evaluate(cover.pieces[2].f, 0).to_double() - f(cover.pieces[2].centre.to_double())) <
          1e-9);
    CHECK(is_above(upper_abs(cover.exterior.f), std::abs(f(end)), 10));
    CHECK(is_above(cover.norm(&Piece::f, cover.end + 1), std::numbers::sqrt2 * l2_norm(f, end + 1, 9 * end),
                   20));
}

TEST_CASE("the residual's norm holds the errors of its models") {
    Cover cover = cover_with({constant_piece({0, 1})});
    cover.exterior.residual.error = Bound(1);
    CHECK(is_above(cover.residual(), std::sqrt(2.0 / 3), 2));
    cover.exterior.residual.error = Bound();
    cover.pieces[0].residual.error = Bound(1);
    CHECK(is_above(cover.residual(), std::numbers::sqrt2, 1.01));
    cover.pieces[0].residual = Model(Real().widened(Bound(1)));
    CHECK(is_above(cover.residual(), std::numbers::sqrt2, 1.01));
}

TEST_CASE("the miss at high frequency is that of the lowest one") {
    for (const Term term : {h_tt, Mh_t, Mh, h_t}) {
        ForTerms<Real> coefficients{0, 0, 1, 0};
        coefficients.at(term) += 1;
        CHECK(is_above(invert_high(constant(coefficients), 1).miss, std::abs(symbol_of(term, 1)), 1.01));
    }
    const Inversion coupled = invert_high(constant({0, 0, 1, 0}, 1), 1);
    CHECK(is_above(
        coupled.miss,
        l2_norm([](double k) { return symbol_of(wall_value, k) / (k * k * k); }, 1, 9) / std::sqrt(pi), 3));
    CHECK(is_above(coupled.size, std::hypot(1, m_of(1)), 1.01));
}

TEST_CASE("the far field's symbols are bounded, and a zero in the strip is noticed") {
    const ForTerms<Bound> ratios = symbol_ratios(1, Rational(1, 4));
    for (const Term term : {h_tt, Mh_t, Mh, h_t}) {
        double greatest = 0;
        for (int n = 0; n < 100; ++n) {
            greatest = std::max(greatest, std::abs(symbol_of(term, n / 20.0) /
                                                   (symbol_of(h_ttt, n / 20.0) + m_of(n / 20.0))));
        }
        CHECK(is_above(ratios.at(term), greatest, 4));
    }
    CHECK(fails_with<CertificationError>("zeros", [] { symbol_ratios(1, Rational(3, 4)); }));
}

TEST_CASE("the miss in the far field holds each side of the packets") {
    const auto miss = [](const Linearisation& L, long start, long spacing) {
        return FarField(L, Rational(1, 3)).invert(start, 3 * spacing).miss;
    };
    const auto slope = [](double spacing) {
        return [spacing](double distance) { return far_image(h_t, spacing, distance); };
    };
    const ForTerms<Real> none{0, 0, 0, 0};
    const ForTerms<Real> only_slope{0, 0, 0, 1};
    CHECK(is_above(miss({1, {{60, none}, {0, only_slope}}, {}}, 60, 1), l2_norm(slope(1), 0, 10), 30));
    CHECK(is_above(miss({1, {{60, only_slope}, {0, none}}, {}}, 60, 1), l2_norm(slope(1), -10, 0), 30));
    // A wide packet reaches further back than the symbol's zeros do.
    CHECK(is_above(miss({1, {{240, only_slope}, {0, none}}, {}}, 300, 20), l2_norm(slope(20), -160, -60)));
    CHECK(is_above(miss(constant(none), 3, 1),
                   2 * l2_norm([](double distance) { return far_image(Mh, 1, distance); }, -13, -3), 60));
    CHECK(is_above(miss(constant(none, 1e6), 3, 1),
                   1e6 * std::numbers::sqrt2 * std::fabs(far_image(wall_value, 1, -3)), 60));
}

TEST_CASE("a Gaussian's table holds its images, over the whole lattice") {
    const Gaussian gaussian(1);
    for (std::size_t image = 0; image < images; ++image) {
        const Table table = gaussian.table(image, Rational(1, 8), 512);
        CHECK((std::fabs(table[5].to_double() - image_of(image, 1, 0.625)) < 1e-9 &&
               table.error < Bound(1e-12)));
    }
    // A short period, a coarse step, and then neither.
    for (const auto& [step, points] : {std::pair(0.5_q, 8), {0.78_q, 128}, {0.125_q, 1024}}) {
        const Table table = gaussian.table(h_t, step, points);
        CHECK(is_above(table.error, lattice_error(table, 140, [&, &step = step](long n) {
                           return -Real(step * n) * exp(-Real(step * step * n * n) / 2);
                       })));
    }
    CHECK(is_above(
        gaussian.norm_at(5),
        l2_norm([](double t) { return Wave(t, 5) * std::exp(-Wave(t, 5) * Wave(t, 5) / 2.0); }, -8, 8)));
}

TEST_CASE("a packet's table holds its tail, and packets interpolate their band") {
    const Packet packet(1);
    const Table table = packet.table(Rational(1, 4), 1);
    CHECK(is_above(
        table.error,
        lattice_error(table, 80,
                      [](long n) { return Real::from_double(packet_at(1, static_cast<double>(n) / 4)); }),
        100));
    CHECK(is_above(packet.norm_at(1),
                   l2_norm(
                       [](double t) {
                           return std::sin(pi * Wave(t, 1)) / (pi * Wave(t, 1)) *
                                  std::exp(-Wave(t, 1) * Wave(t, 1) / 18.0);
                       },
                       -20, 20),
                   10));
    CHECK(is_above(InverseBound().miss(), 1 - packet_transform(1, packet.band().to_double()), 20));
}

TEST_CASE("a combination holds the errors of its table") {
    Table table{ball::Series(31), Bound(1)};
    table.values[15] = 1;
    const std::vector<Real> coefficients(13, 1);
    CHECK(is_above(combination(table, coefficients, 1).error, 25, 1.01));
    table = {table.values, Bound()};
    table.values[30] = Real().widened(Bound(1));
    const HalfTable sum = combination(table, coefficients, 1);
    CHECK((sum[2].overlaps(1) && sum[20].widened(sum.error).contains(almost())));

    // A table that is not even shows the direction of the shifts.
    table = {ball::Series(31), Bound()};
    table.values[17] = 1;
    std::vector<Real> rising(13);
    std::iota(rising.begin(), rising.end(), 1);
    const HalfTable shifted = combination(table, rising, 2);
    for (long n = 0; n < 45; ++n) {
        CHECK(abs(shifted[n] - (n % 2 == 0 && n <= 26 ? std::abs(n / 2 - 1) + 1 : 0)).to_double() < 1e-12);
    }
}

TEST_CASE("samples can miss a function, but not by more than its aliasing") {
    const auto wave = [](Wave t) { return std::sin(4 * pi * t) * std::exp(-t * t / 8.0); };
    const double off_line = l2_norm([&](double t) { return wave({t, 0.5}); }, -9, 9, 400);
    CHECK(is_above(aliasing(Bound(off_line), Real(0.5_q), Rational(1, 4)), l2_norm(wave, -9, 9, 400), 4));
}

TEST_CASE("the miss near the tip holds what the tables leave out") {
    const Layout layout{Packet(1), 1, 1, 1, 1};
    const double packet =
        l2_norm([](double t) { return packet_at(1, t - 0.5) - packet_at(1, t + 0.5); }, -16, 16, 160);
    const auto miss = [&](const Cover& cover, bool holds_sigma, double span, double coefficient) {
        return Lattice(cover, holds_sigma, layout, 16, span)
            .measure(0, {Real::from_double(coefficient)})
            .miss;
    };
    const Cover idle = cover_with({constant_piece({0, 400})});
    CHECK(is_above(miss(idle, false, 0, 0), packet));
    CHECK(is_above(miss(idle, false, 48, 0), packet, 1.01));
    CHECK(is_above(miss(cover_with(idle.pieces, 1), false, 0, 1e6),
                   1e6 * l2_norm([](double t) { return image_of(h_ttt, 1, t); }, -6, 6) - packet));

    // With sigma held, L h has the term -2 Lambda(h) times the capillary part.
    const double wall = std::fabs(image_of(wall_value, 1, 0));
    Cover coupled =
        cover_with({constant_piece({0, 2}), constant_piece({2, 300}), constant_piece({300, 400})});
    coupled.pieces[2].capillary = Model(1);
    CHECK(is_above(miss(coupled, true, 48, 1), 2 * wall * std::sqrt(200.0) - packet, 1.5));
    coupled.pieces[2].capillary = Model(1000000000);
    const Layout off_centre{Packet(1), 1, 1, 3, 1};
    CHECK(is_above(Lattice(coupled, true, off_centre, 16, 0).measure(0, {0, 0, 1}).miss,
                   4e9 * std::fabs(image_of(wall_value, 1, 2)) * std::sqrt(200.0) - packet));
}

TEST_CASE("the miss and the size near the tip are those of L itself") {
    const Inversion found =
        Lattice(flat_cover(), false, {Packet(Rational(1, 4)), 2, 1, 1, Rational(1, 4)}, 12, 19)
            .measure(1, {Real(0.01_q)});
    const auto residual = [](double t) {
        return 0.01 * (image_of(h_ttt, 0.25, t) + image_of(Mh_t, 0.25, t) / std::cosh(t) -
                       std::tanh(t) * image_of(Mh, 0.25, t) + image_of(h_t, 0.25, t) / std::cosh(t)) -
               packet_at(0.25, t - 0.375) + packet_at(0.25, t + 0.375);
    };
    CHECK(is_above(found.miss, std::numbers::sqrt2 * l2_norm(residual, 0, 4, 40), 1.5));
    CHECK(is_above(found.size, 0.01 * gaussian_norm(0.25, 1), 1.5));
}

TEST_CASE("the three misses combine, and a total of 1 is refused") {
    const Inversion half{Bound(0.5), Bound(1)};
    for (const InverseBound& bound : {InverseBound{half, {}, {}}, {{}, half, {}}, {{}, {}, half}}) {
        CHECK((is_above(bound.miss(), 0.5, 1.1) && is_above(bound.norm(), 2, 1.1)));
    }
    const Inversion more{Bound(0.6), Bound(1)};
    CHECK(fails_with<CertificationError>("not below 1", [&] {
        (void)InverseBound{more, more, more}.norm();
    }));
}

TEST_CASE("the Lipschitz constant holds the second derivative, on Gaussians of norm 1") {
    const auto unit = [](std::size_t image, double width, double tau) {
        return [=, norm = gaussian_norm(width, tau)](double t) { return image_of(image, width, t) / norm; };
    };
    CHECK(is_above(pointwise_constant(Real(1e-4_q)), std::fabs(unit(Mh, 0.03, 1e-4)(0)), 4));
    const Linearisation L = constant({0, 0, 1, 0});
    const auto v = unit(Mh, 1.5, 1);
    // The second derivative of exp(-2v) sin psi - exp(-v) tanh t by v, where the sine and tanh are 1.
    const auto by_v = [&](double stretch, double radius) {
        return l2_norm(
            [&](double t) {
                const double p = v(t);
                const double E = stretch * std::exp(-radius * p);
                return (4 * E * E - E) * p * p;
            },
            -6, 6, 24);
    };
    CHECK(is_above(lipschitz_constant(L, Bound(10), Bound()), by_v(10, 0), 10));
    CHECK(is_above(lipschitz_constant(L, Bound(1), Bound(5)), by_v(1, 5)));
    const auto v_t = unit(Mh_t, 1, 1);
    const auto psi_t = unit(h_tt, 1, 1);
    CHECK(is_above(lipschitz_constant(L, Bound(), Bound()),
                   l2_norm([&](double t) { return 2 * v_t(t) * psi_t(t); }, -6, 6, 24), 30));
    CHECK(is_above(lipschitz_constant(constant({0, 0, 1, 0}, 2e4), Bound(), Bound()),
                   4e4 * std::pow(unit(wall_value, 1.5, 1)(0), 2), 3));
    // With B = 99, the capillary part has a factor whose slope is -101, and which meets tau h''' twice.
    Linearisation far = constant({0, 0, 1, 0}, 1e-9);
    far.excess = Bound(99);
    CHECK(is_above(lipschitz_constant(far, Bound(), Bound()),
                   202 * std::fabs(unit(wall_value, 1, 1)(0)) * l2_norm(unit(h_ttt, 1, 1), -6, 6, 24), 40));
}

TEST_CASE("the tangent of a nearby function deviates by no more than its bound") {
    for (const double radius : {1e-6, 20.0}) {
        const double scale = radius / gaussian_norm(1.5, 1);
        const auto change = [&](double t) {
            return Wave(1 / std::cosh(t), std::tanh(t)) *
                   (std::exp(scale * Wave(-image_of(Mh, 1.5, t), image_of(h_t, 1.5, t))) - 1.0);
        };
        const Deviation deviation = deviation_within(flat_cover(), Bound(radius));
        CHECK(is_above(deviation.pointwise, std::abs(change(0))));
        CHECK(is_above(deviation.drift, std::fabs(integral([&](double t) { return change(t).real(); }, 0,
                                                           radius < 1 ? 6 : 0.3, 12))));
    }
}

TEST_CASE("a surface that could meet itself or the wall is refused") {
    const auto is_refused = [](const Cover& cover) {
        return fails_with<CertificationError>("surface", [&] { prove_simple_surface(cover, {}); });
    };
    CHECK_FALSE(is_refused(flat_cover()));
    Cover cover = cover_with({constant_piece({0, 1}), constant_piece({1, 2})});
    cover.pieces[0].across = Model(1);
    CHECK_FALSE(is_refused(cover));
    cover.pieces[1].across = Model(-2);
    CHECK(is_refused(cover));
    cover.pieces[1].across = Model(0);
    cover.exterior.across = Model(-2);
    CHECK(is_refused(cover));
}

TEST_CASE("the radii hold the roots of the extreme scalar equation") {
    // x = Y + Z x^2 / 2, with K = 1.
    const Radii radii = radii_from({Bound(0.2), Bound(1), Bound(2), Bound(10)});
    CHECK((is_above(radii.existence, (1 - std::sqrt(0.2)) / 2, 2) &&
           radii.uniqueness < Bound((1 + std::sqrt(0.2)) / 2)));
    CHECK(fails_with<CertificationError>("2 K^2 Y Z = 1.2", [] {
        radii_from({Bound(0.3), Bound(1), Bound(2), Bound(10)});
    }));
    const double wall = 0.01 * image_of(wall_value, 1.5, 0) / gaussian_norm(1.5, 1);
    CHECK(width_within(0, Bound(0.01)).contains(Real::from_double(1 - std::exp(wall) / 2)));
}

TEST_CASE("the errors of the samples count twice, since they may all lie on the half that is used") {
    // An odd function is 1 at n = 1. Its table has 0 there and the true -1 at n = -1, so the errors sum to 1.
    const Bound norm = norm_of_samples([](long /*n*/) { return Real(); }, 2, Bound(1), Rational(1, 4));
    CHECK(is_above(norm, std::sqrt(2.0 / 4), 1.001));
}

TEST_CASE("the exterior starts at 2 or beyond") {
    const Approximation flat = Approximation::parse("5;1:0");
    CHECK(fails_with<CertificationError>("before t = 2",
                                         [&] { exterior_of(Field::of(flat), Model(1), 1.99_q); }));
    CHECK(upper_abs(exterior_of(Field::of(flat), Model(1), 9).residual) < Bound(0.001));
}

TEST_CASE("a residual that is too great is refused for the inequality that fails") {
    const Bound ball = Bound::power_of_two(-6);
    CHECK(fails_with<CertificationError>("give 2 K Y = 0.04, which is above 0.015625", [&] {
        radii_from({Bound(0.01), Bound(2), Bound(1), ball});
    }));
    CHECK(fails_with<CertificationError>("for any inverse: Y = 0.01, and 2 Y is above 0.015625",
                                         [&] { require_small_residual(Bound(0.01), Bound(35), ball); }));
    CHECK(fails_with<CertificationError>("2 Y Z is not below 1",
                                         [&] { require_small_residual(Bound(0.001), Bound(600), ball); }));
    CHECK_NOTHROW(require_small_residual(Bound(0.001), Bound(400), ball));
}
