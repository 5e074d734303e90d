// Each bound of the proof of a whole piece, against a direct value of what it bounds, in a case that needs
// each of its terms.
#include "support/edges.hpp"
#include "support/wedge_cover.hpp"

#include "existence/branch/piece.hpp"
#include "existence/channel/nonlinearity.hpp"

using namespace fingerproof;
using namespace fingerproof::existence;
using namespace fingerproof::existence::branch;
using namespace fingerproof::testing;

namespace {

/// The stored function with one pole at -i and one coefficient.
Wave stored(double coefficient, Wave t) {
    const Wave it = Wave(0, 1) * t;
    return coefficient * (1.0 / (1.0 - it) + 1.0 / (1 + pi + it));
}

Analyticity within(double rho, double size) { return {Bound(rho), Bound(size)}; }

/// A problem in one number, whose miss is a polynomial that hides between the nodes.
class Toy : public Problem {
public:
    [[nodiscard]] long places() const override { return 20; }
    [[nodiscard]] std::vector<double> sizes() const override { return {1, 0.04}; }
    [[nodiscard]] double digits_of_inverse() const override { return 10; }
    Survey survey(const std::vector<Blend>& /*strips*/, const Options& /*options*/) override {
        return {Bound(1), Bound(1), Bound(1000)};
    }
    [[nodiscard]] Majorants majorants(const Blend& /*ellipse*/, const Options& /*options*/) const override {
        return {Bound(1), Bound(1e6), Bound(1)};
    }
    [[nodiscard]] std::pair<Bound, Real> at(const Blend& node, const Options& /*options*/) const override {
        return {Bound(1e-11), node.weights[1]};
    }
    std::vector<Columns> solve(const std::vector<Blend>& nodes, const LeastSquares& /*solve*/,
                               const Options& /*options*/) override {
        degree = nodes.size() - 1;
        std::vector<Columns> all;
        all.reserve(nodes.size());
        for (const Blend& node : nodes) {
            all.push_back({{chebyshev_values(node.weights[1], degree + 1).at(degree).to_double()}});
        }
        return all;
    }
    /// The solution is T_degree, whose values at the nodes are all that a miss of the same size shows.
    [[nodiscard]] Inversion measure(const Blend& node, Solutions solutions,
                                    const Options& /*options*/) const override {
        CHECK(upper_abs(solutions[0][0] - chebyshev_values(node.weights[1], degree + 1).at(degree)) <
              Bound(1e-12));
        ++measured;
        return {Bound(), upper_abs(solutions[0][0])};
    }
    [[nodiscard]] Bound size_of_targets() const override { return Bound(1); }
    [[nodiscard]] Bound inverse(const Inversion& targets) const override { return inverse_from(targets, ""); }

    std::size_t degree = 0;
    mutable std::size_t measured = 0;
};

} // namespace

TEST_CASE("a blend holds a series over its strip, and in its ellipse") {
    const WorkingPrecision precision(64);
    const std::array<Real, 4> cubic{0, 0, 0, 1};
    const Real strip = ball_of(Blend::over({0.98_q, 1}, 4).of(cubic));
    CHECK((strip.contains(almost()) && strip.radius() < Bound(0.1)));
    CHECK(is_above(upper_abs(Blend::in_ellipse(Bound(3), 4).of(cubic)), (27 + 1.0 / 27) / 2, 1.05));
    CHECK(ball_of(Blend::at(Real(0.5_q), 4).of(Interval{1, 5})).contains(4_q));
    CHECK_FALSE(Blend::at(0, 4).is_a_set());

    CHECK(encloses(
        scaled(model_of({1, 2}), model_of({3}, 0.5)),
        [](const Complex& x) { return (1 + 2 * x) * Real(3.499_q); }, 2));
    const Disc disc = Disc::over({0, 1});
    CHECK(ball_of(disc.constant_at(small_model(Bound(1)), 1)).contains(almost()));
}

TEST_CASE("a function is bounded between its nodes") {
    const WorkingPrecision precision(64);
    CHECK(is_above(polynomial_supremum(Bound(std::cos(pi * 3 / 8)), 4, 3), 1, 1.001));
    // T_8 is 0 at the eight nodes.
    CHECK(is_above(supremum(Bound(), 8, within(4, (65536 + 1.0) / 2)), 1, 10));
    CHECK(fails_with<CertificationError>("so few nodes", [] { polynomial_supremum(Bound(1), 3, 3); }));
    CHECK(is_above(Polynomial::through(std::vector<Real>(8), within(4, (65536 + 1.0) / 2)).distance_to({}), 1,
                   3));
    CHECK(is_above(Polynomial::through({Real().widened(Bound(1))}, within(4, 0)).distance_to({2}), 3, 1.01));
}

