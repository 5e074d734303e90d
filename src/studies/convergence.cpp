#include "studies/convergence.hpp"

#include <fingerproof/correction.hpp>
#include <fingerproof/point.hpp>

#include "plot/figures.hpp"
#include "rigor/parallel.hpp"
#include "wedge/condition/query.hpp"
#include "wedge/selection/widths.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace fingerproof::studies {
namespace {

/// The points (epsilon, |residual|) of one wedge, by rising epsilon.
std::vector<plot::PlotPoint> errors_of(const std::vector<ConvergenceCase>& cases, const Wedge& wedge,
                                       Residual residual) {
    std::vector<plot::PlotPoint> points;
    for (const ConvergenceCase& c : cases) {
        const std::optional<ModelError>& error = residual == Residual::published ? c.published : c.derived;
        if (c.wedge.degrees() == wedge.degrees() && error) {
            points.emplace_back(
                c.epsilon.to_double(),
                std::fabs(error->phase - (residual == Residual::corrected ? c.predicted_phase : 0)));
        }
    }
    std::sort(points.begin(), points.end(),
              [](plot::PlotPoint a, plot::PlotPoint b) { return a.real() < b.real(); });
    return points;
}

std::optional<ModelError> model_error(const Wedge& wedge, const Rational& epsilon, const full::Solution& full,
                                      const std::optional<Real>& root) {
    if (!root) {
        return std::nullopt;
    }
    return ModelError{*root, phase_between(wedge, epsilon.to_double(), full.lambda, *root)};
}

} // namespace

double phase_between(const Wedge& wedge, double epsilon, const Real& first, const Real& second) {
    const auto singulant = [&](const Real& width) {
        return compute_point(Finger(wedge, width.mid().interval().lower), {15, 1}).side->chi.im();
    };
    return (singulant(first) - singulant(second)).to_double() / epsilon;
}

std::vector<std::optional<Real>> roots_beside(const Wedge& wedge, const SurfaceTension& tension,
                                              const full::Solution& full, const Options& options) {
    // The roots are a little less than epsilon apart in mu. With a sigma held, they are further apart by 1 /
    // (1 - lambda).
    const Rational lambda = shortest_decimal(full.lambda.widened(Bound(1e-9)).interval());
    const Rational gap = 1 - lambda;
    const Rational reach = shortest_decimal(full.epsilon.widened(upper_abs(full.epsilon) / 8).interval()) *
                           3 * gap * (is_a_sigma(tension.parameter()) ? 1 : gap);
    const Interval widest = wedge::search_window(wedge);
    const SelectionQuery query{0,
                               SelectionQuery::max_count,
                               SelectionModel::derived,
                               std::max(lambda - reach, widest.lower),
                               std::min(lambda + reach, 1 - gap / 4),
                               tension};
    if (*query.lambda_min >= *query.lambda_max) {
        return {{}, {}};
    }
    return wedge::roots_of_branch(wedge, query, full.branch,
                                  std::array{SelectionModel::derived, SelectionModel::published}, options);
}

std::vector<ConvergenceCase> measure_convergence(const std::vector<Wedge>& wedges,
                                                 const std::vector<Rational>& epsilon,
                                                 const Options& options) {
    std::vector<ConvergenceCase> cases;
    for (const Wedge& wedge : wedges) {
        // 0.65 in the channel, 0.75 at 20 degrees and 0.81 at 40.
        const double width = 1 - 0.35 / (1 + wedge.degrees().to_double() / 50 +
                                         std::pow(wedge.degrees().to_double() / 100, 4));
        for (const Rational& tension : epsilon) {
            rigor::report(options, {"the full problem", cases.size(), wedges.size() * epsilon.size()});
            const full::Solution full = full::solve_near(wedge, {TensionParameter::epsilon, tension},
                                                         Rational::parse(fmt::format("{:f}", width)), {7});
            const Options rough{10, options.threads};
            const Complex k =
                estimate_corrections(Finger(wedge, shortest_decimal(full.lambda.interval())), rough)
                    .side.value();
            const auto roots = roots_beside(wedge, {TensionParameter::epsilon, tension}, full, rough);
            cases.push_back({wedge, tension, full, model_error(wedge, tension, full, roots[0]),
                             model_error(wedge, tension, full, roots[1]),
                             k.im().to_double() * std::pow(tension.to_double(), 4.0 / 7)});
        }
    }
    return cases;
}

std::string name_of(Residual residual) {
    constexpr std::array names{"derived", "published", "corrected"};
    return names.at(static_cast<std::size_t>(residual));
}

std::optional<double> observed_order(const std::vector<ConvergenceCase>& cases, const Wedge& wedge,
                                     Residual residual) {
    std::vector<plot::PlotPoint> points = errors_of(cases, wedge, residual);
    if (points.size() < 2 || points.front().real() == points.back().real()) {
        return std::nullopt;
    }
    points.resize(std::max<std::size_t>(2, (points.size() + 1) / 2));
    plot::PlotPoint mean;
    for (plot::PlotPoint& point : points) {
        point = {std::log(point.real()), std::log(point.imag())};
        mean += point / static_cast<double>(points.size());
    }
    double covariance = 0;
    double variance = 0;
    for (const plot::PlotPoint& point : points) {
        covariance += (point - mean).real() * (point - mean).imag();
        variance += std::pow((point - mean).real(), 2);
    }
    return covariance / variance;
}

plot::Plot plot_model_errors(const std::vector<ConvergenceCase>& cases) {
    constexpr std::array colours{plot::Colour::blue, plot::Colour::vermilion, plot::Colour::green,
                                 plot::Colour::purple, plot::Colour::orange};
    constexpr std::array markers{plot::Marker::dot, plot::Marker::square, plot::Marker::diamond,
                                 plot::Marker::ring, plot::Marker::cross};
    plot::Plot plot{"Error of each selection condition", {"ε", true}, {"phase error (radians)", true}};
    for (const Residual model : {Residual::derived, Residual::published}) {
        std::size_t index = 0;
        for (std::size_t k = 0; k < cases.size(); ++k) {
            if (k == 0 || cases[k].wedge.degrees() != cases[k - 1].wedge.degrees()) {
                plot.series.push_back(
                    {name_of(model) + ", " + plot::caption(cases[k].wedge),
                     errors_of(cases, cases[k].wedge, model), colours.at(index % colours.size()),
                     model == Residual::derived ? plot::Stroke::solid : plot::Stroke::dashed,
                     markers.at(index % markers.size())});
                ++index;
            }
        }
    }
    return plot;
}

} // namespace fingerproof::studies
