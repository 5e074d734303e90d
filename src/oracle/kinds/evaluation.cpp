#include "oracle/kinds/evaluation.hpp"

#include <fingerproof/constant.hpp>

#include <fmt/format.h>

namespace fingerproof::oracle {
namespace {

/// `0,0;RE,IM`. Each part keeps its own digits, since a singularity may be very near the axis or the apex.
std::string path_to(const Complex& phi) {
    constexpr long digits = 24;
    const auto text = [](const Real& part) { return to_decimal(part.mid(), digits).mid; };
    return fmt::format("0,0;{},{}", text(phi.re()), text(phi.im()));
}

std::string box_text(const Interval& first, const Interval& second) {
    return fmt::format("{},{},{},{}", first.lower.str(), first.upper.str(), second.lower.str(),
                       second.upper.str());
}

template <class Data>
Texts paths_to(const Singularities<Data>& singularities) {
    Texts paths;
    for (const auto& [name, s] :
         {std::pair("path_1", &singularities.side), {"path_C", &singularities.central}}) {
        if (*s) {
            paths[name] = path_to((*s)->phi);
        }
    }
    return paths;
}

} // namespace

Evaluation evaluation_of(const Point& point) {
    Texts witnesses = paths_to(point);
    for (const auto& [name, s] : {std::pair("box_1", &point.side), {"box_C", &point.central}}) {
        if (*s) {
            witnesses[name] = box_text((*s)->box.re, (*s)->box.im);
        }
    }
    return {{{0, values_of(point), {}, witnesses}}};
}

Evaluation evaluation_of(const Positions& positions) {
    return {{{0, values_of(positions), {}, paths_to(positions)}}};
}
Evaluation evaluation_of(const ProfilePoint& point) { return {{{0, values_of(point)}}}; }

Evaluation evaluation_of(const StokesLines& lines, const Positions& positions) {
    return {{{0, values_of(lines), {}, paths_to(positions)}}};
}

// The paths to the singularities serve every vertex, and stand with the first.
Evaluation evaluation_of(const std::vector<PathPoint>& vertices, const Positions& positions) {
    std::vector<Entry> entries;
    entries.reserve(vertices.size());
    for (const PathPoint& vertex : vertices) {
        entries.push_back({std::ssize(entries) + 1,
                           values_of(vertex),
                           {{"sheet", std::to_string(vertex.sheet)}},
                           entries.empty() ? paths_to(positions) : Texts()});
    }
    return {entries};
}

Evaluation evaluation_of(const std::vector<CountedSingularity>& census) {
    std::vector<Entry> entries;
    entries.reserve(census.size());
    for (const CountedSingularity& s : census) {
        entries.push_back(
            {std::ssize(entries) + 1,
             {{"phi", s.phi, false}, {"zeta", s.zeta, false}},
             {{"kind", std::string(to_string(s.kind))}, {"name", s.name}, {"sheet", std::to_string(s.sheet)}},
             {{"path", path_to(s.phi)}, {"box", box_text(s.box.re, s.box.im)}}});
    }
    return {entries};
}

Evaluation evaluation_of(const Wedge& wedge, const Selection& selection,
                         const std::optional<SurfaceTension>& tension) {
    Evaluation evaluation{{}, scope_of(wedge, selection.window)};
    for (const SelectedWidth& width : selection.widths) {
        const Value lambda{"lambda", width.lambda, true};
        evaluation.entries.push_back(
            {width.branch,
             tension ? values_of(wedge, *tension, lambda, selection.digits) : std::vector{lambda},
             {},
             {},
             selection.digits});
    }
    return evaluation;
}

Evaluation evaluation_of(const Wedge& wedge, const FoldSearch& search, long digits) {
    if (wedge.is_channel()) {
        return {};
    }
    Evaluation evaluation{{}, scope_of(wedge, search.window)};
    evaluation.scope["epsilon_min"] = search.epsilon_min.str();
    for (const Fold& fold : search.folds) {
        evaluation.entries.push_back({fold.branches[1] / 2,
                                      values_of(wedge, fold, digits),
                                      {},
                                      {{"box", box_text(fold.lambda_isolation, fold.epsilon_isolation)}}});
    }
    return evaluation;
}

Evaluation evaluation_of(const Wedge& wedge, const std::optional<LimitingWidth>& limit) {
    return limit ? Evaluation{{{0, {{"lambda_lim", limit->lambda, true}}}}, scope_of(wedge, limit->window)}
                 : Evaluation();
}

Evaluation evaluation_of_constant(const Real& L, long digits) {
    const WorkingPrecision precision(bits_for_digits(digits) + 64);
    return {{{0, {{"L", L, true}, {"paper_constant", paper_constant(L), true}}}}};
}

Positions rough_positions(const Finger& finger, const Options& options) {
    return compute_positions(finger, {10, options.threads});
}

Texts scope_of(const Wedge& wedge, const Interval& window) {
    return {{"lambda_min", window.lower.str()},
            {"lambda_max", window.upper.str()},
            {"unsearched", unsearched_text(wedge, window)}};
}

} // namespace fingerproof::oracle
