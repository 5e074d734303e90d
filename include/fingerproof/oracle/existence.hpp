/// @file
/// Proves that a finger of the full problem exists, in the channel or in a wedge (docs/existence/README.md).
/// Link to fingerproof::oracle.
#pragma once

#include <fingerproof/complex.hpp>
#include <fingerproof/errors.hpp>
#include <fingerproof/options.hpp>
#include <fingerproof/oracle/full.hpp>
#include <fingerproof/tension.hpp>

#include <memory>
#include <string>

/// The proofs of existence. Nothing in it is public.
namespace fingerproof::existence {
struct Outline;
} // namespace fingerproof::existence

namespace fingerproof::oracle {

/// The most digits of a proved width.
inline constexpr long max_proof_digits = 60;

/// Enclosures of the exact surface of a proved finger (docs/existence/shape.md).
class ProvedSurface {
public:
    /// The coordinates of a point.
    enum class Frame {
        wedge,  ///< x and y. In the channel, those of the next
        channel ///< channel_x and channel_y
    };

    /// Of no finger. Its members throw InvalidInput.
    ProvedSurface() = default;
    /// For the library's own use.
    ProvedSurface(existence::Outline outline, long bits);

    /// Certified coordinates. Their radii are about those of the width, however small they are themselves.
    /// Throws InvalidInput if |xi| is above 1e30.
    [[nodiscard]] full::ShapePoint at(const Rational& xi) const;

    /// Whether every member of `point`, which is x + i y, is within every member of `distance` of the
    /// surface, or none is within any. Nothing if neither is proved. The search starts at t = asinh xi.
    [[nodiscard]] std::optional<bool> is_within(const Complex& point, const Real& distance, Frame frame,
                                                double t = 0) const;

private:
    void require_finger() const;

    std::shared_ptr<const existence::Outline> outline_;
    /// The same with about 20 digits, for distances.
    std::shared_ptr<const existence::Outline> rough_;
    long bits_ = 0;
};

/// The full equations have an exact solution within the first radius of the approximation, and no other
/// within the second. Its surface is a simple curve strictly between the walls, and its width lies in the
/// ball.
struct ProvedFinger {
    Real lambda;                ///< the width
    Rational existence_radius;  ///< r of the theorem
    Rational uniqueness_radius; ///< R of the theorem
    /// As text, without loss.
    std::string approximation;
    Bound residual;  ///< Y, the bound on the residual
    Bound inverse;   ///< K, on the inverse of the derivative
    Bound lipschitz; ///< Z, on the second derivative
    /// The far-field speed over the tip's, as SurfaceTension::in and speed_ratio take it.
    Real share = {};
    ProvedSurface surface = {}; ///< its shape
};

/// Finds an approximation, and proves the theorem from it. The branch only chooses the approximation: that it
/// is this branch is not proved. 1 - lambda has the digits too. Throws full::Missing if the solver finds that
/// the branch ends too soon, and CertificationError, naming the bound, if the proof fails.
ProvedFinger prove_finger(const Wedge& wedge, const SurfaceTension& tension, long branch,
                          const Options& options = {});
/// The same, so that each coordinate of the surface at these xi has the digits as well.
ProvedFinger prove_finger_with_shape(const Wedge& wedge, const SurfaceTension& tension, long branch,
                                     const std::vector<Rational>& xi, const Options& options = {});

/// Proves it from a stored approximation, with no nonlinear solve. The options' digits are not used. The
/// radii are as tight as the proof makes them; those of prove_finger leave some room, so that they can be
/// proved on any machine.
ProvedFinger prove_finger_near(const Wedge& wedge, std::string_view approximation,
                               const SurfaceTension& tension, const Options& options = {});
/// The same in the channel.
ProvedFinger prove_finger_near(std::string_view approximation, const SurfaceTension& tension,
                               const Options& options = {});

} // namespace fingerproof::oracle
