// Rational functions that are analytic in the strip 0 <= Im t <= pi and real on the wall Im t = pi/2
// (docs/full-problem.md, "The basis").
//
// With w_j = 1 / phase'(t_j), the function k_j(t) = w_j (B(t) / B(t_j) - 1) / (i (t - t_j)) is analytic above
// the real line, where its real part is 1 at t_j and 0 at the other nodes. Function j of the basis is f(t) +
// conj f(conj t + i pi), where f is the sum of k_j and its mirror image.
#pragma once

#include "full_problem/grid.hpp"
#include "numerics/planar.hpp"
#include "numerics/wide.hpp"

namespace fingerproof::verify {

/// A value and its first two derivatives.
template <class R>
using Jet = std::array<Planar<R>, 3>;

/// A function of the basis, from f at t and at t + i pi.
template <class R>
Jet<R> with_reflection(const Jet<R>& own, const Jet<R>& far) {
    return {own[0] + conj(far[0]), own[1] + conj(far[1]), own[2] + conj(far[2])};
}

/// f is w_j a(t) / (t^2 - t_j^2), where a = 2 t (sign B - 1) / i depends on j only through its parity. These
/// are the factors of the powers of that quotient in f, f' and f''. An odd f has t_j for the t in a, which is
/// left to the weight.
template <class R>
using Numerators = std::array<Planar<R>, 6>;

/// What the functions share at node i. The numerators are for j of the same parity, and of the other.
struct Site {
    std::size_t node;
    bool is_odd;
    std::array<Numerators<Wide>, 2> near;
    /// At t_i + i pi, whose square follows.
    std::array<Numerators<Wide>, 2> far;
    Planar<Wide> far_square;
    /// Function i itself.
    Jet<Wide> diagonal;
};

class Basis {
public:
    /// Works at the thread's precision, as do the other members.
    explicit Basis(const Grid& grid);

    [[nodiscard]] const std::vector<Wide>& nodes() const { return nodes_; }
    /// The odd functions have the difference of k_j and its mirror image for f, so the first is 0; they are
    /// not given at the tip.
    [[nodiscard]] Site site(std::size_t i, bool is_odd = false) const;
    /// Every function at one node.
    template <class R>
    [[nodiscard]] std::vector<Jet<R>> at_node(const Site& site) const;
    /// t_j^2 and w_j, for the even functions.
    [[nodiscard]] const Wide& square(std::size_t j) const { return columns<Wide>()[j].square; }
    [[nodiscard]] const Wide& weight(std::size_t j) const { return columns<Wide>()[j].weight; }
    /// The combination with these coefficients, at a real t that is no node.
    [[nodiscard]] Planar<Wide> sum(const std::vector<Wide>& coefficients, const Wide& t) const;
    /// The same at the tip.
    [[nodiscard]] Wide sum_at_tip(const std::vector<Wide>& coefficients) const;

    /// The same f as a sum of c_k (1 + w_k) w_1 ... w_(k-1) / 2, where the w are the factors of B in the
    /// given order. Returns the c_k.
    [[nodiscard]] std::vector<Wide> orthogonal_series(const std::vector<Wide>& coefficients,
                                                      const std::vector<Grid::Pole>& factors) const;

private:
    /// A node's square, and its w_j. The tip is its own mirror image, so it has half of that.
    template <class R>
    struct Column {
        R square;
        R weight;
    };
    template <class R>
    [[nodiscard]] const std::vector<Column<R>>& columns() const {
        return std::get<std::vector<Column<R>>>(columns_);
    }

    std::vector<Grid::Pole> poles_;
    std::vector<Wide> nodes_;
    std::tuple<std::vector<Column<double>>, std::vector<Column<Wide>>> columns_;
};

} // namespace fingerproof::verify
