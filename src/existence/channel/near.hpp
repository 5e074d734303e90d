// L is nearly inverted on each wave packet near the tip by a sum of Gaussians
// (docs/existence/channel-inverse.md, "Near the tip").
#pragma once

#include "existence/channel/outer.hpp"
#include "existence/channel/tables.hpp"

namespace fingerproof::existence::channel {

/// Packet j is centred at (j + 1/2) spacings, less its mirror image. Gaussian i is centred at i spacings /
/// `split`, with its mirror image.
struct Layout {
    Packet packet;
    long packets;
    long split;
    long gaussians;
    Rational gaussian_width;

    [[nodiscard]] Rational gaussian_spacing() const { return packet.spacing() / split; }
};

/// Bounds the norm on the lattice of an odd or even function. Its values are taken as `value(n)` for
/// 0 <= n < count and as 0 beyond, with errors that sum to at most `errors`.
Bound norm_of_samples(const std::function<Real(long)>& value, long count, const Bound& errors,
                      const Rational& step);

/// L on a lattice with an even number of points to each Gaussian.
class Lattice {
public:
    /// The tables span about this length, or less if that loses nothing.
    Lattice(const Cover& cover, bool holds_sigma, const Layout& layout, long stride, double span);

    // At the lattice's point n >= 0, up to the errors of the tables.

    [[nodiscard]] Real packet(long j, long n) const;
    /// L h, given each image of h there.
    [[nodiscard]] Real apply(const std::array<Real, images>& h, long n) const;

    [[nodiscard]] const Table& table(std::size_t image) const { return tables_.at(image); }
    /// From this point on, every table of a packet or of a sum of Gaussians has ended.
    [[nodiscard]] long end() const { return std::ssize(coefficients_); }

    /// Bounds |L h - packet j| and |h|, where h is the sum of the Gaussians with these coefficients.
    [[nodiscard]] Inversion measure(long j, const std::vector<Real>& coefficients) const;
    /// The part of that miss which comes of sampling, if the coefficients' moduli have this sum.
    [[nodiscard]] Bound aliasing_for(const Bound& sum, const Bound& wall_value) const;

private:
    [[nodiscard]] long bits_for_sum(const std::vector<Real>& coefficients) const;

    const Cover& cover_;
    Layout layout_;
    long stride_;
    Rational step_;
    Gaussian gaussian_;
    std::array<Table, images> tables_;
    Table packet_;
    /// At each point: those of Term, tau, and that of Lambda(h).
    std::vector<std::array<Real, images>> coefficients_;
    /// Their greatest moduli in the strip, but for the last.
    std::array<Bound, wall_value> greatest_;
    /// About the most that a coefficient of 1 adds to the sum of the samples of L h. It only guides the
    /// precision.
    Bound gain_;
    /// The norm of the last, and that of its part beyond the end.
    Bound coupling_;
    Bound far_coupling_;
};

} // namespace fingerproof::existence::channel
