#include "existence/branch/piece.hpp"

#include "ball/linear.hpp"

#include <fmt/format.h>

#include <cmath>

namespace fingerproof::existence::branch {
namespace {

/// The parameter of the ellipse in which the terms from the first on sum to about this.
double ellipse_for(const std::vector<double>& sizes, double total) {
    const auto sum_at = [&](double rho) {
        double sum = 0;
        for (std::size_t k = sizes.size() - 1; k > 0; --k) {
            sum = (sum + sizes[k]) * rho;
        }
        return sum;
    };
    double rho = 1.2;
    while (rho < 1e6 && sum_at(1.02 * rho) < total) {
        rho *= 1.02;
    }
    return rho;
}

class Prover {
public:
    Prover(Problem& problem, const LeastSquares& solve, const Options& options)
        : problem_(problem), solve_(solve), options_(options), sizes_(problem.sizes()) {}

    /// Thinner strips have narrower enclosures.
    Problem::Survey survey(const Stretch& stretch) {
        const double change =
            stretch.holds_width ? 0 : (stretch.range.width() / stretch.range.lower).to_double();
        const double wanted = std::max(48 * change, sizes_.size() > 1 ? 60 * sizes_[1] : 0);
        const long count = std::lround(std::clamp(wanted, 2.0, 64.0));
        try {
            return problem_.survey(strips(count), options_);
        } catch (const rigor::Unproved&) {
            return problem_.survey(strips(4 * count), options_);
        }
    }

    void find_ellipses() {
        for (const double total : {0.3, 1.0, 2.0, 4.0}) {
            const Bound rho(ellipse_for(sizes_, total));
            try {
                ellipses_.emplace_back(rho,
                                       problem_.majorants(Blend::in_ellipse(rho, sizes_.size()), options_));
            } catch (const rigor::Unproved&) {
                if (ellipses_.empty()) {
                    throw;
                }
            }
        }
    }

    /// Y, and the quantity at the approximation.
    [[nodiscard]] std::pair<Bound, Polynomial> residual() const {
        const Bound goal = pow(Bound(10), 8 - problem_.places());
        const auto [whole, degree] = best(goal, [](const Bound& /*rho*/, const Problem::Majorants& most) {
            return std::max(most.residual, most.quantity);
        });
        const std::vector<Blend> nodes = nodes_of(degree + 1, "the residual");
        Bound greatest;
        std::vector<Real> values;
        for (const auto& [norm, value] :
             rigor::parallel_map(options_, "the residuals", nodes.size(),
                                 [&](std::size_t k) { return problem_.at(nodes[k], options_); })) {
            greatest = std::max(greatest, norm);
            values.push_back(value);
        }
        return {supremum(greatest, nodes.size(), whole), Polynomial::through(values, whole)};
    }

    /// K. `more` digits are asked of the solutions than the inverse is expected to have.
    Bound inverse(double more) {
        const double rate = std::log10(ellipses_.back().first.to_double());
        const auto degree = static_cast<std::size_t>(std::ceil((problem_.digits_of_inverse() + more) / rate));
        std::vector<Solutions> solutions;
        for (const Columns& columns :
             problem_.solve(nodes_of(degree + 1, "the solutions"), solve_, options_)) {
            solutions.push_back(exactly(columns));
        }
        const auto measure = [&](std::size_t k, std::size_t count) {
            const Real s = rigor::chebyshev_node(k, count);
            return problem_.measure(Blend::at(s, sizes_.size()), interpolated(solutions, s), options_);
        };
        // By Bernstein's inequality, a polynomial is at most rho^degree times as great in the ellipse.
        const auto miss_for = [&](const Bound& size) {
            return best(Bound(0.015), [&](const Bound& rho, const Problem::Majorants& most) {
                return most.derivative * size *
                           error_factor("piece.bernstein", pow(rho, static_cast<long>(degree))) +
                       problem_.size_of_targets();
            });
        };
        // The end of the piece shows at once if the degree is too low, and about how great the solutions are.
        const Inversion end = measure(4 * degree + 3, 4 * degree + 4);
        (void)problem_.inverse({end.miss * 2, end.size});
        // The smaller the miss at the nodes, the fewer of them are needed beyond the degree.
        const auto [analyticity, least] = miss_for(end.size * 3);
        std::size_t count = std::max(least, degree * 3 / 2) + 1;
        while (2 * count <= 3 * least && supremum(end.miss * 2, count, analyticity) > Bound(0.25)) {
            ++count;
        }
        (void)nodes_of(count, "the inverse");
        Inversion greatest;
        for (const Inversion& one : rigor::parallel_map(options_, "the inverses", count,
                                                        [&](std::size_t k) { return measure(k, count); })) {
            greatest = {std::max(greatest.miss, one.miss), std::max(greatest.size, one.size)};
        }
        const Bound size = polynomial_supremum(greatest.size, count, degree);
        return problem_.inverse({supremum(greatest.miss, count, miss_for(size).first), size});
    }

private:
    [[nodiscard]] std::vector<Blend> strips(long count) const {
        std::vector<Blend> all;
        for (long k = 0; k < count; ++k) {
            all.push_back(Blend::over({Rational(2 * k - count, count), Rational(2 * k + 2 - count, count)},
                                      sizes_.size()));
        }
        return all;
    }

