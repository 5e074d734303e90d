/// @file
/// The zero-surface-tension finger along its free surface.
#pragma once

#include <fingerproof/finger.hpp>
#include <fingerproof/options.hpp>
#include <fingerproof/real.hpp>

#include <vector>

namespace fingerproof {

/// The most values of xi in one call.
inline constexpr std::size_t max_profile_points = 100000;

/// The finger at one point of its surface.
struct ProfilePoint {
    Rational xi; ///< the real zeta; the tip is at 0
    ///@{
    /// The physical position, z = x - i y, with the apex at 0 and the tip at 1. In the channel z is 1.
    Real x;
    Real y;
    ///@}
    Real q;     ///< odd in xi, and positive for xi < 0
    Real speed; ///< |q|
    Real tau;   ///< from 0 at xi = -infinity to -pi at +infinity
    ///@{
    /// (2 / theta_0) log z = channel_x - i channel_y: the wedge mapped to a channel with walls at +-1.
    Real channel_x;
    Real channel_y;
    ///@}
};

/// One point for each xi, which must be 0, or from 1e-30 to 1e30 in modulus.
std::vector<ProfilePoint> compute_profile(const Finger& finger, const std::vector<Rational>& xi,
                                          const Options& options = {});

} // namespace fingerproof
