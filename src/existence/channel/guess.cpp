#include "existence/channel/guess.hpp"

#include <fingerproof/detail/interrupt.hpp>

#include "rigor/parallel.hpp"
#include "rigor/proof.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace fingerproof::existence::channel {
namespace {

using std::numbers::pi;

// The misses that are aimed at. The root of the sum of their squares must stay below 1.
constexpr double high_miss = 0.72;
constexpr double far_miss = 0.35;
constexpr double near_miss = 0.2;
constexpr long most_gaussians = 4000;
/// The points to each Gaussian at which the least squares are taken are every second of these.
constexpr long rough_stride = 4;

Rational near_to(double value) { return short_number(value, 200); }

/// The rate at which a disturbance decays away from the tip.
double forward_rate(double tau) {
    double rate = 1;
    while (tau * rate * rate * std::tan(rate * pi / 2) > 1) {
        rate *= 0.98;
    }
    return rate;
}

double band_for(const Linearisation& L) {
    double band = 2;
    while (invert_high(L, Real::from_double(band)).miss > Bound(high_miss) && band < 1e4) {
        band *= 1.03;
    }
    return band;
}

long packets_for(const Packet& packet, const FarField& far, long count) {
    for (Bound miss = far.invert(packet.spacing() * count, packet.width()).miss; miss > Bound(far_miss);
         miss = far.invert(packet.spacing() * count, packet.width()).miss) {
        count += 1 + count / 16;
        rigor::prove(count < most_gaussians,
                     fmt::format("the far field's miss is still {:.2g} with {} wave packets, the limit",
                                 miss.to_double(), count));
    }
    return count;
}

/// `effort` is the logarithm of the accuracy that the solutions need.
Layout layout_for(std::span<const Cover> covers, const Plan& plan, double effort) {
    const auto& [packet, packets] = plan;
    double tau = 0;
    double clearance = HUGE_VAL;
    for (const Cover& cover : covers) {
        tau = std::max(tau, cover.tau.to_double());
        clearance = std::min(clearance, 3 * cover.height.to_double());
    }
    const double spacing = packet.spacing().to_double();
    const double rate = forward_rate(tau);
    // The Gaussians serve up to about 0.7 of their own Nyquist frequency.
    const double frequency = std::max(1.37 * pi / spacing + 3 / clearance, effort / clearance) / 0.7;
    const long split = std::lround(std::ceil(frequency * spacing / pi));
    const double step = spacing / static_cast<double>(split);
    const double length = std::max(spacing * static_cast<double>(packets + 12) + 6 / rate, effort / rate);
    const double width =
        std::sqrt(effort + 3 * std::log(2 * pi / step) + std::log(tau) + 8) / (pi * std::numbers::sqrt2);
    return {packet, packets, split, std::lround(length / step), near_to(std::max(width, 1.2) * step)};
}

struct Fit {
    Columns solutions;
    double miss = 0;
    /// The greatest sum of the moduli of one solution's coefficients.
    double size = 0;
};

Fit fit(const Cover& cover, bool holds_sigma, const Layout& layout, double span, const LeastSquares& solve,
        const Options& options) {
    const Lattice lattice(cover, holds_sigma, layout, rough_stride, span);
    const long rows =
        std::min(lattice.end() / 2 - 1,
                 2 * layout.gaussians + 40 + std::lround(4 / layout.gaussian_spacing().to_double()));
    const auto column = [&](const auto& entry) {
        std::vector<double> values;
        for (long row = 1; row <= rows; ++row) {
            detail::checkpoint();
            values.push_back(entry(2 * row).to_double());
        }
        return values;
    };
    const Columns A = rigor::parallel_map(
        options, "the matrix", static_cast<std::size_t>(layout.gaussians), [&](std::size_t i) {
            const long centre = static_cast<long>(i) * rough_stride;
            return column([&](long n) {
                std::array<Real, images> h;
                for (std::size_t image = 0; image < (holds_sigma ? images : wall_value); ++image) {
                    const long at = image == wall_value ? 0 : n;
                    h.at(image) = lattice.table(image)[at - centre] +
                                  (i == 0 ? Real() : lattice.table(image)[at + centre]);
                }
                return lattice.apply(h, n);
            });
        });
    Columns b = rigor::parallel_map(
        options, "the packets", static_cast<std::size_t>(layout.packets), [&](std::size_t j) {
            return column([&](long n) { return lattice.packet(static_cast<long>(j), n); });
        });
    rigor::report(options, {"least squares"});
    Fit result{solve(A, b)};
    // A few packets at a time stay in the cache while the matrix passes.
    constexpr std::size_t block = 16;
    for (std::size_t first = 0; first < b.size(); first += block) {
        detail::checkpoint();
        std::size_t i = 0;
        for (const std::vector<double>& entries : A) {
            for (std::size_t j = first; j < std::min(first + block, b.size()); ++j) {
                std::transform(b[j].begin(), b[j].end(), entries.begin(), b[j].begin(),
                               [x = result.solutions.at(j).at(i)](double left, double entry) {
                                   return left - x * entry;
                               });
            }
            ++i;
        }
    }
    for (std::size_t j = 0; j < b.size(); ++j) {
        const std::vector<double>& x = result.solutions[j];
        result.size =
            std::max(result.size, std::accumulate(x.begin(), x.end(), 0.0, [](double sum, double one) {
                         return sum + 2 * std::fabs(one);
                     }));
        result.miss += std::inner_product(b[j].begin(), b[j].end(), b[j].begin(), 0.0) *
                       layout.gaussian_spacing().to_double() / 2;
    }
    result.miss = std::sqrt(result.miss);
    return result;
}

/// The points to each Gaussian that make the aliasing small, for solutions of this size.
long stride_for(const Cover& cover, bool holds_sigma, const Layout& layout, double size) {
    const Bound coarse = Lattice(cover, holds_sigma,
                                 {layout.packet, 1, layout.split, 1, layout.gaussian_width}, rough_stride, 1)
                             .aliasing_for(Bound(size), Bound(size));
    // Each further point lowers that by this many bits.
    const double gain =
        cover.height.to_double() * pi / layout.gaussian_spacing().to_double() / std::numbers::ln2;
    const double lack = coarse.log2() + std::log2(100 * std::sqrt(static_cast<double>(layout.packets)));
    return rough_stride + 2 * std::lround(std::ceil(std::max(lack, 0.0) / gain / 2));
}

} // namespace

