/// @file
/// Proves that a finger of the full problem exists in the channel (docs/existence.md). Link to
/// fingerproof::oracle.
#pragma once

#include <fingerproof/errors.hpp>
#include <fingerproof/options.hpp>
#include <fingerproof/tension.hpp>

#include <string>

namespace fingerproof::oracle {

/// The most digits of a proved width.
inline constexpr long max_proof_digits = 60;

/// The full equations have an exact solution within the first radius of the approximation, and no other
/// within the second. Its surface is a simple curve inside the channel, and its width lies in the ball.
struct ProvedFinger {
    Real lambda;                ///< the width
    Rational existence_radius;  ///< r of the theorem
    Rational uniqueness_radius; ///< R of the theorem
    /// As text, without loss.
    std::string approximation;
    Bound residual;  ///< Y, the bound on the residual
    Bound inverse;   ///< K, on the inverse of the derivative
    Bound lipschitz; ///< Z, on the second derivative
};

/// Finds an approximation, and proves the theorem from it. The branch only chooses the approximation: that it
/// is this branch is not proved. 1 - lambda has the digits too. Throws InvalidInput unless the wedge is the
/// channel, and CertificationError, naming the bound, if the proof fails.
ProvedFinger prove_finger(const Wedge& wedge, const SurfaceTension& tension, long branch,
                          const Options& options = {});

/// Proves it from a stored approximation, with no nonlinear solve. The options' digits are not used. The
/// radii are as tight as the proof makes them; those of prove_finger leave some room, so that they can be
/// proved on any machine.
ProvedFinger prove_finger_near(std::string_view approximation, const SurfaceTension& tension,
                               const Options& options = {});

} // namespace fingerproof::oracle
