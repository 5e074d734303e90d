// The two equations at one node, and their derivatives (docs/full-problem.md, "The equations").
//
// With F = -log cosh t - i mu arctan(sinh t) + g, R = exp(ell Re F) and Re W the curvature, they are
//
//     R^2 Im F' + C sech t = (epsilon^2 / 4) Im W',        R |F'| Re W + Im(F''/F' + ell F') = 0.
//
// Nothing is divided by R, which is tiny in the far field.
#pragma once

#include "full_problem/grid.hpp"
#include "numerics/planar.hpp"

#include <array>
#include <cmath>

namespace fingerproof::verify {

template <class R>
struct Node {
    R sech;
    R tanh;
    R log_cosh;

    static Node at(const R& t) {
        using std::exp, std::log;
        const R decay = exp(-t);
        const R sum = 1 + decay * decay;
        return {2 * decay / sum, 2 / sum - 1, t + log(sum / 2)};
    }
};

/// The unknown functions at a node.
template <class R>
struct Fields {
    R g; ///< Re g, less its value at the tip
    Planar<R> g_t;
    Planar<R> g_tt;
    R W;   ///< Re W
    R W_t; ///< Im W'
};

template <class R>
class Equations {
public:
    /// What the equations need of a Setting.
    struct Constants {
        explicit Constants(const Setting<R>& setting)
            : mu(setting.mu), ell(setting.alpha / (1 + mu)), tension(setting.epsilon * setting.epsilon / 4) {}

        R mu;
        R ell;
        R tension;
    };

    Equations(const Constants& constants, const Node<R>& node, const Fields<R>& fields)
        : c_(constants), node_(node),
          f_(fields), P_{fields.g_t.re - node.tanh, fields.g_t.im - c_.mu * node.sech},
          Q_{fields.g_tt.re - node.sech * node.sech, fields.g_tt.im + c_.mu * node.sech * node.tanh} {
        using std::exp, std::sqrt;
        radius_ = exp(c_.ell * (fields.g - node.log_cosh));
        speed_ = sqrt(norm(P_));
    }

    [[nodiscard]] std::array<R, 2> residual(const R& flux) const {
        return {radius_ * radius_ * P_.im + flux * node_.sech - c_.tension * f_.W_t,
                radius_ * speed_ * f_.W + (Q_.im * P_.re - Q_.re * P_.im) / norm(P_) + c_.ell * P_.im};
    }

    [[nodiscard]] const R& speed() const { return speed_; }
    [[nodiscard]] R clearance() const { return speed_ / std::sqrt(norm(Q_)); }

    /// The derivatives of each equation by the fields.
    [[nodiscard]] std::array<Fields<R>, 2> gradients() const {
        const Planar<R> over_P = inverse(P_);
        const Planar<R> turn = Q_ * over_P * over_P;
        const R stretch = radius_ * f_.W / speed_;
        return {{{2 * c_.ell * radius_ * radius_ * P_.im, {0, radius_ * radius_}, {0, 0}, 0, -c_.tension},
                 {c_.ell * radius_ * speed_ * f_.W,
                  {stretch * P_.re - turn.im, stretch * P_.im - turn.re + c_.ell},
                  {over_P.im, over_P.re},
                  radius_ * speed_,
                  0}}};
    }

    /// The derivatives of each equation by the constants mu, ell and tension.
    [[nodiscard]] std::array<std::array<R, 3>, 2> sensitivities() const {
        const R height = f_.g - node_.log_cosh;
        const auto by_mu = [&](const Fields<R>& by) {
            return node_.sech * (by.g_tt.im * node_.tanh - by.g_t.im);
        };
        const auto [first, second] = gradients();
        return {{{by_mu(first), 2 * height * radius_ * radius_ * P_.im, -f_.W_t},
                 {by_mu(second), height * radius_ * speed_ * f_.W + P_.im, 0}}};
    }

private:
    const Constants& c_;
    const Node<R>& node_;
    const Fields<R>& f_;
    Planar<R> P_; ///< F'
    Planar<R> Q_; ///< F''
    R radius_;
    R speed_;
};

} // namespace fingerproof::verify
