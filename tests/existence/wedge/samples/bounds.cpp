// Each bound on the samples of a wedge's L, against a direct value of what it bounds, in a case that needs
// each of its terms.
#include "support/wedge_cover.hpp"

#include "existence/wedge/gauss.hpp"

using namespace fingerproof;
using namespace fingerproof::existence;
using namespace fingerproof::existence::wedge;
using namespace fingerproof::testing;

namespace {

/// One segment, from 0 to 4. With the tolerance so wide, it has two nodes.
Layout one_hat(double tolerance = 1e30) { return {{0, 4}, {4, 1, {1, 1, 1}}, {}, tolerance}; }

Cover one_piece() { return blank_cover({0, 4, 6}); }

/// The square of the piece's own variable, times a factor.
Model square_times(const Complex& factor) { return {{0, 0, factor}, Bound()}; }
double square_at(double t) { return std::pow((t - 2) * 7 / 20, 2); }

template <class Function>
auto less_interpolant(const Function& f) {
    const double offset = 2 / std::numbers::sqrt3;
    return [=](double t) {
        return f(t) - ((t - 2 + offset) * f(2 + offset) - (t - 2 - offset) * f(2 - offset)) / (2 * offset);
    };
}

/// The pole's first function or its second, by partial fractions, and its y''.
Wave trial_at(Wave pole, int which, Wave t) {
    const auto fractions = [&](Wave p) {
        return -pole.imag() * (1.0 / (t - p) - 1.0 / (t - Wave(0, pi) + p));
    };
    const Wave reflected = fractions(std::conj(pole) + Wave(0, pi));
    return which == 0 ? fractions(pole) + reflected : Wave(0, 1) * (fractions(pole) - reflected);
}
double bend_at(Wave pole, int which, double t) {
    return (trial_at(pole, which, t + 1e-4) - trial_at(pole, which, t - 1e-4)).imag() / 2e-4;
}

} // namespace

TEST_CASE("Gauss's rule integrates its interpolant, which is as near as its bound says") {
    const WorkingPrecision precision(96);
    const GaussRule rule(4);
    for (std::size_t k = 0; k < 4; ++k) {
        Real integral;
        for (std::size_t m = 0; m < 4; ++m) {
            integral += rule.tails[k][m] * pow(rule.nodes[m], 3);
        }
        CHECK((integral.overlaps((1 - pow(rule.nodes[k], 4)) / 4) && integral.has_digits(20)));
    }
    // This map of the disc of radius 1.1 to the unit disc is 1 at x = 1.1, and nearly -1 at the node x = 0.
    const auto blaschke = [](double x) { return (x / 1.1 - 0.6) / (1 - 0.6 * x / 1.1); };
    CHECK(is_above(interpolation_error(1, Real(1.1_q)), blaschke(1) - blaschke(0), 10));
    CHECK(is_above(interpolation_error(2, 10), (1 - 1.0 / 3) / 100, 1.2));
    CHECK(fails_with<CertificationError>("does not hold", [] { interpolation_error(2, 1); }));
}

TEST_CASE("a pole's functions are real on the wall, and within their bounds") {
    const WorkingPrecision precision(96);
    const Pole pole(1, 8);
    const Complex S(2, -Real::pi() / 2);
    for (const int which : {0, 1}) {
        const Pole::Value value = pole.at(S, S * S).at(static_cast<std::size_t>(which));
        CHECK(std::abs(value.f.to_double() - trial_at({1, -8}, which, 2)) < 1e-12);
        CHECK(std::fabs(value.bend.to_double() - bend_at({1, -8}, which, 2)) < 1e-8);
        CHECK(pole.at(3, 9).at(static_cast<std::size_t>(which)).f.im().contains(Real()));
        CHECK(is_above(pole.beyond(40),
                       l2_norm(
                           [&](double t) {
                               return t * bend_at({1, -8}, which, t);
                           },
                           40, 400),
                       200));
    }
    CHECK(is_above(pole.near(0, 0)[0], std::abs(trial_at({1, -8}, 1, 0)), 2));
    CHECK(is_above(pole.near(1, Real(7.9_q))[0], std::abs(trial_at({1, -8}, 0, {1, -7.9})), 5));
    CHECK(is_above(pole.near(0, 0)[1], std::fabs(bend_at({1, -8}, 1, 0)), 20));
    CHECK_FALSE(pole.near(1, 8)[0].is_finite());
    CHECK(fails_with<CertificationError>("too far out", [&] { (void)pole.beyond(20); }));
    CHECK(fails_with<CertificationError>("out of place", [] { Pole(1, 0); }));
}

TEST_CASE("the error of the samples holds that of interpolating each term of L") {
    const WorkingPrecision precision(96);
    const double parabola = l2_norm(less_interpolant(square_at), 0, 4);
    const auto errors_with = [](Model Piece::*part, const Model& model, const Model& speed = {}) {
        Cover cover = one_piece();
        cover.pieces[0].speed = speed;
        cover.pieces[0].*part = model;
        return segments_of(cover, one_hat());
    };
    CHECK(is_above(errors_with(&Piece::speed, square_times(1)).errors.miss, parabola, 10));
    CHECK(is_above(errors_with(&Piece::sweep, square_times(Complex::i())).errors.miss, parabola, 10));
    CHECK(
        is_above(errors_with(&Piece::growth, square_times(1000), Model(1)).errors.miss, 1000 * parabola, 10));
    const Segments bent = errors_with(&Piece::sech, square_times(1));
    CHECK((is_above(bent.errors.miss, parabola, 20) && is_above(bent.errors.size, 3 * parabola, 20)));

    const auto tangent = [](double t) { return Wave(1, square_at(t)); };
    const auto shift = [](double t) { return Wave(4 - t, integral(square_at, t, 4, 20)); };
    const Segments turned = errors_with(&Piece::tangent, Model(1) + square_times(Complex::i()));
    CHECK(is_above(
        turned.errors.miss,
        l2_norm(less_interpolant([&](double t) { return (std::conj(shift(t)) * tangent(t)).imag(); }), 0, 4),
        200));
    CHECK(is_above(turned.all.at(0).drift,
                   integral(less_interpolant(square_at), 2 + 2 / std::numbers::sqrt3, 4), 300));
}

