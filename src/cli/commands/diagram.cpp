#include "cli/command.hpp"
#include "io/figures.hpp"
#include "io/records.hpp"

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

Outcome run(const Arguments& arguments) {
    const Wedge wedge = arguments.wedge();
    const Options options = arguments.options();
    const std::string_view model = arguments.choice("--model", {"derived", "published", "both"});
    const bool squared = arguments.choice("--axis", {"epsilon", "epsilon2"}) == "epsilon2";
    const DiagramQuery query = query_of(arguments, model);
    const Diagram diagram = compute_diagram(wedge, query, options);

    io::Rows rows;
    for (const DiagramPoint& point : diagram.points) {
        rows.push_back({{"model", std::string(to_string(point.model))},
                        {"branch", point.branch},
                        {"epsilon", io::exact(point.epsilon, options.digits)},
                        {"lambda", io::certified(point.lambda, options.digits)}});
    }
    io::Rows folds;
    for (const Fold& fold : diagram.folds) {
        io::Record& row = folds.emplace_back(io::record_of(fold, options.digits));
        row.insert(row.begin(), {"model", std::string(to_string(fold.model))});
    }
    return {{"diagram",
             {{"theta", wedge.degrees().str()}},
             {{"model", std::string(model)},
              {"count", query.branches},
              {"epsilon_min", diagram.epsilon_range.lower.str()},
              {"epsilon_max", diagram.epsilon_range.upper.str()},
              {"digits", options.digits}},
             {{"rows", rows}, {"folds", folds}},
             {std::string(asymptotic_note)}},
            arguments.has("--plot") ? to_svg(io::plot_diagram(wedge, diagram, squared)) : ""};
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
             {"--axis", "A", "The plot's horizontal axis: epsilon (default) or epsilon2"},
             plot_flag("the diagram")},
            run};
}

} // namespace fingerproof::cli
