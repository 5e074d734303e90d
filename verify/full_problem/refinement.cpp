#include "full_problem/refinement.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace fingerproof::verify {
namespace {

using Engine = FullOptions::Engine;
using Value = Planar<Wide>;

/// Rounding leaves this many digits in double precision, less the loss; and never more than with a loss of 2.
constexpr double digits_from_double = 15.3;

/// The values before those of the shape.
enum Position : std::size_t { complement, tension, speed_share, leading };

bool wants_shape(const FullOptions& options) { return !options.xi.empty() || options.keeps_surface; }

/// Where the whole surface is held to the digits, if it is wanted.
std::vector<Wide> probes_on(const Grid& grid, const FullOptions& options) {
    if (!options.keeps_surface) {
        return {};
    }
    std::vector<Wide> probes{0.1};
    while (to_double(probes.back()) < grid.nodes().back()) {
        probes.push_back(probes.back() * 1.5);
    }
    return probes;
}

/// The leading values, then for each xi the position in both coordinates, and last F at the probes.
std::vector<Value> values_of(const Newton& newton, const Plane& plane, const std::vector<Exact>& xi,
                             const std::vector<Wide>& probes) {
    const Wide flux = newton.collocation().total_flux();
    const auto [alpha, mu, epsilon, holds_flux] = at_flux(plane.at(newton.place()), flux);
    std::vector<Value> values{{1 / (1 + mu), 0}, {epsilon, 0}, {flux / (1 + mu), 0}};
    std::vector<Wide> t;
    for (const Exact& text : xi) {
        const Wide at = Wide::parse(text);
        if (to_double(at) != 0) {
            t.push_back(asinh(to_double(at) < 0 ? -at : at));
        }
    }
    t.insert(t.end(), probes.begin(), probes.end());
    const std::vector<Value> F = newton.collocation().log_positions(mu, t);
    auto next = F.begin();
    for (const Exact& text : xi) {
        const double side = to_double(Wide::parse(text));
        // log(x + i y) / alpha, which stays finite in the channel.
        const Value scaled = side == 0 ? Value{} : (side < 0 ? *next++ : conj(*next++)) * (1 / (1 + mu));
        values.push_back(Value{cos(alpha * scaled.im), sin(alpha * scaled.im)} * exp(alpha * scaled.re));
        values.push_back(scaled * (2 / Wide::pi()));
    }
    values.insert(values.end(), next, F.end());
    return values;
}

/// The least number of digits on which the values' parts agree, counting their difference twice.
double agreement(const std::vector<Value>& fine, const std::vector<Value>& coarse) {
    const auto digits_of = [](const Wide& a, const Wide& b) {
        return to_double(a - b) == 0 ? HUGE_VAL : std::log10(std::fabs(to_double(a / (2 * (a - b)))));
    };
    double digits = HUGE_VAL;
    for (std::size_t k = 0; k < fine.size(); ++k) {
        digits = std::min({digits, digits_of(fine[k].re, coarse[k].re), digits_of(fine[k].im, coarse[k].im)});
    }
    return digits;
}

int shown_digits(double good) { return static_cast<int>(std::max(good, 13.0)) + 6; }

FullSolution describe(std::span<const Value> values, double digits, double shape_digits,
                      FullSolution solution, bool is_channel) {
    const auto estimate = [&](const Value& own, double good) {
        return Estimate{to_text(own.re, shown_digits(digits)), to_text(own.im, shown_digits(digits)), good};
    };
    for (std::size_t k = leading; k < values.size(); k += 2) {
        const bool is_tip = to_double(values[k + 1].im) == 0;
        solution.shape.emplace_back(estimate(values[k], is_tip || is_channel ? HUGE_VAL : shape_digits),
                                    estimate(values[k + 1], is_tip ? HUGE_VAL : shape_digits));
    }
    return solution;
}

/// If it is wanted.
void keep_surface(FullSolution& solution, const Newton& newton, const Plane& plane,
                  const FullOptions& options) {
    if (!options.keeps_surface && !options.sketches_surface) {
        return;
    }
    const Wide mu = plane.at(newton.place()).mu;
    solution.straight_from = newton.grid().nodes().back();
    solution.surface =
        [mu, kept = std::make_shared<const Collocation>(newton.collocation())](const std::vector<double>& t) {
            const Wide scale = 2 / (Wide::pi() * (1 + mu));
            std::vector<std::complex<double>> points;
            for (const Value& F : kept->log_positions(mu, {t.begin(), t.end()})) {
                points.emplace_back(to_double(F.re * scale), -to_double(F.im * scale));
            }
            return points;
        };
}

/// Finds the least y along the branch, by Newton's method with differences. Returns the second derivative of
/// y.
double settle_fold(Newton& newton, const Motion& weights, double spacing, double loss, double digits) {
    constexpr int most_iterations = 12;
    const double working = std::min(newton.digits() - loss - 1, 1.5 * digits + 2);
    const double step = spacing * std::pow(10, -std::max(working / 3, 2.5));
    const auto y_at = [&](const Wide& value) {
        newton.settle(weights, value, spacing / 10, loss, working);
        return newton.place().im;
    };
    Wide centre = newton.measure(weights, loss);
    double before = spacing;
    for (int count = 0; count < most_iterations; ++count) {
        const Wide middle = y_at(centre);
        const Wide behind = y_at(centre - step) - middle;
        const Wide ahead = y_at(centre + step) - middle;
        const Wide change = step / 2 * (behind - ahead) / (behind + ahead);
        const double size = std::fabs(to_double(change));
        const bool is_rounding = newton.uses_double() && size > before / 2 && size < step;
        if (!(size < before) && !is_rounding) {
            break;
        }
        centre += change;
        // The next step would be smaller by the error of this second derivative.
        if (100 * size * std::max(size, step) / spacing < std::pow(10, -digits) || is_rounding) {
            y_at(centre);
            return to_double(behind + ahead) / (step * step);
        }
        before = size;
    }
    throw Diverged("the search for the fold does not converge");
}

/// Near a fold, the defect changes little with x.
double loss_at(const Station& station) { return station.loss - std::log10(std::fabs(station.tangent.y)); }

} // namespace

