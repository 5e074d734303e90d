#include "wedge/finger/planner.hpp"

#include "rigor/proof.hpp"
#include "wedge/finger/tangent_step.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace fingerproof::wedge {
namespace {

using Point = std::complex<double>;

constexpr std::size_t probe_terms = 12;
constexpr int most_trials = 40;
/// A step is accepted if it exceeds the policy by no more than this factor.
constexpr double tolerance = 1.2;

long probe_bits() { return std::min(WorkingPrecision::bits(), 38 + rigor::guard_bits()); }

Chart::Kind kind_at(double height, const Policy& policy) {
    return height >= policy.frobenius_from ? Chart::Kind::frobenius : Chart::Kind::tangent;
}

/// The distance over which the solutions themselves vary, away from an apex.
double natural_length(const Problem& problem, Chart::Kind kind, double height) {
    const double alpha = problem.equation.alpha.re().to_double();
    return kind == Chart::Kind::tangent ? 1 : 1.4 / std::max(1.4 / height, alpha);
}

double chart_decay(const Problem& problem, const Chart& chart) {
    const double length = natural_length(problem, chart.kind(), chart.centre().im().to_double());
    return std::max(upper_abs(chart.scale()).to_double() / length, upper_abs(chart.beta()).to_double());
}

/// How hard a step is: the rate of decay of its series, and how far its fields stray from their leading
/// terms.
struct Strain {
    double decay = 0;
    double variation = 0;

    /// Takes in f, read from the term `first` on. Its nearest zero is found by the root test on f' / f.
    void add(const Model& f, std::size_t first, Point pole);
    /// The same, for a series that starts with 1.
    void add(const std::vector<Point>& c, Point pole);
    /// The factor by which the step is too long.
    [[nodiscard]] double excess(const Policy& policy) const {
        return std::max(decay / policy.decay, variation / policy.variation);
    }
};

void Strain::add(const Model& f, std::size_t first, Point pole) {
    const Complex scale = inverse(f.terms[first].mid());
    std::vector<Point> c;
    for (std::size_t k = first; k < f.terms.size(); ++k) {
        c.push_back((f.terms[k] * scale).to_double());
    }
    add(c, pole);
}

void Strain::add(const std::vector<Point>& c, Point pole) {
    std::vector<Point> power_sum(c.size());
    double sum = 0;
    for (std::size_t n = 1; n < c.size(); ++n) {
        sum += std::abs(c[n] - pole * c[n - 1]);
        power_sum[n] = static_cast<double>(n) * c[n];
        for (std::size_t k = 1; k < n; ++k) {
            power_sum[n] -= c[k] * power_sum[n - k];
        }
        if (n + 4 >= c.size()) {
            const double estimate = std::pow(std::abs(power_sum[n]), 1 / static_cast<double>(n));
            decay = std::isfinite(estimate) ? std::max(decay, estimate) : 1;
        }
    }
    variation = std::isfinite(sum) ? std::max(variation, sum) : 1;
}

Point pole_of(const Chart& chart, const Policy& policy) {
    return policy.flattened ? dominant_pole(chart).to_double() : 0;
}

/// f + factor g.
std::vector<Point> rough_sum(const FixedModel& f, const Complex& factor, const FixedModel& g) {
    const Point multiple = factor.to_double();
    std::vector<Point> sum;
    for (std::size_t k = 0; k < f.terms.size(); ++k) {
        sum.push_back(f.terms[k].to_double() + multiple * g.terms[k].to_double());
    }
    return sum;
}

void probe(const FixedBasis& basis, const State<Complex>& entry, const Watched& watched, Point pole,
           Strain& strain) {
    const Transfer<Complex> transfer = basis.transfer();
    const auto add = [&](const Solution<Complex>& value, const Solution<bool>& is_watched) {
        const auto [a, b] = transfer.multiples(value);
        if (is_watched.z) {
            strain.add(rough_sum(basis.first.z, b.mid() / a.mid(), basis.second.z), 0);
        }
        if (is_watched.u) {
            strain.add(rough_sum(basis.second.u, a.mid() / b.mid(), basis.first.u), pole);
        }
    };
    add({entry.z, entry.u}, {watched.z, watched.u});
    add({entry.Z, entry.U}, {watched.Z, watched.U});
}

void probe(const Problem& problem, const Chart& chart, const State<Complex>& entry, const Policy& policy,
           Strain& strain) {
    const WorkingPrecision precision(probe_bits());
    const Watched& watched = policy.watched;
    const Point pole = pole_of(chart, policy);
    if (const std::optional<FixedBasis> basis = fixed_basis(problem.equation, chart, probe_terms)) {
        try {
            return probe(*basis, entry, watched, pole, strain);
        } catch (const ball::Overflow&) { // balls have the range
        }
    }
    const Fields<Model> f = expand(Basis(problem.equation, chart, probe_terms), entry);
    for (const auto& [is_watched, field] :
         {std::pair{watched.z, &f.z}, {watched.u, &f.u}, {watched.Z, &f.Z}, {watched.U, &f.U}}) {
        if (is_watched) {
            strain.add(*field, 0, field == &f.u || field == &f.U ? pole : 0);
        }
    }
}

/// The factor by which to shorten a step. The variation can grow much faster than the length.
double shortening(double excess) { return std::max(0.4, std::pow(excess, -0.85)); }

/// The radius of the disc from 0 along `direction` that is `decay` times its centre's distance from a point.
double radius_clear_of(Point obstacle, Point direction, double decay) {
    const double distance = std::abs(obstacle);
    if (!std::isfinite(distance) || distance == 0) {
        return HUGE_VAL;
    }
    const double ahead = (obstacle / distance * std::conj(direction)).real();
    return distance / (ahead + std::sqrt(ahead * ahead + 1 / (decay * decay) - 1));
}

double first_radius(const Problem& problem, const State<Complex>& state, Point direction, Chart::Kind kind,
                    const Policy& policy) {
    const double height = state.phi.im().to_double();
    double radius =
        policy.decay * natural_length(problem, kind, height / (1 - policy.decay * direction.imag()));
    if (kind == Chart::Kind::tangent) {
        radius =
            std::min(radius, radius_clear_of(offset_to_apex(state.phi).to_double(), direction, policy.decay));
    }
    if (policy.watched.U) {
        const WorkingPrecision precision(probe_bits());
        radius = std::min(radius,
                          radius_clear_of(newton_step(problem, state).to_double(), direction, policy.decay));
    }
    return radius;
}

Step plan_centred(const Problem& problem, const State<Complex>& state, const Policy& policy, bool at_zero) {
    const Complex& centre = state.phi;
    const double height = centre.im().to_double();
    const Complex direction = at_zero ? centre : 1;
    const double length = std::abs(direction.to_double());
    const Chart::Kind kind = kind_at(height * (1 - policy.decay), policy);
    double radius = policy.decay * natural_length(problem, kind, height);
    if (kind == Chart::Kind::tangent) {
        radius = std::min(radius, policy.decay * std::abs(offset_to_apex(centre).to_double()));
    }
    for (int trial = 0; trial < most_trials && radius > 1e-290; ++trial) {
        const double share = at_zero ? std::min(radius / length, 0.75) : radius;
        Chart chart(kind, centre, direction * Real::from_double(share));
        Strain strain{chart_decay(problem, chart), 0};
        if (strain.excess(policy) <= tolerance) {
            const WorkingPrecision precision(probe_bits());
            const Fields<Model> f =
                expand_from_centre(Basis(problem.equation, chart, probe_terms + 1), state);
            strain.add(f.z, 0, 0);
            strain.add(f.u, 0, pole_of(chart, policy));
            strain.add(f.U, at_zero ? 1 : 0, pole_of(chart, policy));
        }
        if (strain.excess(policy) <= tolerance) {
            return {std::move(chart), share, strain.decay};
        }
        radius = share * length * shortening(strain.excess(policy));
    }
    throw rigor::Unproved("no disc keeps clear of the singular points");
}

} // namespace

