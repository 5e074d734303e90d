// Checks what is asked, takes a branch there, and has it refined.
#include <fingerproof/verify/full_problem.hpp>

#include "full_problem/follower.hpp"
#include "full_problem/widths.hpp"
#include "numerics/scalar.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>

namespace fingerproof::verify {
namespace {

using Arrival = Continuation::Arrival;

void require_valid(const FullOptions& options) {
    if (options.digits > max_full_digits) {
        throw InvalidInput(
            fmt::format("digits is {}; the full problem gives at most {}", options.digits, max_full_digits));
    }
    for (const Exact& xi : options.xi) {
        try {
            const double size = std::fabs(read<double>(xi));
            if (size > 1e30 || (size < 1e-60 && mpfr_zero_p(Wide::parse(xi).get()) == 0)) {
                throw InvalidInput(
                    fmt::format("xi is {:.48}; its modulus must be 0, or from 1e-60 to 1e30", xi));
            }
        } catch (const InvalidInput&) {
            throw;
        } catch (const std::invalid_argument&) {
            throw InvalidInput(fmt::format("xi is {:.48}; it must be a finite decimal or fraction", xi));
        }
    }
}

Traced trace(const Angle& theta, const std::vector<Epsilon>& epsilons, long branch, bool wants_fold,
             const FullOptions& options) {
    require_positive("the branch", branch);
    require_valid(options);
    const Plane plane = Plane::of_epsilon(theta);
    std::vector<Wide> given;
    for (const Epsilon& epsilon : epsilons) {
        require_in_range(theta, epsilon);
        given.push_back(plane.level_of(epsilon));
    }
    std::vector<std::size_t> order(epsilons.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(),
              [&](std::size_t a, std::size_t b) { return to_double(given[a] - given[b]) > 0; });
    std::vector<Wide> levels;
    std::transform(order.begin(), order.end(), std::back_inserter(levels),
                   [&](std::size_t k) { return given[k]; });

    Traced traced{std::vector<std::optional<FullSolution>>(epsilons.size())};
    Follower follower(theta, plane, branch, options);
    bool has_merged = false;
    std::size_t next = 0;
    for (const std::size_t end : ends_of_stretches(levels)) {
        for (auto& [solution, is_below_fold] : follower.solve(std::span(levels).subspan(next, end - next))) {
            const std::size_t k = order[next++];
            has_merged = has_merged || is_below_fold;
            try {
                traced.solutions[k] = solution || has_merged
                                          ? std::move(solution)
                                          : solve_branch(theta, epsilons[k], branch, options);
            } catch (const MissingBranch& missing) {
                has_merged = missing.end() == MissingBranch::End::fold;
            }
        }
    }
    if (wants_fold && has_merged) {
        traced.fold = follower.fold();
        traced.fold = traced.fold ? traced.fold : solve_fold(theta, (branch + 1) / 2, options);
    }
    return traced;
}

} // namespace

void require_in_range(const Angle& theta, const Tension& tension) {
    const Plane plane = Plane::of_tension(theta, tension);
    if (!is_in_range(plane, plane.level_of(tension))) {
        throw InvalidInput(fmt::format("{} is {:.48}; the full problem is solved for epsilon from {} to {}",
                                       tension.name(), tension.text(), min_full_epsilon, max_full_epsilon));
    }
}

FullSolution solve_branch(const Angle& theta, const Tension& tension, long branch,
                          const FullOptions& options) {
    require_positive("the branch", branch);
    require_valid(options);
    require_in_range(theta, tension);
    Continuation continuation(theta, Plane::of_tension(theta, tension), branch, options);
    const auto [station, reach] = find(continuation, tension);
    return refine_width(continuation, station, reach, options).solution;
}

Traced trace_branch(const Angle& theta, const std::vector<Epsilon>& epsilons, long branch,
                    const FullOptions& options) {
    return trace(theta, epsilons, branch, branch % 2 == 1, options);
}

std::vector<std::optional<FullSolution>> solve_along(const Angle& theta, const std::vector<Epsilon>& epsilons,
                                                     long branch, const FullOptions& options) {
    return trace(theta, epsilons, branch, false, options).solutions;
}

long lowest_branch(const Angle& theta, const Tension& tension, double lambda, const FullOptions& options) {
    require_in_range(theta, tension);
    return Widths(theta, tension,
                  [&](long number) { return Arrived(theta, tension, number, options).width(); })
        .first_from(lambda);
}

FullSolution solve_near(const Angle& theta, const Tension& tension, double lambda,
                        const FullOptions& options) {
    (void)Width(fmt::format("{}", lambda));
    require_valid(options);
    require_in_range(theta, tension);
    std::map<long, Arrived> arrived;
    const long nearest =
        Widths(theta, tension, [&](long number) {
            return arrived.try_emplace(number, theta, tension, number, options).first->second.width();
        }).nearest(lambda);
    const auto own = arrived.extract(nearest);
    arrived.clear();
    if (own.empty()) { // this says where the branch ends
        return solve_branch(theta, tension, nearest, options);
    }
    const auto& [branch, found] = own.mapped();
    return refine_width(branch, found.station, found.reach, options).solution;
}

FullSolution solve_fold(const Angle& theta, long pair, const FullOptions& options) {
    require_positive("the pair", pair);
    require_valid(options);
    if (theta.to_double() == 0) {
        throw InvalidInput("the channel has no folds");
    }
    Continuation branch(theta, Plane::of_epsilon(theta), 2 * pair - 1, options);
    if (branch.go_to_fold() != Arrival::fold) {
        throw MissingBranch(
            "there is no fold 1 at this angle: branch 2 has vanished, and branch 1 splits into two fingers",
            MissingBranch::End::other);
    }
    return refine_fold(branch, options).solution;
}

FullSolution solve_fold(const Angle& theta, long pair, double lambda, double epsilon,
                        const FullOptions& options) {
    Width(fmt::format("{}", lambda)).require_finger(theta);
    (void)Epsilon(fmt::format("{}", epsilon));
    return solve_fold(theta, pair, options);
}

FullSolution solve_branch(const Angle& theta, const Epsilon& epsilon, long branch,
                          const FullOptions& options) {
    return solve_branch(theta, Tension(epsilon), branch, options);
}

FullSolution solve_near(const Angle& theta, const Epsilon& epsilon, double lambda,
                        const FullOptions& options) {
    return solve_near(theta, Tension(epsilon), lambda, options);
}

FullSolution solve_branch(const Exact& theta, const Exact& epsilon, long branch, const FullOptions& options) {
    return solve_branch(Angle(theta), Epsilon(epsilon), branch, options);
}

FullSolution solve_near(const Exact& theta, const Exact& epsilon, double lambda, const FullOptions& options) {
    return solve_near(Angle(theta), Epsilon(epsilon), lambda, options);
}

FullSolution solve_fold(const Exact& theta, long pair, double lambda, double epsilon,
                        const FullOptions& options) {
    return solve_fold(Angle(theta), pair, lambda, epsilon, options);
}

} // namespace fingerproof::verify
