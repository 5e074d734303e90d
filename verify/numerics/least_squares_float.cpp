// Arb serves here only as a fast floating-point matrix library; its radii are not used.
#include "numerics/least_squares.hpp"

#include <flint/flint.h>
#if __FLINT_VERSION >= 3
#include <flint/arb.h>
#include <flint/arb_mat.h>
#include <flint/arf.h>
#else
#include <arb_mat.h>
#endif

namespace fingerproof::verify {
namespace {

class ArbMatrix {
public:
    ArbMatrix(long rows, long columns) { arb_mat_init(&value_, rows, columns); }
    ~ArbMatrix() { arb_mat_clear(&value_); }
    ArbMatrix(const ArbMatrix&) = delete;
    ArbMatrix(ArbMatrix&&) = delete;
    ArbMatrix& operator=(const ArbMatrix&) = delete;
    ArbMatrix& operator=(ArbMatrix&&) = delete;

    [[nodiscard]] arb_mat_struct* get() { return &value_; }
    [[nodiscard]] const arb_mat_struct* get() const { return &value_; }
    [[nodiscard]] arf_ptr at(long row, long column) {
        return arb_midref(arb_mat_entry(&value_, row, column));
    }

private:
    arb_mat_struct value_{};
};

long working_bits() { return std::lround(digits_of<Float>() * std::log2(10.0)); }

} // namespace

template <>
struct LeastSquares<Float>::Factors {
    ArbMatrix transpose;
    ArbMatrix lu;
    std::vector<long> order;

    Factors(long rows, long columns)
        : transpose(columns, rows), lu(columns, columns), order(static_cast<std::size_t>(columns)) {}
};

template <>
LeastSquares<Float>::LeastSquares(const Matrix<Float>& A, double digits) {
    const long columns = std::ssize(A[0]);
    const long bits = working_bits();
    const auto factors = std::make_shared<Factors>(std::ssize(A), columns);
    // Entries on one scale keep Arb's block product at its fastest.
    const long scale = std::lround(digits * std::log2(10.0)) + 24;
    ArbMatrix matrix(std::ssize(A), columns);
    long i = 0;
    for (const std::vector<Float>& row : A) {
        long j = 0;
        for (const Float& entry : row) {
            arf_ptr target = matrix.at(i, j++);
            arf_set_mpfr(target, entry.backend().data());
            arf_mul_2exp_si(target, target, scale);
            arf_floor(target, target);
            arf_mul_2exp_si(target, target, -scale);
        }
        ++i;
    }
    arb_mat_transpose(factors->transpose.get(), matrix.get());
    arb_mat_approx_mul(factors->lu.get(), factors->transpose.get(), matrix.get(), bits);
    ArbMatrix penalty(1, 1);
    arf_set_si_2exp_si(penalty.at(0, 0), 1, -2 * (scale - 24));
    for (long k = 0; k < columns; ++k) {
        arf_add(factors->lu.at(k, k), factors->lu.at(k, k), penalty.at(0, 0), bits, ARF_RND_NEAR);
    }
    if (arb_mat_approx_lu(factors->order.data(), factors->lu.get(), factors->lu.get(), bits) == 0) {
        throw Unresolved("the linear system is singular");
    }
    factors_ = factors;
}

template <>
std::vector<Float> LeastSquares<Float>::solve(const std::vector<Float>& b) const {
    ArbMatrix right(std::ssize(b), 1);
    long i = 0;
    for (const Float& entry : b) {
        arf_set_mpfr(right.at(i++, 0), entry.backend().data());
    }
    ArbMatrix projected(std::ssize(factors_->order), 1);
    ArbMatrix solution(std::ssize(factors_->order), 1);
    arb_mat_approx_mul(projected.get(), factors_->transpose.get(), right.get(), working_bits());
    arb_mat_approx_solve_lu_precomp(solution.get(), factors_->order.data(), factors_->lu.get(),
                                    projected.get(), working_bits());
    std::vector<Float> x(factors_->order.size(), Float(0));
    i = 0;
    for (Float& entry : x) {
        arf_get_mpfr(entry.backend().data(), solution.at(i++, 0), MPFR_RNDN);
    }
    return x;
}

} // namespace fingerproof::verify
