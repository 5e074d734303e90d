#include "io/records.hpp"

#include <fmt/core.h>

namespace fingerproof::io {
namespace {

void append(Record& record, const Singularity& s, const std::string& suffix, long digits) {
    for (const auto& [name, value] : {std::pair{"zeta", &s.zeta},
                                      {"phi", &s.phi},
                                      {"chi", &s.chi},
                                      {"b", &s.b},
                                      {"c", &s.c},
                                      {"d", &s.d},
                                      {"prefactor", &s.prefactor},
                                      {"Lambda", &s.Lambda}}) {
        record.push_back({name + suffix, certified(*value, digits)});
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

} // namespace

Record record_of(const Point& point, long digits) {
    Record record;
    if (point.side) {
        append(record, *point.side, "_1", digits);
        record.push_back({"zeta_2", certified(point.zeta_2(), digits)});
        record.push_back({"phi_2", certified(point.phi_2(), digits)});
    }
    if (point.central) {
        append(record, *point.central, "_C", digits);
        record.push_back({"gap_C", certified(point.gap.value(), digits)});
    }
    return record;
}

Record record_of(const ProfilePoint& point, long digits) {
    return {{"xi", exact(point.xi, digits)},
            {"x", certified(point.x, digits)},
            {"y", certified(point.y, digits)},
            {"q", certified(point.q, digits)},
            {"speed", certified(point.speed, digits)},
            {"tau", certified(point.tau, digits)},
            {"channel_x", certified(point.channel_x, digits)},
            {"channel_y", certified(point.channel_y, digits)}};
}

Record record_of(const Positions& positions, long digits) {
    Record record;
    for (const auto& [suffix, position] :
         {std::pair(std::string("_1"), &positions.side), {"_C", &positions.central}}) {
        if (*position) {
            record.push_back({"zeta" + suffix, certified((*position)->zeta, digits)});
            record.push_back({"phi" + suffix, certified((*position)->phi, digits)});
        }
    }
    if (positions.gap) {
        record.push_back({"gap_C", certified(*positions.gap, digits)});
    }
    return record;
}

Record record_of(const Fold& fold, long digits) {
    return {{"branches", std::vector(fold.branches.begin(), fold.branches.end())},
            {"lambda", certified(fold.lambda, digits)},
            {"epsilon", certified(fold.epsilon, digits)}};
}

Record record_of(const Box& box) { return ends_of({{"re", box.re}, {"im", box.im}}); }
Record window_of(const Interval& lambda) { return ends_of({{"lambda", lambda}}); }
Record isolation_of(const Fold& fold) {
    return ends_of({{"lambda", fold.lambda_isolation}, {"epsilon", fold.epsilon_isolation}});
}

Rows rows_of(const Selection& selection) {
    Rows rows;
    for (const SelectedWidth& width : selection.widths) {
        rows.push_back({{"branch", width.branch}, {"lambda", certified(width.lambda, selection.digits)}});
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

} // namespace fingerproof::io
