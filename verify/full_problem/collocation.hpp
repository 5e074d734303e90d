// The discrete equations on one grid, with an extra source at the tip (docs/full-problem.md, "The defect").
//
// The unknowns are the coefficients of g, those of W, W at infinity, the flux C, and the source's strength.
// They only ever change by vectors of doubles. In multiple precision the sums of those changes are kept, so
// the residual has all the digits although the Jacobian has 16. The exact images of a change are made only
// when the residual needs them.
#pragma once

#include "full_problem/equations.hpp"
#include "full_problem/images.hpp"

#include <cmath>
#include <optional>

namespace fingerproof::verify {

/// The unknowns of the channel's finger at zero surface tension.
Vector unknowns_without_tension(const Grid& grid, double mu);
/// The entry of a vector of unknowns that Collocation::sharpness gives.
double sharpness_of(const Vector& unknowns);
double flux_of(const Vector& unknowns);
/// The same setting with its true epsilon, for a solution with this flux.
template <class R>
Setting<R> at_flux(const Setting<R>& setting, const R& flux) {
    using std::sqrt;
    return {setting.alpha, setting.mu,
            setting.holds_flux ? setting.epsilon * sqrt(flux / setting.mu) : setting.epsilon};
}
/// A vector of unknowns on another grid.
Vector transferred(const Vector& unknowns, const Matrix& interpolation);

class Collocation {
public:
    /// With more digits than this, it uses MPFR.
    static constexpr double digits_in_double = 14;

    Collocation(const Grid& grid, double digits);

    /// Sets every unknown to zero.
    void clear();
    void add(const Vector& change);

    [[nodiscard]] Vector unknowns() const;
    /// The two functions, with all their digits.
    struct Series {
        std::vector<Wide> g;
        std::vector<Wide> W;
        Wide far_curvature;
    };
    [[nodiscard]] Series series() const;
    /// The source's strength, which is zero for a true solution.
    [[nodiscard]] const Wide& defect() const { return scalars_[source]; }
    [[nodiscard]] const Wide& total_flux() const { return scalars_[flux]; }
    /// The coefficient of W at the tip, which grows with the tip's curvature.
    [[nodiscard]] Wide sharpness() const { return coefficient(size_); }
    /// F = (log z) / ell at each t > 0.
    [[nodiscard]] std::vector<Planar<Wide>> log_positions(const Wide& mu, const std::vector<Wide>& t) const;

    /// In double precision.
    [[nodiscard]] Vector rough_residual(const Setting<Wide>& setting) const;
    /// So precise that it gives the unknowns to this tolerance. It needs MPFR, as does the next.
    [[nodiscard]] Vector residual(const Setting<Wide>& setting, double tolerance);
    /// The coefficients of the function whose real part is -log |F'|.
    [[nodiscard]] std::vector<Wide> slowness(const Setting<Wide>& setting) const;

    /// For each node: its t, and |F' / F''|.
    [[nodiscard]] std::vector<Planar<double>> clearances(const Setting<double>& setting) const;

    struct Derivatives {
        Matrix jacobian;
        /// By mu, ell and epsilon^2 / 4.
        std::array<Vector, 3> sensitivities;
    };
    [[nodiscard]] Derivatives derivatives(const Setting<double>& setting) const;

    /// The unknowns after the coefficients.
    enum Scalar : std::size_t { far_curvature, flux, source, scalars };

private:
    /// The two functions at the nodes.
    template <class R>
    struct Values {
        Images<R> g;
        Images<R> W;
    };

    [[nodiscard]] Wide coefficient(std::size_t k) const { return settled_[k] + pending_[k]; }
    template <class R>
    void add_roughly(Values<R>& values, std::span<const double> change) const;
    [[nodiscard]] Values<Wide> precise_values() const;
    template <class R>
    [[nodiscard]] Fields<R> fields(const Values<R>& values, std::size_t i) const;
    template <class R>
    [[nodiscard]] Setting<R> true_setting(const Setting<Wide>& setting) const;
    template <class R>
    [[nodiscard]] Vector residual_of(const Values<R>& values, const std::vector<Node<R>>& nodes,
                                     const Setting<Wide>& setting) const;
    /// A source of strength 1 has an integral of about 1.
    [[nodiscard]] double source_height() const { return 1 / grid_.nodes()[1]; }
    void fill_row(std::span<double> row, std::size_t i, const Fields<double>& by) const;

    std::size_t size_;
    Grid grid_;
    double digits_;
    std::optional<Basis> basis_;
    std::vector<Node<double>> rough_nodes_;
    std::vector<Node<Wide>> nodes_;
    std::optional<RoughImager> rough_;
    std::optional<ExactImager> exact_;

    /// The coefficients are the sum of these two. Only the first have exact images.
    std::vector<Wide> settled_;
    Vector pending_;
    std::array<Wide, scalars> scalars_;
    Values<Wide> of_settled_;
    Values<double> of_all_;
};

} // namespace fingerproof::verify
