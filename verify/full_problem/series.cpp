// Solves without refinement, and writes the solutions in the form that a proof of existence takes.
#include <fingerproof/verify/wedge_series.hpp>

#include "full_problem/finding.hpp"
#include "full_problem/refinement.hpp"

#include <algorithm>
#include <cmath>

namespace fingerproof::verify {
namespace {

/// Solutions of one branch, on a grid that is made for their residuals.
class Solver {
public:
    Solver(const Continuation& branch, std::span<const Found> stations, unsigned digits)
        : plane_(branch.plane()) {
        double loss = 0;
        std::vector<Demand> demands;
        for (const Found* found : {&stations.front(), &stations[stations.size() / 2], &stations.back()}) {
            const Station& station = found->station;
            loss = std::max(loss, station.loss);
            demands.push_back({plane_.rough(station.place), branch.branch(), station.loss,
                               std::max(digits - station.loss, guard_digits), station.clearances});
        }
        demands.resize(std::min(demands.size(), stations.size()), demands[0]);
        working_ = std::max<double>(digits, loss) + guard_digits;
        branch.require_reach(loss, working_ + loss);
        newton_.emplace(Grid(demands), working_ + loss + guard_digits);
    }

    void settle(const Found& found) {
        start(found.station);
        settle_width(*newton_, found.station, found.reach, working_);
    }

    /// Near a station, at which the width may be held instead.
    void settle_at(const Found& found, const Wide& lambda) {
        start(found.station);
        newton_->settle({1, 0}, log(lambda / (1 - lambda) - 1), found.reach, found.station.loss, working_);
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

    void start(const Station& station) {
        newton_->start(plane_, station.place,
                       transferred(station.unknowns, station.grid.interpolation_to(newton_->grid())));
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

template <class Series>
std::vector<Series> solve_each(const Angle& theta, const std::vector<Tension>& tensions, long number,
                               unsigned digits, const FullOptions& options, Series (Solver::*form)() const) {
    require_positive("the branch", number);
    for (const Tension& tension : tensions) {
        require_in_range(theta, tension);
        if (tension.kind() != tensions[0].kind()) {
            throw InvalidInput("the surface tensions must be in one parameter");
        }
    }
    std::vector<Series> all;
    if (tensions.empty()) {
        return all;
    }
    Continuation branch(theta, Plane::of_tension(theta, tensions[0]), number, options);
    std::vector<Found> stations;
    stations.reserve(tensions.size());
    for (const Tension& tension : tensions) {
        stations.push_back(find(branch, tension));
    }
    Solver solver(branch, stations, digits);
    for (const Found& found : stations) {
        solver.settle(found);
        all.push_back((solver.*form)());
    }
    return all;
}

void require_wedge(const Angle& theta) {
    if (theta.to_double() == 0) {
        throw InvalidInput("the channel is no wedge; its series is channel_series");
    }
}

} // namespace

std::vector<std::vector<PoleTerms>> channel_series_along(const std::vector<Tension>& tensions, long branch,
                                                         unsigned digits, const FullOptions& options) {
    return solve_each(Angle("0"), tensions, branch, digits, options, &Solver::in_channel);
}

std::vector<PoleTerms> channel_series(const Tension& tension, long branch, unsigned digits,
                                      const FullOptions& options) {
    return channel_series_along({tension}, branch, digits, options).at(0);
}

std::vector<WedgeSeries> wedge_series_along(const Angle& theta, const std::vector<Tension>& tensions,
                                            long branch, unsigned digits, const FullOptions& options) {
    require_wedge(theta);
    return solve_each(theta, tensions, branch, digits, options, &Solver::in_wedge);
}

std::vector<WedgeSeries> wedge_series_at_fold(const Angle& theta, const std::vector<Width>& widths, long pair,
                                              unsigned digits, const FullOptions& options) {
    require_wedge(theta);
    require_positive("the pair", pair);
    const FullOptions rough{6, options.engine, {}, options.progress};
    Continuation branch(theta, Plane::of_epsilon(theta), 2 * pair - 1, rough);
    if (branch.go_to_fold() != Continuation::Arrival::fold) {
        throw MissingBranch("there is no such fold at this angle", MissingBranch::End::other);
    }
    const Found fold{refine_fold(branch, rough).station, 0.2 / static_cast<double>(branch.branch())};
    Solver solver(branch, {&fold, 1}, digits);
    std::vector<WedgeSeries> all;
    for (const Width& width : widths) {
        solver.settle_at(fold, Wide::parse(width.text()));
        all.push_back(solver.in_wedge());
    }
    return all;
}

} // namespace fingerproof::verify
