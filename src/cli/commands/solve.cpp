#include <fingerproof/bifurcation.hpp>

#include "cli/command.hpp"
#include "plot/figures.hpp"
#include "rigor/require.hpp"
#include "studies/convergence.hpp"
#include "studies/estimates.hpp"

#include <algorithm>

namespace fingerproof::cli {
namespace {

using Engine = verify::FullOptions::Engine;

constexpr long most_branches = 1000;
constexpr long most_points = 2000;

verify::FullOptions full_options(const Arguments& arguments, const Options& options,
                                 const std::vector<Rational>& xi) {
    const std::string_view engine = arguments.choice("--engine", {"auto", "double", "mpfr"});
    verify::FullOptions full{static_cast<unsigned>(options.digits),
                             engine == "double" ? Engine::only_double : Engine::automatic};
    full.engine = engine == "mpfr" ? Engine::only_float : full.engine;
    rigor::require_range("the number of points", std::ssize(xi), 0, most_points);
    for (const Rational& value : xi) {
        rigor::require_range("|xi|", abs(value), 0, pow(Rational(10), 30));
        full.xi.push_back(value.fraction());
    }
    if (options.progress) {
        full.progress = [progress = options.progress](const std::string& stage) { progress({stage}); };
    }
    return full;
}

verify::FullSolution solve(const Arguments& arguments, const Wedge& wedge, const Options& options,
                           const verify::FullOptions& full) {
    const std::string theta = wedge.degrees().fraction();
    if (static_cast<int>(arguments.has("--branch")) + static_cast<int>(arguments.has("--near")) +
                static_cast<int>(arguments.has("--fold")) !=
            1 ||
        arguments.has("--fold") == arguments.has("--epsilon")) {
        throw InvalidInput("give --epsilon with either --branch or --near, or else --fold alone");
    }
    if (arguments.has("--fold")) {
        const std::vector<Fold> folds =
            find_folds(wedge, arguments.integer("--fold", 1), SelectionModel::derived, {6, options.threads});
        if (folds.empty()) {
            throw InvalidInput("the channel has no folds");
        }
        const Fold& fold = folds.back();
        return verify::solve_fold(theta, fold.branches[1] / 2, fold.lambda.to_double(),
                                  fold.epsilon.to_double(), full);
    }
    const Rational epsilon = arguments.rational("--epsilon");
    rigor::require_range("epsilon", epsilon, Rational(1, 100), 10);
    if (arguments.has("--near")) {
        return verify::solve_near(theta, epsilon.fraction(),
                                  Finger(wedge, arguments.rational("--near")).lambda().to_double(), full);
    }
    const long branch = arguments.integer("--branch", 1);
    rigor::require_range("the branch", branch, 1, most_branches);
    return verify::solve_branch(theta, epsilon.fraction(), branch, full);
}

io::Plot plot_of(const Wedge& wedge, const verify::FullSolution& solution, std::size_t first,
                 const Options& options) {
    const double lambda = solution.lambda.to_double().real();
    const Finger finger(wedge, shortest_decimal(Real::from_double(lambda).widened(Bound(5e-7)).interval()));
    io::Plot plot = io::plot_finger(finger, options);
    plot.series.front().label = "zero surface tension";
    io::Series full{"full problem", {}, io::Colour::vermilion};
    for (std::size_t k = first; k < solution.shape.size(); ++k) {
        full.points.push_back(
            (io::is_drawn_as_channel(wedge) ? solution.shape[k].second : solution.shape[k].first)
                .to_double());
    }
    plot.series.push_back(full);
    return plot;
}

Outcome run(const Arguments& arguments) {
    const Wedge wedge = arguments.wedge();
    Options options = arguments.options();
    options.digits = arguments.integer("--digits", 10);
    options.validate(verify::max_full_digits);
    const long digits = options.digits;
    const std::vector<Rational> xi =
        arguments.has("--xi") ? arguments.list("--xi") : parse_list("0,0.5,1,2,5,10");
    verify::FullOptions full = full_options(arguments, options, xi);
    for (int k = -90; k <= 90 && arguments.has("--plot"); ++k) {
        full.xi.push_back(std::to_string(std::sinh(k * (0.05 + k * k * 2e-5))));
    }
    const verify::FullSolution solution = solve(arguments, wedge, options, full);

    io::Report report{"solve", {{"theta", wedge.degrees().str()}}, {{"digits", digits}}};
    io::Record values{{"lambda", io::estimated(studies::ball_of(solution.lambda).re(), digits)}};
    if (arguments.has("--fold")) {
        values.push_back({"epsilon", io::estimated(studies::ball_of(solution.epsilon).re(), digits)});
    } else {
        const Rational epsilon = arguments.rational("--epsilon");
        report.inputs.push_back({"epsilon", epsilon.str()});
        for (const SelectionModel model : {SelectionModel::derived, SelectionModel::published}) {
            if (const auto error = studies::model_error(wedge, epsilon, solution, model, options)) {
                values.push_back(
                    {"lambda_" + std::string(to_string(model)), io::certified(error->lambda, digits)});
            }
        }
    }
    io::Rows rows;
    for (std::size_t k = 0; k < xi.size(); ++k) {
        const io::ComplexNumber z = io::estimated(studies::ball_of(solution.shape[k].first), digits);
        const io::ComplexNumber mapped = io::estimated(studies::ball_of(solution.shape[k].second), digits);
        rows.push_back({{"xi", io::exact(xi[k], digits)},
                        {"x", z.re},
                        {"y", z.im},
                        {"channel_x", mapped.re},
                        {"channel_y", mapped.im}});
    }
    report.sections = {{"branch", io::Cell(solution.branch)},
                       {"values", values},
                       {"rows", rows},
                       {"method", io::Record{{"engine", solution.used_double ? "double" : "mpfr"},
                                             {"unknowns", solution.unknowns}}}};
    report.notes = {
        "The errors of the full problem are estimated by refining the grid. They are not proved."};
    if (solution.lambda.digits < static_cast<double>(digits)) {
        report.notes.emplace_back("Double precision does not reach the digits that were asked for.");
    }
    return {report, arguments.has("--plot") ? to_svg(plot_of(wedge, solution, xi.size(), options)) : ""};
}

} // namespace

Command solve_command() {
    return {"solve",
            "The full nonlinear problem at finite surface tension (estimated)",
            "solve --theta 20 --epsilon 0.5 --branch 3 --digits 12",
            {theta_flag(),
             {"--epsilon", "E", "Surface-tension parameter, from 0.01 to 10"},
             {"--branch", "N", "The branch, numbered as by select"},
             {"--near", "X", "The branch nearest to this lambda"},
             {"--fold", "M", "Find the M-th fold, in place of a solution at a given epsilon"},
             {"--engine", "E", "auto (default), double or mpfr"},
             {"--digits", "N", "Significant digits (default 10)"},
             {"--xi", "LIST", "Where to give the shape"},
             plot_flag("the finger")},
            run};
}

} // namespace fingerproof::cli
