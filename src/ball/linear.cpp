#include "ball/linear.hpp"

#if __FLINT_VERSION >= 3
#include <flint/arb_hypgeom.h>
#include <flint/arb_mat.h>
#else
#include <arb_hypgeom.h>
#include <arb_mat.h>
#endif

#include <stdexcept>

namespace fingerproof::ball {
namespace {

/// Arb's own matrix. Its layout differs between versions, so entries pass in and out one by one.
class NativeMatrix {
public:
    NativeMatrix(std::size_t rows, std::size_t columns) : columns_(static_cast<slong>(columns)) {
        arb_mat_init(&value_, static_cast<slong>(rows), columns_);
    }
    /// Shares the entries, which must outlive it.
    NativeMatrix(const std::vector<Real>& entries, std::size_t columns)
        : NativeMatrix(entries.size() / columns, columns) {
        for (; shared_ < entries.size(); ++shared_) {
            *entry(shared_) = *entries[shared_].native();
        }
    }
    NativeMatrix(const NativeMatrix&) = delete;
    NativeMatrix(NativeMatrix&&) = delete;
    NativeMatrix& operator=(const NativeMatrix&) = delete;
    NativeMatrix& operator=(NativeMatrix&&) = delete;
    ~NativeMatrix() {
        while (shared_ > 0) {
            arb_init(entry(--shared_));
        }
        arb_mat_clear(&value_);
    }

    [[nodiscard]] arb_mat_struct* native() { return &value_; }
    [[nodiscard]] arb_ptr entry(std::size_t k) {
        return arb_mat_entry(&value_, static_cast<slong>(k) / columns_, static_cast<slong>(k) % columns_);
    }

private:
    arb_mat_struct value_{};
    slong columns_;
    std::size_t shared_ = 0;
};

} // namespace

Real dot(std::span<const Real> x, std::span<const Real> y) {
    Real sum;
    arb_dot(sum.native(), nullptr, 0, x[0].native(), 1, y[0].native(), 1, std::ssize(x),
            WorkingPrecision::bits());
    return sum;
}

Matrix::Matrix(std::span<const std::vector<double>> columns, std::size_t first, std::size_t last)
    : Matrix(last - first, columns.size()) {
    for (std::size_t column = 0; column < columns_; ++column) {
        for (std::size_t row = 0; row < rows_; ++row) {
            entries_[row * columns_ + column] = Real::from_double(columns[column].at(first + row));
        }
    }
}

Matrix::Matrix(std::span<const std::vector<Real>> columns, std::size_t first, std::size_t last)
    : Matrix(last - first, columns.size()) {
    for (std::size_t k = 0; k < entries_.size(); ++k) {
        entries_[k] = columns[k % columns_].at(first + k / columns_);
    }
}

Matrix operator*(const Matrix& a, const Matrix& b) {
    if (a.columns_ != b.rows_ || a.entries_.empty() || b.entries_.empty()) {
        throw std::logic_error("the shapes of two matrices do not fit");
    }
    Matrix product(a.rows_, b.columns_);
    NativeMatrix result(a.rows_, b.columns_);
    arb_mat_mul(result.native(), NativeMatrix(a.entries_, a.columns_).native(),
                NativeMatrix(b.entries_, b.columns_).native(), WorkingPrecision::bits());
    for (std::size_t k = 0; k < product.entries_.size(); ++k) {
        arb_swap(product.entries_[k].native(), result.entry(k));
    }
    return product;
}

Real legendre(std::size_t degree, const Real& x) {
    Real value;
    arb_hypgeom_legendre_p_ui(value.native(), nullptr, degree, x.native(), WorkingPrecision::bits());
    return value;
}

std::pair<Real, Real> legendre_zero(std::size_t degree, std::size_t index) {
    std::pair<Real, Real> zero;
    arb_hypgeom_legendre_p_ui_root(zero.first.native(), zero.second.native(), degree, index,
                                   WorkingPrecision::bits());
    return zero;
}

} // namespace fingerproof::ball
