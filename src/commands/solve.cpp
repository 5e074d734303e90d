#include "commands/curves.hpp"
#include "plot/figures.hpp"
#include "studies/convergence.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

namespace fingerproof::commands {
namespace {

full::Wishes wishes_of(const Arguments& arguments) {
    const std::string_view engine = arguments.choice("engine", {"auto", "double", "mpfr"});
    full::Wishes wishes{arguments.has("xi") ? arguments.list("xi") : parse_list("0,0.5,1,2,5,10"),
                        engine == "double" ? full::Engine::only_double : full::Engine::automatic};
    wishes.engine = engine == "mpfr" ? full::Engine::only_mpfr : wishes.engine;
    return wishes;
}

full::Solution solve(const Arguments& arguments, const Wedge& wedge, const Options& options,
                     const full::Wishes& wishes) {
    const std::optional<SurfaceTension> tension = arguments.optional_tension();
    if (static_cast<int>(arguments.has("branch")) + static_cast<int>(arguments.has("near")) +
                static_cast<int>(arguments.has("fold")) !=
            1 ||
        arguments.has("fold") == tension.has_value()) {
        throw InvalidInput(spelled("give <epsilon> with either <branch> or <near>, or else <fold> alone"));
    }
    if (arguments.has("fold")) {
        return full::solve_fold(wedge, arguments.integer("fold", 1), options, wishes);
    }
    if (arguments.has("near")) {
        return full::solve_near(wedge, *tension, Finger(wedge, arguments.rational("near")).lambda(), options,
                                wishes);
    }
    return full::solve_branch(wedge, *tension, arguments.integer("branch", 1), options, wishes);
}

plot::Plot plot_of(const Wedge& wedge, const full::Solution& solution, const Options& options) {
    constexpr long half = 300;
    std::vector<double> t;
    for (long k = 1; k <= half; ++k) {
        const double share = static_cast<double>(k) / half;
        t.push_back(share * (2.5 + 17 * std::pow(share, 4)));
    }
    std::vector<plot::PlotPoint> side = solution.surface.at(t);
    side.insert(side.begin(), 0);
    for (plot::PlotPoint& point : side) {
        point = plot::is_drawn_as_channel(wedge)
                    ? point
                    : std::exp(point * (wedge.alpha().to_double() * std::numbers::pi / 2));
    }
    if (!plot::is_drawn_as_channel(wedge)) {
        side.emplace_back(0); // the apex
    }
    const Rational width =
        shortest_decimal(solution.lambda.widened(upper_abs(1 - solution.lambda) / 10000).interval());
    plot::Plot plot = plot::plot_finger(Finger(wedge, width), options);
    plot.series.front().label = "zero surface tension";
    plot::Series full{"full problem", {side.rbegin(), side.rend()}, plot::Colour::vermilion};
    std::transform(side.begin() + 1, side.end(), std::back_inserter(full.points),
                   [](plot::PlotPoint point) { return std::conj(point); });
    plot.series.push_back(full);
    return plot;
}

Outcome run_solve(const Arguments& arguments) {
    const Wedge wedge = arguments.wedge();
    Options options = arguments.options();
    options.digits = arguments.integer("digits", 10);
    const long digits = options.digits;
    const std::optional<oracle::CurveQuery> curve = curve_query(arguments);
    full::Wishes wishes = wishes_of(arguments);
    wishes = curve ? full::Wishes{{}, wishes.engine, true} : wishes;
    wishes.sketches_surface = arguments.has("plot");
    const full::Solution solution = solve(arguments, wedge, options, wishes);

    report::Report report{"solve", {{"theta", wedge.degrees().str()}}, {{"digits", digits}}};
    report::Record values;
    if (const std::optional<SurfaceTension> tension = arguments.optional_tension()) {
        report.inputs.insert(report.inputs.end(),
                             {input_of(*tension), {"model", "full"}, {"branch", solution.branch}});
        values = report::record_of(
            report::with_far_field(report::values_of(wedge, *tension, solution, digits), wedge,
                                   tension->viscosity_ratio(), digits, solution.share),
            digits);
        if (tension->viscosity_ratio() != 0) {
            report.settings.push_back({"viscosity_ratio", tension->viscosity_ratio().str()});
        }
        const std::vector<std::optional<Real>> roots =
            studies::roots_beside(wedge, *tension, solution, options);
        for (const auto& [name, root] :
             {std::pair("lambda_derived", roots[0]), {"lambda_published", roots[1]}}) {
            if (root) {
                values.push_back({name, report::certified(*root, digits)});
            }
        }
    } else {
        report.inputs.insert(report.inputs.end(), {{"model", "full"}, {"pair", (solution.branch + 1) / 2}});
        values = report::record_of(report::with_far_field(report::values_of_fold(wedge, solution, digits),
                                                          wedge, 0, digits, solution.share),
                                   digits);
    }
    report::Rows rows =
        curve ? rows_of_curve(even_curve(wedge, solution.surface, *curve), digits + 2) : report::Rows();
    for (std::size_t k = 0; k < wishes.xi.size(); ++k) {
        report::Record& row =
            rows.emplace_back(report::record_of(report::values_of(solution.shape[k]), digits));
        row.insert(row.begin(), {"xi", report::exact(wishes.xi[k], digits)});
    }
    report.sections = {{"branch", report::Cell(solution.branch), true},
                       {"values", values},
                       {"rows", rows},
                       {"method", report::Record{{"engine", solution.used_double ? "double" : "mpfr"},
                                                 {"unknowns", solution.unknowns}}}};
    report.notes = {std::string(estimated_note)};
    if (curve) {
        report.notes.emplace_back(curve_note);
    }
    if (!solution.lambda.has_digits(digits)) {
        report.notes.emplace_back("Double precision does not reach the digits that were asked for.");
    }
    return {report, arguments.has("plot") ? to_svg(plot_of(wedge, solution, options)) : ""};
}

} // namespace

Command solve_command() {
    return {"solve", "The full nonlinear problem at finite surface tension (estimated)",
            "solve --theta 20 --epsilon 0.5 --branch 3 --digits 12",
            with_tension_parameters(with_curve_parameters(
                {theta_parameter(),
                 {"epsilon", "E", "Surface-tension parameter, from 0.01 to 100"},
                 {"branch", "N", "The branch, numbered as by select"},
                 {"near", "X", "The branch nearest to this lambda"},
                 {"fold", "M",
                  "Find the fold of branches 2M - 1 and 2M, in place of a solution at a given epsilon"},
                 {"engine", "E", "auto (default), double or mpfr"},
                 {"digits", "N", "Significant digits (default 10)"},
                 {"xi", "LIST", "Where to give the shape"},
                 viscosity_parameter(),
                 plot_parameter("the finger")})),
            run_solve};
}

} // namespace fingerproof::commands
