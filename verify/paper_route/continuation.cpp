// The system in (q, tau) is singular at the tip and at the singularities themselves. The first and last steps
// therefore use the paper's Riccati equation, for E = zeta exp(i tau) / q and F = zeta exp(-i tau) / q:
//
//     (1 + zeta^2) E' = k + (1 - ell)(1 + zeta^2) + ell E^2,    and the same for F.
//
// Both are regular there, and a singularity is a simple zero of F.
#include "paper_route/continuation.hpp"

#include "numerics/series.hpp"

#include <numbers>

namespace fingerproof::verify {
namespace {

using Point = std::complex<double>;

constexpr int most_steps = 20000;

template <class R>
class Route {
    using C = Cx<R>;
    using Series = std::vector<C>;

public:
    struct RiccatiState {
        C zeta;
        C E;
        C F;
        C log_z;
        C log_Z;
    };

    Route(const Parameters<R>& p, double ratio)
        : p_(p), ell_(p.ell), ratio_(ratio),
          terms_(4 + static_cast<std::size_t>(digits_of<R>() / -std::log10(ratio))) {}

    [[nodiscard]] RiccatiState tip() const { return {C(0), C(R(0), p_.a), C(R(0), -p_.a), C(0), C(0)}; }

    /// Newton's step in phi for the zero of F z / (E Z).
    [[nodiscard]] C newton_step(const RiccatiState& at) const {
        return at.E * at.F / ((at.F - at.E) * potential(at.zeta));
    }
    [[nodiscard]] C potential(const C& zeta) const { return C(p_.k) + (C(1) - ell_) * one_plus_square(zeta); }

    /// Follows the Riccati equation along a straight line.
    void move(RiccatiState& at, const C& target) const {
        for (int count = 0; count < most_steps; ++count) {
            const double longest = ratio_ * clearance(at.zeta) / rough(R(abs(target - at.zeta)));
            const C h = (target - at.zeta) * std::min(1.0, longest);
            const Riccati series = riccati(at, h);
            const double s = series.fraction();
            at = series.at(C(s));
            if (longest >= 1 && s == 1) {
                return;
            }
        }
        throw Unresolved("the continuation stalls");
    }

    SingularityData<R> run(const std::optional<Point>& side) const {
        State state = first_step(side ? *side / std::abs(*side) : Point(0, 1));
        for (int count = 0; count < most_steps; ++count) {
            const RiccatiState here = riccati_state(state);
            const C phi = phi_of(state.zeta, side.has_value());
            if (side ? std::abs(*side - rough(phi)) < 0.3
                     : magnitude(abs(here.F * here.E / (here.E - here.F) / potential(here.zeta))) < -0.7) {
                if (auto data = finish(state, side.has_value())) {
                    return *data;
                }
            }
            if (!side && magnitude(abs(state.zeta - i_)) < 2 - digits_of<R>()) {
                throw TooNearBranchPoint(-rough(state.chi).real());
            }
            step(state, heading(state.zeta, side ? *side - rough(phi) : Point(0, 1), side.has_value()));
        }
        throw Unresolved("the continuation does not reach the singularity");
    }

private:
    struct State {
        C zeta;
        C q;
        C tau;
        C log_z;
        C log_Z;
        C chi; ///< the integral from the tip
    };

    struct Riccati {
        RiccatiState start;
        C h;
        Series E;
        Series F;
        Series log_z_rate;
        Series log_Z_rate;

        [[nodiscard]] double fraction() const {
            return std::min(safe_fraction(E, digits_of<R>()), safe_fraction(F, digits_of<R>()));
        }
        [[nodiscard]] RiccatiState at(const C& s) const {
            return {start.zeta + h * s, evaluate(E, s), evaluate(F, s),
                    start.log_z + integrate(log_z_rate, s), start.log_Z + integrate(log_Z_rate, s)};
        }
    };

    static C one_plus_square(const C& zeta) { return (zeta - C(0, 1)) * (zeta + C(0, 1)); }

    /// The distance to +-i. It underflows only past the digits that the route accepts.
    [[nodiscard]] double clearance(const C& zeta) const {
        return rough(R(std::min(abs(zeta - i_), abs(zeta + i_))));
    }

    /// The path to singularity 1 has -pi < Re phi <= 0.
    static C phi_of(const C& zeta, bool side) {
        const C phi = log((C(0, 1) + zeta) / (C(0, 1) - zeta)) * C(0, 0.5);
        return side && rough(phi).real() > 0 ? phi - C(pi<R>()) : phi;
    }

