#include "commands/command.hpp"

#include <fmt/format.h>

namespace fingerproof::commands {
namespace {

/// Two digits, rounded up.
report::Number upper_bound(const Bound& bound) {
    const Rational value = Real(bound).interval().upper;
    return report::exact(shortest_decimal({value, value * Rational(11, 10)}), 2);
}

Outcome run_prove(const Arguments& arguments) {
    const Wedge wedge = arguments.wedge();
    const SurfaceTension tension = arguments.tension();
    const Options options = arguments.options();
    const long branch = arguments.integer("branch", 1);
    const std::vector<Rational> xi = arguments.has("xi") ? arguments.list("xi") : std::vector<Rational>();
    const auto [finger, certificate] = oracle::certify_finger_with_shape(wedge, tension, branch, xi, options);
    report::Report report{
        "prove",
        {{"theta", wedge.degrees().str()}, input_of(tension), {"model", "full"}, {"branch", branch}},
        {{"digits", options.digits}},
        {{"values",
          report::record_of(report::values_of(wedge, tension, finger, options.digits), options.digits)},
         {"bounds", report::Record{{"residual", upper_bound(finger.residual)},
                                   {"inverse", upper_bound(finger.inverse)},
                                   {"lipschitz", upper_bound(finger.lipschitz)}}}},
        {"The full equations have an exact solution within the first radius of the approximation, and no "
         "other within the second.",
         wedge.is_channel() ? "The norm is that of (M y, epsilon^2 y''' / 4) in L^2. The surface is a simple "
                              "curve inside the "
                              "channel, and its width lies in the ball."
                            : "The norm is that of docs/existence/wedge.md. The surface is a simple curve "
                              "inside the wedge, which meets the apex at the angle lambda theta.",
         fmt::format("The branch number, {}, is a label from continuation. It is not proved.", branch)}};
    report::Rows rows;
    for (const Rational& at : xi) {
        report::Record& row = rows.emplace_back(
            report::record_of(report::values_of(finger.surface.at(at), true), options.digits));
        row.insert(row.begin(), {"xi", report::exact(at, options.digits)});
    }
    if (!rows.empty()) {
        report.sections.insert(report.sections.begin() + 1, {"rows", rows});
    }
    return {report, "", certificate};
}

} // namespace

Command prove_command() {
    return {"prove", "A proof that a finger of the full problem exists, with its width and its shape",
            "prove --theta 0 --epsilon 1 --branch 1 --digits 20 --certificate finger.json",
            with_tension_parameters(
                {theta_parameter(),
                 {"epsilon", "E",
                  "Surface-tension parameter. The proof closes from 0.08 to 5 in the channel, and from 0.4 "
                  "to 8 at 10 to 90 degrees"},
                 {"branch", "N", "The branch to start from, numbered as by solve", Parameter::Use::required},
                 {"xi", "LIST", "Where to give the shape"},
                 certificate_parameter()}),
            run_prove};
}

} // namespace fingerproof::commands
