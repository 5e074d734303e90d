#include "numerics/dense.hpp"

#include <Eigen/LU>

namespace fingerproof::verify {
namespace {

using ByRows = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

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
    Eigen::PartialPivLU<Eigen::MatrixXd> lu;
};

Factors::Factors(Matrix square) {
    const auto size = static_cast<Eigen::Index>(square.rows());
    const auto matrix = ByRows::Map(square[0].data(), size, size);
    const auto parts = std::make_shared<Parts>();
    parts->scale = matrix.cwiseAbs().rowwise().maxCoeff().cwiseInverse();
    parts->lu.compute(parts->scale.asDiagonal() * matrix);
    parts_ = parts;
}

Vector Factors::solve(Vector right) const {
    auto vector = Eigen::VectorXd::Map(right.data(), std::ssize(right));
    const Eigen::VectorXd scaled = vector.cwiseProduct(parts_->scale);
    vector = parts_->lu.solve(scaled);
    return right;
}

} // namespace fingerproof::verify
