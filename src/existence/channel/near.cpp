#include "existence/channel/near.hpp"

#include <fingerproof/detail/interrupt.hpp>

#include "ball/linear.hpp"
#include "rigor/proof.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace fingerproof::existence::channel {

// The samples at n < 0 are not used, so their errors need not mirror the others. A sum of errors bounds their
// root sum of squares too.
Bound norm_of_samples(const std::function<Real(long)>& value, long count, const Bound& errors,
                      const Rational& step) {
    Bound sum;
    for (long n = 0; n < count; ++n) {
        detail::checkpoint();
        const Bound size = upper_abs(value(n));
        sum += size * size;
    }
    const Bound mirrored_errors = errors * error_factor("near.mirrored_errors", sqrt(Bound(2)));
    return (sqrt(sum * 2) + mirrored_errors) * sqrt(upper_abs(Real(step)));
}

Lattice::Lattice(const Cover& cover, bool holds_sigma, const Layout& layout, long stride, double span)
    : cover_(cover), layout_(layout), stride_(stride), step_(layout.gaussian_spacing() / stride),
      gaussian_(Real(layout.gaussian_width)) {
    const long packet_widths = std::clamp(std::lround(span / 2 / layout.packet.width().to_double()), 1L, 8L);
    rigor::prove(stride % 2 == 0 && step_ <= 1, "the lattice does not suit the packets");
    packet_ = layout.packet.table(step_, packet_widths);
    const auto points =
        static_cast<long>(std::bit_ceil(static_cast<std::size_t>(span / step_.to_double()) + 2));
    long end = layout.packets * layout.split * stride + packet_.reach();
    for (std::size_t image = 0; image < (holds_sigma ? images : wall_value); ++image) {
        tables_.at(image) = gaussian_.table(image, step_, points);
        end = std::max(end, layout.gaussians * stride + tables_.at(image).reach());
    }
    for (long n = 0; n < end; ++n) {
        const Interval t{step_ * n, step_ * n};
        const Piece& piece = cover.at(t.lower);
        std::array<Real, images>& here = coefficients_.emplace_back();
        std::transform(piece.coefficients.begin(), piece.coefficients.end(), here.begin(),
                       [&](const Model& c) { return piece.on(c, t); });
        here[Mh] = here[Mh] - 1;
        here[h_ttt] = cover.tau;
        here[wall_value] = holds_sigma ? -(2 + cover.excess) * piece.on(piece.capillary, t) : 0;
    }
    greatest_ = {cover.in_strip(h_tt), cover.in_strip(Mh_t), cover.in_strip(Mh) + Bound(1),
                 cover.in_strip(h_t), upper_abs(cover.tau)};
    for (std::size_t image = 0; image < wall_value; ++image) {
        gain_ += greatest_.at(image) * tables_.at(image).sum();
    }
    if (holds_sigma) {
        coupling_ = cover.norm(&Piece::capillary) * upper_abs(2 + cover.excess);
        far_coupling_ = cover.norm(&Piece::capillary, step_ * end) * upper_abs(2 + cover.excess);
    }
}

Real Lattice::packet(long j, long n) const {
    const long centre = (2 * j + 1) * layout_.split * stride_ / 2;
    return packet_[n - centre] - packet_[n + centre];
}

Real Lattice::apply(const std::array<Real, images>& h, long n) const {
    return ball::dot(coefficients_.at(static_cast<std::size_t>(n)), h);
}

Bound Lattice::aliasing_for(const Bound& sum, const Bound& wall) const {
    const Real height(cover_.height);
    Bound all;
    for (const Bound& greatest : greatest_) {
        all += greatest;
    }
    return aliasing(layout_.packet.norm_at(height) * 2 + all * sum * gaussian_.norm_at(height) +
                        coupling_ * wall,
                    height, step_);
}

// Rounding then adds about 2^-14 to the miss. Integers of one word are much faster than longer ones.
long Lattice::bits_for_sum(const std::vector<Real>& coefficients) const {
    Bound sum(1);
    for (const Real& coefficient : coefficients) {
        sum += upper_abs(coefficient);
    }
    const double bits = (sum * gain_ * end()).log2() + std::log2(step_.to_double()) / 2 + 10;
    return std::lround(std::clamp(bits, 52.0, 256.0));
}

Inversion Lattice::measure(long j, const std::vector<Real>& coefficients) const {
    rigor::prove(j < layout_.packets && std::ssize(coefficients) == layout_.gaussians,
                 "a solution does not fit its layout");
    const WorkingPrecision precision(bits_for_sum(coefficients));
    std::array<HalfTable, wall_value> h;
    Bound errors = error_term("near.packet", packet_.error * 2);
    for (std::size_t image = 0; image < wall_value; ++image) {
        h.at(image) = combination(tables_.at(image), coefficients, stride_);
        errors += error_term("near.tables", greatest_.at(image) * h.at(image).error);
    }
    Real wall;
    Bound sum;
    for (long i = 1 - layout_.gaussians; i < layout_.gaussians; ++i) {
        const Real& coefficient = coefficients[static_cast<std::size_t>(std::abs(i))];
        sum += upper_abs(coefficient);
        wall += coupling_.is_zero() ? Real() : coefficient * tables_[wall_value][i * stride_];
    }
    wall = wall.widened(error_term("near.wall_value", sum * tables_[wall_value].error));

    const auto residual = [&](long n) {
        return apply({h[h_tt][n], h[Mh_t][n], h[Mh][n], h[h_t][n], h[h_ttt][n], wall}, n) - packet(j, n);
    };
    const Real height(cover_.height);
    const auto norm_of = [&](const HalfTable& image) {
        return norm_of_samples([&](long n) { return image[n]; }, image.end(), image.error, step_) +
               aliasing(sum * gaussian_.norm_at(height), height, step_);
    };
    return {norm_of_samples(residual, end(), errors, step_) + aliasing_for(sum, upper_abs(wall)) +
                error_term("near.far_coupling", far_coupling_ * upper_abs(wall)),
            sqrt(pow(norm_of(h[Mh]), 2) + pow(upper_abs(cover_.tau) * norm_of(h[h_ttt]), 2))};
}

} // namespace fingerproof::existence::channel
