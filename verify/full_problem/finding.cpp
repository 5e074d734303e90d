#include "full_problem/finding.hpp"

#include "full_problem/refinement.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace fingerproof::verify {
namespace {

/// Enough to name a fold.
constexpr unsigned rough_digits = 6;

FullOptions with_digits(const FullOptions& options, unsigned digits) {
    return {digits,
            options.engine == FullOptions::Engine::only_double ? options.engine
                                                               : FullOptions::Engine::automatic,
            {},
            options.progress};
}

/// The fold, to enough digits to tell on which side of it the level lies.
Refined fold_beside(const Continuation& branch, const Wide& level) {
    for (const unsigned digits : {rough_digits, 20U, max_full_digits}) {
        Refined fold = refine_fold(branch, with_digits(branch.options(), digits));
        if (std::fabs(to_double(fold.station.place.im - level)) >
            std::pow(10, 2 - fold.solution.epsilon.digits)) {
            return fold;
        }
    }
    throw Unresolved(fmt::format(
        "the surface tension is too near the fold of branch {} to tell whether it exists", branch.branch()));
}

Found find_named(Continuation& branch, const Wide& level, const Tension* named) {
    using Arrival = Continuation::Arrival;
    using End = MissingBranch::End;
    const Plane& plane = branch.plane();
    const long number = branch.branch();
    const Arrival arrival = branch.go_to(level);
    if (arrival == Arrival::level) {
        return {branch.station(), 0.1 / static_cast<double>(number)};
    }
    const std::string name(named != nullptr ? named->name() : "surface tension");
    const std::string missing =
        fmt::format("branch {} does not reach {} = {:.10g}", number, name,
                    named != nullptr ? named->to_double() : plane.tension_at(to_double(level)));
    if (arrival == Arrival::split) {
        throw MissingBranch(
            fmt::format(
                "{} as one finger: at this angle it has no fold, but by epsilon = {:.3g} it has split in two",
                missing, branch.epsilon()),
            End::other);
    }
    if (arrival == Arrival::limit) {
        const double y = to_double(branch.station().place.im);
        const std::string reason =
            fmt::format("it has {} = {:.4g} at epsilon = {:.3g}, past which it is not followed", name,
                        plane.tension_at(y), branch.epsilon());
        if (y > to_double(level)) {
            throw Unresolved(
                fmt::format("branch {} could not be followed to this {}: {}", number, name, reason));
        }
        throw MissingBranch(fmt::format("{}: {}", missing, reason), End::limit);
    }
    if (const double past = to_double(level - branch.station().place.im);
        named == nullptr && std::fabs(past) > clear_of_fold && past * branch.station().bend.y < 0) {
        require_right_turn(branch);
        throw MissingBranch(missing, past < 0 ? End::fold : End::other);
    }
    Refined fold = fold_beside(branch, level);
    branch.improve(fold.station);
    const double height = to_double(level - fold.station.place.im);
    if (height * fold.curvature < 0) {
        const std::string where =
            fmt::format("where {} = {:.{}g} and lambda = {:.6f}", name,
                        plane.tension_at(to_double(fold.station.place.im)),
                        std::clamp(3 - static_cast<int>(std::log10(std::fabs(height))), 6, 15),
                        fold.solution.lambda.to_double().real());
        if (fold.curvature < 0) {
            throw MissingBranch(fmt::format("{}: it turns back at a second fold, {}", missing, where),
                                End::other);
        }
        throw MissingBranch(fmt::format("{}: it merges with branch {} at fold {}, {}", missing,
                                        number % 2 == 1 ? number + 1 : number - 1, (number + 1) / 2, where),
                            End::fold);
    }
    // So near its fold, the branch is a parabola.
    const double back = std::sqrt(2 * height / fold.curvature);
    Station& station = fold.station;
    station.place = {station.place.re - back * station.tangent.x, level};
    station.unknowns = plus(station.unknowns, -back, station.rate);
    station.tangent.y = -back * fold.curvature;
    return {station, back / 2};
}

} // namespace

void require_positive(const char* name, long number) {
    constexpr long most = 1000;
    if (number < 1 || number > most) {
        throw InvalidInput(fmt::format("{} is {}; it must be from 1 to {}", name, number, most));
    }
}

// With a sigma, epsilon is not known beforehand, but lambda > 1/2 bounds it from below.
bool is_in_range(const Plane& plane, const Wide& level) {
    const double least = plane.rough(Direction{-HUGE_VAL, to_double(level)}).epsilon;
    constexpr double rounding = 1 + 1e-12;
    return least * rounding >= min_full_epsilon && least <= max_full_epsilon * rounding;
}

Found find(Continuation& branch, const Tension& tension) {
    return find_named(branch, branch.plane().level_of(tension), &tension);
}

Found find(Continuation& branch, const Wide& level) { return find_named(branch, level, nullptr); }

} // namespace fingerproof::verify