TEST_CASE("a peak holds that of every function within the error, and is refused where there may be none") {
    const WorkingPrecision precision(128);
    // 1 - 2 (s - 1/4)^2.
    const Polynomial parabola{{Real(-0.125_q), 1, -1}, Bound(1e-12)};
    const auto [value, place] = peak_of(parabola);
    CHECK((value.contains(1 + 0.99e-12_q) && value.radius() < Bound(2e-11)));
    CHECK((place.contains(0.25_q + 0.99e-6_q) && place.radius() < Bound(3e-6)));
    // This has a second, higher peak at s = 1.
    CHECK(fails_with<CertificationError>("turn back", [] {
        peak_of({{0, 0, -1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3}, Bound(1e-12)});
    }));
    CHECK(fails_with<CertificationError>("turn back", [] {
        peak_of({{0, Real(0.01_q), -1, Real(0.9_q)}, Bound(1e-12)});
    }));
    CHECK(fails_with<CertificationError>("inside the piece", [] { peak_of({{0, 5, -1}, Bound(1e-12)}); }));
    CHECK(fails_with<CertificationError>("turn back", [] { peak_of({{0, 1}, Bound(1e-12)}); }));
}

TEST_CASE("a family's field holds each of its functions") {
    const WorkingPrecision precision(64);
    std::vector<Approximation> terms;
    for (const char* text : {"1;1:5", "1;1:4", "1;1:0", "1;1:0", "1;1:0", "1;1:1"}) {
        terms.push_back(Approximation::parse(text));
    }
    const Family family(terms);
    CHECK((family.at_end(1).str() == "1;1:10" && family.at_end(-1).str() == "1;1:0"));
    const Disc disc = Disc::over({0, 1});
    const auto at = [&](double coefficient) {
        return [=](const Complex& x) {
            return Complex::from_double(stored(coefficient, 0.5 + x.to_double() * 5.0 / 7.0));
        };
    };
    // The basis is cut after 12 terms, and then the sum after 3.
    CHECK(encloses(family.at(Blend::at(1, 6)).jet(disc, 12)[0], at(1), 0.1));
    CHECK(encloses(family.at(Blend::at(1, 6)).jet(disc, 3)[0], at(1), 1));
    const Field strip = family.at(Blend::over({0, 1}, 6));
    CHECK(encloses(strip.jet(disc, 12)[0], at(1), 2));
    CHECK(is_above(strip.exterior(100), std::abs(stored(1, 98)), 2));
    CHECK(fails_with("do not share", [] {
        Family({Approximation::parse("1;1:5"), Approximation::parse("1;2:5")});
    }));
    CHECK(fails_with("number of terms", [] { terms_in(std::string(200, '&')); }));
}

TEST_CASE("the gap at a join holds the distance in the proof's space") {
    const WorkingPrecision precision(64);
    const auto d = [](double t) { return stored(0.1, t); };
    const auto slope = [&](double t) { return (d(t + 1e-4) - d(t - 1e-4)).imag() / 2e-4; };
    const auto value = [&](double t) { return d(t).real(); };
    const auto third = [&](double t) { return (slope(t + 1e-3) - slope(t - 1e-3)) / 2e-3; };
    const Options one{30, 1};
    CHECK(is_above(channel_gap("4;1:500&4;1:500", "4;1:300&4;1:300", 0.01_q, one),
                   std::numbers::sqrt2 * l2_norm(value, 0, 40, 400), 1.3));
    CHECK(is_above(channel_gap("4;1:1000", "4;1:0", 20, one),
                   100 * std::numbers::sqrt2 * l2_norm(third, 0, 20, 400), 1.4));
    const auto gap = [&](const char* text) { return wedge_gap(text, "0.1|0|0|0|2;1:0|2;1:0", one); };
    CHECK(is_above(gap("0.1|0|0|0|2;1:0|2;1:0&0.1|0|0|0|2;1:0|2;1:0"), 0.1 * norm_of_growth(), 1.2));
    CHECK(is_above(gap("0.1|0|0|3|2;1:0|2;1:0"), 3, 1.01));
    CHECK(is_above(gap("0.1|0|0|0|2;1:0|2;1:10"),
                   std::hypot(value(0), l2_norm([&](double t) { return (1 + t) * slope(t); }, 0, 20)), 5));
}

TEST_CASE("the norm of the channel's L holds each of its terms") {
    using namespace channel;
    const WorkingPrecision precision(64);
    const auto norm_with = [](Term term, long coefficient, long tau) {
        channel::Cover cover{tau, {}, 2, {}, 1};
        cover.exterior.coefficients.at(term) = Model(coefficient);
        return derivative_norm(cover, 1);
    };
    // On the wave with k = 1, or with a high k for the third derivative.
    const double size = std::hypot(m_of(1), 1);
    CHECK(is_above(norm_with(h_t, 0, 100), 100, 1.1));
    CHECK(is_above(norm_with(h_t, 100, 1), 100 / size - 1, 2));
    CHECK(is_above(norm_with(h_tt, 100, 1), 100 / size - 1, 2));
}

TEST_CASE("a piece's nodes suffice for the degree of its solutions, and its quantity holds the radius") {
    Toy toy;
    const PieceTheorem theorem = prove_piece(toy, {{1, 2}}, nullptr, {30, 1});
    CHECK((toy.degree >= 5 && toy.measured > toy.degree + 5));
    CHECK((is_above(theorem.bounds.inverse, 1, 3) && is_above(theorem.bounds.residual, 1e-11, 20)));
    CHECK(is_above(theorem.quantity.distance_to({0, 1}), 1000 * theorem.radii.existence.to_double() * 0.999,
                   1.01));
}
