#include "wedge/models/atlas.hpp"

#include "rigor/parallel.hpp"
#include "rigor/proof.hpp"
#include "rigor/require.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace fingerproof::wedge {
namespace {

constexpr std::size_t member_count = Local<Complex>::members.size();
constexpr std::size_t most_stretches = 2000;

/// A lower bound on the parameter of the largest Bernstein ellipse of the range that fits in the disc.
Bound ellipse_parameter(const Disc& disc, const Interval& range) {
    const Real axis((disc.radius - abs(range.middle() - disc.centre)) / (range.width() / 2));
    return lower_abs(axis + sqrt(axis * axis - 1));
}

Local<Complex> sample(const Disc& disc, const Interval& range, std::size_t node, std::size_t count,
                      long bits) {
    return rigor::with_rising_precision(bits + disc.lost_bits, "a sample in lambda", [&] {
        const Real lambda =
            Real(range.middle()) + Real(range.width() / 2) * rigor::chebyshev_node(node, count);
        Local<Complex> local = locate(make_problem(disc.wedge, lambda), disc.name, disc.hint).local;
        for (const auto member : Local<Complex>::members) {
            const Complex& value = local.*member;
            rigor::prove(value.is_finite() &&
                             value.radius() <= (Bound(1) + lower_abs(value)) * Bound::power_of_two(-bits),
                         "the enclosure is too wide");
        }
        return local;
    });
}

/// Re chi_1 - chi_C at the end of a stretch, roughly.
double gap_at_end(const Stretch& stretch) {
    const Interval end{stretch.range.upper, stretch.range.upper};
    return (stretch.patches.side->over(end).chi - stretch.patches.central->over(end).chi).re().to_double();
}

} // namespace

Real Patch::coordinate(const Interval& lambda) const {
    const Real lower(lambda.lower - middle);
    if (lambda.lower == lambda.upper) {
        return lower * scale;
    }
    const Real upper(lambda.upper - middle);
    return (lower + upper).widened(error_term("patch.half_width", upper_abs(upper - lower))) * scale / 2;
}

Local<Complex> Patch::over(const Interval& lambda) const {
    const Real x = coordinate(lambda);
    Local<Complex> local;
    for (std::size_t k = 0; k < member_count; ++k) {
        local.*Local<Complex>::members.at(k) = evaluate(data.*Local<Interpolant>::members.at(k), x);
    }
    return local;
}

std::size_t samples_for(const Disc& disc, const Interval& range, long bits) {
    const WorkingPrecision precision(precision_for_models(bits));
    return rigor::nodes_needed({ellipse_parameter(disc, range), disc.deviation.chi}, bits);
}

std::shared_ptr<const Patch> make_patch(const Disc& disc, const Interval& range, long bits,
                                        const Options& options) {
    rigor::prove(std::max(disc.centre - range.lower, range.upper - disc.centre) <
                         disc.radius * Rational(9, 10) &&
                     range.lower > disc.wedge.side_threshold(),
                 "an interval of lambda leaves the disc in which analyticity is proved");
    const WorkingPrecision precision(precision_for_models(bits));
    const Bound rho = ellipse_parameter(disc, range);
    const std::size_t count = samples_for(disc, range, bits);
    const std::string stage = fmt::format("model near lambda = {:.4f}", range.middle().to_double());
    const std::vector<Local<Complex>> samples = rigor::parallel_map(
        options, stage, count, [&](std::size_t node) { return sample(disc, range, node, count, bits); });

    Patch patch{disc, range, bits, {}};
    const rigor::Interpolator interpolate(count);
    for (std::size_t k = 0; k < member_count; ++k) {
        std::vector<Complex> values;
        values.reserve(count);
        for (const Local<Complex>& local : samples) {
            values.push_back(local.*Local<Complex>::members.at(k));
        }
        patch.data.*Local<Interpolant>::members.at(k) =
            interpolate(values, {rho, disc.deviation.*Local<Bound>::members.at(k)});
    }
    return std::make_shared<const Patch>(std::move(patch));
}