    [[nodiscard]] std::vector<Blend> nodes_of(std::size_t count, std::string_view purpose) const {
        rigor::prove(static_cast<long>(count) <= most_nodes,
                     fmt::format("{} would need {} nodes on a piece, and the limit is {}", purpose, count,
                                 most_nodes));
        std::vector<Blend> all;
        for (std::size_t k = 0; k < count; ++k) {
            all.push_back(Blend::at(rigor::chebyshev_node(k, count), sizes_.size()));
        }
        return all;
    }

    /// The ellipse that needs the lowest degree for a function with this bound, and that degree.
    template <class Size>
    [[nodiscard]] std::pair<Analyticity, std::size_t> best(const Bound& error, const Size& size) const {
        std::pair<Analyticity, std::size_t> chosen{{}, SIZE_MAX};
        for (const auto& [rho, majorants] : ellipses_) {
            const Analyticity own{rho, size(rho, majorants)};
            if (const std::size_t degree = degree_for(own, error); degree < chosen.second) {
                chosen = {own, degree};
            }
        }
        return chosen;
    }

    Problem& problem_;
    const LeastSquares& solve_;
    const Options& options_;
    std::vector<double> sizes_;
    std::vector<std::pair<Bound, Problem::Majorants>> ellipses_;
};

} // namespace

Solutions interpolated(const std::vector<Solutions>& at_nodes, const Real& s) {
    const std::size_t count = at_nodes.size();
    const std::vector<Real> T = chebyshev_values(s, count);
    std::vector<Real> weights;
    for (std::size_t m = 0; m < count; ++m) {
        const std::vector<Real> at_node = chebyshev_values(rigor::chebyshev_node(m, count), count);
        weights.push_back((2 * ball::dot(std::span(at_node).first(count), T) - 1) / static_cast<long>(count));
    }
    const WorkingPrecision precision(128);
    Solutions sum = at_nodes.at(0);
    std::vector<Real> values(count);
    for (std::size_t j = 0; j < sum.size(); ++j) {
        for (std::size_t i = 0; i < sum[j].size(); ++i) {
            std::transform(at_nodes.begin(), at_nodes.end(), values.begin(),
                           [&](const Solutions& own) { return own.at(j).at(i); });
            sum[j][i] = ball::dot(weights, values);
        }
    }
    return sum;
}

Bound rough_residual(const Problem& problem, const Options& options) {
    const WorkingPrecision precision(bits_for(problem.places()));
    const auto at = [&](std::size_t k) {
        return problem.at(Blend::at(rigor::chebyshev_node(k, 2), problem.sizes().size()), options).first;
    };
    return std::max(at(0), at(1));
}

PieceTheorem prove_piece(Problem& problem, const Stretch& stretch, const LeastSquares& solve,
                         const Options& options) {
    // A node's radius grows by 1.3 bits for each degree.
    const WorkingPrecision precision(bits_for(problem.places()) + 2 * most_nodes);
    Prover prover(problem, solve, options);
    const auto [Z, ball, slope] = prover.survey(stretch);
    prover.find_ellipses();
    auto [Y, quantity] = prover.residual();
    require_small_residual(Y, Z, ball);
    Bounds bounds{Y, {}, Z, ball};
    try {
        bounds.inverse = prover.inverse(1.5);
    } catch (const rigor::Unproved&) {
        bounds.inverse = prover.inverse(4);
    }
    const Radii radii = radii_from(bounds);
    rigor::prove(
        radii.existence < radii.uniqueness && radii.existence <= greatest_radius(),
        fmt::format("the residual is too great: it gives the radius {:.3g}", radii.existence.to_double()));
    quantity.error += error_term("piece.quantity", slope * radii.existence);
    return {radii, bounds, std::move(quantity)};
}

} // namespace fingerproof::existence::branch
