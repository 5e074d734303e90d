// A polynomial through solutions along a branch (docs/full-problem.md, "Many surface tensions").
#pragma once

#include "full_problem/refinement.hpp"

namespace fingerproof::verify {

/// A Chebyshev series for the logarithm of each leading value. Its members work at the thread's precision.
class Interpolation {
public:
    /// Point k of degree + 1, from 1 down to -1.
    static Wide point(std::size_t k, std::size_t degree);

    /// From the values at those points.
    explicit Interpolation(const std::vector<Leading>& values);

    [[nodiscard]] Leading at(const Wide& s) const;
    /// The most by which it differs from the series without its last fifth, or its last three terms.
    [[nodiscard]] double difference() const;
    /// About the degree at which that would be this small.
    [[nodiscard]] double degree_for(double tolerance) const;

private:
    [[nodiscard]] double size_of(std::size_t term) const;

    std::vector<Leading> terms_;
};

} // namespace fingerproof::verify