    /// A step in zeta along a direction in phi.
    [[nodiscard]] C heading(const C& zeta, Point direction, bool limited) const {
        const C tangent = one_plus_square(zeta) * C(direction.real(), direction.imag());
        const double reach = std::min(clearance(zeta), 2 * std::abs(rough(zeta))) / rough(R(abs(tangent)));
        const double newton = limited ? 1 : HUGE_VAL;
        // The end of the step is a number of the type, so that no error enters through zeta itself.
        return (zeta + tangent * (ratio_ * std::min(reach, newton))) - zeta;
    }

    [[nodiscard]] Riccati riccati(const RiccatiState& from, const C& h) const {
        Riccati out{from, h, {from.E}, {from.F}, {}, {}};
        for (auto [f, rate] : {std::pair(&out.E, &out.log_z_rate), std::pair(&out.F, &out.log_Z_rate)}) {
            OverQuadratic<C> slope(from.zeta, h);
            OverQuadratic<C> weight(from.zeta, h);
            for (std::size_t n = 0; n < terms_; ++n) {
                const C rise = slope(ell_ * product_term(*f, *f, n) + C(n == 0 ? p_.k : R(0))) +
                               (n == 0 ? C(1) - ell_ : C(0));
                rate->push_back(-ell_ * h * weight((*f)[n]));
                f->push_back(rise * h / static_cast<double>(n + 1));
            }
        }
        return out;
    }

    /// The series of chi', which is a multiple of E^(1/4) F^(3/4) (z Z)^(3/4) / (1 + zeta^2), divided by its
    /// first term. At a singularity the factor s^(3/4) is left out.
    [[nodiscard]] Series integrand(const Riccati& series, bool at_zero) const {
        const Series F(series.F.begin() + (at_zero ? 1 : 0), series.F.end());
        Series E_rate;
        Series F_rate;
        Series rate;
        Series g{C(1)};
        for (std::size_t n = 0; n + 1 < F.size(); ++n) {
            const auto order = static_cast<double>(n + 1);
            extend_quotient(E_rate, C(series.E[n + 1] * order), series.E);
            extend_quotient(F_rate, C(F[n + 1] * order), F);
            rate.push_back((E_rate[n] + (F_rate[n] + series.log_z_rate[n] + series.log_Z_rate[n]) * 3.0) /
                           4.0);
            g.push_back(product_term(rate, g, n) / order);
        }
        OverQuadratic<C> weight(series.start.zeta, series.h);
        const C scale = one_plus_square(series.start.zeta);
        for (C& term : g) {
            term = weight(term) * scale;
        }
        return g;
    }

    [[nodiscard]] RiccatiState riccati_state(const State& s) const {
        const C turn = exp(i_ * s.tau);
        return {s.zeta, s.zeta * turn / s.q, s.zeta / (turn * s.q), s.log_z, s.log_Z};
    }

    /// The paper's chi' = -2 (sin tau + i cos tau)^(1/2) / (P q r^(3/2)), with r = (z Z)^(-1/2).
    [[nodiscard]] C chi_slope(const State& s) const {
        const C root = i_ * exp(-i_ * (s.tau + half_pi_) / 2.0);
        return root * s.zeta * exp((s.log_z + s.log_Z) * 0.75) * -2.0 / (one_plus_square(s.zeta) * s.q);
    }

    [[nodiscard]] State first_step(Point direction) const {
        const double length = ratio_ * std::min(1.0, rough(R(p_.a / (1 + p_.k))));
        const Riccati series = riccati(tip(), C(direction.real(), direction.imag()) * length);
        const Series g = integrand(series, false);
        const C s(std::min(series.fraction(), safe_fraction(g, digits_of<R>())));
        const RiccatiState end = series.at(s);
        return {end.zeta,
                -end.zeta / sqrt(end.E * end.F),
                -half_pi_ - i_ * log(-end.E / end.F) / 2.0,
                end.log_z,
                end.log_Z,
                integrate(g, s) * series.h * C(R(0), 2 * p_.a)};
    }

