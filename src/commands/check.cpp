#include <fingerproof/oracle/check.hpp>

#include "commands/command.hpp"
#include "plot/figures.hpp"

namespace fingerproof::commands {
namespace {

std::vector<std::string> names_in(const Arguments& arguments, std::string_view parameter) {
    return oracle::parse_column_names(arguments.optional_text(parameter).value_or(""));
}

oracle::CurveOptions curve_options(const Arguments& arguments) {
    oracle::CurveOptions curve{arguments.optional_rational("cell_width"), arguments.has("fit")};
    const std::vector<Rational> window =
        arguments.has("window") ? arguments.list("window") : std::vector<Rational>();
    if (window.size() > 2) {
        throw InvalidInput(
            spelled("<window> takes a length behind the tip, or the least and the greatest x"));
    }
    curve.window = window.size() == 1 ? std::optional(window[0]) : std::nullopt;
    curve.x_range = window.size() == 2 ? std::optional(Interval{window[0], window[1]}) : std::nullopt;
    return curve;
}

Outcome run_check(const Arguments& arguments) {
    const oracle::CheckOptions how = check_options(arguments);
    const std::string& path = arguments.text("FILE");
    const std::vector<std::string> columns = names_in(arguments, "columns");
    const auto& open = arguments.listener().open;
    const std::optional<oracle::Sheet> opened = open ? open(path, columns) : std::nullopt;
    oracle::CheckResult result =
        opened ? check(*opened, how, arguments.options())
               : check(oracle::read_sheet_file(path, columns), how, arguments.options());
    const std::string plot = arguments.has("plot") ? to_svg(plot::plot_check(result)) : "";
    const ExitStatus status = result.passed() ? done : mismatch;
    return {std::move(result), plot, {}, status};
}

} // namespace

oracle::CheckOptions check_options(const Arguments& arguments) {
    if (arguments.has("as_printed") && (arguments.has("rtol") || arguments.has("atol"))) {
        throw InvalidInput(spelled("<as_printed> takes the place of <rtol> and <atol>"));
    }
    const std::string model(arguments.choice("model", {"derived", "published", "full"}));
    if (arguments.has("prove") && arguments.has("model") && model != "full") {
        throw InvalidInput(spelled("<prove> is for the full problem, so <model> cannot be ") + model);
    }
    return {{arguments.optional_rational("rtol").value_or(Tolerance().relative),
             arguments.optional_rational("atol").value_or(0)},
            arguments.has("as_printed"),
            arguments.has("strict"),
            names_in(arguments, "ignore"),
            model,
            arguments.has("prove"),
            {arguments.has("theta") ? std::optional(arguments.wedge()) : std::nullopt,
             arguments.optional_rational("lambda"), arguments.optional_tension(),
             arguments.has("branch") ? std::optional(arguments.integer("branch", 1)) : std::nullopt},
            arguments.optional_rational("viscosity_ratio").value_or(0),
            curve_options(arguments),
            arguments.optional_text("resolution").value_or(""),
            arguments.optional_rational("min_order"),
            arguments.has("afresh")};
}

Command check_command() {
    return {
        "check",
        "Another code's results against reference values",
        "check results.csv --rtol 1e-12 --strict",
        with_tension_parameters(
            {{"FILE", "FILE", "Text in columns, or JSON; - is standard input", Parameter::Use::required},
             {"rtol", "R", "Relative tolerance (default 1e-10)"},
             {"atol", "A", "Absolute tolerance (default 0)"},
             {"as_printed", "", "Each cell must be correctly rounded to its own last digit"},
             {"strict", "",
              "Also fail on blank results, unknown columns, skipped data and tests that almost any number "
              "passes"},
             {"model", "M", "For rows that name none: derived (default), published, or full (estimated)"},
             {"prove", "",
              "Prove that the fingers exist; implies --model full, and is for widths, shapes and curves"},
             afresh_parameter(),
             {"ignore", "NAMES", "Columns that are neither checked nor warned of"},
             {"columns", "NAMES", "The columns of a file with no header, such as theta,lambda,zeta_1"},
             {"theta", "D", "The angle of every row. This and the next take the place of columns"},
             {"lambda", "X", "The width, for the finger without surface tension"},
             {"branch", "N", "The branch"},
             {"epsilon", "E", "The surface tension"},
             viscosity_parameter(),
             {"cell_width", "W", "For a curve in the channel: the distance between the walls (default 2)"},
             {"fit", "", "For a curve: find the wedge's scale, or the channel's shift along x"},
             {"window", "D|X0,X1",
              "For a curve: judge only the points within D behind the tip, or with x in this range"},
             {"resolution", "COLUMN",
              "Give the observed order in this column, such as N or h. Only the finest rows must then match"},
             {"min_order", "P", "Fail if an observed order is lower"},
             plot_parameter("the curves and their distances, or the errors")}),
        run_check,
        {"text", "json", "csv", "junit"},
        {"digits"},
        "Columns: the inputs, then the results that they allow. A complex result is one cell, or NAME_re and "
        "NAME_im.\n" +
            oracle::describe_columns()};
}

} // namespace fingerproof::commands
