// The values at the nodes of a combination of the basis (docs/full-problem.md, "The defect").
#pragma once

#include "full_problem/basis.hpp"
#include "numerics/sliced_matrix.hpp"

namespace fingerproof::verify {

/// What is needed of a function at the nodes. `value` has one more entry, for the imaginary part at the last
/// node.
namespace image {
enum Part : std::size_t { value, rate_im, rate_re, bend_re, bend_im, parts };
} // namespace image

/// The first few parts.
template <class R>
using Images = std::vector<std::vector<R>>;

template <class R>
Images<R> zero_images(std::size_t count, std::size_t nodes) {
    return Images<R>(count, std::vector<R>(nodes + 1, R(0)));
}

/// The basis at the nodes, in double precision.
class RoughImager {
public:
    RoughImager(const Basis& basis, const std::vector<Site>& sites);

    [[nodiscard]] const Matrix& matrix(image::Part part) const { return matrices_.at(part); }
    template <class R>
    void add(Images<R>& images, std::span<const double> coefficients) const {
        for (std::size_t part = 0; part < images.size(); ++part) {
            auto sum = images[part].begin();
            for (const double term : matrices_.at(part).times(coefficients)) {
                *sum++ += term;
            }
        }
    }

private:
    std::array<Matrix, image::parts> matrices_;
};

/// The same with many digits. It keeps the powers of the two quotients, which cost a fifth as much to make as
/// the functions, and applies the numerators to their sums.
class ExactImager {
public:
    ExactImager(const Basis& basis, std::vector<Site> sites, double digits);

    /// Adds the images of the coefficients, up to about 10^-digits. They are first rounded in place, by about
    /// the last bit of the greatest.
    void add(Images<Wide>& images, std::span<double> coefficients) const;

private:
    /// For each of three powers: w_j q^k on the line, and off it w_j r^k and w_j r^k e, where e is the real
    /// part of the denominator and 1 / r the square of its modulus.
    static constexpr std::size_t kernels = 9;
    using Sums = std::array<std::vector<Wide>, kernels>;

    /// At one node, for the columns of one parity.
    static void fill_kernels(Sums& rows, const Basis& basis, const Site& site, std::size_t parity);
    [[nodiscard]] Jet<Wide> jet_at(std::size_t i, std::size_t parity, const Sums& sums, bool has_bend) const;

    std::vector<Site> sites_;
    double digits_;
    /// For the even columns, and for the odd.
    std::array<std::array<SlicedMatrix, kernels>, 2> matrices_;
};

} // namespace fingerproof::verify
