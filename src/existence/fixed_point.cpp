#include "existence/fixed_point.hpp"

#include "ball/error_term.hpp"
#include "rigor/proof.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace fingerproof::existence {

Solutions exactly(const Columns& columns) {
    Solutions solutions;
    for (const std::vector<double>& column : columns) {
        rigor::prove(std::all_of(column.begin(), column.end(), [](double x) { return std::isfinite(x); }),
                     "a solution of the least squares is not finite");
        std::vector<Real>& own = solutions.emplace_back(column.size());
        std::transform(column.begin(), column.end(), own.begin(),
                       [](double x) { return Real::from_double(x); });
    }
    return solutions;
}

Bound root_sum_of_squares(const Bound& a, const Bound& b) { return sqrt(a * a + b * b); }

Bound inverse_from(const Inversion& whole, const std::string& parts) {
    rigor::prove(whole.miss < Bound(1),
                 fmt::format("the approximate inverse misses by {:.3g}, which is not below 1: {}",
                             whole.miss.to_double(), parts));
    return whole.size * error_factor("inverse.series", geometric_sum(whole.miss));
}

Radii radii_from(const Bounds& bounds) {
    const auto& [Y, K, Z, ball] = bounds;
    const Bound existence = K * Y * error_factor("radius.nonlinear", Bound(2));
    const Bound contraction = lower_abs(Real(0.99_q) / Real(K * Z));
    rigor::prove(
        existence <= ball,
        fmt::format("the residual is too great: Y = {:.3g} and K = {:.3g} give 2 K Y = {:.3g}, which is "
                    "above {}",
                    Y.to_double(), K.to_double(), existence.to_double(), ball.to_double()));
    rigor::prove(
        existence <= contraction,
        fmt::format("the residual is too great: Y = {:.3g}, K = {:.3g} and Z = {:.3g} give 2 K^2 Y Z = "
                    "{:.3g}, which is above 0.99",
                    Y.to_double(), K.to_double(), Z.to_double(), (existence * K * Z).to_double()));
    return {existence, std::min(ball, contraction)};
}

void require_small_residual(const Bound& Y, const Bound& Z, const Bound& ball) {
    const std::string start =
        fmt::format("the residual is too great for any inverse: Y = {:.3g}", Y.to_double());
    rigor::prove(Y * 2 <= ball, fmt::format("{}, and 2 Y is above {}", start, ball.to_double()));
    rigor::prove(Y * Z * 2 < Bound(1),
                 fmt::format("{} and Z = {:.3g}, and 2 Y Z is not below 1", start, Z.to_double()));
}

} // namespace fingerproof::existence
