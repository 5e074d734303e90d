#include "commands/command.hpp"
#include "plot/figures.hpp"
#include "report/records.hpp"
#include "rigor/parallel.hpp"

namespace fingerproof::commands {
namespace {

DiagramQuery query_of(const Arguments& arguments, std::string_view model) {
    DiagramQuery query;
    query.branches = arguments.integer("count", query.branches);
    query.models = model == "both" ? std::vector{SelectionModel::derived, SelectionModel::published}
                                   : std::vector{parse_selection_model(model)};
    query.points = arguments.integer("points", query.points);
    query.epsilon_min = arguments.optional_rational("epsilon_min");
    query.epsilon_max = arguments.optional_rational("epsilon_max");
    if (arguments.has("epsilon")) {
        if (query.epsilon_min || query.epsilon_max || arguments.has("points")) {
            throw InvalidInput(
                spelled("give either <epsilon>, or a range with <epsilon_min>, <epsilon_max> and <points>"));
        }
        query.epsilon = arguments.list("epsilon");
    }
    return query;
}

report::Rows rows_of(const full::Branches& branches, long digits) {
    report::Rows rows;
    for (const auto& [epsilon, solution] : branches.points) {
        rows.push_back({{"branch", solution.branch},
                        {"epsilon", report::exact(epsilon, digits)},
                        {"lambda", report::estimated(solution.lambda, digits)}});
    }
    return rows;
}

/// Rough solutions of the full problem at a few values of epsilon, to go beside an asymptotic diagram.
full::Branches rough_branches(const Wedge& wedge, const Interval& range, long branches,
                              const Options& options) {
    constexpr long columns = 8;
    DiagramQuery query{branches};
    for (long k = 0; k < columns; ++k) {
        // Below this the solutions are slow.
        if (const Rational epsilon = range.upper - range.width() * k / 9; epsilon >= Rational(1, 20)) {
            query.epsilon.push_back(epsilon);
        }
    }
    return query.epsilon.empty() ? full::Branches{{}, {}, range}
                                 : full::trace_branches(wedge, query, options.with_digits(5));
}

report::Record settings_of(std::string_view model, long branches, const Interval& range, long digits) {
    return {{"model", std::string(model)},
            {"count", branches},
            {"epsilon_min", range.lower.str()},
            {"epsilon_max", range.upper.str()},
            {"digits", digits}};
}

/// Adds the numbers of unstable modes to the rows, and says of each point whether it was found stable.
std::vector<bool> add_stability(report::Rows& rows, std::vector<std::string>& notes, const Wedge& wedge,
                                const full::Branches& branches, const Options& options) {
    const auto counts = rigor::parallel_map(
        options, "stability", rows.size(), [&](std::size_t k) -> std::optional<std::array<long, 2>> {
            const auto& [epsilon, solution] = branches.points[k];
            try {
                const full::Stability found = full::solve_stability(
                    wedge, {TensionParameter::epsilon, epsilon}, solution.branch, options.with_digits(3), 1);
                return std::array{found.even.unstable, found.odd.unstable};
            } catch (const CertificationError&) {
                return std::nullopt;
            }
        });
    std::vector<bool> is_stable;
    for (std::size_t k = 0; k < rows.size(); ++k) {
        is_stable.push_back(counts[k] == std::array{0L, 0L});
        if (counts[k]) {
            rows[k].insert(rows[k].end(),
                           {{"unstable_even", (*counts[k])[0]}, {"unstable_odd", (*counts[k])[1]}});
        }
    }
    if (const auto unknown = std::count(counts.begin(), counts.end(), std::nullopt); unknown > 0) {
        notes.push_back("Points whose stability could not be found, and which have no counts: " +
                        std::to_string(unknown) + ". They are not drawn as stable.");
    }
    return is_stable;
}

std::optional<full::Onset> onset_if_found(std::vector<std::string>& notes, const Wedge& wedge,
                                          const Options& options) {
    try {
        return wedge.is_channel() ? std::nullopt
                                  : std::optional(full::solve_onset(wedge, options.with_digits(6)));
    } catch (const CertificationError& failure) {
        notes.push_back(std::string("The onset is not drawn: ") + failure.what() + ".");
        return std::nullopt;
    }
}

Outcome full_diagram(const Arguments& arguments, const Wedge& wedge, bool squared) {
    constexpr long usual_points = 20;
    constexpr long usual_digits = 10;
    Options options = arguments.options();
    options.digits = arguments.integer("digits", usual_digits);
    DiagramQuery query = query_of(arguments, "derived");
    query.points = arguments.integer("points", usual_points);
    const full::Branches branches = full::trace_branches(wedge, query, options);
    report::Rows rows = rows_of(branches, options.digits);
    report::Rows folds = report::rows_of_folds(wedge, branches.folds, options.digits);
    for (report::Rows* list : {&rows, &folds}) {
        for (report::Record& row : *list) {
            row.insert(row.begin(), {"model", "full"});
        }
    }
    std::vector<std::string> notes{std::string(estimated_note), std::string(incomplete_note)};
    plot::Plot plot = plot::plot_branches(wedge, branches, squared);
    if (arguments.has("stability")) {
        const std::vector<bool> is_stable = add_stability(rows, notes, wedge, branches, options);
        plot = plot::plot_stable_branches(
            wedge, branches, is_stable,
            arguments.has("plot") ? onset_if_found(notes, wedge, options) : std::nullopt, squared);
    }
    plot::mark_proved(plot, wedge, query.branches, branches.epsilon_range, squared);
    return {report::Report{"diagram",
                           {{"theta", wedge.degrees().str()}},
                           settings_of("full", query.branches, branches.epsilon_range, options.digits),
                           {{"rows", rows}, {"folds", folds}},
                           notes},
            arguments.has("plot") ? to_svg(plot) : ""};
}

report::Field model_field(SelectionModel model) { return {"model", std::string(to_string(model))}; }

void add_branches(report::Report& report, const Wedge& wedge, const DiagramSearch& search, long digits) {
    std::map<std::pair<SelectionModel, Rational>, const Selection*> columns;
    report::Rows windows;
    for (const auto& [model, epsilon, selection] : search.columns) {
        columns[{model, epsilon}] = &selection;
        report::Record& row = windows.emplace_back(report::window_of(selection.window));
        row.insert(row.begin(), {model_field(model), {"epsilon", report::exact(epsilon, digits)}});
        row.push_back({"unsearched", report::unsearched_text(wedge, selection.window)});
    }
    report::Rows rows;
    for (const DiagramPoint& point : search.diagram.points) {
        const Selection& selection = *columns.at({point.model, point.epsilon});
        rows.push_back({model_field(point.model),
                        {"branch", point.branch},
                        {"epsilon", report::exact(point.epsilon, digits)},
                        {"lambda", report::certified(point.lambda, selection.digits)}});
        report.unsearched.push_back(report::unsearched_text(wedge, selection.window));
    }
    report.sections.push_back({"rows", rows});
    report.sections.push_back({"windows", windows, true});
    const Interval from_start{search.columns[0].selection.window.lower, 1};
    report.notes.push_back("At each epsilon the roots are complete from lambda = " + from_start.lower.str() +
                           " to the last branch. Unsearched: lambda above that branch" +
                           (unsearched(wedge, from_start).empty()
                                ? ""
                                : ", and in " + report::unsearched_text(wedge, from_start)) +
                           ".");
}

void add_folds(report::Report& report, const Wedge& wedge, const DiagramQuery& query,
               const DiagramSearch& search, long digits) {
    report::Rows folds;
    for (const Fold& fold : search.diagram.folds) {
        report::Record& row = folds.emplace_back(report::record_of(wedge, fold, digits));
        row.insert(row.begin(), model_field(fold.model));
    }
    report.sections.push_back({"folds", folds});
    if (wedge.is_channel()) {
        return;
    }
    report::Rows windows;
    for (std::size_t m = 0; m < query.models.size(); ++m) {
        report::Record& row = windows.emplace_back(report::window_of(search.folds[m]));
        row.insert(row.begin(), model_field(query.models[m]));
        row.push_back({"unsearched", report::unsearched_text(wedge, search.folds[m].window)});
    }
    report.sections.push_back({"fold_windows", windows});
}

Outcome run_diagram(const Arguments& arguments) {
    const Wedge wedge = arguments.wedge();
    const Options options = arguments.options();
    const std::string_view model = arguments.choice("model", {"derived", "published", "both", "full"});
    const bool squared = arguments.choice("axis", {"epsilon", "epsilon2"}) == "epsilon2";
    if (is_full_model(arguments)) {
        return full_diagram(arguments, wedge, squared);
    }
    if (arguments.has("stability")) {
        throw InvalidInput(spelled("<stability> is of the full problem, so it needs <model=full>"));
    }
    const DiagramQuery query = query_of(arguments, model);
    const auto [search, certificate] = oracle::certify_diagram(wedge, query, options);
    const Diagram& diagram = search.diagram;

    report::Report report{"diagram",
                          {{"theta", wedge.degrees().str()}},
                          settings_of(model, query.branches, diagram.epsilon_range, options.digits),
                          {},
                          {std::string(asymptotic_note)}};
    add_branches(report, wedge, search, options.digits);
    add_folds(report, wedge, query, search, options.digits);
    plot::Plot plot = plot::plot_diagram(wedge, diagram, squared);
    if (arguments.has("plot") && !diagram.folds.empty()) {
        plot::mark_limit(plot, find_limit(wedge, options.with_digits(5)).value().lambda);
    }
    if (arguments.has("full")) {
        plot::Series drawn{"full problem", {}, plot::Colour::black, plot::Stroke::none, plot::Marker::dot};
        const full::Branches branches = rough_branches(wedge, diagram.epsilon_range, query.branches, options);
        report.sections.push_back({"full", rows_of(branches, options.digits)});
        for (const auto& [epsilon, solution] : branches.points) {
            drawn.points.emplace_back((squared ? epsilon * epsilon : epsilon).to_double(),
                                      solution.lambda.to_double());
        }
        plot.series.push_back(drawn);
        plot::mark_proved(plot, wedge, query.branches, diagram.epsilon_range, squared);
    }
    return {report, arguments.has("plot") ? to_svg(plot) : "", certificate};
}

} // namespace

Command diagram_command() {
    return {"diagram",
            "The branches of selected widths against epsilon, with their folds",
            "diagram --theta 20 --model both --digits 8 --plot diagram.svg",
            {theta_parameter(),
             {"count", "N", "Branches 1 to N (default 10, at most 200)"},
             {"model", "M", "derived (default), published, both of these, or full"},
             {"epsilon_min", "E", "Start of the range (default: one spacing from 0)"},
             {"epsilon_max", "E", "End of the range (default: 1, or beyond the first fold)"},
             {"points", "N", "Values of epsilon in the range (default 200; 20 for the full problem)"},
             {"epsilon", "LIST", "The values of epsilon themselves: a,b,c or first:step:last"},
             {"full", "", "Add rough solutions of the full problem, at a few values of epsilon from 0.05 up"},
             {"stability", "",
              "For the full problem: count the unstable modes, and draw only stable parts solid"},
             {"axis", "A", "The plot's horizontal axis: epsilon (default) or epsilon2"},
             {"digits", "N", "Significant digits (default 30; 10 for the full problem)"},
             plot_parameter("the diagram"),
             certificate_parameter()},
            run_diagram};
}

} // namespace fingerproof::commands