    /// One Taylor step of  q' = -A q^2 cos(tau) + q / zeta - ell B cos(tau),  tau' = -A q sin(tau) + ell B
    /// sin(tau) / q, where B = zeta / (1 + zeta^2) and A = C(zeta) B = (1 - ell + k / (1 + zeta^2)) / zeta.
    void step(State& state, const C& h) const {
        Series q{state.q};
        Series cosine{cos(state.tau)};
        Series sine{sin(state.tau)};
        Series g{chi_slope(state)};
        Series cos_over_q;
        Series sin_over_q;
        Series q_rate; // of log q
        Series tau_rate;
        Series g_rate; // of log chi'
        Series radial; // B cos(tau) / q
        Series angular;
        const C shift = -h / state.zeta;
        const auto times_A = [&, over = OverQuadratic<C>(state.zeta, h), last = C(0)](const C& term) mutable {
            return last = (term * (C(1) - ell_) + over(term) * C(p_.k)) / state.zeta + shift * last;
        };
        const auto times_B = [&, over = OverQuadratic<C>(state.zeta, h), last = C(0)](const C& term) mutable {
            const C product = term * state.zeta + last * h;
            last = term;
            return over(product);
        };
        auto [A_cos, A_sin] = std::pair(times_A, times_A);
        auto [B_cos, B_sin, B_one] = std::tuple(times_B, times_B, times_B);
        C over_zeta = C(1) / state.zeta;
        for (std::size_t n = 0; n < terms_; ++n, over_zeta *= shift) {
            const auto order = static_cast<double>(n + 1);
            extend_quotient(cos_over_q, cosine[n], q);
            extend_quotient(sin_over_q, sine[n], q);
            radial.push_back(B_cos(cos_over_q[n]) * ell_ * h);
            angular.push_back(B_sin(sin_over_q[n]) * ell_ * h);
            q_rate.push_back((over_zeta - A_cos(product_term(q, cosine, n))) * h - radial[n]);
            tau_rate.push_back(angular[n] - A_sin(product_term(q, sine, n)) * h);
            g_rate.push_back((over_zeta - B_one(C(n == 0 ? 2 : 0))) * h - q_rate[n] - i_ * tau_rate[n] / 2.0 -
                             radial[n] * 1.5);
            q.push_back(product_term(q_rate, q, n) / order);
            const C next_sine = product_term(tau_rate, cosine, n) / order;
            cosine.push_back(-product_term(tau_rate, sine, n) / order);
            sine.push_back(next_sine);
            g.push_back(product_term(g_rate, g, n) / order);
        }
        const double fraction =
            std::min({safe_fraction(q, digits_of<R>()), safe_fraction(sine, digits_of<R>()),
                      safe_fraction(g, digits_of<R>())});
        const C zeta = state.zeta + h * fraction;
        const C s = (zeta - state.zeta) / h;
        if (!(fraction > 1e-9) || zeta == state.zeta) {
            throw Unresolved("the continuation stalls");
        }
        const C radial_change = integrate(radial, s);
        const C angular_change = i_ * integrate(angular, s);
        state = {zeta,
                 evaluate(q, s),
                 state.tau + integrate(tau_rate, s),
                 state.log_z - radial_change - angular_change,
                 state.log_Z - radial_change + angular_change,
                 state.chi + integrate(g, s) * h};
    }

    /// Nothing if the singularity is not yet within one step.
    [[nodiscard]] std::optional<SingularityData<R>> finish(const State& state, bool side) const {
        const RiccatiState start = riccati_state(state);
        const Riccati forward = riccati(start, -start.F * one_plus_square(start.zeta) /
                                                   (potential(start.zeta) + ell_ * start.F * start.F) * 1.25);
        if (forward.fraction() < 1) {
            return std::nullopt;
        }
        C s(0.8);
        for (long eighths = 1; eighths < std::lround(16 * digits_of<R>()); eighths *= 2) { // of a digit
            const C zeta = start.zeta + forward.h * s;
            const C F = evaluate(forward.F, s);
            s -= F * one_plus_square(zeta) / ((potential(zeta) + ell_ * F * F) * forward.h);
        }
        RiccatiState end = forward.at(s);
        end.F = 0;
        const C back = -forward.h * s;
        const Riccati backward = riccati(end, back);
        const Series g = integrand(backward, true);
        if (!(std::abs(rough(s)) <= 1) || safe_fraction(g, digits_of<R>()) < 1) {
            return std::nullopt;
        }
        // chi' is slope t^(3/4) g(t), where t runs from 0 at the singularity to 1 at the state.
        const C slope = chi_slope(state) / evaluate(g, C(1));
        C sum(0);
        for (std::size_t n = 0; n < g.size(); ++n) {
            sum += g[n] / (static_cast<double>(n) + 1.75);
        }
        SingularityData<R> data = inner_constants(end, side);
        data.chi = slope * back * sum - state.chi;
        data.gap = ((i_ - start.zeta) + back).imag();
        // i h = exp(i (tau + pi/2)) (z / Z)^(1/2), which goes like (E z / (F Z))^(1/2).
        const C log_ih = i_ * (state.tau + half_pi_) +
                         (end.log_z - end.log_Z + log(end.E / start.E) + log(start.F / backward.F[1])) / 2.0;
        data.prefactor_over_L = exp(log(slope * back / 1.75) / 14.0 + end.log_z * 0.75 + log_ih / 4.0);
        if (!side) {
            data.phi = C(R(0), log(2 / data.gap - 1) / 2);
        }
        return data;
    }

