// Error estimates from the solutions on two grids.
#pragma once

#include "full_problem/collocation.hpp"
#include "full_problem/task.hpp"

#include <algorithm>

namespace fingerproof::verify {

/// Two grids can agree by chance, so doubles are never trusted beyond this.
inline constexpr double most_digits_in_double = 13;

/// The finer value, with twice the difference as its error.
template <class R>
Estimate compare(const Cx<R>& fine, const Cx<R>& coarse) {
    constexpr double twice = 0.3;
    const double digits = magnitude(abs(fine)) - magnitude(abs(fine - coarse)) - twice;
    // The normal equations in multiple precision keep half the digits.
    const double most = std::is_same_v<R, double> ? most_digits_in_double : digits_of<R>() / 2;
    return {text_of(R(fine.real())), text_of(R(fine.imag())), std::min(digits, most)};
}

template <class R>
FullSolution describe(const Task& task, const Profile<R>& fine, const Profile<R>& coarse) {
    using C = Cx<R>;
    FullSolution out{0,
                     compare<R>(C(fine.lambda), C(coarse.lambda)),
                     compare<R>(C(fine.epsilon), C(coarse.epsilon)),
                     {},
                     std::ssize(fine.unknowns),
                     std::is_same_v<R, double>};
    // log(x + i y) / alpha, which stays finite in the channel.
    const auto position = [](const Profile<R>& p, const R& t) {
        return C(conj(p.log_position(t)) * C(1 - p.lambda));
    };
    for (const Exact& text : task.options.xi) {
        const R xi = read<R>(text);
        const R t = log(abs(xi) + sqrt(1 + xi * xi)) * (xi < 0 ? -1 : 1); // xi = sinh t
        const C a = position(fine, t);
        const C b = position(coarse, t);
        out.shape.emplace_back(compare<R>(exp(a * C(fine.alpha)), exp(b * C(fine.alpha))),
                               compare<R>(a * C(2 / pi<R>()), b * C(2 / pi<R>())));
    }
    return out;
}

/// Those of the least accurate value. The tip, at 0 in channel coordinates, has no relative error.
inline double digits_reached(const FullSolution& solution) {
    double digits = std::min(solution.lambda.digits, solution.epsilon.digits);
    for (const auto& [physical, channel] : solution.shape) {
        digits = std::min({digits, physical.digits, channel.to_double() == 0.0 ? digits : channel.digits});
    }
    return digits;
}

} // namespace fingerproof::verify
