#include "wedge/survey.hpp"

#include "rigor/proof.hpp"
#include "rigor/simple_zero.hpp"
#include "wedge/walk.hpp"

#include <cmath>

namespace fingerproof::wedge {
namespace {

using rigor::prove;
using Bivariate = rigor::TaylorModel<Model>;

constexpr std::size_t lambda_terms = 8;
// The last chart is as large as its test allows, since the singularity must stay in it as lambda varies.
constexpr Policy ordinary_steps{watch_singulant, 0.3, 0.45, true, 1.2};
constexpr Policy last_step{watch_singulant, 0.55, 0.5, true, 0.6};

/// log Gamma(x + delta t) - log Gamma(x), whose terms from t^2 on are zeta(k, x) (-delta t)^k / k.
Model log_gamma_change(const Rational& x, const Rational& delta) {
    prove(abs(delta) < x, "the disc holds a pole of the gamma function");
    Model series({Complex(), digamma(Real(x)) * Real(delta)}, Bound());
    const auto term = [&](long k) { return hurwitz_zeta(k, Real(x)) * Real(pow(-delta, k) / k); };
    while (series.terms.size() < lambda_terms) {
        series.terms.emplace_back(term(std::ssize(series.terms)));
    }
    return series.widened(upper_abs(term(std::ssize(series.terms))) *
                          geometric_sum(upper_abs(Real(delta / x))));
}

/// The problem for lambda = centre + radius t, |t| <= 1.
BasicProblem<Model> problem_over_disc(const Wedge& wedge, const Problem& middle, const Rational& centre,
                                      const Rational& radius) {
    const Rational decay = radius / (1 - centre);
    prove(decay < 1, "the disc holds lambda = 1");
    Model geometric({}, upper_abs(Real(pow(decay, static_cast<long>(lambda_terms)) / (1 - decay))));
    while (geometric.terms.size() < lambda_terms) {
        geometric.terms.emplace_back(Real(pow(decay, std::ssize(geometric.terms))));
    }
    const Rational q = wedge.alpha() * centre / 2;
    const Rational p = wedge.alpha() - q;
    const Rational delta = wedge.alpha() * radius / 2;
    const Rational half(1, 2);
    const Model gammas = exp(log_gamma_change(1 - p, delta) + log_gamma_change(half - q, -delta) -
                             log_gamma_change(half - p, delta) - log_gamma_change(1 - q, -delta));
    const Model lambda_ratio({1, Real(radius / centre)}, Bound());
    return {{middle.equation.alpha, Model({Real(1 - centre), Real(-radius)}, Bound()),
             geometric * middle.equation.inverse_ratio},
            gammas * geometric * lambda_ratio * middle.a};
}

/// The same function for |t| <= scale.
Bivariate shrink_in_t(Bivariate f, const Real& scale) {
    for (Model& term : f.terms) {
        term = shrink(std::move(term), scale);
    }
    return f;
}

/// The fields over one chart, with u and U multiplied by (1 - lambda)(1 - pole x). That factor has no zero,
/// and it takes out most of their variation.
struct Flattened {
    Chart chart;
    Complex pole;
    Fields<Bivariate> f;
};

Flattened flatten(const Chart& chart, Fields<Bivariate> f, const Model& complement) {
    const Complex pole = dominant_pole(chart);
    for (Bivariate* g : {&f.u, &f.U}) {
        g->error = g->error * (Bound(1) + upper_abs(pole)) * upper_abs(complement);
        g->terms.emplace_back();
        for (std::size_t k = g->terms.size(); k-- > 0;) {
            g->terms[k] = (k == 0 ? g->terms[k] : g->terms[k] - g->terms[k - 1] * pole) * complement;
        }
    }
    return {chart, pole, std::move(f)};
}

/// A bound on |log(f / c)|, where f stays in a disc about c that comes no nearer to 0 than `least`.
Bound log_deviation(const Complex& c, const Bound& least) {
    prove(!least.is_zero(), "a field is not proved to be free of zeros over the disc");
    return log(upper_abs(c) / least);
}

Bound log_deviation(const Model& f) { return log_deviation(f.terms[0], lower_abs(f)); }
Bound log_deviation(const Bivariate& f) { return log_deviation(f.terms[0].terms[0], lower_abs(f)); }

/// A bound on the integral of |chi_phi| = 2 |z^2 u U^3|^(1/4) from x = -1 to any point of the chart.
Bound singulant_bound(const Flattened& step, const Model& complement) {
    const Fields<Bivariate>& f = step.f;
    return step.chart.outer_radius() * 4 *
           sqrt(sqrt(pow(upper_abs(f.z), 2) * upper_abs(f.u) * pow(upper_abs(f.U), 3))) *
           geometric_sum(upper_abs(step.pole)) / lower_abs(complement);
}

State<Complex> at_centre(const State<Model>& state) {
    return {{state.z.terms[0].mid(), state.u.terms[0].mid(), state.Z.terms[0].mid(), state.U.terms[0].mid()},
            state.phi};
}

/// The fields over each chart from the tip to the singularity, for every lambda in the disc.
std::vector<Flattened> march(const BasicProblem<Model>& problem, const Problem& reference,
                             const Located& middle, Name name, long bits) {
    const Step last = plan_last_step(reference, middle.guess, last_step);
    const Complex entry = last.chart.centre() - last.chart.half_step();
    prove(upper_abs(middle.local.phi - last.chart.centre()) < last.chart.inner_radius() &&
              in_home_region(entry, name) && (middle.local.phi - entry).im().is_positive(),
          "the chart is not proved to hold the named singularity");
    std::vector<Flattened> steps;
    State<Model> state = problem.tip();
    const auto take = [&](const Step& step) {
        const rigor::Basis basis(problem.equation, step.chart, step.terms(bits));
        steps.push_back(flatten(step.chart, expand(basis, state), problem.equation.ratio));
        state = carry(basis, step.chart, state);
    };
    for (bool arrived = false; !arrived;) {
        prove(std::ssize(steps) < most_steps, "the path needs too many steps");
        const Step step = plan_step(reference, at_centre(state), entry, ordinary_steps);
        take(step);
        arrived = step.share == 1;
    }
    take(last);
    return steps;
}

/// The bounds for |t| <= scale. Those that grow with the disc are taken over all of it.
Local<Bound> deviations(const BasicProblem<Model>& problem, const std::vector<Flattened>& steps,
                        const Real& scale) {
    const auto& [chart, pole, f] = steps.back();
    const Bivariate U = shrink_in_t(f.U, scale);
    const Bound q = rigor::rouche_ratio(U);
    prove(q < Bound(1), "the singularity is not proved to stay in its chart over the disc");
    Local<Bound> deviation;
    for (const Flattened& step : steps) {
        for (const Bivariate* field : {&step.f.z, &step.f.u, &step.f.U}) {
            prove(field == &f.U || !lower_abs(*field).is_zero() ||
                      !lower_abs(shrink_in_t(*field, scale)).is_zero(),
                  "the path is not proved to be free of singular points over the disc");
        }
        deviation.chi += singulant_bound(step, problem.equation.ratio);
    }
    const Bound flattening = log(geometric_sum(upper_abs(pole))) +
                             log_deviation(shrink(problem.a * problem.equation.ratio, scale));
    deviation.phi = chart.outer_radius();
    deviation.log_z = log_deviation(shrink_in_t(f.z, scale));
    deviation.log_u = log_deviation(shrink_in_t(f.u, scale)) + flattening;
    deviation.log_s = log_deviation(U.terms[1]) + log(geometric_sum(q)) * 2 +
                      log(geometric_sum(upper_abs(chart.kappa()))) + flattening;
    deviation.b =
        upper_abs(f.z) * (Bound(1) + exp(upper_abs(problem.equation.ell() * Real::pi()))) + upper_abs(f.Z);
    return deviation;
}

} // namespace

Disc survey(const Wedge& wedge, Name name, const Rational& centre, const Rational& radius) {
    // The data change by about the radius, relatively, so the errors must be well below that.
    const long bits = std::lround(10 - std::log2((radius / (1 - centre)).to_double()));
    const Finger finger(wedge, centre);
    const Located middle = rigor::with_rising_precision(bits - 12, "a singularity",
                                                        [&] { return locate(make_problem(finger), name); });

    const WorkingPrecision precision(bits + 30 - std::lround(std::log2((1 - centre).to_double())));
    const Problem reference = make_problem(finger);
    const BasicProblem<Model> problem = problem_over_disc(wedge, reference, centre, radius);
    const std::vector<Flattened> steps = march(problem, reference, middle, name, bits);
    for (long tenths = 10;; --tenths) {
        try {
            const Rational scale(tenths, 10);
            return {wedge,           name, centre, radius * scale, deviations(problem, steps, Real(scale)),
                    middle.guess.phi};
        } catch (const rigor::Unproved&) {
            if (tenths == 3) {
                throw;
            }
        }
    }
}

} // namespace fingerproof::wedge
