// Dense linear algebra in double precision.
#pragma once

#include <memory>
#include <span>
#include <vector>

namespace fingerproof::verify {

using Vector = std::vector<double>;

/// y + factor x.
Vector plus(Vector y, double factor, const Vector& x);
/// The greatest modulus, which is NaN if an entry is.
double greatest(std::span<const double> x);

class Matrix {
public:
    Matrix() = default;
    Matrix(std::size_t rows, std::size_t columns)
        : rows_(rows), columns_(columns), entries_(rows * columns) {}

    [[nodiscard]] std::size_t rows() const { return rows_; }
    [[nodiscard]] std::span<double> operator[](std::size_t row) {
        return {&entries_[row * columns_], columns_};
    }
    [[nodiscard]] std::span<const double> operator[](std::size_t row) const {
        return {&entries_[row * columns_], columns_};
    }
    [[nodiscard]] Vector times(std::span<const double> x) const;

private:
    std::size_t rows_ = 0;
    std::size_t columns_ = 0;
    Vector entries_;
};

/// The LU factors of a square matrix, whose rows are first brought to one size.
class Factors {
public:
    explicit Factors(Matrix square);

    [[nodiscard]] Vector solve(Vector right) const;

private:
    struct Parts;
    std::shared_ptr<const Parts> parts_;
};

} // namespace fingerproof::verify
