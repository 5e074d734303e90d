// Line plots as SVG. They are drawn from midpoints in double precision, and prove nothing.
#pragma once

#include <complex>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace fingerproof::plot {

/// x is the real part, and y the imaginary part.
using PlotPoint = std::complex<double>;

/// The Okabe-Ito palette, which readers with any common colour blindness can tell apart.
enum class Colour { blue, vermilion, green, orange, purple, sky, black, grey };
enum class Stroke { none, solid, dashed, dotted, band };
enum class Marker { none, dot, ring, square, diamond, cross, bar };

/// In any text of a plot, `_x` or `_{xy}` is a subscript and `^x` or `^{xy}` a superscript. Nothing else is
/// markup.
struct Series {
    /// Its entry in the legend. Empty and repeated labels get none.
    std::string label;
    std::vector<PlotPoint> points;
    Colour colour = Colour::blue;
    Stroke stroke = Stroke::solid;
    Marker marker = Marker::none;
    bool filled = false;
};

struct Axis {
    std::string label;
    bool logarithmic = false;
    /// By default, a range that holds every point.
    std::optional<std::pair<double, double>> range = {};
};

struct Annotation {
    std::string text;
    PlotPoint at; ///< the text starts just to the right of this point
};

struct Plot {
    std::string title;
    Axis x;
    Axis y;
    std::vector<Series> series = {};
    std::vector<Annotation> annotations = {};
    bool equal_scales = false;
};

/// The plots stand side by side.
std::string to_svg(std::span<const Plot> plots);
inline std::string to_svg(const Plot& plot) { return to_svg({&plot, 1}); }

} // namespace fingerproof::plot