FullSolution solution_like(const FullSolution& other, const Leading& values, double digits) {
    const auto estimate = [](const Wide& own, double good) {
        return Estimate{to_text(own, shown_digits(good)), "0", good};
    };
    const Wide width = 1 - values[complement];
    return {other.branch,
            estimate(width, digits + std::log10(to_double(width / values[complement]))),
            estimate(values[tension], digits),
            {},
            other.unknowns,
            other.used_double,
            estimate(values[speed_share], digits)};
}

Refiner::Refiner(const Continuation& branch, const FullOptions& options, double digits,
                 std::vector<Station> guides)
    : branch_(branch), options_(options), wanted_(digits), guides_(std::move(guides)) {}

Grid Refiner::grid_for(const Station& station, double accuracy) const {
    std::vector<const Station*> stations{&station};
    if (!guides_.empty()) {
        stations.insert(stations.end(), {&guides_.front(), &guides_[guides_.size() / 2], &guides_.back()});
    }
    std::vector<Demand> demands;
    demands.reserve(stations.size());
    for (const Station* own : stations) {
        demands.push_back(
            {branch_.plane().rough(own->place), branch_.branch(), own->loss, accuracy, own->clearances});
    }
    return Grid(demands);
}

Refiner::Aim Refiner::aim_for(const Station& station, bool is_fold) const {
    double loss = is_fold ? station.loss : loss_at(station);
    for (const Station& guide : guides_) {
        loss = std::max(loss, loss_at(guide));
    }
    const double kept_in_double = (digits_from_double - std::max(loss, 2.0)) / (is_fold ? 1.5 : 1);
    const bool only_double = options_.engine == Engine::only_double;
    return {loss, kept_in_double, only_double ? std::min(wanted_, kept_in_double) : wanted_, only_double,
            is_fold};
}

void Refiner::add_level(const Station& station, const Aim& aim, double reached) {
    constexpr int most_grids = 7;
    const auto [loss, kept_in_double, sought, only_double, is_fold] = aim;
    if (made_ == most_grids) {
        throw Unresolved(fmt::format("refinement reaches only {:.0f} digits", std::max(reached - 1, 0.0)));
    }
    if (made_ == 0) {
        // The shape converges more slowly than the width.
        accuracy_ = sought + (wants_shape(options_) ? 2 : 1);
        // Two grids are needed, so the second must be within the limit too.
        (void)grid_for(station, accuracy_ + 2);
    } else {
        // The next grid must be clearly better, or the difference would not estimate the error.
        accuracy_ += std::max({2.0, accuracy_ / 12, std::min(sought - reached, accuracy_ / 2)});
    }
    // If two grids have disagreed, the cause may be a small part of the shape, which needs more digits of
    // the rest.
    const double working = made_++ < 2 || only_double ? sought : accuracy_ - 2;
    const bool is_double =
        only_double || (options_.engine == Engine::automatic && working + 2 < kept_in_double);
    const double digits =
        std::max(loss + (is_fold ? 1.5 : 1) * (working + 2) + 3, Collocation::digits_in_double + 1);
    branch_.require_reach(loss, digits);
    levels_.push_back(
        {{grid_for(station, accuracy_), is_double ? Collocation::digits_in_double : digits}, working});
}

