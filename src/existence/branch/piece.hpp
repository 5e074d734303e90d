// A continuous curve of fingers, for an interval of a parameter (docs/existence/branches.md, "A piece").
#pragma once

#include <fingerproof/finger.hpp>

#include "existence/branch/family.hpp"
#include "existence/fixed_point.hpp"

namespace fingerproof::existence::branch {

/// The interval of epsilon, or in a wedge that of lambda.
struct Stretch {
    Interval range;
    bool holds_width = false;
};

/// The surfaces and the slope of a piece's quantity are proved within this distance of the approximation.
inline Bound greatest_radius() { return Bound::power_of_two(-30); }
/// The most Chebyshev nodes on a piece, and so the most terms of its quantity.
inline constexpr long most_nodes = 200;
/// The places of the covers that only the inverse needs.
inline constexpr long rough_places = 20;

/// The equations of the channel or of a wedge, with a polynomial approximation. The *quantity* is 1 - lambda,
/// or 1 / epsilon^2 if lambda is held. Its members throw Unproved.
class Problem {
public:
    /// Z, the radius within which it holds, and a bound on the quantity's derivative.
    struct Survey {
        Bound lipschitz;
        Bound ball;
        Bound slope;
    };
    /// Bounds on the moduli of the residual, of L and of the quantity, for a set of complex s.
    struct Majorants {
        Bound residual;
        Bound derivative;
        Bound quantity;
    };

    Problem() = default;
    Problem(const Problem&) = delete;
    Problem(Problem&&) = delete;
    Problem& operator=(const Problem&) = delete;
    Problem& operator=(Problem&&) = delete;
    virtual ~Problem() = default;

    [[nodiscard]] virtual long places() const = 0;
    /// For each term of the approximation, about how much it changes the equations. They only guide choices,
    /// as does the next.
    [[nodiscard]] virtual std::vector<double> sizes() const = 0;
    [[nodiscard]] virtual double digits_of_inverse() const = 0;

    /// The strips must make up the piece. It proves that the surfaces are simple, and fixes the norms and the
    /// targets, so it comes before any other bound that is to count.
    virtual Survey survey(const std::vector<Blend>& strips, const Options& options) = 0;
    [[nodiscard]] virtual Majorants majorants(const Blend& ellipse, const Options& options) const = 0;
    /// A bound on the residual, and the quantity.
    [[nodiscard]] virtual std::pair<Bound, Real> at(const Blend& node, const Options& options) const = 0;

    /// Solutions for the targets at each node. It fixes the trial functions.
    virtual std::vector<Columns> solve(const std::vector<Blend>& nodes, const LeastSquares& solve,
                                       const Options& options) = 0;
    /// Their size is in a norm that is the same at every node, and no less than that of X.
    [[nodiscard]] virtual Inversion measure(const Blend& node, Solutions solutions,
                                            const Options& options) const = 0;
    /// The miss of solutions that are 0.
    [[nodiscard]] virtual Bound size_of_targets() const = 0;
    /// K, given bounds for the targets over the whole piece.
    [[nodiscard]] virtual Bound inverse(const Inversion& targets) const = 0;
};

// These throw InvalidInput unless the text is a piece's approximation.

std::unique_ptr<Problem> channel_problem(std::string_view approximation, const Interval& epsilon);
std::unique_ptr<Problem> wedge_problem(const Wedge& wedge, std::string_view approximation,
                                       const Stretch& stretch);
/// The distance in X from the upper end of one piece to the lower end of the next.
Bound channel_gap(std::string_view lower, std::string_view upper, const Rational& epsilon,
                  const Options& options);
Bound wedge_gap(std::string_view lower, std::string_view upper, const Options& options);

struct PieceTheorem {
    Radii radii;
    Bounds bounds;
    /// At the exact solutions.
    Polynomial quantity;
};

/// The solutions at s of the polynomial through those at the Chebyshev nodes.
Solutions interpolated(const std::vector<Solutions>& at_nodes, const Real& s);

/// The greater residual at the two Chebyshev nodes. It proves nothing.
Bound rough_residual(const Problem& problem, const Options& options);

/// Throws Unproved, naming the bound that fails.
PieceTheorem prove_piece(Problem& problem, const Stretch& stretch, const LeastSquares& solve,
                         const Options& options);

} // namespace fingerproof::existence::branch