Rational choose_rate(const Real& tau) {
    return near_to(0.85 * std::min(1.0, std::cbrt(2 / (pi * tau.to_double())) / 2));
}

Plan plan_for(std::span<const Linearisation> derivatives, std::span<const FarField> far) {
    double band = 0;
    for (const Linearisation& L : derivatives) {
        band = std::max(band, band_for(L));
    }
    Plan plan{Packet(near_to((pi - 1) / band)), 9};
    for (const FarField& one : far) {
        plan.packets = packets_for(plan.packet, one, plan.packets);
    }
    return plan;
}

Guess guess_inverse(std::span<const Cover> covers, bool holds_sigma, const Plan& plan,
                    const LeastSquares& solve, const Options& options) {
    constexpr int most_attempts = 4;
    constexpr double greatest_size = 1e12;
    // The inverse grows like exp(Re chi_1 / epsilon).
    const double first_effort =
        5 + 1.3 / std::sqrt(std::min(covers.front().tau.to_double(), covers.back().tau.to_double()));
    // Between several covers, the miss is bounded by a multiple of theirs.
    const double allowed = covers.size() == 1 ? near_miss : near_miss / 2;
    std::string failure;
    for (int attempt = 0; attempt < most_attempts; ++attempt) {
        const double effort = first_effort * std::pow(1.3, attempt);
        const Layout layout = layout_for(covers, plan, effort);
        if (layout.gaussians > most_gaussians) {
            failure += fmt::format("{}the packets near the tip need {} Gaussians, and the limit is {}",
                                   failure.empty() ? "" : "; ", layout.gaussians, most_gaussians);
            break;
        }
        Guess guess{layout, {}, 0, 50 + 2 * effort};
        Fit found;
        for (const Cover& cover : covers) {
            found = fit(cover, holds_sigma, layout, guess.span, solve, options);
            if (!(found.miss < allowed)) {
                break;
            }
            guess.solutions.push_back(std::move(found.solutions));
            guess.stride = std::max(guess.stride, stride_for(cover, holds_sigma, layout, found.size));
        }
        if (guess.solutions.size() == covers.size()) {
            return guess;
        }
        failure = fmt::format("the miss near the tip is {:.2g}, where {} is needed", found.miss, allowed);
        if (found.size > greatest_size) {
            failure += fmt::format("; the solutions reach {:.0e}, which is too much for double precision",
                                   found.size);
            break;
        }
    }
    throw rigor::Unproved(failure);
}

} // namespace fingerproof::existence::channel
