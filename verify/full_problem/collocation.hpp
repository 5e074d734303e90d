// The discrete form of the full problem (docs/verification.md, "The full problem").
//
// The unknown functions g and W are analytic in the strip and real on its wall Im t = pi/2. Each is a cosine
// series in u = stretch asinh((t - i pi/2) / stretch), which spans the slow far field with few terms.
#pragma once

#include "numerics/least_squares.hpp"

#include <array>
#include <optional>

namespace fingerproof::verify {

struct Grid {
    double stretch;
    double end; ///< the largest t
    std::size_t modes;

    /// A grid whose errors should be about 10^-digits.
    static Grid for_accuracy(double alpha, double lambda, double epsilon, double digits);
};

template <class R>
struct Profile {
    Grid grid;
    R alpha;
    R lambda;
    R epsilon;
    /// The coefficients of g, those of W, and the flux C.
    std::vector<R> unknowns;

    /// F = (log z) / ell.
    [[nodiscard]] Cx<R> log_position(const R& t) const;
};

/// Gauss-Newton iterations on one grid, at fixed lambda and epsilon.
template <class R>
class Collocation {
public:
    /// Starts from a profile on any other grid. `digits` sets the penalty that regularises the fit.
    Collocation(const Grid& grid, const Profile<R>& start, double digits);

    [[nodiscard]] const Profile<R>& profile() const { return profile_; }

    /// Iterates until the residual stops falling, and returns its size. Throws Unresolved if it stays large.
    double relax();
    /// Forms the Jacobian afresh at the present profile.
    void linearise();

    enum Parameter : std::size_t { lambda, epsilon };
    /// The change in a parameter that best removes what relax() could not.
    [[nodiscard]] R correction(Parameter parameter) const;
    /// d epsilon / d lambda along the branch.
    [[nodiscard]] R slope() const;
    /// Changes a parameter, and moves the profile with it to first order.
    void shift(Parameter parameter, const R& change);

    /// The functions' values at a node, or one mode's contribution to them.
    struct Fields {
        R g;   ///< Re g
        R W;   ///< Re W
        R W_t; ///< Im W'
        R g_t_re;
        R g_t_im;
        R g_tt_re;
        R g_tt_im;
    };

private:
    [[nodiscard]] std::vector<Fields> fields() const;
    [[nodiscard]] std::vector<R> residual(const std::vector<Fields>& at) const;
    /// Returns the Jacobian times the unknowns that would give these fields.
    std::vector<R> linearise_at(const std::vector<Fields>& at, const R& flux);
    /// The part of a vector that no change of the unknowns can remove, and the change that removes the rest.
    [[nodiscard]] std::pair<std::vector<R>, std::vector<R>> split(const std::vector<R>& vector) const;

    Profile<R> profile_;
    double digits_;
    std::vector<R> nodes_;
    Matrix<Fields> basis_;
    Matrix<R> jacobian_;
    std::optional<LeastSquares<R>> solver_;
    /// For each parameter, the split of the residual's derivative.
    std::array<std::pair<std::vector<R>, std::vector<R>>, 2> response_;
};

} // namespace fingerproof::verify