    [[nodiscard]] SingularityData<R> inner_constants(const RiccatiState& at, bool side) const {
        RiccatiState primary = at;
        if (side && p_.ell != 0) { // the straight line from the tip stays on the primary sheet
            move(primary = tip(), at.zeta);
        }
        const C F_slope = potential(at.zeta) / one_plus_square(at.zeta);
        SingularityData<R> data{};
        data.zeta = at.zeta;
        data.phi = phi_of(at.zeta, side);
        data.b = (exp(primary.log_z) + exp(primary.log_Z)) / 2.0;
        data.c = sqrt(at.zeta * at.zeta / (at.E * F_slope));
        data.d = sqrt(at.E / F_slope);
        const C X = data.d * data.d * data.d * at.zeta * exp(data.b * C(p_.alpha * pi<R>()) * 2.5) /
                    (data.c * one_plus_square(at.zeta));
        const C log_X = side ? C(log(X)) : C(R(log(abs(X))), pi<R>());
        data.Lambda_over_L = exp((C(10 * log(R(2)) - log(R(7)), -13 * pi<R>()) + log_X) / 14.0);
        return data;
    }

    Parameters<R> p_;
    C ell_;
    C i_ = C(0, 1);
    C half_pi_ = C(pi<R>() / 2);
    double ratio_;
    std::size_t terms_;
};

} // namespace

template <class R>
Parameters<R>::Parameters(const R& theta_degrees, const R& lambda, const R& complement)
    : alpha(theta_degrees / 180), ell(alpha * complement), k(alpha / complement), a(lambda / complement) {
    if (alpha != 0) {
        const R p = alpha * (1 + complement) / 2;
        const R q = alpha * lambda / 2;
        a = 2 * sin(pi<R>() * q) / cos(pi<R>() * q) * tgamma(1 - p) * tgamma(1 + q) /
            (tgamma(R(0.5) - p) * tgamma(R(0.5) + q) * ell);
    }
}

std::complex<double> search_side(const Parameters<double>& p) {
    constexpr double apex = -std::numbers::pi / 2;
    const Route<double> route(p, 0.2);
    auto state = route.tip();
    Point phi = 0;
    // Short moves in phi are nearly straight in zeta, so they keep to the right sheet.
    const auto go = [&](Point target) {
        for (int count = 0; phi != target && count < most_steps; ++count) {
            const double longest = 0.4 * std::min(1.0, std::abs(phi - apex));
            phi = std::abs(target - phi) <= longest
                      ? target
                      : phi + (target - phi) * (longest / std::abs(target - phi));
            route.move(state, std::tan(phi));
        }
    };
    const double distance = 0.5 * std::min({1.0, 1 / p.a, 0.5 / std::sqrt(p.k)});
    go({apex, distance});
    go({apex - distance, distance / 2});
    for (int count = 0; count < 200; ++count) {
        const Point step = route.newton_step(state);
        if (std::abs(step) < 1e-7 * phi.imag()) {
            return phi + step;
        }
        const double longest =
            0.4 * std::min({1.0, std::abs(phi - apex), std::abs(state.E / route.potential(state.zeta))});
        const Point next = phi + step * std::min(1.0, longest / std::abs(step));
        go({std::clamp(next.real(), 2 * apex, apex), std::max(next.imag(), phi.imag() / 8)});
    }
    throw Unresolved("the search for singularity 1 does not settle in double precision");
}

template <class R>
SingularityData<R> continue_to_singularity(const Parameters<R>& p, const std::optional<Point>& side,
                                           double ratio) {
    return Route<R>(p, ratio).run(side);
}

template struct Parameters<double>;
template struct Parameters<Float>;
template SingularityData<double> continue_to_singularity(const Parameters<double>&,
                                                         const std::optional<Point>&, double);
template SingularityData<Float> continue_to_singularity(const Parameters<Float>&, const std::optional<Point>&,
                                                        double);

} // namespace fingerproof::verify
