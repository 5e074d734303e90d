#include "cli/command.hpp"
#include "studies/estimates.hpp"
#include "wedge/selection/query.hpp"

#include <fmt/core.h>

namespace fingerproof::cli {
namespace {

Outcome run(const Arguments& arguments) {
    const Wedge wedge = arguments.wedge();
    const Options options = arguments.options();
    SelectionQuery query{arguments.rational("--epsilon")};
    query.count = arguments.integer("--count", query.count);
    query.model = model_of(arguments);
    query.lambda_min = arguments.optional_rational("--lambda-min");
    query.lambda_max = arguments.optional_rational("--lambda-max");
    io::Report report{"select",
                      {{"theta", wedge.degrees().str()},
                       {"epsilon", query.epsilon.str()},
                       {"model", std::string(to_string(query.model))}},
                      {{"count", query.count}, {"digits", options.digits}},
                      {},
                      {std::string(asymptotic_note)}};
    if (const std::optional<unsigned> digits = route_digits(arguments)) {
        io::Rows rows;
        Interval scanned = wedge::scanning_window(wedge, query);
        for (const verify::WidthEstimate& width : studies::estimate_widths(wedge, query, *digits)) {
            const io::Number lambda = io::estimated(studies::ball_of(width.lambda).re(), options.digits);
            rows.push_back({{"branch", width.branch}, {"lambda", lambda}});
            scanned.upper =
                std::ssize(rows) == query.count ? Rational::parse(lambda.decimal.mid) : scanned.upper;
        }
        report.settings.push_back({"engine", arguments.text("--engine")});
        report.sections = {{"rows", rows}};
        add_unsearched(report, wedge, scanned);
        report.notes.emplace_back(
            "This engine scans for roots, and may miss a pair that is very near its fold.");
        return {report};
    }
    const Selection selection = select_widths(wedge, query, options);
    const Interval& window = selection.window;
    report.sections = {{"rows", io::rows_of(selection)}, {"window", io::window_of(window)}};
    add_unsearched(report, wedge, window);
    report.notes.emplace_back("The window is proved to hold no other root.");
    if (window.lower > query.lambda_min.value_or(Rational(1, 2))) {
        report.notes.push_back(
            fmt::format("The window starts at {}, since singularity 1 exists only for lambda above {}.",
                        window.lower.str(), wedge.side_threshold().str()));
    }
    if (selection.digits > options.digits) {
        report.notes.push_back(
            fmt::format("{} digits are needed to tell two of the roots apart.", selection.digits));
    }
    return {report,
            "",
            done,
            {claims_of("select", report.inputs, oracle::evaluation_of(wedge, selection), options.digits)}};
}

} // namespace

Command select_command() {
    return {"select",
            "The lowest selected widths at one surface tension",
            "select --theta 20 --epsilon 0.5 --digits 30",
            {theta_flag(),
             {"--epsilon", "E", "Surface-tension parameter, from 1e-6 to 100", Flag::Use::required},
             {"--count", "N", "How many roots (default 10, at most 1000)"},
             model_flag(),
             engine_flag(),
             lambda_min_flag(),
             {"--lambda-max", "X", "End of the window"},
             certificate_flag()},
            run};
}

} // namespace fingerproof::cli
