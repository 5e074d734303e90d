// Stands for an outside code: it finds singularity C in double precision, and uses nothing of fingerproof.
#pragma once

#include <cmath>
#include <complex>

/// Im phi_C. Along phi = i y, the classical Runge-Kutta method carries (Z, W = Z_y / ell) from the tip until
/// W = 0.
inline double central_height(double theta_degrees, double lambda, int steps) {
    const double alpha = theta_degrees / 180;
    const double ell = alpha * (1 - lambda);
    const double q = alpha * lambda / 2;
    const double a = lambda / (1 - lambda) * std::tgamma(1 - alpha + q) * std::tgamma(0.5 - q) /
                     (std::tgamma(0.5 - alpha + q) * std::tgamma(1 - q));
    using Pair = std::complex<double>; // (Z, W)
    const auto slope = [&](double y, Pair f) {
        return Pair(ell * f.imag(),
                    (alpha / (1 - lambda) + (1 - ell) / std::pow(std::cosh(y), 2)) * f.real());
    };
    double height = 1;
    for (int iteration = 0; iteration < 20; ++iteration) { // Newton's method on the end point
        const double h = height / steps;
        Pair f(1, -a);
        for (int k = 0; k < steps; ++k) {
            const Pair k1 = slope(k * h, f);
            const Pair k2 = slope((k + 0.5) * h, f + h / 2 * k1);
            const Pair k3 = slope((k + 0.5) * h, f + h / 2 * k2);
            f += h / 6 * (k1 + 2.0 * (k2 + k3) + slope((k + 1) * h, f + h * k3));
        }
        height -= f.imag() / slope(height, f).imag();
    }
    return height;
}
