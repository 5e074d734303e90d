// Checks what is asked, takes a branch there, and has it refined.
#include <fingerproof/verify/full_problem.hpp>

#include "full_problem/finding.hpp"
#include "full_problem/refinement.hpp"
#include "numerics/scalar.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <utility>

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

FullSolution solve_on(Continuation& branch, const Tension& tension) {
    const auto [station, reach] = find(branch, tension);
    return refine_width(branch, station, reach, branch.options()).solution;
}

/// The widths of branches, roughly. One that is past the limit counts as 1, and any other that is missing as
/// 0.
class Widths {
public:
    Widths(const Angle& theta, const Tension& tension, const FullOptions& options)
        : theta_(theta), tension_(tension), options_(options) {}

    double operator()(long number) {
        if (!known_.contains(number)) {
            require_positive("the branch", number);
            try {
                Continuation branch(theta_, Plane::of_tension(theta_, tension_), number, options_);
                const double mu = branch.plane().rough(find(branch, tension_).station.place).mu;
                known_[number] = mu / (1 + mu);
            } catch (const MissingBranch& missing) {
                known_[number] = missing.end() == MissingBranch::End::limit ? 1 : 0;
                if (missing.end() == MissingBranch::End::other) {
                    turned_.insert(number);
                }
            }
        }
        return known_.at(number);
    }

    /// A branch below which none has this width or more. It or the next one has.
    long first_from(double lambda) {
        const auto is_enough = [&](long number) {
            const double width = (*this)(number) == 0 && turned_.contains(number) && number % 2 == 1
                                     ? (*this)(number + 1)
                                     : (*this)(number);
            return width > 0 && width >= lambda;
        };
        // Only the lower branches of the pairs are sure to be in order.
        long above = likely_pair(lambda);
        long below = above - 1;
        for (long step = 1; below > 0 && is_enough(2 * below - 1); step *= 2) {
            above = std::exchange(below, std::max(0L, below - step));
        }
        for (long step = 1; !is_enough(2 * above - 1); step *= 2) {
            below = std::exchange(above, above + std::min(step, 1 + above / 2));
        }
        while (above - below > 1) {
            const long middle = (above + below) / 2;
            (is_enough(2 * middle - 1) ? above : below) = middle;
        }
        return below > 0 && lambda > 0 && is_enough(2 * below) ? 2 * below : 2 * above - 1;
    }

private:
    /// From the channel's phase, which a wedge's approaches as lambda nears 1. It decides only the cost,
    /// which grows fast with the branch.
    [[nodiscard]] long likely_pair(double lambda) const {
        constexpr double least_trusted = 4;
        constexpr double most = 500;
        const Plane plane = Plane::of_tension(theta_, tension_);
        const double scale =
            std::exp(to_double(plane.level_of(tension_))) * (plane.holds_sigma() ? 1 : 1 - lambda);
        const double pair = lambda > 0.5 && lambda < 1 ? std::pow(2 * lambda - 1, 0.75) / scale / 2 + 1 : 1;
        return std::lround(pair < least_trusted ? 1 : std::min(pair, most));
    }

    const Angle& theta_;
    const Tension& tension_;
    const FullOptions& options_;
    std::map<long, double> known_;
    /// Those that are missing, though their partners may not be.
    std::set<long> turned_;
};

} // namespace

// With a sigma, epsilon is not known beforehand, but lambda > 1/2 bounds it from below.
void require_in_range(const Angle& theta, const Tension& tension) {
    const Plane plane = Plane::of_tension(theta, tension);
    const double least = plane.rough(Direction{-HUGE_VAL, to_double(plane.level_of(tension))}).epsilon;
    constexpr double rounding = 1 + 1e-12;
    if (least * rounding < min_full_epsilon || least > max_full_epsilon * rounding) {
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
    return solve_on(continuation, tension);
}

std::vector<std::optional<FullSolution>> solve_along(const Angle& theta, const std::vector<Epsilon>& epsilons,
                                                     long branch, const FullOptions& options) {
    require_positive("the branch", branch);
    require_valid(options);
    for (const Epsilon& epsilon : epsilons) {
        require_in_range(theta, epsilon);
    }
    std::vector<std::size_t> order(epsilons.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
        return epsilons[a].to_double() > epsilons[b].to_double();
    });
    std::vector<std::optional<FullSolution>> solutions(epsilons.size());
    try {
        Continuation continuation(theta, Plane::of_epsilon(theta), branch, options);
        for (const std::size_t k : order) {
            try {
                solutions[k] = solve_on(continuation, epsilons[k]);
            } catch (const MissingBranch& missing) {
                if (missing.end() == MissingBranch::End::fold) {
                    throw;
                }
            }
        }
    } catch (const MissingBranch&) {
        // It exists at none of the rest.
    }
    return solutions;
}

long lowest_branch(const Angle& theta, const Tension& tension, double lambda, const FullOptions& options) {
    require_in_range(theta, tension);
    return Widths(theta, tension, options).first_from(lambda);
}

FullSolution solve_near(const Angle& theta, const Tension& tension, double lambda,
                        const FullOptions& options) {
    (void)Width(fmt::format("{}", lambda));
    require_valid(options);
    require_in_range(theta, tension);
    Widths width(theta, tension, options);
    const long above = width.first_from(lambda);
    const auto distance = [&](long number) {
        return width(number) > 0 && width(number) < 1 ? std::fabs(width(number) - lambda) : HUGE_VAL;
    };
    long nearest = above;
    // In a wide wedge, branch 2 can be below branch 1.
    for (const long number : {std::max(above - 1, 1L), above == 1 || width(above) == 0 ? above + 1 : above,
                              above == 3 ? 1 : above}) {
        nearest = distance(number) < distance(nearest) ? number : nearest;
    }
    return solve_branch(theta, tension, nearest, options);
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
