#include "numerics/least_squares.hpp"

#include <Eigen/QR>

namespace fingerproof::verify {

template <>
struct LeastSquares<double>::Factors {
    Eigen::HouseholderQR<Eigen::MatrixXd> qr;
};

template <>
LeastSquares<double>::LeastSquares(const Matrix<double>& A, double digits) {
    const Eigen::Index columns = std::ssize(A[0]);
    Eigen::MatrixXd stacked = Eigen::MatrixXd::Zero(std::ssize(A) + columns, columns);
    Eigen::Index index = 0;
    for (const std::vector<double>& row : A) {
        stacked.row(index++) = Eigen::RowVectorXd::Map(row.data(), columns);
    }
    stacked.bottomRows(columns).diagonal().setConstant(std::pow(10, -digits));
    factors_ = std::make_shared<Factors>(Factors{Eigen::HouseholderQR<Eigen::MatrixXd>(stacked)});
}

template <>
std::vector<double> LeastSquares<double>::solve(const std::vector<double>& b) const {
    Eigen::VectorXd stacked = Eigen::VectorXd::Zero(factors_->qr.rows());
    stacked.head(std::ssize(b)) = Eigen::VectorXd::Map(b.data(), std::ssize(b));
    const Eigen::VectorXd x = factors_->qr.solve(stacked);
    return {x.data(), x.data() + x.size()};
}

} // namespace fingerproof::verify
