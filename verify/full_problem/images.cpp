#include "full_problem/images.hpp"

#include <fingerproof/detail/interrupt.hpp>

#include <cmath>

namespace fingerproof::verify {
namespace {

using namespace image;

template <class R>
const R& part_of(const Jet<R>& jet, std::size_t part) {
    return *std::array{&jet[0].re, &jet[1].im, &jet[1].re, &jet[2].re, &jet[2].im}.at(part);
}

/// From the sums of the powers of a quotient.
template <class T>
Jet<Wide> jet_from(const Numerators<Wide>& factors, const std::array<T, 3>& powers, bool has_bend) {
    return {factors[0] * powers[0], factors[1] * powers[0] + factors[2] * powers[1],
            has_bend ? factors[3] * powers[0] + factors[4] * powers[1] + factors[5] * powers[2]
                     : Planar<Wide>{0, 0}};
}

} // namespace

RoughImager::RoughImager(const Basis& basis, const std::vector<Site>& sites) {
    const std::size_t size = sites.size();
    for (std::size_t part = 0; part < parts; ++part) {
        matrices_.at(part) = Matrix(size + (part == value ? 1 : 0), size);
    }
    for (std::size_t i = 0; i < size; ++i) {
        detail::checkpoint();
        const std::vector<Jet<double>> jets = basis.at_node<double>(sites[i]);
        for (std::size_t j = 0; j < size; ++j) {
            for (std::size_t part = 0; part < parts; ++part) {
                matrices_.at(part)[i][j] = part_of(jets[j], part);
            }
            matrices_[value][size][j] = jets[j][0].im;
        }
    }
}

void ExactImager::fill_kernels(Sums& rows, const Basis& basis, const Site& site, std::size_t parity) {
    const Wide one = 1;
    const Wide height = site.far_square.im * site.far_square.im;
    for (std::size_t j = parity; j < basis.nodes().size(); j += 2) {
        const auto entry = [&](std::size_t kernel) -> Wide& { return rows.at(kernel)[j / 2]; };
        const Wide weight = j == site.node ? Wide(0) : basis.weight(j);
        const Wide q = j == site.node ? one : one / (basis.square(site.node) - basis.square(j));
        const Wide e = site.far_square.re - basis.square(j);
        const Wide r = one / (e * e + height);
        for (std::size_t k = 0; k < kernels; k += 3) {
            entry(k).set_product(k == 0 ? weight : entry(k - 3), q);
            entry(k + 1).set_product(k == 0 ? weight : entry(k - 2), r);
            entry(k + 2).set_product(entry(k + 1), e);
        }
    }
}

ExactImager::ExactImager(const Basis& basis, std::vector<Site> sites, double digits)
    : sites_(std::move(sites)), digits_(digits) {
    for (std::size_t parity = 0; parity < 2; ++parity) {
        Sums rows;
        rows.fill(std::vector<Wide>((sites_.size() + 1 - parity) / 2));
        for (SlicedMatrix& matrix : matrices_.at(parity)) {
            matrix = SlicedMatrix(sites_.size(), rows[0].size(), digits);
        }
        for (const Site& site : sites_) {
            detail::checkpoint();
            fill_kernels(rows, basis, site, parity);
            for (std::size_t k = 0; k < kernels; ++k) {
                matrices_.at(parity).at(k).set_row(site.node, rows.at(k));
            }
        }
    }
}

// The far quotient is (e - i b) r, and e^2 r = 1 - b^2 r.
Jet<Wide> ExactImager::jet_at(std::size_t i, std::size_t parity, const Sums& sums, bool has_bend) const {
    const Site& site = sites_[i];
    const Wide& b = site.far_square.im;
    const Wide twice = b + b;
    std::array<Wide, 3> near{sums[0][i], sums[3][i]};
    std::array<Planar<Wide>, 3> far{
        {{sums[2][i], -b * sums[1][i]}, {sums[1][i] - twice * b * sums[4][i], -twice * sums[5][i]}}};
    if (has_bend) {
        const Wide square = twice * twice;
        near[2] = sums[6][i];
        far[2] = {sums[5][i] - square * sums[8][i], b * square * sums[7][i] - (twice + b) * sums[4][i]};
    }
    return with_reflection(jet_from(site.near.at((i + parity) % 2), near, has_bend),
                           jet_from(site.far.at((i + parity) % 2), far, has_bend));
}

void ExactImager::add(Images<Wide>& images, std::span<double> coefficients) const {
    const double size = greatest(coefficients);
    const bool has_bend = images.size() > bend_re;
    for (std::size_t parity = 0; parity < 2 && size > 0; ++parity) {
        Vector own;
        for (std::size_t j = parity; j < coefficients.size(); j += 2) {
            own.push_back(coefficients[j]);
        }
        const SlicedMatrix::Factor factor(own);
        Sums sums;
        for (std::size_t k = 0; k < (has_bend ? kernels : kernels - 3); ++k) {
            detail::checkpoint();
            sums.at(k) = matrices_.at(parity).at(k).times(factor, digits_ + std::log10(size));
        }
        for (std::size_t i = 0; i < sites_.size(); ++i) {
            Jet<Wide> jet = jet_at(i, parity, sums, has_bend);
            if (i % 2 == parity) {
                coefficients[i] = own[i / 2];
                const Wide coefficient = coefficients[i];
                for (std::size_t order = 0; order < jet.size(); ++order) {
                    jet.at(order) = jet.at(order) + sites_[i].diagonal.at(order) * coefficient;
                }
            }
            for (std::size_t part = 0; part < images.size(); ++part) {
                images[part][i] += part_of(jet, part);
            }
            if (i + 1 == sites_.size()) {
                images[value][i + 1] += jet[0].im;
            }
        }
    }
}

} // namespace fingerproof::verify
