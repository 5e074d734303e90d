#include "numerics/dense.hpp"

#include <fingerproof/detail/interrupt.hpp>

#include "numerics/blas.hpp"

namespace fingerproof::verify {
namespace {

using ByRows = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
using Swaps = Eigen::Transpositions<Eigen::Dynamic, Eigen::Dynamic, Eigen::Index>;

/// LU with partial pivoting, in place. Unlike Eigen's, it can be interrupted between panels.
Swaps factor(Eigen::MatrixXd& A) {
    constexpr Eigen::Index panel = 48;
    const Eigen::Index n = A.rows();
    const Blas blas(n);
    Swaps swaps(n);
    for (Eigen::Index first = 0; first < n; first += panel) {
        detail::checkpoint();
        const Eigen::Index width = std::min(panel, n - first);
        const Eigen::Index rest = n - first - width;
        auto columns = A.middleCols(first, width);
        for (Eigen::Index k = 0, j = first; k < width; ++k, ++j) {
            A.col(j).tail(n - j).noalias() -= A.block(j, first, n - j, k) * A.col(j).segment(first, k);
            A.col(j).tail(n - j).cwiseAbs().maxCoeff(&swaps[j]);
            swaps[j] += j;
            columns.row(j).swap(columns.row(swaps[j]));
            A.col(j).tail(n - j - 1) /= double{A(j, j)};
            for (Eigen::Index later = j + 1; later < first + width; ++later) {
                A(j, later) -= A.row(j).segment(first, k).dot(A.col(later).segment(first, k));
            }
        }
        for (Eigen::Index other = 0; other < n; ++other) {
            for (Eigen::Index j = first; j < first + width && (other < first || other >= n - rest); ++j) {
                std::swap(A(j, other), A(swaps[j], other));
            }
        }
        auto right = A.block(first, n - rest, width, rest);
        A.block(first, first, width, width).triangularView<Eigen::UnitLower>().solveInPlace(right);
        blas.subtract_product(A.bottomRightCorner(rest, rest), columns.bottomRows(rest), right);
    }
    return swaps;
}

} // namespace

Vector plus(Vector y, double factor, const Vector& x) {
    Eigen::VectorXd::Map(y.data(), std::ssize(y)) += factor * Eigen::VectorXd::Map(x.data(), std::ssize(x));
    return y;
}

double greatest(std::span<const double> x) {
    return Eigen::VectorXd::Map(x.data(), std::ssize(x)).cwiseAbs().maxCoeff<Eigen::PropagateNaN>();
}

Vector Matrix::times(std::span<const double> x) const {
    Vector y(rows_);
    Eigen::VectorXd::Map(y.data(), std::ssize(y)).noalias() =
        ByRows::Map(entries_.data(), std::ssize(y), std::ssize(x))
            .lazyProduct(Eigen::VectorXd::Map(x.data(), std::ssize(x)));
    return y;
}

struct Factors::Parts {
    Eigen::VectorXd scale;
    Eigen::MatrixXd lu;
    Swaps swaps;
};

Factors::Factors(Matrix square) {
    const auto size = static_cast<Eigen::Index>(square.rows());
    const auto matrix = ByRows::Map(square[0].data(), size, size);
    const auto parts = std::make_shared<Parts>();
    parts->scale = matrix.cwiseAbs().rowwise().maxCoeff().cwiseInverse();
    parts->lu = parts->scale.asDiagonal() * matrix;
    parts->swaps = factor(parts->lu);
    parts_ = parts;
}

Vector Factors::solve(Vector right) const {
    auto vector = Eigen::VectorXd::Map(right.data(), std::ssize(right));
    Eigen::VectorXd x = parts_->swaps * vector.cwiseProduct(parts_->scale);
    parts_->lu.triangularView<Eigen::UnitLower>().solveInPlace(x);
    parts_->lu.triangularView<Eigen::Upper>().solveInPlace(x);
    vector = x;
    return right;
}

} // namespace fingerproof::verify
