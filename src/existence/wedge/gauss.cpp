#include "existence/wedge/gauss.hpp"

#include "ball/error_term.hpp"
#include "ball/linear.hpp"
#include "rigor/proof.hpp"

namespace fingerproof::existence::wedge {

// The polynomial that is 1 at node m is its weight times the sum of (k + 1/2) P_k(x_m) P_k.
GaussRule::GaussRule(std::size_t count) {
    std::vector<std::vector<Real>> values(count);
    for (std::size_t m = 0; m < count; ++m) {
        auto [node, weight] = ball::legendre_zero(count, m);
        for (std::size_t k = 0; k <= count; ++k) {
            values[m].push_back(ball::legendre(k, node));
        }
        nodes.push_back(std::move(node));
        weights.push_back(std::move(weight));
    }
    for (const std::vector<Real>& P : values) {
        std::vector<Real> integrals;
        for (std::size_t k = 0; k < count; ++k) {
            integrals.push_back(((k == 0 ? P[0] : P[k - 1]) - P[k + 1]) / 2);
        }
        std::vector<Real>& row = tails.emplace_back();
        for (std::size_t m = 0; m < count; ++m) {
            row.push_back(weights[m] * ball::dot(integrals, values[m]));
        }
    }
}

Bound interpolation_error(std::size_t count, const Real& radius) {
    rigor::prove((radius - 1).is_positive(), "a disc does not hold its interval");
    return error_factor("gauss.contour", upper_abs(radius / (radius - 1))) /
           lower_abs(ball::legendre(count, radius));
}

} // namespace fingerproof::existence::wedge
