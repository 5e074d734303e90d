/// @file
/// The singularities of one finger, with their singulants and prefactors.
#pragma once

#include <fingerproof/box.hpp>
#include <fingerproof/finger.hpp>
#include <fingerproof/options.hpp>

#include <optional>

namespace fingerproof {

/// A point of the Riemann surface.
struct Position {
    Complex phi;  ///< which also tells the sheet
    Complex zeta; ///< tan(phi)
};

/// A square-root singularity: a simple zero of U. docs/mathematics.md defines each member.
struct Singularity : Position {
    Complex chi;       ///< the singulant at the tip
    Complex b;         ///< the x of the primary sheet there
    Complex c;         ///< the coefficient of the singularity of q
    Complex d;         ///< that of the singularity of exp(i tau)
    Complex prefactor; ///< K, of the derived model
    Complex Lambda;    ///< of the published model
    Box box;           ///< holds phi and no other zero of U
};

/// The data of each singularity. Members are empty where the finger has no such singularity; see Finger.
template <class Data>
struct Singularities {
    std::optional<Data> side;    ///< singularity 1
    std::optional<Data> central; ///< singularity C
    std::optional<Real> gap;     ///< 1 - |zeta_C|

    ///@{
    /// Singularity 2, the mirror image of 1. Throws std::bad_optional_access if there is none.
    [[nodiscard]] Complex phi_2() const { return -conj(side.value().phi); }
    [[nodiscard]] Complex zeta_2() const { return -conj(side.value().zeta); }
    ///@}
};

/// The result of compute_point.
using Point = Singularities<Singularity>;
/// The result of compute_positions.
using Positions = Singularities<Position>;

/// Certifies the singularities of a finger. Throws InvalidInput for bad options, and CertificationError if a
/// proof does not close.
Point compute_point(const Finger& finger, const Options& options = {});

/// The positions alone. This is much faster, and allows up to Options::max_digits.
Positions compute_positions(const Finger& finger, const Options& options = {});

} // namespace fingerproof