TEST_CASE("the error of the samples holds the exterior, and the errors of the models") {
    const WorkingPrecision precision(96);
    const Held held{1, 0, 0, 0};
    Cover cover = one_piece();
    cover.pieces[1].speed = small_model(Bound(1));
    CHECK(is_above(segments_of(cover, one_hat()).errors.miss,
                   l2_norm([](double t) { return t / 4 * std::exp(4 - t); }, 4, 20), 4));

    Layout layout = one_hat(1e-9);
    layout.poles = {{1, 8}};
    const Inversion far = segments_of(blank_cover({0, 4, 8, 16, 24, 32, 40, 42}), layout).errors;
    const double tail = l2_norm([](double t) { return t * bend_at({1, -8}, 1, t); }, 40, 400);
    CHECK((is_above(far.miss, tail / 4, 20) && is_above(far.size, tail, 20)));

    cover = one_piece();
    cover.pieces[1].tangent = small_model(Bound(1));
    layout = one_hat(1e-3);
    layout.weights.numbers[1] = 1000000;
    CHECK(is_above(samples_of(cover, held, layout, {30, 1}).errors.miss, 1e6, 4));
    cover = one_piece();
    cover.pieces[0].speed = small_model(Bound(1));
    CHECK(is_above(samples_of(cover, held, one_hat(1e-3), {30, 1}).errors.miss, 2, 3));
    layout.weights.start = 5;
    CHECK(fails_with<CertificationError>("do not fit", [&] { segments_of(cover, layout); }));
}

TEST_CASE("a sum of hats has at least the norm of its coefficients") {
    const WorkingPrecision precision(96);
    const Mesh mesh{0, 0.5_q, 1.5_q, 2, 4};
    const Samples samples =
        samples_of(blank_cover({0, 1, 4, 6}), {1, 0, 0, 0}, {mesh, {4, 1, {1, 1, 1}}, {}, 1}, {30, 1});
    const Targets targets(samples, mesh);
    REQUIRE(targets.size() == 11);
    // The hats have these heights, and the last is 0 at the end of the mesh.
    const std::array heights{std::sqrt(12.0), -2.0, 2.0, -std::sqrt(2.4), 0.0};
    double direct = 0;
    for (std::size_t k = 0; k < 4; ++k) {
        direct += (mesh[k + 1] - mesh[k]).to_double() / 3 *
                  (std::pow(heights.at(k) + heights.at(k + 1), 2) - heights.at(k) * heights.at(k + 1));
    }
    for (const std::size_t block : {0UL, 1UL}) {
        double square = 0;
        for (std::size_t row = 0; row < samples.nodes.size(); ++row) {
            double value = 0;
            for (const auto& [j, entry] : targets.row(block * samples.nodes.size() + row)) {
                CHECK(j / 4 == block);
                value += (j % 2 == 0 ? 1 : -1) * entry.to_double();
            }
            square += value * value;
        }
        CHECK((std::fabs(square - direct) < 1e-12 && square >= 4));
    }
}

TEST_CASE("the miss and the size on the hats hold the matrix, and the errors of the samples") {
    const WorkingPrecision precision(96);
    const auto b = [](double x) { return Bound(x); };
    CHECK(is_above(schur_bound({{b(2), b(1), b(0)}, {b(1), b(2), b(1)}, {b(0), b(1), b(2)}}),
                   2 + std::numbers::sqrt2, 1.1));

    Samples samples = samples_of(one_piece(), {1, 0, 0, 0}, one_hat(), {30, 1});
    const Targets targets(samples, {0, 4});
    // Each of the five trial functions is made to meet one target.
    REQUIRE((samples.images.size() == 5 && targets.size() == 5));
    Columns identity(5, std::vector<double>(5));
    samples = {samples.segments,
               samples.nodes,
               Columns(5, std::vector<double>(7)),
               Columns(2, std::vector<double>(3)),
               {}};
    for (std::size_t row = 0; row < 7; ++row) {
        for (const auto& [j, entry] : targets.row(row)) {
            samples.images[j][row] = entry.to_double();
            identity[j][j] = 1;
        }
    }
    const auto found = [&] { return invert_hats(samples, targets, exactly(identity), {30, 1}); };
    CHECK((found().miss < Bound(1e-15) && is_above(found().size, 1, 1.01)));
    Solutions loose = exactly(identity);
    loose[4][4] = Real(1).widened(Bound(0.5));
    CHECK(is_above(invert_hats(samples, targets, loose, {30, 1}).miss, 0.5, 1.01));
    samples.images[1][6] += 0.25;
    samples.sizes[1] = {1, 2, 2};
    CHECK((is_above(found().miss, 0.25, 1.01) && is_above(found().size, std::sqrt(19), 1.01)));
    samples.errors = {Bound(1), Bound(10)};
    CHECK((is_above(found().miss, std::sqrt(5), 1.2) && is_above(found().size, 20, 1.4)));
    identity[2][1] = std::nan("");
    CHECK(fails_with<CertificationError>("not finite", found));
}
