// Makes an approximation that is good enough for the proof of existence.
#include <fingerproof/oracle/existence.hpp>
#include <fingerproof/verify/least_squares.hpp>

#include "existence/channel/theorem.hpp"
#include "existence/wedge/theorem.hpp"
#include "full/approximations.hpp"
#include "rigor/arithmetic.hpp"
#include "rigor/require.hpp"

#include <cmath>

namespace fingerproof::oracle {
namespace {

using full::between, full::digits_of, full::giving_reason;

std::unique_ptr<existence::Candidate> examine(const Wedge& wedge, std::string_view approximation,
                                              const SurfaceTension& tension, const Options& options) {
    if (wedge.is_channel()) {
        return std::make_unique<existence::channel::Finger>(existence::Approximation::parse(approximation),
                                                            tension, options);
    }
    return std::make_unique<existence::wedge::Finger>(wedge, existence::wedge::Unknowns::parse(approximation),
                                                      tension, options);
}

/// The first radius must be no less than the theorem's, and the second no greater.
ProvedFinger finger_of(const existence::Candidate& candidate, const existence::Bounds& bounds,
                       std::string approximation, const Rational& first, const Rational& second) {
    auto [lambda, share, outline] = candidate.within(upper_abs(Real(first)));
    return {lambda,
            first,
            second,
            std::move(approximation),
            bounds.residual,
            bounds.inverse,
            bounds.lipschitz,
            share,
            {std::move(outline), candidate.bits()}};
}

/// The fewest digits that 1 - lambda, the share or a coordinate has.
double fewest_digits(const ProvedFinger& finger, const std::vector<Rational>& xi, long bits) {
    const WorkingPrecision precision(bits);
    std::vector<Real> values{1 - finger.lambda, finger.share};
    for (const Rational& at : xi) {
        const auto [x, y, channel_x, channel_y] = finger.surface.at(at);
        values.insert(values.end(), {x, y, channel_x, channel_y});
    }
    double fewest = HUGE_VAL;
    for (const Real& value : values) {
        const double own =
            value.is_finite() && value.sign() != 0 ? digits_of(value.radius() / lower_abs(value)) : 0;
        fewest = value.is_exact() ? fewest : std::min(fewest, own);
    }
    return fewest;
}

/// About the digits that a coordinate loses by being small, and by being far from the tip.
double digits_for_shape(const std::vector<Rational>& xi, double rate) {
    double lost = 0;
    for (const Rational& at : xi) {
        const double size = at == 0 ? 1 : std::log10(abs(at).to_double());
        lost = std::max({lost, 3 - 2 * size, 3 + rate * size});
    }
    return lost;
}

} // namespace

ProvedFinger prove_finger_with_shape(const Wedge& wedge, const SurfaceTension& tension, long branch,
                                     const std::vector<Rational>& xi, const Options& options) {
    const auto scope = rigor::start(options, max_proof_digits);
    return giving_reason([&] {
        constexpr int most_attempts = 5;
        // It also refuses the xi that are out of range.
        const full::Solution rough = full::solve_branch(wedge, tension, branch, options.with_digits(4), {xi});
        full::Forecast forecast(wedge, rough);
        double digits = static_cast<double>(options.digits) + 3 - std::log10(1 - rough.lambda.to_double()) +
                        forecast.sides + digits_for_shape(xi, forecast.rate);
        // The digits that the solver is asked for, to each that the residual gets.
        double price = wedge.is_channel() ? 1 : 1.1;
        for (int attempt = 0; attempt < most_attempts; ++attempt) {
            const double goal = forecast.goal(digits);
            std::string approximation = full::approximation_of(
                wedge, tension, branch, std::lround(goal * price + 2), std::lround(goal) + 8, options);
            const auto candidate = examine(wedge, approximation, tension, options);
            if (const double reached = digits_of(candidate->quick_bounds().residual); reached < goal) {
                price *= 1.05 * std::min(2.0, goal / std::max(reached, 1.0));
                continue;
            }
            const auto [radii, bounds] = existence::prove_theorem(*candidate, verify::least_squares, options);
            const Rational first = between(radii.existence, 2, 4);
            const Rational second = between(radii.uniqueness, Rational(1, 4), Rational(1, 2));
            if (first < second) {
                ProvedFinger finger = finger_of(*candidate, bounds, std::move(approximation), first, second);
                const double lack =
                    static_cast<double>(options.digits + 2) - fewest_digits(finger, xi, candidate->bits());
                if (lack <= 0) {
                    return finger;
                }
                digits += lack;
            }
            forecast.inverse = std::max(forecast.inverse, -digits_of(bounds.inverse)) + 1;
        }
        throw rigor::Unproved("the solver does not make the residual small enough");
    });
}

ProvedFinger prove_finger(const Wedge& wedge, const SurfaceTension& tension, long branch,
                          const Options& options) {
    return prove_finger_with_shape(wedge, tension, branch, {}, options);
}

ProvedFinger prove_finger_near(const Wedge& wedge, std::string_view approximation,
                               const SurfaceTension& tension, const Options& options) {
    const auto scope = rigor::start(options);
    return giving_reason([&] {
        const auto candidate = examine(wedge, approximation, tension, options);
        const auto [radii, bounds] = existence::prove_theorem(*candidate, verify::least_squares, options);
        return finger_of(*candidate, bounds, std::string(approximation),
                         Real(radii.existence).interval().lower, Real(radii.uniqueness).interval().lower);
    });
}

ProvedFinger prove_finger_near(std::string_view approximation, const SurfaceTension& tension,
                               const Options& options) {
    return prove_finger_near(Wedge(0), approximation, tension, options);
}

} // namespace fingerproof::oracle
