#include "cli/command.hpp"
#include "io/plot/figures.hpp"

#include <algorithm>

namespace fingerproof::cli {
namespace {

/// `re,im`, or one complex number.
ComplexRational parse_point(std::string_view text) {
    const std::vector<std::string_view> parts = split(text, ",");
    return parts.size() == 2 ? ComplexRational{Rational::parse(parts[0]), Rational::parse(parts[1])}
                             : ComplexRational::parse(text);
}

/// Commas separate the points, unless semicolons or parentheses do.
std::vector<ComplexRational> parse_path(std::string text) {
    const bool pairs = text.find_first_of(";(") != std::string::npos;
    if (pairs || text.find(',') != std::string::npos) {
        std::erase(text, ' ');
    }
    std::vector<ComplexRational> points;
    for (const std::string_view item : split(text, pairs ? ";()" : ", ")) {
        if (!pairs || (!item.empty() && item != ",")) {
            try {
                points.push_back(parse_point(item));
            } catch (const InvalidInput& error) {
                throw InvalidInput("point " + std::to_string(points.size() + 1) + ", " + quote(item) + ": " +
                                   error.what() + ", or a complex number such as 0.5+1.2i");
            }
        }
    }
    return points;
}

Outcome run(const Arguments& arguments) {
    const Finger finger = arguments.finger();
    const Options options = arguments.options();
    const long digits = options.digits;
    const std::vector<ComplexRational> path = arguments.parse("--path", parse_path);
    io::Rows rows;
    for (const PathPoint& p : continue_along(finger, path, options)) {
        io::Record& row = rows.emplace_back(io::Record{
            {"zeta", io::ComplexNumber{io::exact(p.zeta.re, digits), io::exact(p.zeta.im, digits)}},
            {"sheet", p.sheet}});
        for (const auto& [name, value] :
             std::initializer_list<std::pair<const char*, std::optional<Complex>>>{{"phi", p.phi},
                                                                                   {"x", p.x},
                                                                                   {"y", p.y},
                                                                                   {"q", p.q},
                                                                                   {"tau", p.tau},
                                                                                   {"chi", p.chi},
                                                                                   {"chi_1", p.chi_1},
                                                                                   {"chi_C", p.chi_C}}) {
            if (value) {
                row.push_back({name, io::certified(*value, digits)});
            }
        }
    }
    return {{"continue",
             inputs_of(finger),
             {{"path", arguments.text("--path")}, {"digits", digits}},
             {{"rows", rows}},
             {"phi = arctan(zeta) + sheet * pi. chi is integrated from the tip; chi_1 and chi_C from their "
              "singularities."}},
            arguments.has("--plot") ? to_svg(io::plot_zeta_plane(finger, {}, path, options)) : ""};
}

} // namespace

Command continue_command() {
    return {"continue",
            "The solution along a polyline in zeta, on any sheet",
            "continue --theta 20 --lambda 0.6 --path 0,-1+i,2i,1+2i --digits 10",
            {theta_flag(),
             lambda_flag(),
             {"--path", "POINTS",
              "Vertices, as 0,-1+i,2i or as '0,0;-1,1;0,2'. The path is joined to the tip, zeta = 0",
              Flag::Use::required},
             plot_flag("the path in the zeta-plane")},
            run};
}

} // namespace fingerproof::cli
