// With L digits, the products of the digits i and j are summed exactly if i + j < L - 1, in doubles if
// i + j = L - 1, and not at all beyond that. The terms of a series fall, so the exact sums are short.
#include "ball/convolution.hpp"

#include "ball/digits.hpp"
#include "ball/error_term.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace fingerproof::ball {
namespace {

using Pair = double __attribute__((vector_size(16)));
using Quadruple = double __attribute__((vector_size(32)));

constexpr std::size_t most_lanes = sizeof(Quadruple) / sizeof(double);

/// A sum of products of digits, in units. It is cut towards zero.
Long in_units(double sum) {
    const double units = sum * 0x1p-52;
    return std::abs(units) < 0x1p62 ? Long{static_cast<std::int64_t>(units)} : static_cast<Long>(units);
}

} // namespace

struct Factor::Kernel {
    /// The k from `first` up to `end` for which the digits i of x[k] and j of y[n - k] may both be non-zero.
    struct Range {
        std::size_t first;
        std::size_t end;

        Range(const Plane& x, const Plane& y, std::size_t n)
            : first(n + 1 - std::min(n + 1, y.length)), end(std::min(n + 1, x.length)) {}
    };

    template <std::size_t L, class Lanes>
    [[gnu::always_inline]] static std::complex<double> last_column(const Factor& x, const Factor& y,
                                                                   std::size_t n) {
        constexpr std::size_t lanes = sizeof(Lanes) / sizeof(double);
        std::array<Lanes, 4> sums{};
        for (std::size_t i = 0; i < L; ++i) {
            const Range range(x.planes_[i], y.planes_[L - 1 - i], n);
            const double* forwards = &x.rows_[x.row(i, false)];
            const double* backwards = &y.rows_[y.row(L - 1 - i, true) + y.terms_.size() - 1 - n];
            for (std::size_t k = range.first; k < range.end; k += lanes) {
                std::array<Lanes, 4> v;
                std::memcpy(&v[0], forwards + k, sizeof(Lanes));
                std::memcpy(&v[1], forwards + k + x.stride_, sizeof(Lanes));
                std::memcpy(&v[2], backwards + k, sizeof(Lanes));
                std::memcpy(&v[3], backwards + k + y.stride_, sizeof(Lanes));
                sums[0] += v[0] * v[2];
                sums[1] += v[1] * v[3];
                sums[2] += v[0] * v[3];
                sums[3] += v[1] * v[2];
            }
        }
        const Lanes re = sums[0] - sums[1];
        const Lanes im = sums[2] + sums[3];
        std::complex<double> total;
#pragma GCC unroll 4
        for (std::size_t k = 0; k < lanes; ++k) {
            total += std::complex(re[k], im[k]);
        }
        return total;
    }

    // The product of the digits i and j has 16 times the weight of the digit i + j + 1.
    template <std::size_t L, class Lanes>
    [[gnu::always_inline]] static Fixed term(const Fixed& start, const Factor& x, const Factor& y,
                                             std::size_t n) {
        std::array<Long, L> re{};
        std::array<Long, L> im{};
#pragma GCC unroll 4
        for (std::size_t column = 0; column < L; ++column) {
            Long sum_re = 0;
            Long sum_im = 0;
#pragma GCC unroll 4
            for (std::size_t i = 0; i < column; ++i) {
                const std::size_t j = column - 1 - i;
                const Range range(x.planes_[i], y.planes_[j], n);
                for (std::size_t k = range.first; k < range.end; ++k) {
                    const Fixed& a = x.terms_[k];
                    const Fixed& b = y.terms_[n - k];
                    sum_re += Long{a.re[i]} * b.re[j] - Long{a.im[i]} * b.im[j];
                    sum_im += Long{a.re[i]} * b.im[j] + Long{a.im[i]} * b.re[j];
                }
            }
            re[column] = 16 * sum_re + start.re[column];
            im[column] = 16 * sum_im + start.im[column];
        }
        const std::complex<double> last = last_column<L, Lanes>(x, y, n);
        re.back() += in_units(last.real());
        im.back() += in_units(last.imag());
        return {normalise<L>(re), normalise<L>(im)};
    }

