#include <fingerproof/verify/least_squares.hpp>

#include <fingerproof/detail/interrupt.hpp>
#include <fingerproof/errors.hpp>

#include "numerics/blas.hpp"

#include <Eigen/QR>

namespace fingerproof::verify {
namespace {

Eigen::MatrixXd matrix_of(const Columns& columns) {
    Eigen::MatrixXd matrix(std::ssize(columns.at(0)), std::ssize(columns));
    Eigen::Index k = 0;
    for (const std::vector<double>& column : columns) {
        matrix.col(k++) = Eigen::VectorXd::Map(column.data(), matrix.rows());
    }
    return matrix;
}

} // namespace

Columns least_squares(const Columns& A, const Columns& b) {
    if (A.at(0).size() < A.size()) {
        throw InvalidInput("least squares needs at least as many rows as columns");
    }
    Eigen::MatrixXd factors = matrix_of(A);
    Eigen::MatrixXd right = matrix_of(b);
    // Householder's method, by panels between which it can be interrupted.
    constexpr Eigen::Index panel = 48;
    constexpr Eigen::Index batch = 16 * panel;
    const Eigen::Index n = factors.cols();
    const Blas blas(n);
    for (Eigen::Index first = 0; first < n; first += panel) {
        const Eigen::Index height = factors.rows() - first;
        Eigen::Ref<Eigen::MatrixXd> block = factors.block(first, first, height, std::min(panel, n - first));
        const Eigen::HouseholderQR<Eigen::Ref<Eigen::MatrixXd>> qr(block);
        // The panel's reflections take x to x - V (weighted x).
        const Eigen::MatrixXd V = block.triangularView<Eigen::UnitLower>();
        Eigen::MatrixXd weighted = qr.hCoeffs().asDiagonal() * V.transpose();
        const Eigen::MatrixXd overlaps = weighted * V;
        overlaps.triangularView<Eigen::UnitLower>().solveInPlace(weighted);
        const auto reflect = [&](auto&& others) {
            detail::checkpoint();
            Eigen::MatrixXd amounts = Eigen::MatrixXd::Zero(V.cols(), others.cols());
            blas.subtract_product(amounts, weighted, others);
            blas.subtract_product(others, V, -amounts);
        };
        for (Eigen::Index next = first + panel; next < n; next += batch) {
            reflect(factors.block(first, next, height, std::min(batch, n - next)));
        }
        reflect(right.bottomRows(height));
    }
    const Eigen::MatrixXd x = factors.topRows(n).triangularView<Eigen::Upper>().solve(right.topRows(n));
    Columns columns;
    for (Eigen::Index k = 0; k < x.cols(); ++k) {
        columns.emplace_back(x.col(k).begin(), x.col(k).end());
    }
    return columns;
}

} // namespace fingerproof::verify
