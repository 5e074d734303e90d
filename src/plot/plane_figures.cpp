#include <fingerproof/profile.hpp>

#include "oracle/curve/contour.hpp"
#include "plot/figures.hpp"
#include "rigor/require.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace fingerproof::plot {
namespace {

constexpr long plot_digits = 6;
constexpr PlotPoint gap{NAN, NAN};

/// Separates the parts of a Stokes line that lie on the primary sheet from the others.
void add_stokes_line(Plot& plot, const StokesLine& line, const std::string& name, Colour colour) {
    constexpr int pieces = 8;
    Series primary{"Stokes line of " + name, {}, colour};
    Series other{"", {}, colour, Stroke::dashed};
    for (std::size_t k = 0; k + 1 < line.points.size(); ++k) {
        const PlotPoint from = line.points[k].phi.to_double();
        const PlotPoint to = line.points[k + 1].phi.to_double();
        for (int piece = 0; piece <= pieces; ++piece) {
            const PlotPoint phi = from + (to - from) * (static_cast<double>(piece) / pieces);
            (std::fabs(phi.real()) <= std::numbers::pi / 2 ? primary : other).points.push_back(std::tan(phi));
        }
    }
    if (!other.points.empty() && !primary.points.empty()) {
        other.points.push_back(primary.points.front());
    }
    plot.series.insert(plot.series.end(), {primary, other});
    plot.series.push_back(
        {"crossing", {line.points.back().zeta.to_double()}, Colour::black, Stroke::none, Marker::diamond});
}

/// In the plane of this coordinate.
void add_singularities(Plot& plot, const Finger& finger, Complex Position::*coordinate,
                       const Options& options) {
    const Positions at = compute_positions(finger, {plot_digits, options.threads});
    const std::string letter = coordinate == &Position::zeta ? "ζ_" : "φ_";
    const auto mark = [&](const std::string& name, PlotPoint point, const std::string& label, Marker marker) {
        plot.series.push_back({label, {point}, Colour::black, Stroke::none, marker});
        // The Stokes line of 1 leaves to the right.
        plot.annotations.push_back({name, name == "φ_1" ? point - 0.38 : point});
    };
    if (at.side) {
        const PlotPoint side = (*at.side.*coordinate).to_double();
        const bool coincide = finger.wedge().is_channel() && coordinate == &Position::zeta;
        mark(coincide ? "ζ_1, ζ_2" : letter + "1", side, "singularity beyond the cut", Marker::ring);
        mark(coincide ? "" : letter + "2", -std::conj(side), "", Marker::ring);
    }
    if (at.central) {
        mark(letter + "C", (*at.central.*coordinate).to_double(), "singularity", Marker::dot);
    }
}

/// A range that holds the values and [-1, 1], with room for labels.
std::pair<double, double> padded_range(const Plot& plot, bool vertical) {
    double lowest = vertical ? 0 : -1;
    double highest = 1;
    for (const Series& series : plot.series) {
        for (const PlotPoint& point : series.points) {
            lowest = std::min(lowest, vertical ? point.imag() : point.real());
            highest = std::max(highest, vertical ? point.imag() : point.real());
        }
    }
    return {lowest - (highest - lowest) / 8, highest + (highest - lowest) / 6};
}

} // namespace

std::string caption(const Wedge& wedge) { return fmt::format("θ_0 = {}°", rigor::brief(wedge.degrees())); }
std::string caption(const Finger& finger) {
    return fmt::format("{}, λ = {}", caption(finger.wedge()), rigor::brief(finger.lambda()));
}

