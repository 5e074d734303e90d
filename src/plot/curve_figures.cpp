#include <fingerproof/constant.hpp>
#include <fingerproof/oracle/branches.hpp>

#include "plot/figures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace fingerproof::plot {

Plot plot_diagram(const Wedge& wedge, const Diagram& diagram, bool epsilon_squared) {
    const auto abscissa = [&](double epsilon) { return epsilon_squared ? epsilon * epsilon : epsilon; };
    const double start = diagram.epsilon_range.lower.to_double();
    const double end = diagram.epsilon_range.upper.to_double();
    Plot plot{"Selected widths at " + caption(wedge), {epsilon_squared ? "ε^2" : "ε"}, {"λ"}};
    std::map<std::pair<SelectionModel, long>, std::vector<PlotPoint>> branches;
    Series folds{"folds", {}, Colour::black, Stroke::none, Marker::ring};
    for (const Fold& fold : diagram.folds) {
        if (const double epsilon = fold.epsilon.to_double(); start <= epsilon && epsilon <= end) {
            folds.points.emplace_back(abscissa(epsilon), fold.lambda.to_double());
            for (const long branch : fold.branches) {
                branches[{fold.model, branch}].push_back(folds.points.back());
            }
        }
    }
    for (const DiagramPoint& point : diagram.points) {
        branches[{point.model, point.branch}].emplace_back(abscissa(point.epsilon.to_double()),
                                                           point.lambda.to_double());
    }
    constexpr long most_labels = 6;
    for (const auto& [key, points] : branches) {
        const bool derived = key.first == SelectionModel::derived;
        plot.series.push_back(
            {std::string(to_string(key.first)), points, derived ? Colour::blue : Colour::vermilion,
             derived ? Stroke::solid : Stroke::dashed, start == end ? Marker::dot : Marker::none});
        if (key.first == branches.begin()->first.first && key.second <= most_labels && points.size() > 1) {
            plot.annotations.push_back({fmt::format("λ_{}", key.second), points.back()});
        }
    }
    plot.series.push_back(folds);
    if (start < end) {
        plot.x.range = {start < end / 20 ? 0 : abscissa(start),
                        abscissa(end) + (abscissa(end) - abscissa(start)) * 0.05};
    }
    return plot;
}

// It is drawn as a diagram of one model.
Plot plot_branches(const Wedge& wedge, const full::Branches& branches, bool epsilon_squared) {
    constexpr SelectionModel any = SelectionModel::derived;
    Diagram diagram{{}, {}, branches.epsilon_range};
    for (const auto& [epsilon, solution] : branches.points) {
        diagram.points.push_back({any, solution.branch, epsilon, solution.lambda});
    }
    for (const full::Solution& fold : branches.folds) {
        diagram.folds.push_back({any, {fold.branch, fold.branch + 1}, fold.lambda, fold.epsilon, {}, {}});
    }
    Plot plot = plot_diagram(wedge, diagram, epsilon_squared);
    for (Series& series : plot.series) {
        series.label = series.label == to_string(any) ? "full problem" : series.label;
    }
    return plot;
}

void mark_limit(Plot& plot, const Real& lambda) {
    if (plot.x.range) {
        const auto [left, right] = *plot.x.range;
        plot.series.insert(plot.series.begin(), {"λ_{lim}",
                                                 {{left, lambda.to_double()}, {right, lambda.to_double()}},
                                                 Colour::black,
                                                 Stroke::dotted});
    }
}

