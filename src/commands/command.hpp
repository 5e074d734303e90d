// A command: its parameters, and the function that turns them into a result. The program and the Python
// package are two callers, and neither knows of the other.
#pragma once

#include <fingerproof/verify/paper_route.hpp>

#include "commands/outcome.hpp"
#include "report/records.hpp"

namespace fingerproof::commands {

struct Parameter {
    enum class Use { optional, required, several };

    std::string name;  ///< `lambda_min`, or `FILE` for a positional argument
    std::string value; ///< its placeholder in the help; empty for a switch
    std::string help;
    Use use = Use::optional;
    bool is_listed = true;
};

struct Command {
    std::string name;
    std::string summary;
    std::string example;
    std::vector<Parameter> parameters;
    Outcome (*run)(const Arguments&);
    std::vector<std::string_view> formats{"text", "json", "csv"};
    /// Common parameters that have no effect here. They are accepted, but the help leaves them out.
    std::vector<std::string_view> idle = {};
    /// More text for the help.
    std::string details = {};
};

std::vector<Command> all_commands();
/// The command's own parameters, then the common ones.
std::vector<Parameter> parameters_of(const Command& command);
/// Runs it with the arithmetic that the arguments name, which then holds for its plot too.
Outcome execute(const Command& command, const Arguments& arguments);

// These also serve values that are in memory.

oracle::CheckOptions check_options(const Arguments& arguments);
long sample_size(const Arguments& arguments);
Outcome outcome_of(oracle::Recheck result);

inline Parameter theta_parameter() {
    return {"theta", "D", "Wedge angle in degrees; also 20deg or pi/9. 0 is the channel",
            Parameter::Use::required};
}
inline Parameter lambda_parameter() {
    return {"lambda", "X", "The finger's share of the wedge, such as 0.6 or 2/3", Parameter::Use::required};
}
inline Parameter model_parameter() {
    return {"model", "M",
            "The selection condition derived (default) or published, or the full problem (estimated)"};
}

/// Puts the field's other parameters after epsilon.
std::vector<Parameter> with_tension_parameters(std::vector<Parameter> parameters);

inline Parameter engine_parameter() {
    return {"engine", "E", "arb (default, certified), or the paper's route in double or mpfr (estimated)"};
}
inline Parameter afresh_parameter() {
    return {"afresh", "", "With --prove: prove each width again, even where a shipped branch holds it"};
}
inline Parameter certificate_parameter() {
    return {"certificate", "FILE", "Save the claims and their witnesses, for recheck"};
}
inline Parameter lambda_min_parameter() {
    return {"lambda_min", "X",
            "Start of the window (default 1/2, or where singularity 1 appears; 0 for the lowest)"};
}
inline Parameter viscosity_parameter() {
    return {"viscosity_ratio", "M",
            "In the channel: the finger's viscosity over the fluid's. Each sigma takes their difference"};
}
inline Parameter plot_parameter(const std::string& subject) {
    return {"plot", "FILE.svg", "Draw " + subject};
}

/// The same parameter, taking a list.
inline Parameter list_parameter(const Parameter& one) {
    return {one.name, "LIST", one.help + ". Several as a,b,c or first:step:last", one.use};
}

/// Whether the model is `full`. Refuses the parameters that then have no meaning.
bool is_full_model(const Arguments& arguments);

inline SelectionModel model_of(const Arguments& arguments) {
    return parse_selection_model(arguments.choice("model", {"derived", "published", "full"}));
}

/// Nothing for the certified engine, and else the digits to ask of the paper's route.
inline std::optional<unsigned> route_digits(const Arguments& arguments) {
    const std::string_view engine = arguments.choice("engine", {"arb", "double", "mpfr"});
    if (engine == "arb") {
        return std::nullopt;
    }
    const Options options = arguments.options();
    options.validate(verify::max_route_digits);
    return engine == "double" ? verify::double_precision : static_cast<unsigned>(options.digits);
}

inline report::Record inputs_of(const Finger& finger) {
    return {{"theta", finger.wedge().degrees().str()}, {"lambda", finger.lambda().str()}};
}

inline report::Field input_of(const SurfaceTension& tension) {
    return {std::string(to_string(tension.parameter())), tension.value().str()};
}

/// Adds to a report what its window leaves unsearched.
inline void add_unsearched(report::Report& report, const Wedge& wedge, const Interval& window) {
    report.sections.push_back({"unsearched", report::unsearched_rows(wedge, window)});
    report.unsearched = {report::unsearched_text(wedge, window)};
}

/// What users are told with every root of the selection condition.
inline constexpr std::string_view asymptotic_note =
    "These values solve the leading-order asymptotic selection condition, not the full problem.";

inline constexpr std::string_view estimated_note =
    "The errors of the full problem are estimated by refining the grid. They are not proved.";
inline constexpr std::string_view incomplete_note =
    "Each branch is followed from the channel, which gives it its number. No claim is made that there are no "
    "others.";

Command point_command();
Command select_command();
Command constant_command();
Command profile_command();
Command continue_command();
Command census_command();
Command track_command();
Command stokes_command();
Command folds_command();
Command limit_command();
Command diagram_command();
Command solve_command();
Command stability_command();
Command prove_command();
Command late_terms_command();
Command correction_command();
Command crosscheck_command();
Command audit_command();
Command table_command();
Command merge_command();
Command check_command();
Command recheck_command();

} // namespace fingerproof::commands
