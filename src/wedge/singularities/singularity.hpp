// A named singularity with its singulant (docs/proofs/singularities.md, "Which zero is which" and "The
// endpoint").
#pragma once

#include <fingerproof/box.hpp>

#include "wedge/singularities/guess.hpp"

#include <array>
#include <vector>

namespace fingerproof::wedge {

/// What the theory needs to know of one singularity. Each member is analytic in lambda.
///
/// F is Complex for values, and Bound or a polynomial in lambda for the models of `select`.
template <class F>
struct Local {
    F phi;
    F chi;   ///< the singulant at the tip
    F log_z; ///< continued along the segment from the tip, like the next two
    F log_u; ///< of u / u(0)
    F log_s; ///< of -U_phi / a: the limit of log(U / U(0)) - Log(-i (phi_* - phi))
    F b;     ///< (z + Z) / 2 on the primary sheet

    static constexpr std::array members{&Local::phi,   &Local::chi,   &Local::log_z,
                                        &Local::log_u, &Local::log_s, &Local::b};
};

/// The bits of the least accurate member, relative to 1 + its modulus. An estimate, for choosing precisions.
long accuracy_of(const Local<Complex>& local);

/// Drops the parts that are 0 for singularity C.
Local<Complex> with_symmetry(Name name, const Local<Complex>& local);

struct Located {
    Local<Complex> local;
    /// U has no other zero in this chart.
    Chart chart;
    /// The guess that the chart is centred on.
    State<Complex> guess;
    /// A lower bound on |chi| along the edge of the chart.
    Bound rim;
};

/// Whether phi is proved to lie where the only zero of U is the named one. Each of the two regions is
/// convex and has the tip on its edge.
bool in_home_region(const Complex& phi, Name name);

/// The vertices of a path from the tip to `entry`, which lies in the home region of the zero at `phi`. It is
/// straight unless that would graze the apex, and is then proved to pass the zero on the same side.
std::vector<Complex> route_to(const Complex& entry, const Complex& phi);

/// Proves that the singularity exists, is simple and has this name. The finger must have it.
Located locate(const Problem& problem, Name name, const std::optional<Complex>& hint = {});

/// The same with no search, in a chart that is centred on the guess.
Located locate_at(const Problem& problem, Name name, const State<Complex>& guess);

struct Zero {
    Complex phi;
    Box box; ///< holds no other zero of the same field
};

/// Proves that the field has a simple zero near the guess, on any sheet, and encloses it.
Zero certify_zero(const Problem& problem, const State<Complex>& guess, Field field = Field::U);

/// A box with short decimal sides that lies within the chart and holds phi. Needs phi near the centre.
Box box_within(const Chart& chart, const Complex& phi);

} // namespace fingerproof::wedge