void mark_proved(Plot& plot, const Wedge& wedge, long branches, const Interval& range, bool epsilon_squared) {
    constexpr long steps = 100;
    const auto place = [&](double epsilon, const Real& lambda) {
        return PlotPoint(epsilon_squared ? epsilon * epsilon : epsilon, lambda.to_double());
    };
    for (long number = 1; number <= branches; ++number) {
        if (const oracle::ProvedBranch* branch = oracle::shipped_branch(wedge, number)) {
            const Interval shown{std::max(range.lower, branch->pieces.front().epsilon.lower),
                                 std::min(range.upper, branch->pieces.back().epsilon.upper)};
            Series band{"proved", {}, Colour::green, Stroke::band};
            for (long k = 0; k <= steps && shown.lower < shown.upper; ++k) {
                const Rational epsilon = shown.lower + shown.width() * k / steps;
                band.points.push_back(place(epsilon.to_double(), branch->lambda_at(epsilon)));
            }
            if (!band.points.empty()) {
                plot.series.push_back(std::move(band));
            }
        }
    }
    if (const oracle::ProvedFold* fold = oracle::shipped_fold(wedge, 1);
        fold != nullptr && is_inside(fold->epsilon, range)) {
        plot.series.push_back({"proved fold of the full problem",
                               {place(fold->epsilon.to_double(), fold->lambda)},
                               Colour::green,
                               Stroke::none,
                               Marker::square});
    }
}

Plot plot_limits(const std::vector<Wedge>& wedges, const std::vector<std::optional<LimitingWidth>>& limits) {
    Series limit{
        "λ_{lim}", {}, Colour::blue, Stroke::solid, wedges.size() <= 40 ? Marker::dot : Marker::none};
    for (std::size_t k = 0; k < wedges.size(); ++k) {
        limit.points.emplace_back(wedges[k].degrees().to_double(),
                                  limits[k] ? limits[k]->lambda.to_double() : NAN);
    }
    std::sort(limit.points.begin(), limit.points.end(),
              [](PlotPoint a, PlotPoint b) { return a.real() < b.real(); });
    const Series half{"the channel's width 1/2",
                      {{0, 0.5}, {limit.points.back().real(), 0.5}},
                      Colour::grey,
                      Stroke::dashed};
    return {"The limiting width", {"θ_0 (degrees)"}, {"λ_{lim}"}, {limit, half}};
}

Plot plot_convergence(const std::vector<Rational>& A, const std::vector<Rational>& expansion) {
    const Real L = inner_limit({60});
    const WorkingPrecision precision(256);
    Plot plot{"Convergence of b_n = A_n (32/49)^n / Γ(2n + γ) to L", {"n", true}, {"error", true}};
    for (const auto& [order, colour, stroke] :
         {std::tuple(0L, Colour::blue, Stroke::solid), std::tuple(1L, Colour::vermilion, Stroke::dashed),
          std::tuple(3L, Colour::green, Stroke::dotted), std::tuple(6L, Colour::purple, Stroke::solid)}) {
        if (order >= std::ssize(expansion)) {
            break;
        }
        Series series{
            order == 0 ? "|b_n − L|" : fmt::format("corrected to n^{{−{}}}", order), {}, colour, stroke};
        for (long n = 1; n < std::ssize(A); ++n) {
            Rational sum;
            for (long k = 0; k <= order; ++k) {
                sum += expansion[static_cast<std::size_t>(k)] / pow(Rational(n), k);
            }
            const Real error = normalised_coefficient(n, A[static_cast<std::size_t>(n)]) - L * Real(sum);
            series.points.emplace_back(n, abs(error).to_double());
        }
        plot.series.push_back(series);
    }
    return plot;
}

Plot plot_late_terms(const Finger& finger, const LateTerms& late) {
    const auto level = [&](const Real& value) {
        return std::vector<PlotPoint>{{0, value.to_double()},
                                      {static_cast<double>(late.terms.size()), value.to_double()}};
    };
    Series computed{"computed", {}, Colour::black, Stroke::none, Marker::dot};
    for (const LateTerm& term : late.terms) {
        if (term.n >= 3) {
            computed.points.emplace_back(term.n, term.amplitude.to_double());
        }
    }
    return {"Late terms at " + caption(finger),
            {"n"},
            {"(G_n / G_0) χ^{2n+γ} / Γ(2n + γ)"},
            {computed,
             {"derived", level(late.derived)},
             {"published", level(late.published), Colour::vermilion, Stroke::dashed},
             {"extrapolated limit", level(late.amplitude.estimate), Colour::black, Stroke::dotted}}};
}

} // namespace fingerproof::plot