Plot plot_finger(const Finger& finger, const Options& options) {
    constexpr int samples = 120;
    const double scale = (finger.lambda() / (1 - finger.lambda())).to_double();
    std::vector<Rational> xi{0};
    for (int k = 1; k <= samples; ++k) {
        xi.push_back(
            Real::from_double(std::min(1e29, std::min(scale, 1.0) * std::sinh(k * (0.04 + k * k * 3e-5))))
                .interval()
                .lower);
    }
    const bool mapped = is_drawn_as_channel(finger.wedge());
    std::vector<PlotPoint> half;
    for (const ProfilePoint& p :
         compute_profile(finger, xi, {plot_digits, options.threads, options.progress})) {
        half.push_back(mapped ? PlotPoint(p.channel_x.to_double(), p.channel_y.to_double())
                              : PlotPoint(p.x.to_double(), p.y.to_double()));
    }
    const double angle = oracle::opening_of(finger.wedge());
    const double lambda = finger.lambda().to_double();
    half.push_back(mapped ? PlotPoint(std::min(half.back().real(), -9.0), lambda) : 0);
    Series surface{"finger", {half.rbegin(), half.rend()}, Colour::blue, Stroke::solid, Marker::none, true};
    std::transform(half.begin(), half.end(), std::back_inserter(surface.points),
                   [](PlotPoint z) { return std::conj(z); });

    const auto pair_of_lines = [&](double share) {
        const PlotPoint end = mapped ? PlotPoint(9, share) : std::polar(1.25, share * angle);
        const PlotPoint start = mapped ? PlotPoint(-9, share) : 0;
        return std::vector{start, end, gap, std::conj(start), std::conj(end)};
    };
    Plot plot{"The finger at " + caption(finger),
              {mapped ? "x, in channel coordinates" : "x"},
              {mapped ? "y, in channel coordinates" : "y"},
              {surface,
               {"walls", pair_of_lines(1), Colour::black},
               {"share λ of the wedge", pair_of_lines(lambda), Colour::grey, Stroke::dashed}},
              {},
              true};
    if (mapped) {
        plot.x.range = {-3, 0.6};
        plot.y.range = {-1.2, 1.2};
    }
    return plot;
}

Plot plot_zeta_plane(const Finger& finger, const StokesLines& lines, const std::vector<ComplexRational>& path,
                     const Options& options) {
    Plot plot{"The ζ-plane at " + caption(finger), {"Re ζ"}, {"Im ζ"}, {}, {}, true};
    if (lines.side) {
        add_stokes_line(plot, *lines.side, "1", Colour::blue);
        add_stokes_line(plot, lines.side->mirrored(), "2", Colour::green);
        plot.series.push_back({"beyond the cut", {gap}, Colour::black, Stroke::dashed});
    }
    if (lines.central) {
        add_stokes_line(plot, *lines.central, "C", Colour::vermilion);
    }
    if (!path.empty()) {
        Series& drawn =
            plot.series.emplace_back(Series{"path", {0}, Colour::purple, Stroke::solid, Marker::dot});
        std::transform(path.begin(), path.end(), std::back_inserter(drawn.points),
                       [](const ComplexRational& z) { return z.ball().to_double(); });
    }
    add_singularities(plot, finger, &Position::zeta, options);
    plot.x.range = padded_range(plot, false);
    plot.y.range = padded_range(plot, true);
    const double far =
        4 * (plot.x.range->second - plot.x.range->first + plot.y.range->second - plot.y.range->first);
    plot.series.insert(
        plot.series.begin(),
        {{"free surface", {-far, far}, Colour::black},
         {"cuts from ±i", {{0, 1}, {0, far}, gap, {0, -1}, {0, -far}}, Colour::grey, Stroke::band},
         {"", {{0, 1}, {0, -1}}, Colour::black, Stroke::none, Marker::bar}});
    plot.annotations.push_back({"i", {-far / 115, 1}});
    return plot;
}

