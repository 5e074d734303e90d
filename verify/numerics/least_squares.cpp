#include <fingerproof/verify/least_squares.hpp>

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
    Eigen::MatrixXd factors = matrix_of(A);
    const Eigen::MatrixXd x = Eigen::HouseholderQR<Eigen::Ref<Eigen::MatrixXd>>(factors).solve(matrix_of(b));
    Columns columns;
    for (Eigen::Index k = 0; k < x.cols(); ++k) {
        columns.emplace_back(x.col(k).begin(), x.col(k).end());
    }
    return columns;
}

} // namespace fingerproof::verify
