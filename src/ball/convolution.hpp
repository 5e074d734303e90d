// Products of series in fixed point, one term at a time (docs/proofs/arithmetic.md, "Products of series").
#pragma once

#include "ball/fixed.hpp"

#include <vector>

namespace fingerproof::ball {

/// The vector instructions of a kernel. Its bound is the same for each.
enum class Instructions { baseline, avx2 };

/// The best that this processor has.
Instructions best_instructions();

/// A series that is laid out for products. Each function may throw Overflow.
class Factor {
public:
    /// All terms are 0 until they are set.
    Factor(const FixedFormat& format, std::size_t size);
    Factor(const FixedFormat& format, std::span<const Fixed> terms);

    /// Sets a term, for the first time.
    void set(std::size_t degree, const Fixed& term);

    /// start + the term of this degree in the product with y, which has the same format and size.
    [[nodiscard]] Fixed product_term(const Fixed& start, const Factor& y, std::size_t degree,
                                     Instructions instructions = best_instructions()) const;
    /// A bound on the sum of the errors of one product_term of each degree, whenever each was formed.
    [[nodiscard]] Bound product_rounding(const Factor& y) const;

private:
    struct Kernel;

    /// One digit of every term.
    struct Plane {
        std::size_t length = 0; ///< from here on they are 0
        double norm = 0;        ///< the sum of |re| + |im|
    };

    /// The real parts of a plane, then the imaginary ones; forwards or backwards, and followed by zeros.
    [[nodiscard]] std::size_t row(std::size_t digit, bool backwards) const;

    FixedFormat format_;
    std::vector<Fixed> terms_;
    std::size_t stride_;
    std::vector<double> rows_;
    std::array<Plane, std::tuple_size_v<Fixed::Digits>> planes_;
};

} // namespace fingerproof::ball
