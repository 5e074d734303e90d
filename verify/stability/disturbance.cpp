// With n = R w m and Pi = Re(v f), the unknowns are the coefficients of m, and then those of f. In the
// channel the weights are w = cosh(gamma t) and v = cosh(gamma (t - i pi / 2)). In a wedge they are 1, and
// each of m and f has one more function, which does not decay, and one more condition, at the last node.
#include "stability/disturbance.hpp"

#include <fingerproof/detail/interrupt.hpp>

#include "full_problem/equations.hpp"

#include <algorithm>
#include <numbers>
#include <numeric>

namespace fingerproof::verify {
namespace {

using Jets = std::vector<Jet<Wide>>;

Jet<Wide> combined(const Jets& functions, std::span<const Wide> coefficients) {
    Jet<Wide> sum;
    for (std::size_t j = 0; j < functions.size(); ++j) {
        for (std::size_t k = 0; k < sum.size(); ++k) {
            sum.at(k) = sum.at(k) + functions[j].at(k) * coefficients[j];
        }
    }
    return sum;
}

/// 1, or tanh((t - i pi / 2) / 2).
Jet<Wide> lasting_function(Parity parity, const Node<Wide>& node) {
    if (parity == Parity::even) {
        return {Planar<Wide>{1, 0}, {}, {}};
    }
    const Wide bend = node.sech * node.tanh;
    return {Planar<Wide>{node.tanh, -node.sech},
            {node.sech * node.sech, bend},
            {-2 * node.sech * bend, node.sech * (2 * node.sech * node.sech - 1)}};
}

/// The two equations at one node, each divided by w:
///
///     omega mass m = Im(turn f' + twist f) + kinematic . (m, m'),
///                0 = pressure . (m, m', m'') - radius Re(turn f).
struct Coefficients {
    Wide radius;
    Wide mass;
    std::array<Wide, 2> kinematic;
    std::array<Wide, 3> pressure;
    Planar<Wide> turn;
    Planar<Wide> twist;
    /// w.
    double weight;
    Displacement point;
};

/// `g` vanishes at the tip, and `W` has the curvature as its real part.
Coefficients coefficients_at(const Wide& t, const Jet<Wide>& g, const Jet<Wide>& W,
                             const Setting<Wide>& setting, const Wide& gamma) {
    const Node<Wide> node = Node<Wide>::at(t);
    const auto [mu, ell, tension] = Equations<Wide>::Constants(setting);
    const Planar<Wide> P{g[1].re - node.tanh, g[1].im - mu * node.sech};
    const Planar<Wide> Q{g[2].re - node.sech * node.sech, g[2].im + mu * node.sech * node.tanh};
    const Wide R = exp(ell * (g[0].re - node.log_cosh));
    const Wide S = sqrt(norm(P));
    const Wide stretch = (P.re * Q.re + P.im * Q.im) / norm(P); // S' / S
    const Wide mass = R * R * S;
    const Wide drift = (tension * W[1].re - R * R * P.re) / S; // R u
    const Wide drift_t = (tension * W[2].re - R * R * (2 * ell * P.re * P.re + Q.re)) / S - drift * stretch;

    const Node<Wide> slow = Node<Wide>::at(gamma * t);
    const Wide L = gamma * slow.tanh; // w' / w
    const Wide p = ell * P.re + L;    // (R w)' / (R w)
    const Wide stiffness = tension / norm(P);
    const Wide c = cos(gamma * Wide::pi() / 2);
    const Wide s = sin(gamma * Wide::pi() / 2);

    const double scale = 2 / (std::numbers::pi * (1 + to_double(mu)));
    const Rough F = to_rough({g[0].re - node.log_cosh, mu * 2 * atan(node.tanh / (1 + node.sech)) - g[0].im});
    return {R,
            mass,
            {-drift * L - drift_t - 2 * ell * mass, -drift},
            {stiffness * (ell * Q.re + gamma * gamma * slow.sech * slow.sech + p * (L - stretch)) +
                 R * R * (tension * W[0].re * W[0].re - R * P.im / S),
             stiffness * (p + L - stretch), stiffness},
            {c, -s * slow.tanh},
            {c * L, -s * gamma},
            1 / to_double(slow.sech),
            {F * scale, to_rough({-P.im / S, -P.re / S})}};
}

std::pair<std::vector<Wide>, std::vector<Wide>> kinematic_row(const Coefficients& c, const Jets& functions) {
    std::vector<Wide> A(2 * functions.size());
    std::vector<Wide> B(functions.size());
    for (std::size_t j = 0; j < functions.size(); ++j) {
        const auto& [value, rate, bend] = functions[j];
        A[j] = c.kinematic[0] * value.re + c.kinematic[1] * rate.re;
        A[functions.size() + j] =
            c.turn.re * rate.im + c.turn.im * rate.re + c.twist.re * value.im + c.twist.im * value.re;
        B[j] = c.mass * value.re;
    }
    return {std::move(A), std::move(B)};
}

std::vector<Wide> pressure_row(const Coefficients& c, const Jets& functions) {
    const Planar<Wide> factor = c.turn * c.radius;
    std::vector<Wide> A(2 * functions.size());
    for (std::size_t j = 0; j < functions.size(); ++j) {
        const auto& [value, rate, bend] = functions[j];
        A[j] = c.pressure[0] * value.re + c.pressure[1] * rate.re + c.pressure[2] * bend.re;
        A[functions.size() + j] = factor.im * value.im - factor.re * value.re;
    }
    return A;
}

/// The surface stays at the apex, so m' vanishes there. No fluid passes it, so Im f does.
void add_apex(Pencil& pencil, std::size_t row, const Jets& functions) {
    std::vector<Wide> fixed(2 * functions.size());
    std::vector<Wide> closed(2 * functions.size());
    for (std::size_t j = 0; j < functions.size(); ++j) {
        fixed[j] = functions[j][1].re;
        closed[functions.size() + j] = functions[j][0].im;
    }
    pencil.set_row(row, fixed);
    pencil.set_row(functions.size() + row, closed);
}

} // namespace

// Far from the tip, exp(-s t) has omega = s - tau s^3 tan(pi s / 2). The spectrum ends where two roots s
// meet.
Sides sides_of_channel(double epsilon) {
    constexpr int steps = 40;
    const double tension = epsilon * epsilon / 4;
    const auto omega = [&](Rough s) {
        return s - tension * s * s * s * std::tan(s * std::numbers::pi / 2.0);
    };
    const double size = std::cbrt(1 / (2 * std::numbers::pi * tension));
    Rough s = std::polar(std::min(size, 0.6), 2 * std::numbers::pi / 3);
    for (int count = 0; count < steps; ++count) {
        constexpr double h = 1e-4;
        const Rough step =
            (omega(s + h) - omega(s - h)) * h / (2.0 * (omega(s + h) - 2.0 * omega(s) + omega(s - h)));
        s -= step * std::min(1.0, 0.2 * std::abs(s) / std::abs(step));
    }
    const double growth = std::min(-s.real(), 0.5);
    return {std::max(omega(s).real(), -growth), growth};
}

Disturbances::Disturbances(const Newton& finger, const Setting<Wide>& setting, double digits, double shift) {
    const WidePrecision precision(digits);
    const Basis basis(finger.grid());
    const std::size_t size = finger.grid().size();
    const bool is_wedge = to_double(setting.alpha) > 0;
    const Wide gamma = is_wedge ? 0 : sides_of_channel(to_double(setting.epsilon)).growth;
    for (const Parity parity : parities) {
        const std::size_t half = size - static_cast<std::size_t>(parity) + (is_wedge ? 1 : 0);
        pencils_.emplace_back(2 * half, half, digits, shift);
        values_.emplace_back(size, half);
    }
    const Collocation::Series series = finger.collocation().series();
    const Wide tip = basis.sum_at_tip(series.g);
    for (std::size_t i = 0; i < size; ++i) {
        detail::checkpoint();
        const Wide& t = basis.nodes()[i];
        Jets functions = basis.at_node<Wide>(basis.site(i));
        Jet<Wide> g = combined(functions, series.g);
        Jet<Wide> W = combined(functions, series.W);
        g[0].re -= tip;
        W[0].re += series.far_curvature;
        const Coefficients c = coefficients_at(t, g, W, setting, gamma);
        surface_.push_back(c.point);
        // An odd function has no equation at the tip.
        for (std::size_t k = 0; k < (i == 0 ? 1 : 2); ++k) {
            if (k == 1) {
                functions = basis.at_node<Wide>(basis.site(i, true));
                functions.erase(functions.begin());
            }
            if (is_wedge) {
                functions.push_back(lasting_function(parities.at(k), Node<Wide>::at(t)));
            }
            const auto [A, B] = kinematic_row(c, functions);
            pencils_[k].set_row(i - k, A, B);
            pencils_[k].set_row(functions.size() + i - k, pressure_row(c, functions));
            std::transform(
                functions.begin(), functions.end(), values_[k][i].begin(),
                [&](const Jet<Wide>& jet) { return to_double(jet[0].re) * to_double(c.radius) * c.weight; });
            if (is_wedge && i + 1 == size) {
                add_apex(pencils_[k], size - k, functions);
            }
        }
    }
}

std::vector<Displacement> Disturbances::displacements(Parity parity, const std::vector<Rough>& vector) const {
    const Matrix& values = values_.at(static_cast<std::size_t>(parity));
    std::vector<Displacement> points = surface_;
    for (std::size_t i = 0; i < points.size(); ++i) {
        points[i].size = std::inner_product(values[i].begin(), values[i].end(), vector.begin(), Rough());
    }
    return points;
}

} // namespace fingerproof::verify
