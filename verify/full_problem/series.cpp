// Solves once, and writes the solution in the form that a proof of existence takes.
#include <fingerproof/verify/wedge_series.hpp>

#include "full_problem/finding.hpp"
#include "full_problem/refinement.hpp"

#include <algorithm>
#include <cmath>

namespace fingerproof::verify {
namespace {

/// One solution of a branch, on a grid that is made for its residual.
class Solved {
public:
    Solved(const Angle& theta, const Tension& tension, long number, unsigned digits, const FullOptions& options)
        : plane_(plane_for(theta, tension, number)) {
        Continuation branch(theta, plane_, number, options);
        const auto [station, reach] = find(branch, tension);
        working_ = std::max<double>(digits, station.loss) + guard_digits;
        branch.require_reach(station.loss, working_ + station.loss);
        newton_.emplace(Grid({plane_.rough(station.place), number, station.loss,
                              std::max(digits - station.loss, guard_digits), station.clearances}),
                        working_ + station.loss + guard_digits);
        newton_->start(plane_, station.place,
                       transferred(station.unknowns, station.grid.interpolation_to(newton_->grid())));
        settle_width(*newton_, station, reach, working_);
    }

    [[nodiscard]] std::vector<PoleTerms> in_channel() const { return terms_of(slowness()); }

    // The derivative of z is ell z F', and z is scaled so that the surface tension becomes 1.
    [[nodiscard]] WedgeSeries in_wedge() const {
        const Wide flux = newton_->collocation().total_flux();
        const Setting<Wide> setting = at_flux(plane_.at(newton_->place()), flux);
        const Wide ell = setting.alpha / (1 + setting.mu);
        const Wide tip = exp(log(setting.epsilon * ell / 2) * (-2 / Wide(3)));
        const Wide speed = tip * ell;
        auto [g, W, far_curvature] = newton_->collocation().series();
        std::vector<Wide> f = slowness();
        for (std::size_t j = 0; j < f.size(); ++j) {
            f[j] -= ell * g[j];
            W[j] = W[j] / speed;
        }
        return {text_of(ell),
                text_of(ell * Basis(newton_->grid()).sum_at_tip(g) - log(speed)),
                text_of(far_curvature / speed),
                text_of(tip * speed * flux),
                terms_of(f),
                terms_of(W)};
    }

private:
    static constexpr double guard_digits = 6;

    static Plane plane_for(const Angle& theta, const Tension& tension, long number) {
        require_positive("the branch", number);
        require_in_range(theta, tension);
        return Plane::of_tension(theta, tension);
    }

    [[nodiscard]] std::vector<Wide> slowness() const {
        return newton_->collocation().slowness(plane_.at(newton_->place()));
    }

    [[nodiscard]] Exact text_of(const Wide& value) const {
        return to_text(value, static_cast<int>(working_ + guard_digits));
    }

    [[nodiscard]] std::vector<PoleTerms> terms_of(const std::vector<Wide>& coefficients) const {
        const WidePrecision precision(working_ + 2 * guard_digits);
        const std::vector<Grid::Pole> factors = newton_->grid().interleaved_poles();
        const std::vector<Wide> series = Basis(newton_->grid()).orthogonal_series(coefficients, factors);
        std::vector<PoleTerms> poles;
        auto next = series.begin();
        for (const auto& [depth, order] : factors) {
            poles.push_back({to_text(depth, std::numeric_limits<double>::digits10 + 15), {}});
            for (std::size_t k = 0; k < order; ++k) {
                poles.back().coefficients.push_back(text_of(*next++));
            }
        }
        return poles;
    }

    Plane plane_;
    double working_ = 0;
    std::optional<Newton> newton_;
};

} // namespace

std::vector<PoleTerms> channel_series(const Tension& tension, long branch, unsigned digits,
                                      const FullOptions& options) {
    return Solved(Angle("0"), tension, branch, digits, options).in_channel();
}

WedgeSeries wedge_series(const Angle& theta, const Tension& tension, long branch, unsigned digits,
                         const FullOptions& options) {
    if (theta.to_double() == 0) {
        throw InvalidInput("the channel is no wedge; its series is channel_series");
    }
    return Solved(theta, tension, branch, digits, options).in_wedge();
}

} // namespace fingerproof::verify
