// Direct values, in double precision, of what the bounds in src/existence bound.
#pragma once

#include "support/testing.hpp"

#include "existence/channel/tables.hpp"

#include <cmath>
#include <numbers>

namespace fingerproof::testing {

using std::numbers::pi;
using Wave = std::complex<double>;

/// Whether the bound is at least the direct value, and at most `slack` times it.
inline bool is_above(const Bound& bound, double direct, double slack = HUGE_VAL) {
    UNSCOPED_INFO("bound " << bound.to_double() << ", direct " << direct);
    return direct > 0 && bound.to_double() >= direct * (1 - 1e-9) && bound.to_double() <= direct * slack;
}

inline double m_of(double k) { return k == 0 ? 2 / pi : k / std::tanh(k * pi / 2); }

inline Wave symbol_of(std::size_t image, double k) {
    const Wave ik(0, k);
    const double m = m_of(k);
    return std::array<Wave, existence::channel::images>{ik * ik, -m * ik,      -m,
                                                        ik,      ik * ik * ik, -m / std::cosh(k * pi / 2)}
        .at(image);
}

/// By the midpoint rule.
template <class Function>
double integral(const Function& f, double from, double to, int points = 200) {
    double sum = 0;
    for (int n = 0; n < points; ++n) {
        sum += f(from + (to - from) * (n + 0.5) / points);
    }
    return sum * (to - from) / points;
}

template <class Function>
double l2_norm(const Function& f, double from, double to, int points = 100) {
    return std::sqrt(integral([&](double t) { return std::norm(f(t)); }, from, to, points));
}

/// The real function with this Fourier transform, which is negligible beyond `top`.
template <class Transform>
double from_transform(const Transform& transform, double top, double t) {
    return integral([&](double k) { return (transform(k) * std::polar(1.0, k * t)).real(); }, 0, top, 100) /
           pi;
}

/// An image of the Gaussian exp(-t^2 / (2 width^2)).
inline double image_of(std::size_t image, double width, double t) {
    return from_transform(
        [&](double k) {
            return symbol_of(image, k) * width * std::sqrt(2 * pi) * std::exp(-k * k * width * width / 2);
        },
        8 / width, t);
}

/// The norm of that Gaussian, in the proof's space.
inline double gaussian_norm(double width, double tau) {
    return std::sqrt(2 * integral(
                             [&](double k) {
                                 return (std::pow(m_of(k), 2) + tau * tau * std::pow(k, 6)) * width * width *
                                        std::exp(-k * k * width * width);
                             },
                             0, 8 / width));
}

inline double packet_at(double spacing, double t) {
    const double angle = pi * t / spacing;
    return (t == 0 ? 1 : std::sin(angle) / angle) * std::exp(-std::pow(t / (3 * spacing), 2) / 2) /
           std::sqrt(spacing);
}

inline double packet_transform(double spacing, double k) {
    const auto below = [&](double edge) {
        return std::erf((edge - k) * 3 * spacing / std::numbers::sqrt2) / 2;
    };
    return std::sqrt(spacing) * (below(pi / spacing) - below(-pi / spacing));
}

} // namespace fingerproof::testing
