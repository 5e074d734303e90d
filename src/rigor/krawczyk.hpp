// Existence and uniqueness of a zero of a map of the real plane.
#pragma once

#include <fingerproof/real.hpp>

#include <array>

namespace fingerproof::rigor {

using Vector2 = std::array<Real, 2>;
using Matrix2 = std::array<Vector2, 2>; ///< by rows
using Box2 = std::array<Interval, 2>;

/// The solution s of J s = F, in balls.
Vector2 solve(const Matrix2& J, const Vector2& F);

/// Krawczyk's operator K = m - Y F(m) + (I - Y J)(box - m), where m is the middle of the box and Y is near
/// the inverse of J. `value` must enclose F(m), and `jacobian` the derivative of F over the whole box.
///
/// Every zero of F in the box lies in K. If K lies strictly inside the box, then the box holds exactly one
/// zero, and the derivative is invertible throughout it. Otherwise nothing is proved either way.
Vector2 krawczyk(const Box2& box, const Vector2& value, const Matrix2& jacobian);

inline bool is_inside(const Vector2& K, const Box2& box) {
    return is_inside(K[0], box[0]) && is_inside(K[1], box[1]);
}

} // namespace fingerproof::rigor
