/// @file
/// The Riemann surface of the finger: continuation along paths, counts of singularities, and Stokes lines.
#pragma once

#include <fingerproof/point.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace fingerproof {

/// An exact complex number.
struct ComplexRational {
    Rational re;     ///< the real part
    Rational im = 0; ///< the imaginary part

    /// Reads `2`, `-i`, `1.5+2/3i` or `1-2j`. Throws InvalidInput.
    static ComplexRational parse(std::string_view text);
    /// A ball that holds it, at the working precision.
    [[nodiscard]] Complex ball() const { return {Real(re), Real(im)}; }
};

/// The most vertices of a path.
inline constexpr std::size_t max_path_points = 1000;

/// The solution at a vertex of a path. A value that is 0, or cannot be told from it, has a radius of at
/// most 10^-(digits + 10) in place of relative accuracy.
struct PathPoint {
    ComplexRational zeta; ///< the vertex
    Complex phi;          ///< its place on the Riemann surface
    long sheet;           ///< phi = arctan(zeta) + sheet pi, with the principal arctan
    ///@{
    /// The member of ProfilePoint with this name, continued along the path.
    Complex x;
    Complex y;
    Complex q;
    Complex tau;
    ///@}
    Complex chi; ///< the integral of chi_phi from the tip
    ///@{
    /// The singulant of singularity 1, or of C, if the finger has it.
    std::optional<Complex> chi_1;
    std::optional<Complex> chi_C;
    ///@}
};

/// Continues from the tip, zeta = 0, along straight lines through the vertices. Throws InvalidInput, naming
/// the segment and the point, if the path meets a singular point or passes within about 1e-12 of one.
std::vector<PathPoint> continue_along(const Finger& finger, const std::vector<ComplexRational>& vertices,
                                      const Options& options = {});

/// The field that vanishes at a singularity of q and tau. q has a square-root zero where z or Z does, and is
/// infinite where u or U does. U and Z have their zeros above the real axis, and u and z the conjugate ones.
enum class SingularityKind {
    U, ///< the kind of singularities 1, 2 and C
    Z, ///< above the real axis
    u, ///< the conjugate of a zero of U
    z  ///< the conjugate of a zero of Z
};

/// `zero of U`, and so on.
std::string_view to_string(SingularityKind kind);

/// One row of a census.
struct CountedSingularity : Position {
    long sheet; ///< as in PathPoint
    /// `1`, `2` or `C`, or `conj 1` and so on below the real axis. Empty for the others.
    std::string name;
    Box box;                                   ///< holds no other singularity
    SingularityKind kind = SingularityKind::U; ///< the field that vanishes
};

/// Every singularity of q and tau in a box of the phi-plane, in proved order of Re phi, then of Im phi.
/// A box may meet the real axis only between -pi/2 and
/// pi/2. Throws InvalidInput if a singularity lies on its edge, or within about 1e-12 of it.
std::vector<CountedSingularity> take_census(const Finger& finger, const Box& box,
                                            const Options& options = {});

/// A point of a Stokes line.
struct StokesPoint : Position {
    Real chi; ///< the singulant there
};

/// A curve on which chi is real and rises from 0 at a singularity.
struct StokesLine {
    /// Points of the curve, from the singularity to the surface.
    std::vector<StokesPoint> points;

    /// The xi at which it meets the surface.
    [[nodiscard]] Real crossing() const { return points.back().zeta.re(); }
    /// chi there.
    [[nodiscard]] const Real& chi() const { return points.back().chi; }
    /// The line from singularity 2, if this is the one from 1.
    [[nodiscard]] StokesLine mirrored() const;
};

/// The result of trace_stokes_lines.
struct StokesLines {
    std::optional<StokesLine> side;    ///< from singularity 1
    std::optional<StokesLine> central; ///< from singularity C
};

/// Each line is proved to run unbroken from its singularity to its crossing. There is no side line where
/// Im chi_1 < 0 at the tip, for then Im chi_1 has no zero on the half of the surface that faces
/// singularity 1.
StokesLines trace_stokes_lines(const Finger& finger, const Options& options = {});

} // namespace fingerproof
