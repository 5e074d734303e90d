// The standard plots.
#pragma once

#include <fingerproof/bifurcation.hpp>
#include <fingerproof/late_terms.hpp>
#include <fingerproof/oracle/check.hpp>
#include <fingerproof/oracle/stability.hpp>
#include <fingerproof/surface.hpp>

#include "full/solutions.hpp"
#include "plot/svg.hpp"

namespace fingerproof::plot {

/// `θ_0 = 20°`, and the same with λ.
std::string caption(const Wedge& wedge);
std::string caption(const Finger& finger);

/// A narrow wedge is too thin to draw, so it is shown mapped to a channel.
inline bool is_drawn_as_channel(const Wedge& wedge) { return wedge.degrees() < 5; }

// In the physical and complex planes.
Plot plot_finger(const Finger& finger, const Options& options);
/// The singularities and cuts, with any Stokes lines and any path.
Plot plot_zeta_plane(const Finger& finger, const StokesLines& lines, const std::vector<ComplexRational>& path,
                     const Options& options);
/// The same, unfolded: the primary sheet and half of each neighbour.
Plot plot_phi_plane(const Finger& finger, const StokesLines& lines, const Options& options);
Plot plot_census(const Finger& finger, const Box& box, const std::vector<CountedSingularity>& found);
/// `positions` runs through the values of lambda for each wedge in turn.
Plot plot_tracks(const std::vector<Wedge>& wedges, const std::vector<Rational>& lambdas,
                 const std::vector<Positions>& positions);

// Against a parameter or an index.
Plot plot_diagram(const Wedge& wedge, const Diagram& diagram, bool epsilon_squared);
Plot plot_branches(const Wedge& wedge, const full::Branches& branches, bool epsilon_squared);
/// A line across a diagram at lambda_lim.
void mark_limit(Plot& plot, const Real& lambda);
/// Marks what the shipped certificates prove of the first branches, within a range of epsilon.
void mark_proved(Plot& plot, const Wedge& wedge, long branches, const Interval& range, bool epsilon_squared);
Plot plot_limits(const std::vector<Wedge>& wedges, const std::vector<std::optional<LimitingWidth>>& limits);
/// How fast b_n, and its corrected forms, approach L.
Plot plot_convergence(const std::vector<Rational>& A, const std::vector<Rational>& expansion);
Plot plot_late_terms(const Finger& finger, const LateTerms& late);

/// The spectrum, and the leading mode of each parity on the finger.
std::vector<Plot> plot_stability(const Wedge& wedge, const full::Stability& stability);
/// `is_stable` has one entry for each point of the branches.
Plot plot_stable_branches(const Wedge& wedge, const full::Branches& branches,
                          const std::vector<bool>& is_stable, const std::optional<full::Onset>& onset,
                          bool epsilon_squared);

/// The curves with their distances, and the errors against the resolution. With neither, the error of each
/// row.
std::vector<Plot> plot_check(const oracle::CheckResult& result);

} // namespace fingerproof::plot
