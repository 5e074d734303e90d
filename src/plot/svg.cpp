#include "plot/svg.hpp"

#include "io/strings.hpp"
#include "plot/scale.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace fingerproof::plot {
namespace {

constexpr double page_width = 720;
constexpr double left = 84;
constexpr double top = 42;
constexpr double width = 606;
constexpr double height = 420;
constexpr double legend_top = top + height + 72;
constexpr double legend_line = 22;

std::string_view code_of(Colour colour) {
    constexpr std::array codes{"#0072B2", "#D55E00", "#009E73", "#E69F00",
                               "#CC79A7", "#56B4E9", "#000000", "#777777"};
    return codes.at(static_cast<std::size_t>(colour));
}

std::size_t character_end(std::string_view text, std::size_t start) {
    std::size_t end = start + 1;
    while (end < text.size() && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U) {
        ++end;
    }
    return end;
}

/// Shifts with dy, since not every renderer knows baseline-shift.
std::string rich(std::string_view text) {
    std::string out;
    int shift = 0;
    while (!text.empty()) {
        const bool script = text.size() > 1 && (text[0] == '_' || text[0] == '^');
        const bool braced = script && text[1] == '{';
        std::size_t end = text.find_first_of("_^", 1);
        if (script) {
            end = braced ? text.find('}') : character_end(text, 1);
        }
        const std::size_t start = (script ? 1U : 0U) + (braced ? 1U : 0U);
        const int level = script ? (text[0] == '_' ? 4 : -6) : 0;
        const std::string content = io::escape_xml(text.substr(start, end - start));
        out += level == 0 && shift == 0 ? content
                                        : fmt::format(R"(<tspan dy="{}"{}>{}</tspan>)", level - shift,
                                                      script ? R"( font-size="72%")" : "", content);
        shift = level;
        text.remove_prefix(end >= text.size() ? text.size() : end + (braced ? 1 : 0));
    }
    return out;
}

std::string text_at(PlotPoint at, std::string_view anchor, std::string_view text,
                    std::string_view attributes = "") {
    return fmt::format(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}" xml:space="preserve"{}>{}</text>)"
                       "\n",
                       at.real(), at.imag(), anchor, attributes, rich(text));
}

std::string marker_at(const Series& series, PlotPoint at) {
    constexpr std::array shapes{"",
                                "m-2.8 0a2.8 2.8 0 1 0 5.6 0a2.8 2.8 0 1 0-5.6 0z",
                                "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z",
                                "m-3.5-3.5h7v7h-7z",
                                "m0-4.5l4.5 4.5-4.5 4.5-4.5-4.5z",
                                "m-4-4l8 8m0-8l-8 8",
                                "m-12 0h16"};
    const std::string_view colour = code_of(series.colour);
    return fmt::format(R"(<path d="M{:.2f} {:.2f}{}" fill="{}" stroke="{}" stroke-width="1.5"/>)"
                       "\n",
                       at.real(), at.imag(), shapes.at(static_cast<std::size_t>(series.marker)),
                       series.marker == Marker::ring ? "white" : colour, colour);
}

bool is_finite(PlotPoint point) { return std::isfinite(point.real()) && std::isfinite(point.imag()); }

/// A point that is not finite breaks the line.
std::string line_through(const Series& series, const std::vector<PlotPoint>& points) {
    constexpr std::array dashes{"none", "none", "7 4", "1.5 3.5", "none"};
    std::string path;
    bool pen_down = false;
    for (const PlotPoint& point : points) {
        if (is_finite(point)) {
            path += fmt::format("{}{:.2f} {:.2f}", pen_down ? 'L' : 'M', point.real(), point.imag());
        }
        pen_down = is_finite(point);
    }
    if (series.stroke == Stroke::none || path.empty()) {
        return "";
    }
    const std::string_view colour = code_of(series.colour);
    if (series.stroke == Stroke::band) {
        return fmt::format(R"(<path d="{}" fill="none" stroke="{}" stroke-width="8" stroke-opacity="0.35"/>)"
                           "\n",
                           path, colour);
    }
    return fmt::format(
        R"(<path d="{}" fill="{}" fill-opacity="0.15" stroke="{}" stroke-width="{}" stroke-dasharray="{}" )"
        R"(stroke-linejoin="round"/>)"
        "\n",
        path, series.filled ? colour : "none", colour, series.colour == Colour::grey ? 1.2 : 1.8,
        dashes.at(static_cast<std::size_t>(series.stroke)));
}

struct Frame {
    Scale x;
    Scale y;

    /// Points that are very far outside are pulled in, to keep coordinates short.
    [[nodiscard]] PlotPoint place(PlotPoint point) const {
        const auto near = [](double position) {
            return std::isfinite(position) ? std::clamp(position, -50.0, 50.0) : NAN;
        };
        return {left + width * near(x.position(point.real())),
                top + height * (1 - near(y.position(point.imag())))};
    }

    [[nodiscard]] bool shows(PlotPoint point) const {
        return std::fabs(x.position(point.real()) - 0.5) <= 0.501 &&
               std::fabs(y.position(point.imag()) - 0.5) <= 0.501;
    }
};

