#include "report/records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

namespace fingerproof::report {
namespace {

void append(std::vector<Value>& values, const Singularity& s, const std::string& suffix) {
    for (const auto& [name, value] : {std::pair{"zeta", &s.zeta},
                                      {"phi", &s.phi},
                                      {"chi", &s.chi},
                                      {"b", &s.b},
                                      {"c", &s.c},
                                      {"d", &s.d},
                                      {"prefactor", &s.prefactor},
                                      {"Lambda", &s.Lambda}}) {
        values.push_back({name + suffix, *value, false});
    }
}

Record ends_of(std::initializer_list<std::pair<std::string, Interval>> intervals) {
    Record record;
    for (const auto& [name, interval] : intervals) {
        record.push_back({name + "_min", exact(interval.lower, Options().digits)});
        record.push_back({name + "_max", exact(interval.upper, Options().digits)});
    }
    return record;
}

// kappa and the sigmas are those of epsilon = 1, times epsilon^2.
std::vector<Value> values_at_fold(const Wedge& wedge, const Value& lambda, const Real& epsilon, long digits) {
    const WorkingPrecision precision(bits_for_digits(digits) + 128);
    std::vector<Value> values = values_of(wedge, {TensionParameter::epsilon, 1}, lambda, digits);
    for (Value& value : std::span(values).subspan(1)) {
        value = {value.name, value.name == "epsilon" ? epsilon : value.ball * epsilon * epsilon, true,
                 lambda.is_estimated};
    }
    return values;
}

Record record_of_fold(long lower_branch, const std::vector<Value>& values, long digits) {
    Record record = record_of(values, digits);
    record.insert(record.begin(), {"branches", std::vector{lower_branch, lower_branch + 1}});
    return record;
}

} // namespace

std::vector<Value> values_of(const Point& point) {
    std::vector<Value> values;
    if (point.side) {
        append(values, *point.side, "_1");
        values.insert(values.end(), {{"zeta_2", point.zeta_2(), false}, {"phi_2", point.phi_2(), false}});
    }
    if (point.central) {
        append(values, *point.central, "_C");
        values.push_back({"gap_C", point.gap.value(), true});
    }
    return values;
}

std::vector<Value> values_of(const Positions& positions) {
    std::vector<Value> values;
    for (const auto& [suffix, position] :
         {std::pair(std::string("_1"), &positions.side), {"_C", &positions.central}}) {
        if (*position) {
            values.insert(values.end(), {{"zeta" + suffix, (*position)->zeta, false},
                                         {"phi" + suffix, (*position)->phi, false}});
        }
    }
    if (positions.gap) {
        values.push_back({"gap_C", *positions.gap, true});
    }
    return values;
}

std::vector<Value> values_of(const ProfilePoint& point) {
    return {{"x", point.x, true},
            {"y", point.y, true},
            {"q", point.q, true},
            {"speed", point.speed, true},
            {"tau", point.tau, true},
            {"channel_x", point.channel_x, true},
            {"channel_y", point.channel_y, true}};
}

std::vector<Value> values_of(const full::Mode& mode) {
    std::vector<Value> values{{"rate", mode.rate, false, true}};
    if (mode.exponent) {
        values.push_back({"exponent", *mode.exponent, false, true});
    }
    return values;
}

std::vector<Value> values_of(const full::ShapePoint& point, bool is_proved) {
    std::vector<Value> values;
    for (const auto& [name, ball] : {std::pair("x", &point.x),
                                     {"y", &point.y},
                                     {"channel_x", &point.channel_x},
                                     {"channel_y", &point.channel_y}}) {
        values.push_back({name, *ball, true, !is_proved && !ball->is_exact()});
    }
    return values;
}

std::vector<Value> values_of(const Wedge& wedge, const SurfaceTension& tension, const Value& lambda,
                             long digits, const std::optional<Real>& share) {
    const WorkingPrecision precision(bits_for_digits(digits) + 128);
    const bool holds_flux = tension.parameter() == TensionParameter::sigma_far;
    const Real own_share = share ? *share : (holds_flux ? far_field_share(wedge, lambda.ball.re()) : 1);
    std::vector<Value> values{lambda};
    for (const TensionParameter parameter : all_tension_parameters) {
        if ((parameter == TensionParameter::sigma_hat && wedge.is_channel()) ||
            (parameter == TensionParameter::sigma_far && !holds_flux)) {
            continue;
        }
        const bool varies = holds_flux ? parameter != tension.parameter()
                                       : is_a_sigma(parameter) != is_a_sigma(tension.parameter());
        Value value{std::string(to_string(parameter)),
                    tension.in(parameter, wedge, lambda.ball.re(), own_share), true,
                    lambda.is_estimated && varies};
        if (parameter == tension.parameter()) {
            value.rational = tension.value();
        } else if (parameter == TensionParameter::kappa && tension.parameter() == TensionParameter::epsilon) {
            value.rational = tension.value() * tension.value();
        }
        values.push_back(std::move(value));
    }
    return values;
}

std::vector<Value> values_of(const Wedge& wedge, const SurfaceTension& tension, const full::Solution& finger,
                             long digits) {
    return values_of(wedge, tension, {"lambda", finger.lambda, true, true}, digits, finger.share);
}

std::vector<Value> with_far_field(std::vector<Value> values, const Wedge& wedge,
                                  const Rational& viscosity_ratio, long digits,
                                  const std::optional<Real>& share) {
    const WorkingPrecision precision(bits_for_digits(digits) + 128);
    const auto named = [&](TensionParameter parameter) {
        return std::find_if(values.begin(), values.end(),
                            [&](const Value& v) { return v.name == to_string(parameter); });
    };
    const bool is_estimated = values.at(0).is_estimated;
    const Real ratio = SurfaceTension(TensionParameter::sigma_far, 1, viscosity_ratio)
                           .speed_ratio(share ? *share : far_field_share(wedge, values[0].ball.re()));
    if (named(TensionParameter::sigma_far) == values.end()) {
        values.push_back(
            {"sigma_far", named(TensionParameter::sigma)->ball.re() / ratio, true, is_estimated});
    }
    values.push_back({"tip_speed", 1 / ratio, true, is_estimated});
    return values;
}

std::vector<Value> values_of(const Wedge& wedge, const Fold& fold, long digits) {
    return values_at_fold(wedge, {"lambda", fold.lambda, true}, fold.epsilon, digits);
}

std::vector<Value> values_of_fold(const Wedge& wedge, const full::Solution& fold, long digits) {
    return values_at_fold(wedge, {"lambda", fold.lambda, true, true}, fold.epsilon, digits);
}

std::vector<Value> values_of(const Wedge& wedge, const SurfaceTension& tension,
                             const oracle::ProvedFinger& finger, long digits) {
    std::vector<Value> values =
        with_far_field(values_of(wedge, tension, {"lambda", finger.lambda, true}, digits, finger.share),
                       wedge, tension.viscosity_ratio(), digits, finger.share);
    for (const auto& [name, radius] : {std::pair("existence_radius", &finger.existence_radius),
                                       {"uniqueness_radius", &finger.uniqueness_radius}}) {
        values.push_back({name, Real(*radius), true, false, *radius});
    }
    return values;
}

std::vector<Value> values_of(const PathPoint& p) {
    std::vector<Value> values;
    for (const auto& [name, value] :
         std::initializer_list<std::pair<const char*, std::optional<Complex>>>{{"phi", p.phi},
                                                                               {"x", p.x},
                                                                               {"y", p.y},
                                                                               {"q", p.q},
                                                                               {"tau", p.tau},
                                                                               {"chi", p.chi},
                                                                               {"chi_1", p.chi_1},
                                                                               {"chi_C", p.chi_C}}) {
        if (value) {
            values.push_back({name, *value, false});
        }
    }
    return values;
}

std::vector<Value> values_of(const StokesLines& lines) {
    std::vector<Value> values;
    for (const auto& [name, line] :
         {std::pair(std::string("1"), &lines.side), {"C", &lines.central}, {"2", &lines.side}}) {
        if (*line) {
            values.push_back({"S_" + name, name == "2" ? -(*line)->crossing() : (*line)->crossing(), true});
            values.push_back({"chi_S_" + name, (*line)->chi(), true});
        }
    }
    return values;
}

Record record_of(const std::vector<Value>& values, long digits) {
    Record record;
    for (const auto& [name, ball, is_real, is_estimated, rational] : values) {
        if (rational) {
            record.push_back({name, exact(*rational, digits)});
        } else if (is_real) {
            record.push_back(
                {name, is_estimated ? estimated(ball.re(), digits) : certified(ball.re(), digits)});
        } else {
            record.push_back({name, is_estimated ? estimated(ball, digits) : certified(ball, digits)});
        }
    }
    return record;
}

Record record_of(long branch, const std::vector<Value>& values, long digits) {
    Record record = record_of(values, digits);
    record.insert(record.begin(), {"branch", branch});
    return record;
}

Record record_of(const Wedge& wedge, const Fold& fold, long digits) {
    return record_of_fold(fold.branches[0], values_of(wedge, fold, digits), digits);
}

Record record_of(const Box& box) { return ends_of({{"re", box.re}, {"im", box.im}}); }
Record window_of(const Interval& lambda) { return ends_of({{"lambda", lambda}}); }

Record window_of(const FoldSearch& search) {
    Record record = window_of(search.window);
    record.push_back({"epsilon_min", exact(search.epsilon_min, Options().digits)});
    return record;
}

Rows unsearched_rows(const Wedge& wedge, const Interval& window) {
    Rows rows;
    for (const Interval& part : unsearched(wedge, window)) {
        rows.push_back(window_of(part));
    }
    return rows;
}

std::string unsearched_text(const Wedge& wedge, const Interval& window) {
    std::string text;
    for (const Interval& part : unsearched(wedge, window)) {
        text += fmt::format("{}({}, {})", text.empty() ? "" : " and ", part.lower.str(), part.upper.str());
    }
    return text;
}

Record isolation_of(const Fold& fold) {
    return ends_of({{"lambda", fold.lambda_isolation}, {"epsilon", fold.epsilon_isolation}});
}

Rows rows_of(const Wedge& wedge, const SurfaceTension& tension, const Selection& selection) {
    Rows rows;
    for (const SelectedWidth& width : selection.widths) {
        rows.push_back(record_of(width.branch,
                                 values_of(wedge, tension, {"lambda", width.lambda, true}, selection.digits),
                                 selection.digits));
    }
    return rows;
}

Rows rows_of_folds(const Wedge& wedge, const std::vector<full::Solution>& folds, long digits) {
    Rows rows;
    for (const full::Solution& fold : folds) {
        rows.push_back(record_of_fold(fold.branch, values_of_fold(wedge, fold, digits), digits));
    }
    return rows;
}

Rows boxes_of(const Point& point) {
    Rows rows;
    for (const auto& [name, singularity] : {std::pair{"phi_1", &point.side}, {"phi_C", &point.central}}) {
        if (*singularity) {
            Record& row = rows.emplace_back(record_of((*singularity)->box));
            row.insert(row.begin(), {"only_zero", name});
        }
    }
    return rows;
}

std::vector<std::string> absences(const Finger& finger) {
    std::vector<std::string> notes;
    if (!finger.has_side_singularities()) {
        notes.push_back(finger.wedge().is_channel()
                            ? "The channel has singularities 1 and 2 only for lambda > 1/2."
                            : fmt::format("Singularities 1 and 2 do not exist here: at this angle they sink "
                                          "to Im phi = 0 as lambda falls to {}.",
                                          finger.wedge().side_threshold().str()));
    }
    if (!finger.has_central_singularity()) {
        notes.emplace_back("The channel has no singularity C for lambda >= 1/2.");
    }
    return notes;
}

} // namespace fingerproof::report
