#include <fingerproof/verify/full_problem.hpp>

#include "cli/command.hpp"
#include "plot/figures.hpp"
#include "report/records.hpp"
#include "rigor/parallel.hpp"
#include "studies/estimates.hpp"

namespace fingerproof::cli {
namespace {

DiagramQuery query_of(const Arguments& arguments, std::string_view model) {
    DiagramQuery query;
    query.branches = arguments.integer("--count", query.branches);
    query.models = model == "both" ? std::vector{SelectionModel::derived, SelectionModel::published}
                                   : std::vector{parse_selection_model(model)};
    query.points = arguments.integer("--points", query.points);
    query.epsilon_min = arguments.optional_rational("--epsilon-min");
    query.epsilon_max = arguments.optional_rational("--epsilon-max");
    if (arguments.has("--epsilon")) {
        if (query.epsilon_min || query.epsilon_max || arguments.has("--points")) {
            throw InvalidInput(
                "give either --epsilon, or a range with --epsilon-min, --epsilon-max and --points");
        }
        query.epsilon = arguments.list("--epsilon");
    }
    return query;
}

/// Solutions of the full problem at a few values of epsilon, wherever double precision gives them.
io::Rows full_solutions(const Wedge& wedge, const Diagram& diagram, long branches, const Options& options,
                        io::Series& drawn) {
    constexpr std::size_t columns = 8;
    const auto count = columns * static_cast<std::size_t>(branches);
    const auto epsilon_at = [&](std::size_t k) {
        return diagram.epsilon_range.upper -
               diagram.epsilon_range.width() * static_cast<long>(k % columns) / 9;
    };
    const auto solutions = rigor::parallel_map(
        options, "the full problem", count, [&](std::size_t k) -> std::optional<verify::FullSolution> {
            try {
                return verify::solve_branch(wedge.degrees().fraction(), epsilon_at(k).fraction(),
                                            1 + static_cast<long>(k / columns),
                                            {5, verify::FullOptions::Engine::only_double});
            } catch (const verify::Unresolved&) {
                return std::nullopt;
            }
        });
    io::Rows rows;
    for (std::size_t k = 0; k < count; ++k) {
        if (solutions[k] && solutions[k]->lambda.digits >= 4) {
            rows.push_back(
                {{"branch", solutions[k]->branch},
                 {"epsilon", io::exact(epsilon_at(k), options.digits)},
                 {"lambda", io::estimated(studies::ball_of(solutions[k]->lambda).re(), options.digits)}});
            drawn.points.emplace_back(epsilon_at(k).to_double(), solutions[k]->lambda.to_double().real());
        }
    }
    return rows;
}

io::Field model_field(SelectionModel model) { return {"model", std::string(to_string(model))}; }

void add_branches(io::Report& report, const Wedge& wedge, const DiagramSearch& search, long digits) {
    std::map<std::pair<SelectionModel, Rational>, const Selection*> columns;
    io::Rows windows;
    for (const auto& [model, epsilon, selection] : search.columns) {
        columns[{model, epsilon}] = &selection;
        io::Record& row = windows.emplace_back(io::window_of(selection.window));
        row.insert(row.begin(), {model_field(model), {"epsilon", io::exact(epsilon, digits)}});
        row.push_back({"unsearched", io::unsearched_text(wedge, selection.window)});
    }
    io::Rows rows;
    for (const DiagramPoint& point : search.diagram.points) {
        const Selection& selection = *columns.at({point.model, point.epsilon});
        rows.push_back({model_field(point.model),
                        {"branch", point.branch},
                        {"epsilon", io::exact(point.epsilon, digits)},
                        {"lambda", io::certified(point.lambda, selection.digits)}});
        report.unsearched.push_back(io::unsearched_text(wedge, selection.window));
    }
    report.sections.push_back({"rows", rows});
    report.sections.push_back({"windows", windows, true});
    const Interval from_start{search.columns[0].selection.window.lower, 1};
    report.notes.push_back(
        "At each epsilon the roots are complete from lambda = " + from_start.lower.str() +
        " to the last branch. Unsearched: lambda above that branch" +
        (unsearched(wedge, from_start).empty() ? "" : ", and in " + io::unsearched_text(wedge, from_start)) +
        ".");
}

void add_folds(io::Report& report, const Wedge& wedge, const DiagramQuery& query, const DiagramSearch& search,
               long digits) {
    io::Rows folds;
    for (const Fold& fold : search.diagram.folds) {
        io::Record& row = folds.emplace_back(io::record_of(fold, digits));
        row.insert(row.begin(), model_field(fold.model));
    }
    report.sections.push_back({"folds", folds});
    if (wedge.is_channel()) {
        return;
    }
    io::Rows windows;
    for (std::size_t m = 0; m < query.models.size(); ++m) {
        io::Record& row = windows.emplace_back(io::window_of(search.folds[m]));
        row.insert(row.begin(), model_field(query.models[m]));
        row.push_back({"unsearched", io::unsearched_text(wedge, search.folds[m].window)});
    }
    report.sections.push_back({"fold_windows", windows});
}

/// A case of select for each model and epsilon, then a case of folds for each model.
std::vector<oracle::Case> all_claims(const Wedge& wedge, const DiagramQuery& query,
                                     const DiagramSearch& search, long digits) {
    const io::Field theta{"theta", wedge.degrees().str()};
    std::vector<oracle::Case> claims;
    for (const auto& [model, epsilon, selection] : search.columns) {
        claims.push_back(claims_of("select", {theta, {"epsilon", epsilon.str()}, model_field(model)},
                                   oracle::evaluation_of(wedge, selection), digits));
    }
    for (std::size_t m = 0; m < query.models.size(); ++m) {
        claims.push_back(claims_of("folds", {theta, model_field(query.models[m])},
                                   oracle::evaluation_of(wedge, search.folds[m]), digits));
    }
    return claims;
}

Outcome run(const Arguments& arguments) {
    const Wedge wedge = arguments.wedge();
    const Options options = arguments.options();
    const std::string_view model = arguments.choice("--model", {"derived", "published", "both"});
    const bool squared = arguments.choice("--axis", {"epsilon", "epsilon2"}) == "epsilon2";
    const DiagramQuery query = query_of(arguments, model);
    const DiagramSearch search = search_diagram(wedge, query, options);
    const Diagram& diagram = search.diagram;

    io::Report report{"diagram",
                      {{"theta", wedge.degrees().str()}},
                      {{"model", std::string(model)},
                       {"count", query.branches},
                       {"epsilon_min", diagram.epsilon_range.lower.str()},
                       {"epsilon_max", diagram.epsilon_range.upper.str()},
                       {"digits", options.digits}},
                      {},
                      {std::string(asymptotic_note)}};
    add_branches(report, wedge, search, options.digits);
    add_folds(report, wedge, query, search, options.digits);
    io::Plot plot = io::plot_diagram(wedge, diagram, squared);
    if (arguments.has("--full")) {
        io::Series drawn{"full problem", {}, io::Colour::black, io::Stroke::none, io::Marker::dot};
        report.sections.push_back({"full", full_solutions(wedge, diagram, query.branches, options, drawn)});
        for (io::PlotPoint& point : drawn.points) {
            point.real(squared ? point.real() * point.real() : point.real());
        }
        plot.series.push_back(drawn);
    }
    return {report, arguments.has("--plot") ? to_svg(plot) : "", done,
            arguments.has("--certificate") ? all_claims(wedge, query, search, options.digits)
                                           : std::vector<oracle::Case>()};
}

} // namespace

Command diagram_command() {
    return {"diagram",
            "The branches of selected widths against epsilon, with their folds",
            "diagram --theta 20 --model both --digits 8 --plot diagram.svg",
            {theta_flag(),
             {"--count", "N", "Branches 1 to N (default 10, at most 200)"},
             {"--model", "M", "derived (default), published or both"},
             {"--epsilon-min", "E", "Start of the range (default: one spacing from 0)"},
             {"--epsilon-max", "E", "End of the range (default: 1, or beyond the first fold)"},
             {"--points", "N", "Values of epsilon in the range (default 200)"},
             {"--epsilon", "LIST", "The values of epsilon themselves: a,b,c or first:step:last"},
             {"--full", "", "Add solutions of the full problem, where double precision gives them"},
             {"--axis", "A", "The plot's horizontal axis: epsilon (default) or epsilon2"},
             plot_flag("the diagram"),
             certificate_flag()},
            run};
}

} // namespace fingerproof::cli