Frame frame_of(const Plot& plot) {
    const auto scale = [&](const Axis& axis, bool vertical) {
        std::vector<double> values;
        for (const Series& series : plot.series) {
            for (const PlotPoint& point : series.points) {
                values.push_back(vertical ? point.imag() : point.real());
            }
        }
        return axis.range ? Scale(axis.range->first, axis.range->second, axis.logarithmic)
                          : Scale::covering(values, axis.logarithmic);
    };
    Frame frame{scale(plot.x, false), scale(plot.y, true)};
    if (!plot.annotations.empty() && !plot.x.range) { // room for the labels
        frame.x.widen_to(frame.x.span() * 1.08);
        frame.y.widen_to(frame.y.span() * 1.05);
    }
    if (plot.equal_scales) {
        frame.x.widen_to(frame.y.span() * width / height);
        frame.y.widen_to(frame.x.span() * height / width);
    }
    return frame;
}

std::string axes(const Plot& plot, const Frame& frame) {
    std::string grid;
    std::string marks;
    std::string labels;
    for (const Scale::Tick& tick : frame.x.ticks()) {
        const double x = left + width * frame.x.position(tick.value);
        grid += fmt::format("M{:.1f} {}v{}", x, top, height);
        marks += fmt::format("M{:.1f} {}v5", x, top + height);
        labels += text_at({x, top + height + 21}, "middle", tick.text);
    }
    for (const Scale::Tick& tick : frame.y.ticks()) {
        const double y = top + height * (1 - frame.y.position(tick.value));
        grid += fmt::format("M{} {:.1f}h{}", left, y, width);
        marks += fmt::format("M{} {:.1f}h-5", left, y);
        labels += text_at({left - 9, y + 5}, "end", tick.text);
    }
    return fmt::format("<path d=\"{}\" stroke=\"#E6E6E6\"/>\n<path d=\"M{} {}h{}v{}h-{}z{}\" fill=\"none\" "
                       "stroke=\"black\"/>\n",
                       grid, left, top, width, height, width, marks) +
           labels + text_at({left + width / 2, top - 16}, "middle", plot.title, R"( font-size="16")") +
           text_at({left + width / 2, top + height + 46}, "middle", plot.x.label, R"( font-size="16")") +
           text_at({-(top + height / 2), 22}, "middle", plot.y.label,
                   R"svg( font-size="16" transform="rotate(-90)")svg");
}

std::string data(const Plot& plot, const Frame& frame) {
    std::string lines;
    std::string markers;
    for (const Series& series : plot.series) {
        std::vector<PlotPoint> placed;
        for (const PlotPoint& point : series.points) {
            placed.push_back(frame.place(point));
            markers +=
                series.marker != Marker::none && frame.shows(point) ? marker_at(series, placed.back()) : "";
        }
        lines += line_through(series, placed);
    }
    for (const auto& [text, at] : plot.annotations) {
        markers += frame.shows(at)
                       ? text_at(frame.place(at) + PlotPoint(7, 4), "start", text, R"( font-size="13")")
                       : "";
    }
    return fmt::format("<g clip-path=\"url(#frame)\">\n{}</g>\n{}", lines, markers);
}

/// The legend goes below the axes, where it hides nothing. Returns it with the y of its last line.
std::pair<std::string, double> legend(const Plot& plot) {
    std::string out;
    std::vector<std::string> seen{""};
    PlotPoint at(left, legend_top);
    for (const Series& series : plot.series) {
        if (series.points.empty() || std::find(seen.begin(), seen.end(), series.label) != seen.end()) {
            continue;
        }
        seen.push_back(series.label);
        double length = 56;
        for (std::size_t k = 0; k < series.label.size(); k = character_end(series.label, k)) {
            length += std::string_view("_^{}").find(series.label[k]) == std::string_view::npos ? 7.6 : 0;
        }
        if (at.real() > left && at.real() + length > page_width) {
            at = {left, at.imag() + legend_line};
        }
        out += line_through(series, {at, at + 28.0}) +
               (series.marker == Marker::none ? "" : marker_at(series, at + 14.0)) +
               text_at(at + PlotPoint(35, 5), "start", series.label);
        at += length;
    }
    return {out, at.imag()};
}

} // namespace

std::string to_svg(std::span<const Plot> plots) {
    std::string title;
    std::string panels;
    double right = 0;
    double bottom = 0;
    for (const Plot& plot : plots) {
        const Frame frame = frame_of(plot);
        const auto [key, last_line] = legend(plot);
        title += (title.empty() ? "" : "; ") + plot.title;
        panels += fmt::format("<g transform=\"translate({})\">\n{}{}{}</g>\n", right, axes(plot, frame),
                              data(plot, frame), key);
        right += page_width;
        bottom = std::max(bottom, last_line + 18);
    }
    return fmt::format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\" "
        "role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"14\">\n<title>{2}</title>\n"
        "<rect width=\"{0}\" height=\"{1}\" fill=\"white\"/>\n"
        "<clipPath id=\"frame\"><rect x=\"{3}\" y=\"{4}\" width=\"{5}\" "
        "height=\"{6}\"/></clipPath>\n{7}</svg>\n",
        right, bottom, io::escape_xml(title), left, top, width, height, panels);
}

} // namespace fingerproof::plot