std::vector<Complex> route_over_apex(const Complex& target) {
    const Real apex = -Real::pi() / 2;
    const double beyond = (apex - target.re()).to_double();
    const double clearance = std::min(beyond, 0.7);
    if (beyond <= 0 || !target.im().is_positive() || 4 * target.im().to_double() >= clearance) {
        return {target};
    }
    return {Complex(apex.mid(), Real::from_double(clearance)), target};
}

Complex newton_step(const Problem& problem, const State<Complex>& state) {
    return (state.U * state.u / (Complex(0, -2) * problem.a * potential(problem, state.phi))).mid();
}

Complex dominant_pole(const Chart& chart) {
    return upper_abs(chart.tangent()) > Bound(1.1) ? chart.beta() : Complex();
}

Complex offset_to_apex(const Complex& phi) {
    const double index = std::floor(phi.re().to_double() / std::numbers::pi);
    return Real::pi() * Real::from_double(index + 0.5) - phi;
}

std::size_t Step::terms(long bits) const {
    const double bits_per_term = -std::log2(std::clamp(decay, 1e-6, 0.9));
    return 3 + static_cast<std::size_t>(1.01 * static_cast<double>(bits) / bits_per_term);
}

Step plan_step(const Problem& problem, const State<Complex>& state, const Complex& remaining,
               const std::function<Complex(double)>& advance, const Policy& policy) {
    const double length = std::max(std::abs(remaining.to_double()), 1e-300);
    const Chart::Kind kind = kind_at(state.phi.im().to_double(), policy);
    double radius = first_radius(problem, state, remaining.to_double() / length, kind, policy);
    for (int trial = 0; trial < most_trials && radius > 1e-290; ++trial) {
        const double steps_left = length / (2 * radius);
        const double share = 1 / (steps_left < 3 ? std::max(1.0, std::ceil(steps_left - 0.1)) : steps_left);
        const Complex half_step = advance(share) / 2;
        Strain strain{1, 1};
        if (kind == Chart::Kind::frobenius || upper_abs(half_step) < Bound(0.7)) {
            Chart chart(kind, state.phi + half_step, half_step);
            strain = {chart_decay(problem, chart), 0};
            if (strain.excess(policy) <= tolerance && watches_any(policy.watched)) {
                probe(problem, chart, state, policy, strain);
            }
            if (strain.excess(policy) <= tolerance) {
                return {std::move(chart), share, strain.decay};
            }
        }
        radius = share * length / 2 * shortening(strain.excess(policy));
    }
    throw rigor::Unproved("no step keeps clear of the singular points");
}

Step plan_step(const Problem& problem, const State<Complex>& state, const Complex& target,
               const Policy& policy) {
    const Complex remaining = target - state.phi;
    return plan_step(
        problem, state, remaining, [&](double share) { return remaining * Real::from_double(share); },
        policy);
}

Step plan_last_step(const Problem& problem, const State<Complex>& near_zero, const Policy& policy) {
    return plan_centred(problem, near_zero, policy, true);
}

Step plan_around(const Problem& problem, const State<Complex>& state, const Policy& policy) {
    return plan_centred(problem, state, policy, false);
}

} // namespace fingerproof::wedge