Plot plot_phi_plane(const Finger& finger, const StokesLines& lines, const Options& options) {
    constexpr double apex = std::numbers::pi / 2;
    Plot plot{"The φ-plane at " + caption(finger), {"Re φ", false, std::pair(-2 * apex, 2 * apex)}, {"Im φ"}};
    const auto add_line = [&](const StokesLine& line, const std::string& name, Colour colour) {
        Series& drawn = plot.series.emplace_back(Series{"Stokes line of " + name, {}, colour});
        for (const StokesPoint& point : line.points) {
            drawn.points.push_back(point.phi.to_double());
        }
    };
    if (lines.side) {
        add_line(*lines.side, "1", Colour::blue);
        add_line(lines.side->mirrored(), "2", Colour::green);
    }
    if (lines.central) {
        add_line(*lines.central, "C", Colour::vermilion);
    }
    add_singularities(plot, finger, &Position::phi, options);
    plot.y.range = padded_range(plot, true);
    const auto [bottom, top] = *plot.y.range;
    plot.series.insert(
        plot.series.begin(),
        {{"free surface", {-apex, apex}, Colour::black},
         {"the cut from i", {-apex, {-apex, top}, gap, apex, {apex, top}}, Colour::grey, Stroke::band},
         {"apex", {-apex, apex}, Colour::black, Stroke::none, Marker::square}});
    const double heading = top - (top - bottom) / 24;
    plot.annotations.insert(plot.annotations.end(), {{"tip", {-0.17, bottom / 2}},
                                                     {"sheet −1", {-2.75, heading}},
                                                     {"sheet 0", {-0.3, heading}},
                                                     {"sheet 1", {2.05, heading}}});
    return plot;
}

Plot plot_census(const Finger& finger, const Box& box, const std::vector<CountedSingularity>& found) {
    const double x0 = box.re.lower.to_double();
    const double x1 = box.re.upper.to_double();
    const double y0 = box.im.lower.to_double();
    const double y1 = box.im.upper.to_double();
    Series edges{"edges of the sheets", {}, Colour::grey, Stroke::dashed};
    for (long k = std::lround(x0 / std::numbers::pi); (static_cast<double>(k) + 0.5) * std::numbers::pi < x1;
         ++k) {
        const double x = (static_cast<double>(k) + 0.5) * std::numbers::pi;
        edges.points.insert(edges.points.end(), {{x, y0}, {x, y1}, gap});
    }
    Plot plot{"Singularities at " + caption(finger),
              {"Re φ"},
              {"Im φ"},
              {edges,
               {"box", {{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}, {x0, y0}}},
               {"singularities", {}, Colour::vermilion, Stroke::none, Marker::dot}}};
    for (const CountedSingularity& singularity : found) {
        plot.series.back().points.push_back(singularity.phi.to_double());
        plot.annotations.push_back({singularity.name, singularity.phi.to_double()});
    }
    return plot;
}

Plot plot_tracks(const std::vector<Wedge>& wedges, const std::vector<Rational>& lambdas,
                 const std::vector<Positions>& positions) {
    constexpr std::size_t most_labels = 12;
    Plot plot{"Tracks of the singularities", {"Re ζ"}, {"Im ζ"}};
    Series central{"ζ_C", {}, Colour::vermilion, Stroke::none, Marker::diamond};
    const auto side_at = [&](std::size_t wedge, std::size_t lambda) {
        const Positions& at = positions[wedge * lambdas.size() + lambda];
        return at.side ? at.side->zeta.to_double() : gap;
    };
    for (std::size_t j = 0; j < lambdas.size() && wedges.size() > 1; ++j) {
        Series& track = plot.series.emplace_back(
            Series{"ζ_1 as θ_0 varies", {}, Colour::blue, Stroke::solid, Marker::dot});
        for (std::size_t i = 0; i < wedges.size(); ++i) {
            track.points.push_back(side_at(i, j));
        }
        plot.annotations.push_back(
            {lambdas.size() > most_labels ? "" : rigor::brief(lambdas[j]), track.points.back()});
    }
    for (std::size_t i = 0; i < wedges.size() && (lambdas.size() > 1 || wedges.size() == 1); ++i) {
        Series& track = plot.series.emplace_back(Series{"ζ_1 as λ varies",
                                                        {},
                                                        Colour::green,
                                                        Stroke::dashed,
                                                        wedges.size() > 1 ? Marker::none : Marker::dot});
        for (std::size_t j = 0; j < lambdas.size(); ++j) {
            track.points.push_back(side_at(i, j));
        }
        const PlotPoint above(0, 0.03 * std::abs(track.points.back()));
        plot.annotations.push_back(
            {wedges.size() > most_labels ? "" : rigor::brief(wedges[i].degrees()) + "°",
             track.points.back() + above});
    }
    for (const Positions& at : positions) {
        central.points.push_back(at.central ? at.central->zeta.to_double() : gap);
    }
    plot.series.push_back(central);
    return plot;
}

} // namespace fingerproof::plot