    template <class Lanes>
    [[gnu::always_inline]] static Fixed term(const Fixed& start, const Factor& x, const Factor& y,
                                             std::size_t n) {
        switch (x.format_.digits()) {
        case 1:
            return term<1, Lanes>(start, x, y, n);
        case 2:
            return term<2, Lanes>(start, x, y, n);
        case 3:
            return term<3, Lanes>(start, x, y, n);
        default:
            return term<4, Lanes>(start, x, y, n);
        }
    }

    static Fixed baseline(const Fixed& start, const Factor& x, const Factor& y, std::size_t n) {
        return term<Pair>(start, x, y, n);
    }

#ifdef __x86_64__
    [[gnu::target("avx2,fma,bmi2")]]
#endif
    static Fixed
    avx2(const Fixed& start, const Factor& x, const Factor& y, std::size_t n) {
        return term<Quadruple>(start, x, y, n);
    }
};

Instructions best_instructions() {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && __builtin_cpu_supports("bmi2")) {
        return Instructions::avx2;
    }
#endif
    return Instructions::baseline;
}

Factor::Factor(const FixedFormat& format, std::size_t size)
    : format_(format), terms_(size), stride_(size + most_lanes), rows_(4 * stride_ * format.digits()) {
    if (size > FixedFormat::max_terms) {
        throw Overflow();
    }
}

Factor::Factor(const FixedFormat& format, std::span<const Fixed> terms) : Factor(format, terms.size()) {
    for (std::size_t n = 0; n < terms.size(); ++n) {
        set(n, terms[n]);
    }
}

std::size_t Factor::row(std::size_t digit, bool backwards) const {
    return (4 * digit + (backwards ? 2 : 0)) * stride_;
}

void Factor::set(std::size_t degree, const Fixed& term) {
    terms_.at(degree) = term;
    for (std::size_t i = 0; i < format_.digits(); ++i) {
        if (term.re[i] != 0 || term.im[i] != 0) {
            const auto re = static_cast<double>(term.re[i]);
            const auto im = static_cast<double>(term.im[i]);
            const std::size_t forwards = row(i, false) + degree;
            const std::size_t backwards = row(i, true) + terms_.size() - 1 - degree;
            rows_[forwards] = rows_[backwards] = re;
            rows_[forwards + stride_] = rows_[backwards + stride_] = im;
            planes_[i].length = std::max(planes_[i].length, degree + 1);
            planes_[i].norm += (std::abs(re) + std::abs(im)) * digit_weights[i];
        }
    }
}

Fixed Factor::product_term(const Fixed& start, const Factor& y, std::size_t degree,
                           Instructions instructions) const {
    if (y.terms_.size() != terms_.size() || y.format_.digits() != format_.digits() ||
        degree >= terms_.size()) {
        throw std::logic_error("two factors differ in shape");
    }
    return instructions == Instructions::avx2 ? Kernel::avx2(start, *this, y, degree)
                                              : Kernel::baseline(start, *this, y, degree);
}

Bound Factor::product_rounding(const Factor& y) const {
    const std::size_t L = format_.digits();
    double in_doubles = 0;
    double left_out = 0;
    for (std::size_t i = 0; i < L; ++i) {
        for (std::size_t j = L - 1 - i; j < L; ++j) {
            (i + j < L ? in_doubles : left_out) += planes_[i].norm * y.planes_[j].norm;
        }
    }
    const auto roundings = static_cast<double>(2 * L * terms_.size() + 3);
    const std::size_t own_roundings = 6 * terms_.size() + L * L + 3;
    return error_term("convolution.doubles",
                      above_rounding(in_doubles * roundings * 0x1p-52, own_roundings)) +
           error_term("convolution.left_out", above_rounding(left_out, own_roundings)) +
           error_term("convolution.cut", format_.rounding() * std::ssize(terms_));
}

} // namespace fingerproof::ball
