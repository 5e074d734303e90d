/// @file
/// Rectangles with exact sides.
#pragma once

#include <fingerproof/complex.hpp>

namespace fingerproof {

/// A closed rectangle in the complex plane.
struct Box {
    Interval re; ///< the range of the real part
    Interval im; ///< the range of the imaginary part

    /// Whether every member of the ball is proved to lie strictly inside.
    [[nodiscard]] bool contains(const Complex& x) const {
        return is_inside(x.re(), re) && is_inside(x.im(), im);
    }
};

} // namespace fingerproof
