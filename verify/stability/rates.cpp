// Finds the leading rates on finer and finer grids, until two agree (docs/stability.md, "Errors").
#include "full_problem/finding.hpp"
#include "full_problem/refinement.hpp"
#include "stability/survey.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace fingerproof::verify {
namespace {

/// The rates of each parity that are wanted. A count of 0 also asks for every unstable one.
long wanted_rates(long count) { return count > 0 ? count : 3; }

/// The rates of one parity that are to be listed, on one grid.
class Leaders {
public:
    /// All the unstable ones are among them, however few are wanted.
    Leaders(const Survey& survey, Parity parity, long wanted) {
        const std::span<const Rough> rates = survey.rates(parity);
        if (survey.edge() && parity == Parity::even) {
            if (rates.empty()) {
                throw Unresolved("the translation of the finger is not among its modes");
            }
            translation_ = static_cast<std::size_t>(
                std::min_element(rates.begin(), rates.end(),
                                 [](Rough a, Rough b) { return std::abs(a) < std::abs(b); }) -
                rates.begin());
        }
        // One stable rate is always polished, since rounding may have given it the wrong sign.
        for (long members = 0; size_ < rates.size() &&
                               (members < wanted || rates[size_ - 1].real() > 0 || size_ <= translation_);) {
            unstable_ += rates[size_].real() > 0 ? 1U : 0U;
            members += rates[size_++].imag() > 0 ? 2 : 1;
        }
        try {
            while (pairs_.size() < size_) {
                pairs_.push_back(survey.polished(parity, pairs_.size()));
            }
        } catch (const Unresolved&) { // the list ends before it, and so is not complete
        }
    }

    /// How many, from the first on, agree with those of a coarser grid.
    [[nodiscard]] std::size_t settled(const Leaders& coarse, double digits) const {
        const auto is_settled = [&](std::size_t k) {
            if (k == translation_) {
                return std::abs(to_rough(pairs_[k].value)) < std::pow(10, -digits);
            }
            const Planar<Wide>& rate = pairs_[k].value;
            const Planar<Wide>& other = coarse.pairs_[k].value;
            // The sign of the real part is a result too.
            return digits_in_common(rate, other) >= digits &&
                   digits_in_common({rate.re, 0}, {other.re, 0}) >= 1;
        };
        std::size_t count = 0;
        while (count < std::min(pairs_.size(), coarse.pairs_.size()) && is_settled(count)) {
            ++count;
        }
        return count;
    }

    /// Whether the first so many hold every one that is not stable.
    [[nodiscard]] bool has_unstable(std::size_t count) const {
        return count >= unstable_ && (!translation_ || count > *translation_);
    }

    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] const Pencil::Pair& operator[](std::size_t k) const { return pairs_.at(k); }
    [[nodiscard]] bool is_translation(std::size_t k) const { return k == translation_; }

private:
    std::size_t size_ = 0;
    std::size_t unstable_ = 0;
    std::vector<Pencil::Pair> pairs_;
    std::optional<std::size_t> translation_;
};

Spectrum spectrum_of(const Survey& survey, Parity parity, const Leaders& leaders, std::size_t settled,
                     long count, double digits) {
    const std::span<const Rough> rates = survey.rates(parity);
    survey.confirm_count(parity, settled);
    const Wide unit = Wide::pi() * (1 + survey.setting().mu);
    Spectrum spectrum;
    for (std::size_t k = 0; k < settled; ++k) {
        const auto& [omega, vector] = leaders[k];
        const bool is_pair = rates[k].imag() > 0;
        const bool grows = to_double(omega.re) > 0 && !leaders.is_translation(k);
        spectrum.unstable += grows ? 1 + static_cast<long>(is_pair) : 0;
        if (std::ssize(spectrum.modes) >= wanted_rates(count) && (count > 0 || !grows)) {
            continue;
        }
        Mode mode{leaders.is_translation(k) ? Estimate{"0", "0", HUGE_VAL}
                                            : estimate_of(omega * unit, digits),
                  survey.disturbances().displacements(parity, vector)};
        spectrum.modes.push_back(mode);
        if (is_pair) {
            mode.rate = estimate_of(conj(omega) * unit, digits);
            for (Displacement& point : mode.shape) {
                point.size = std::conj(point.size);
            }
            spectrum.modes.push_back(mode);
        }
    }
    return spectrum;
}

} // namespace

Stability solve_stability(const Angle& theta, const Tension& tension, long branch, long count,
                          const FullOptions& options) {
    constexpr int most_grids = 6;
    constexpr int most_grids_for_stable = 4;
    constexpr double least_accuracy = 8;
    require_positive("the branch", branch);
    require_stability_digits(options);
    require_in_range(theta, tension);
    if (count < 0 || count > max_rates) {
        throw InvalidInput(fmt::format("count is {}; it must be from 1 to {}", count, max_rates));
    }
    Continuation continuation(theta, Plane::of_tension(theta, tension), branch, options);
    Found found = find(continuation, tension);
    Station& station = found.station;
    // Near a fold, the defect changes little with the width.
    const double loss = station.loss - std::log10(std::fabs(station.tangent.y));
    const double digits = options.digits + 1;

    std::vector<Leaders> coarse;
    Wide coarse_mu;
    double accuracy = std::max(digits + 1, least_accuracy);
    for (int grids = 1;; ++grids) {
        Newton newton = newton_for_rates(continuation, station, loss, accuracy);
        settle_width(newton, station, found.reach, accuracy + 2);
        station.carry_to(newton);
        const Survey survey(newton, continuation.plane(), loss, accuracy);
        const Wide& mu = survey.setting().mu;
        std::vector<Leaders> fine;
        std::array<std::size_t, 2> settled{};
        const bool has_width = grids > 1 && digits_in_common({mu, 0}, {coarse_mu, 0}) >= digits;
        bool is_complete = has_width;
        bool has_unstable = has_width;
        for (std::size_t p = 0; p < parities.size(); ++p) {
            fine.emplace_back(survey, parities.at(p), wanted_rates(count));
            settled.at(p) = grids > 1 ? fine[p].settled(coarse[p], digits) : 0;
            is_complete =
                is_complete && settled.at(p) == fine[p].size() && fine[p].size() == coarse[p].size();
            has_unstable = has_unstable && fine[p].has_unstable(settled.at(p));
        }
        if (has_unstable && (is_complete || grids >= most_grids_for_stable)) {
            Stability stability{estimate_of({mu / (1 + mu), 0}, digits), {}};
            for (std::size_t p = 0; p < parities.size(); ++p) {
                stability.spectra.at(p) =
                    spectrum_of(survey, parities.at(p), fine[p], settled.at(p), count, digits);
            }
            if (survey.edge()) {
                stability.edge = *survey.edge() * to_double(Wide::pi() * (1 + mu));
            }
            return stability;
        }
        if (grids == most_grids) {
            throw Unresolved(
                has_width ? "a rate that is not stable moves with the grid, so it does not reach the digits"
                          : "the finger's width does not reach the digits");
        }
        coarse = std::move(fine);
        coarse_mu = mu;
        accuracy = finer_than(accuracy);
    }
}

} // namespace fingerproof::verify
