// A matrix of many digits that multiplies vectors of doubles, at the cost of a few integer products an entry.
#pragma once

#include "numerics/dense.hpp"
#include "numerics/wide.hpp"

#include <cstdint>

namespace fingerproof::verify {

/// Each row is held in fixed point, cut into slices of 56 bits. So a row may have up to 2^14 entries before a
/// sum of products overflows 128 bits.
class SlicedMatrix {
public:
    /// Whole numbers of 56 bits, times one power of 2.
    struct Factor {
        /// Rounds the vector in place, so that the factor stands for it exactly.
        explicit Factor(std::span<double> x);

        std::vector<std::int64_t> entries;
        int exponent = 0;
    };

    SlicedMatrix() = default;
    /// Zeros. A row keeps this many digits of its greatest entry.
    SlicedMatrix(std::size_t rows, std::size_t columns, double digits);

    void set_row(std::size_t i, const std::vector<Wide>& row);
    /// Only so many digits of each row are used.
    [[nodiscard]] std::vector<Wide> times(const Factor& x, double digits = Wide::most_digits) const;

private:
    std::size_t slices_ = 0;
    std::size_t columns_ = 0;
    /// Row by row. In each, the most significant slices of all entries come first.
    std::vector<std::int64_t> entries_;
    std::vector<long> exponents_;
};

} // namespace fingerproof::verify
