// Finds singularity 1 roughly, by Newton's method in phi within its own half-strip -pi < Re phi < -pi/2.
#include "paper_route/riccati.hpp"

#include <numbers>

namespace fingerproof::verify {
namespace {

using Point = std::complex<double>;

constexpr double apex = -std::numbers::pi / 2;
/// A move covers at most this share of the distance to the nearest singular point.
constexpr double caution = 0.4;

class Walker {
public:
    explicit Walker(const Parameters<double>& p) : riccati_(p, usual_step_ratio), state_(riccati_.tip()) {}

    [[nodiscard]] Point phi() const { return phi_; }
    [[nodiscard]] Point newton_step() const { return riccati_.newton_step(state_); }
    /// The nearest singular point is the apex, or the pole of the function that Newton's method solves.
    [[nodiscard]] double longest_step() const {
        return caution *
               std::min({1.0, std::abs(phi_ - apex), std::abs(state_.E / riccati_.potential(state_.zeta))});
    }

    /// Short moves in phi are nearly straight in zeta, so they keep to the right sheet.
    void go(Point target) {
        for (int count = 0; phi_ != target && count < most_steps; ++count) {
            const double longest = caution * std::min(1.0, std::abs(phi_ - apex));
            const double distance = std::abs(target - phi_);
            phi_ = distance <= longest ? target : phi_ + (target - phi_) * (longest / distance);
            riccati_.move(state_, std::tan(phi_));
        }
    }

private:
    Riccati<double> riccati_;
    Riccati<double>::State state_;
    Point phi_ = 0;
};

} // namespace

std::complex<double> search_side(const Parameters<double>& p) {
    constexpr int most_iterations = 200;
    constexpr double tolerance = 1e-7;
    // The start is over the apex, and well below the zero of V there, at which Newton's method stalls.
    const double distance = 0.5 * std::min({1.0, 1 / p.a, 0.5 / std::sqrt(p.k)});
    Walker walker(p);
    walker.go({apex, distance});
    walker.go({apex - distance, distance / 2});
    for (int count = 0; count < most_iterations; ++count) {
        const Point phi = walker.phi();
        const Point step = walker.newton_step();
        if (std::abs(step) < tolerance * phi.imag()) {
            return phi + step;
        }
        const Point next = phi + step * std::min(1.0, walker.longest_step() / std::abs(step));
        walker.go({std::clamp(next.real(), 2 * apex, apex), std::max(next.imag(), phi.imag() / 8)});
    }
    throw Unresolved("the search for singularity 1 does not settle in double precision");
}

} // namespace fingerproof::verify
