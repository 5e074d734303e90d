// Sums of products, and Legendre's polynomials.
#pragma once

#include <fingerproof/real.hpp>

#include <span>
#include <vector>

namespace fingerproof::ball {

/// y must be at least as long as x, which is not empty.
Real dot(std::span<const Real> x, std::span<const Real> y);

/// A matrix of balls.
class Matrix {
public:
    /// Rows `first` to before `last` of these columns, exactly.
    Matrix(std::span<const std::vector<double>> columns, std::size_t first, std::size_t last);
    Matrix(std::span<const std::vector<Real>> columns, std::size_t first, std::size_t last);

    [[nodiscard]] const Real& operator()(std::size_t row, std::size_t column) const {
        return entries_[row * columns_ + column];
    }

    /// It is fastest with more than 40 rows, and entries of at most 60 bits on one scale.
    friend Matrix operator*(const Matrix& a, const Matrix& b);

private:
    Matrix(std::size_t rows, std::size_t columns)
        : rows_(rows), columns_(columns), entries_(rows * columns) {}

    std::size_t rows_;
    std::size_t columns_;
    std::vector<Real> entries_;
};

Real legendre(std::size_t degree, const Real& x);
/// A zero of that polynomial, counted from the greatest, and its weight in Gauss's rule.
std::pair<Real, Real> legendre_zero(std::size_t degree, std::size_t index);

} // namespace fingerproof::ball