Refined Refiner::refine(Station station, const std::optional<double>& reach) {
    const Plane& plane = branch_.plane();
    const Aim aim = aim_for(station, !reach);
    const auto [loss, kept_in_double, sought, only_double, is_fold] = aim;
    double reached = sought;
    const std::vector<Wide> probes = probes_on(station.grid, options_);
    std::vector<Value> coarse;
    for (std::size_t next = 0;; ++next) {
        // The grid before the last has disagreed with it, and a single station has no more use for either.
        for (; next > (guides_.empty() ? 0U : 1U); --next) {
            levels_.pop_front();
        }
        if (next == levels_.size()) {
            add_level(station, aim, reached);
        }
        auto& [newton, working] = levels_[next];
        if (options_.progress) {
            options_.progress(fmt::format("branch {}: refining, {} unknowns", branch_.branch(),
                                          2 * newton.grid().size() + 3));
        }
        newton.start(plane, station.place,
                     transferred(station.unknowns, station.grid.interpolation_to(newton.grid())));
        double curvature = 0;
        if (reach) {
            settle_width(newton, station, *reach, working + 1);
        } else {
            curvature = settle_fold(newton, station.along(station.tangent),
                                    1 / static_cast<double>(branch_.branch()), loss, working + 1);
        }
        station.carry_to(newton);
        const std::vector<Value> fine = values_of(newton, plane, options_.xi, probes);
        reached = coarse.empty() ? sought : agreement(fine, coarse);
        if (!coarse.empty() && (reached >= sought || (only_double && made_ > 3 && reached > 1))) {
            // Agreement beyond what the grids were made for may be chance, so it is not claimed.
            const double claimed = std::min(reached, sought);
            // Among rounding errors, chance is likelier still.
            const double doubt =
                only_double ? std::clamp(claimed + 2 - std::min(reached + 1, kept_in_double), 0.0, 1.0) : 0;
            const double kept = claimed - doubt * std::max(0.5, loss / 4);
            const Leading values{fine[complement].re, fine[tension].re, fine[speed_share].re};
            const FullSolution grid{branch_.branch(),    {}, {}, {}, std::ssize(station.unknowns),
                                    newton.uses_double()};
            FullSolution solution =
                describe(std::span(fine).first(fine.size() - probes.size()), kept, kept - doubt,
                         solution_like(grid, values, kept), plane.rough(station.place).alpha == 0);
            keep_surface(solution, newton, plane, options_);
            return {std::move(solution), std::move(station), curvature, values};
        }
        coarse = fine;
    }
}

void settle_width(Newton& newton, const Station& station, double reach, double digits) {
    newton.settle({0, 1}, station.place.im, reach, station.loss, digits);
    const Motion moved{to_double(newton.place().re - station.place.re), 0,
                       to_double(newton.collocation().sharpness()) - sharpness_of(station.unknowns)};
    if (!(station.length(moved) < reach)) {
        throw Diverged("Newton's method leaves the branch on a finer grid");
    }
}

Refined refine_width(const Continuation& branch, const Station& station, double reach,
                     const FullOptions& options) {
    return Refiner(branch, options, options.digits + 1).refine(station, reach);
}

void require_right_turn(const Continuation& branch) {
    // Where the asymptotic theory holds, the lower branch of a pair comes to its fold from the left.
    const Station& station = branch.station();
    if (branch.plane().rough(station.place).epsilon < 1 &&
        (station.tangent.x > 0) != (branch.branch() % 2 == 1)) {
        throw Unresolved(fmt::format("branch {} turns the wrong way at its fold, so its label is in doubt",
                                     branch.branch()));
    }
}

Refined refine_fold(const Continuation& branch, const FullOptions& options) {
    require_right_turn(branch);
    return Refiner(branch, options, options.digits + 1).refine(branch.station(), std::nullopt);
}

} // namespace fingerproof::verify