// A patch is most economical over the central half of its disc. The radius is known only after the survey,
// so the centre is placed by the radius that is expected.
std::shared_ptr<const Patch> next_patch(const Wedge& wedge, Name name, const Interval& rest,
                                        const std::optional<Rational>& previous, const PatchMaker& use) {
    const auto& [start, last] = rest;
    const Rational largest = (1 - start) * Rational(3, 10);
    Rational expected = previous ? std::min(largest, *previous) : largest / 2;
    std::string reason;
    while (expected >= largest * pow(Rational(10), -15)) {
        const Rational centre = shortest_decimal({start + std::min(expected, last - start) * Rational(9, 20),
                                                  start + std::min(expected, last - start) / 2});
        try {
            const Disc disc =
                survey(wedge, name, centre,
                       std::min(largest, shortest_decimal({expected * Rational(3, 2), expected * 2})));
            if (centre - start <= disc.radius * Rational(2, 3)) {
                const Rational end =
                    shortest_decimal({centre + disc.radius * Rational(9, 20), centre + disc.radius / 2});
                return use(disc, {start, std::min(end, last)});
            }
            expected = disc.radius;
        } catch (const rigor::Unproved& failure) {
            reason = failure.what();
            expected = expected / 3;
        }
    }
    throw CertificationError(
        fmt::format("could not prove analyticity in lambda at {}: {}", rigor::brief(start), reason));
}

Atlas::Atlas(Wedge wedge, Interval window, const Accuracy& accuracy, Options options)
    : wedge_(std::move(wedge)), window_(std::move(window)), accuracy_(accuracy),
      options_(std::move(options)) {}

// Roots are about pi epsilon apart in Im chi_1, whose slope is taken from the last stretch.
long Atlas::side_bits_for(const Interval& range) const {
    if (accuracy_.without_roots == 0 || stretches_.empty()) {
        return accuracy_.side;
    }
    const Patch& last = *stretches_.back().patches.side;
    const Complex change = evaluate(last.data.chi, 1) - evaluate(last.data.chi, -1);
    const double phase = change.im().to_double() * (range.width() / last.range.width()).to_double();
    return std::abs(phase) < 2 * accuracy_.largest_epsilon ? accuracy_.without_roots : accuracy_.side;
}

// There are no roots where Re Omega is positive, and singularity C enters with the weight exp(Re Omega).
long Atlas::bits_for(Name name, const Interval& range) const {
    const long full = name == Name::side ? side_bits_for(range) : accuracy_.central;
    if (accuracy_.largest_epsilon == 0 || full <= accuracy_.least) {
        return full;
    }
    const auto exponent_at = [&](const Rational& lambda) {
        return rigor::with_rising_precision(4, "a singulant", [&] {
            const Problem problem = make_problem(Finger(wedge_, lambda));
            return (locate(problem, Name::side).local.chi - locate(problem, Name::central).local.chi)
                       .re()
                       .to_double() /
                   accuracy_.largest_epsilon;
        });
    };
    const double at_start = stretches_.empty() ? exponent_at(range.lower + range.width() / 64)
                                               : gap_at_end(stretches_.back()) / accuracy_.largest_epsilon;
    if (at_start > 0) {
        return exponent_at(range.upper) > 1 ? accuracy_.least : full;
    }
    return name == Name::side ? full
                              : std::lround(std::max(static_cast<double>(accuracy_.least),
                                                     static_cast<double>(full) + at_start / std::log(2.0)));
}

std::shared_ptr<const Patch> Atlas::patch_from(const Rational& start, Name name,
                                               std::shared_ptr<const Patch> previous) const {
    if (previous && previous->range.upper > start) {
        return previous;
    }
    return next_patch(wedge_, name, {start, window_.upper},
                      previous ? std::optional(previous->disc.radius) : std::nullopt,
                      [&](const Disc& disc, const Interval& range) {
                          return make_patch(disc, range, bits_for(name, range), options_);
                      });
}

const Stretch* Atlas::stretch(std::size_t index) {
    const std::lock_guard<std::mutex> lock(mutex_);
    while (stretches_.size() <= index) {
        const Stretch last =
            stretches_.empty() ? Stretch{{window_.lower, window_.lower}, {}} : stretches_.back();
        const Rational& start = last.range.upper;
        if (start >= window_.upper) {
            return nullptr;
        }
        if (stretches_.size() >= most_stretches) {
            throw CertificationError(
                fmt::format("the window needs more than {} models in lambda", most_stretches));
        }
        const auto side = patch_from(start, Name::side, last.patches.side);
        const auto central = patch_from(start, Name::central, last.patches.central);
        stretches_.push_back({{start, std::min(side->range.upper, central->range.upper)}, {side, central}});
    }
    return &stretches_[index];
}

} // namespace fingerproof::wedge
