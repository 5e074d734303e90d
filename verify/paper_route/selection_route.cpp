// The selected widths by the paper's route: a scan in double precision, then the secant method.
#include <fingerproof/verify/paper_route.hpp>

#include "paper_route/continuation.hpp"
#include "paper_route/phase.hpp"

#include <algorithm>
#include <numbers>

namespace fingerproof::verify {
namespace {

constexpr double negligible = -1e4;

template <class R>
struct Condition {
    R theta;
    R epsilon;
    bool published;
    double ratio = 0.2;
    bool with_central = true;

    [[nodiscard]] Cx<R> Omega(const R& lambda) const {
        const Parameters<R> p(theta, lambda, 1 - lambda);
        const auto side = continue_to_singularity(
            p, search_side({rough(theta), rough(lambda), rough(R(1 - lambda))}), ratio);
        const Cx<R> G = published ? Cx<R>(log(side.Lambda_over_L * Cx<R>(0, 2)))
                                  : Cx<R>(log(side.prefactor_over_L * 2.0));
        const Cx<R> own = side.chi / Cx<R>(epsilon) - G;
        Cx<R> alone(R(negligible), R(own.imag()));
        if (theta == 0 || !with_central) {
            return alone;
        }
        try {
            const auto C = continue_to_singularity(p, std::nullopt, ratio);
            const R weight = published ? R(-C.Lambda_over_L.imag()) : R(C.prefactor_over_L.real());
            return own - Cx<R>(R(C.chi.real()) / epsilon - log(weight));
        } catch (const TooNearBranchPoint& near) {
            if (rough(own).real() - near.chi_so_far / rough(epsilon) >
                -std::log(10.0) * (digits_of<R>() + 1)) {
                throw Unresolved(
                    "singularity C matters to the selection, but zeta_C is within rounding of i");
            }
            return alone;
        }
    }

    [[nodiscard]] static R value(const Cx<R>& at) {
        return cos(R(at.imag())) + exp(std::min(R(at.real()), R(50)));
    }
    [[nodiscard]] R operator()(const R& lambda) const { return value(Omega(lambda)); }
};

/// Regula falsi in its Illinois form. Returns the root and its last change.
template <class R>
std::pair<R, R> refine(const Condition<R>& S, R a, R b, double digits) {
    R at_a = S(a);
    R at_b = S(b);
    R change = b - a;
    for (int count = 0; count < 80 && at_b != at_a && at_b != 0 && magnitude(change) > -digits; ++count) {
        change = at_b * (b - a) / (at_a - at_b);
        const R next = b + change;
        const R at_next = S(next);
        // Very near the root, plain secant steps converge faster.
        if ((at_next < 0) != (at_b < 0) || magnitude(change) < -9) {
            a = b;
            at_a = at_b;
        } else {
            at_a /= 2;
        }
        b = next;
        at_b = at_next;
    }
    return {b, change};
}

Estimate polish(const SelectionProblem& problem, const Condition<double>& S, double lower, double upper,
                unsigned digits) {
    const double root = refine(S, lower, upper, 15).first;
    if (digits == double_precision) {
        const double other = refine<double>({S.theta, S.epsilon, S.published, 0.15}, lower, upper, 15).first;
        return {text_of(root), "0", std::min(13.0, -magnitude(root - other) - 1.5)};
    }
    const double decades = S.Omega(root).real() / std::log(10.0);
    for (unsigned extra = 12;; extra *= 2) {
        try {
            const FloatPrecision precision(digits + extra);
            const Condition<Float> exact{read<Float>(problem.theta), read<Float>(problem.epsilon),
                                         S.published, 0.2, decades > -digits_of<Float>()};
            const auto [value, change] = refine<Float>(exact, root, root + 1e-13, digits + 2);
            return {text_of(value), "0", std::min(digits + 2.0, -magnitude(change))};
        } catch (const Unresolved&) {
            if (extra > 100) {
                throw;
            }
        }
    }
}

} // namespace

std::complex<double> selection_exponent(double theta, double lambda, double epsilon, bool published) {
    return Condition<double>{theta, epsilon, published}.Omega(lambda);
}

double lowest_width(double theta) {
    const double threshold = theta == 0 ? 0 : std::max(1 - 30 / theta, 2 - 180 / theta);
    return std::max(theta == 0 ? 0.5 + 1e-9 : 0.5, threshold + (1 - threshold) / 32);
}

std::vector<WidthEstimate> estimate_widths(const Angle& theta, const Epsilon& epsilon, long count,
                                           const Scan& scan, unsigned digits) {
    return estimate_widths({theta.text(), epsilon.text(), scan.published,
                            scan.lambda_min.value_or(lowest_width(theta.to_double())), scan.lambda_max},
                           count, digits);
}

std::vector<WidthEstimate> estimate_widths(const SelectionProblem& problem, long count, unsigned digits) {
    constexpr int most_samples = 2000000;
    const Condition<double> S{Angle(problem.theta).to_double(), Epsilon(problem.epsilon).to_double(),
                              problem.published};
    if (count < 0) {
        throw InvalidInput("count is " + std::to_string(count) + "; it may not be negative");
    }
    if (S.theta > 0) {
        const Width start(text_of(problem.lambda_min));
        start.require_finger(Angle(problem.theta));
        if (S.theta * (1 - problem.lambda_min) >= 30) {
            throw InvalidInput("lambda_min is too low: singularity 1 exists only where (1 - lambda) theta is "
                               "less than 30 degrees");
        }
    }
    std::vector<WidthEstimate> widths;
    double lambda = S.theta == 0 ? std::max(problem.lambda_min, lowest_width(0)) : problem.lambda_min;
    std::complex<double> here = S.Omega(lambda);
    double step = 1e-4 * std::min({1.0, S.epsilon, S.theta == 0 ? 1e-3 : S.theta});
    for (int samples = 0; std::ssize(widths) < count && lambda < problem.lambda_max; ++samples) {
        const double next = std::min({lambda + step, lambda + (1 - lambda) / 16, problem.lambda_max});
        if (samples > most_samples || next == lambda) {
            throw Unresolved("the scan in lambda stalls");
        }
        const std::complex<double> there = S.Omega(next);
        // Steps are short where S may dip just below zero, and long where Re Omega keeps it positive.
        const double real_change = std::fabs(std::max(there.real(), -5.0) - std::max(here.real(), -5.0));
        const double allowed =
            std::max(0.02 + std::min(0.6, std::fabs(Condition<double>::value(here)) / 2), here.real() / 2);
        const double change =
            here.real() > 0.1 ? real_change : real_change + std::fabs(there.imag() - here.imag());
        step = (next - lambda) * std::clamp(0.7 * allowed / change, 0.2, 3.0);
        if (change > allowed || (here.real() > 0.1 && there.real() < 0)) {
            step = std::min(step, (next - lambda) / 2);
            continue;
        }
        if (const bool falls = Condition<double>::value(there) < 0;
            falls != (Condition<double>::value(here) < 0)) {
            const long pair = std::lround(((here.imag() + there.imag()) / 2 / std::numbers::pi + 1) / 2);
            widths.push_back({2 * pair - (falls ? 1 : 0), polish(problem, S, lambda, next, digits)});
        }
        lambda = next;
        here = there;
    }
    return widths;
}

} // namespace fingerproof::verify
