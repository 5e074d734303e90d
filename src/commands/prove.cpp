#include "commands/command.hpp"

#include <fmt/format.h>

namespace fingerproof::commands {
namespace {

/// Two digits, rounded up.
report::Number upper_bound(const Bound& bound) {
    const Rational value = Real(bound).interval().upper;
    return report::exact(shortest_decimal({value, value * Rational(11, 10)}), 2);
}

Outcome prove_one_finger(const Arguments& arguments) {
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

/// The digits cost more here than for one finger.
Options options_for_curves(const Arguments& arguments) {
    return arguments.options().with_digits(arguments.integer("digits", 15));
}

Outcome prove_whole_branch(const Arguments& arguments) {
    const Wedge wedge = arguments.wedge();
    const Options options = options_for_curves(arguments);
    const long branch = arguments.integer("branch", 1);
    const Interval range{arguments.rational("epsilon_min"), arguments.rational("epsilon_max")};
    const auto [proved, certificate] =
        arguments.has("certificate") ? oracle::certify_branch_to(arguments.text("certificate"), wedge, range,
                                                                 branch, options, arguments.listener().notify)
                                     : oracle::certify_branch(wedge, range, branch, options);
    const auto exact = [&](const Rational& value) { return report::exact(value, options.digits); };
    const WorkingPrecision precision(bits_for_digits(options.digits) + 64);
    report::Rows pieces;
    report::Rows terms;
    for (const oracle::ProvedPiece& piece : proved.pieces) {
        pieces.push_back({{"piece", std::ssize(pieces) + 1},
                          {"epsilon_min", exact(piece.epsilon.lower)},
                          {"epsilon_max", exact(piece.epsilon.upper)},
                          {"radius", exact(piece.radius)},
                          {"existence_radius", exact(piece.existence_radius)},
                          {"uniqueness_radius", exact(piece.uniqueness_radius)}});
        for (std::size_t k = 0; k < piece.lambda.size(); ++k) {
            report::Record& row = terms.emplace_back(pieces.back().begin(), pieces.back().begin() + 4);
            row.insert(row.end(), {{"k", static_cast<long>(k)}, {"coefficient", exact(piece.lambda[k])}});
        }
    }
    return {.result =
                report::Report{
                    "prove",
                    {{"theta", wedge.degrees().str()}, {"model", "full"}, {"branch", branch}},
                    {{"epsilon_min", range.lower.str()},
                     {"epsilon_max", range.upper.str()},
                     {"digits", options.digits}},
                    {{"values",
                      report::Record{
                          {"lambda_first", report::certified(proved.lambda_at(range.lower), options.digits)},
                          {"lambda_last", report::certified(proved.lambda_at(range.upper), options.digits)}}},
                     {"pieces", pieces},
                     {"rows", terms, true}},
                    {"For each epsilon of the range there is a finger with a simple surface, and these form "
                     "one continuous curve with no fold.",
                     "On each piece, lambda is within the radius of a Chebyshev series in epsilon. JSON and "
                     "CSV give its coefficients.",
                     fmt::format("So they all lie on one branch. That its number is {} is a label from "
                                 "continuation, and is not proved.",
                                 branch)}},
            .certificate = certificate,
            .is_certificate_written = true};
}

Outcome prove_merging(const Arguments& arguments) {
    const Wedge wedge = arguments.wedge();
    const Options options = options_for_curves(arguments);
    const long pair = arguments.integer("fold", 1);
    const auto [fold, certificate] = oracle::certify_fold(wedge, pair, options);
    const auto exact = [&](const Rational& value) { return report::exact(value, options.digits); };
    return {report::Report{
                "prove",
                {{"theta", wedge.degrees().str()}, {"model", "full"}, {"pair", pair}},
                {{"digits", options.digits}},
                {{"values", report::Record{{"epsilon", report::certified(fold.epsilon, options.digits)},
                                           {"lambda", report::certified(fold.lambda, options.digits)},
                                           {"epsilon_max", exact(fold.epsilon_max)},
                                           {"lambda_min", exact(fold.widths.lower)},
                                           {"lambda_max", exact(fold.widths.upper)}}}},
                {"For each width from lambda_min to lambda_max there is a finger with a simple surface, and "
                 "these form one continuous curve.",
                 "Along it, epsilon is least at the fold. For each epsilon above that, up to epsilon_max, "
                 "two distinct fingers exist, and they join there.",
                 fmt::format("The number of the pair, {}, is a label from continuation. It is not proved.",
                             pair)}},
            "", certificate};
}

Outcome run_prove(const Arguments& arguments) {
    const bool has_tension = arguments.optional_tension().has_value();
    const bool has_range = arguments.has("epsilon_min") || arguments.has("epsilon_max");
    if (arguments.has("fold") && !has_tension && !has_range && !arguments.has("branch") &&
        !arguments.has("xi")) {
        return prove_merging(arguments);
    }
    if (arguments.has("branch") && !arguments.has("fold")) {
        if (!has_range) {
            return prove_one_finger(arguments);
        }
        if (!has_tension && !arguments.has("xi") && arguments.has("epsilon_min") &&
            arguments.has("epsilon_max")) {
            return prove_whole_branch(arguments);
        }
    }
    throw InvalidInput(spelled("give <branch> with <epsilon>, or with <epsilon_min> and <epsilon_max>, or "
                               "else <fold> alone; <xi> is for one finger"));
}

} // namespace

Command prove_command() {
    return {
        "prove", "A proof that a finger of the full problem exists, or a whole branch, or a fold",
        "prove --theta 0 --epsilon 1 --branch 1 --digits 20 --certificate finger.json",
        with_tension_parameters(
            {theta_parameter(),
             {"epsilon", "E",
              "Surface-tension parameter. The proof closes from 0.08 to 5 on the channel's branches 1 to 3. "
              "At 10 to 90 degrees it does from 0.4 to 8 on branches 1 to 4, if (1 - lambda) theta is at "
              "least 2.7 degrees and no fold is within 1%"},
             {"branch", "N", "The branch to start from, numbered as by solve"},
             {"epsilon_min", "E",
              "With the next, prove the branch over a range. With a certificate, a killed run resumes"},
             {"epsilon_max", "E", "The end of that range"},
             {"fold", "M", "Prove that branches 2M - 1 and 2M merge, in place of a finger"},
             {"digits", "N", "Significant digits (default 30; 15 for a branch or a fold)"},
             {"xi", "LIST", "Where to give the shape"},
             certificate_parameter()}),
        run_prove};
}

} // namespace fingerproof::commands
