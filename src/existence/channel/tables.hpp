// Gaussians and wave packets on a lattice (docs/existence/channel-inverse.md, "Near the tip").
#pragma once

#include "ball/series.hpp"
#include "existence/channel/cover.hpp"

namespace fingerproof::existence::channel {

/// A function's values at the multiples of a step.
struct Table {
    /// For an odd number of points, around 0.
    ball::Series values;
    /// Bounds the sum over the whole lattice of the errors, where the table is taken as 0 beyond its ends.
    Bound error;

    [[nodiscard]] long reach() const { return std::ssize(values) / 2; }
    /// 0 beyond the ends.
    [[nodiscard]] Real operator[](long n) const;
    /// Of the moduli.
    [[nodiscard]] Bound sum() const;
};

/// The same for the points n >= 0 alone.
struct HalfTable {
    /// From the last point back to 0.
    ball::Series values;
    Bound error;

    [[nodiscard]] long end() const { return std::ssize(values); }
    /// 0 from the end on.
    [[nodiscard]] Real operator[](long n) const;
};

/// What is taken of a Gaussian: first as in Term, and then these.
enum Image : std::size_t { h_ttt = local_terms, wall_value, images };

/// The Gaussian exp(-t^2 / (2 width^2)), with a width of at most 2.
class Gaussian {
public:
    explicit Gaussian(Real width);

    /// `points` is even. Wherever their errors allow, the table's ends are cut off.
    /// For wall_value, entry n is Lambda of the Gaussian that is centred at point n.
    [[nodiscard]] Table table(std::size_t image, const Rational& step, long points) const;
    /// Bounds the L^2 norm of each image but the last, on the line Im t = height.
    [[nodiscard]] Bound norm_at(const Real& height) const;

private:
    Real width_;
    /// Each symbol is at most this times exp(width |k|).
    Bound growth_;
};

/// The packet sinc(pi t / spacing) exp(-t^2 / (2 width^2)) / sqrt(spacing), whose width is three spacings.
class Packet {
public:
    explicit Packet(Rational spacing) : spacing_(std::move(spacing)) {}

    [[nodiscard]] const Rational& spacing() const { return spacing_; }
    [[nodiscard]] Real width() const { return Real(3 * spacing_); }
    /// A function with no higher frequency is the sum of packets with its own values, up to this share of its
    /// norm.
    [[nodiscard]] Real band() const { return (Real::pi() - 1) / Real(spacing_); }
    [[nodiscard]] static Bound interpolation_error();

    /// Out to this many widths, which is at least 1.
    [[nodiscard]] Table table(const Rational& step, long widths) const;
    [[nodiscard]] Bound norm_at(const Real& height) const;

private:
    Rational spacing_;
};

/// The sum of coefficients[|i|] times the table's function shifted by i stride, over all whole i.
HalfTable combination(const Table& table, const std::vector<Real>& coefficients, long stride);

/// By how much a real function's L^2 norm can exceed that of its samples, given its norm on the line Im t =
/// height.
Bound aliasing(const Bound& norm_at_height, const Real& height, const Rational& step);

} // namespace fingerproof::existence::channel
