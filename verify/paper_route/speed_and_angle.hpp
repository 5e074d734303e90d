// One Taylor step of the paper's system for the speed q and the angle tau, with the singulant beside it:
//
//     q' / q       = 1 / zeta - A q cos(tau) - ell B cos(tau) / q,
//     tau'         = -A q sin(tau) + ell B sin(tau) / q,
//     (log z)'     = -ell B exp(i tau) / q,   and the same for Z with -tau,
//     chi'' / chi' = 1 / zeta - 2 B - q' / q - (i / 2) tau' - (3 / 2) ell B cos(tau) / q,
//
// where B = zeta / (1 + zeta^2) and A = (1 - ell + k / (1 + zeta^2)) / zeta. With zeta = zeta_0 + h s, term n
// of each right side needs only the terms up to n, and gives term n + 1 of its left side.
#pragma once

#include "paper_route/riccati.hpp"

#include <fingerproof/detail/interrupt.hpp>

namespace fingerproof::verify {

template <class R>
struct FlowState {
    Cx<R> zeta;
    Cx<R> q;
    Cx<R> tau;
    Cx<R> log_z;
    Cx<R> log_Z;
    Cx<R> chi; ///< the integral from the tip

    /// The paper's chi' = -2 (sin tau + i cos tau)^(1/2) / (P q r^(3/2)), with r = (z Z)^(-1/2).
    [[nodiscard]] Cx<R> chi_slope() const {
        const Cx<R> i(0, 1);
        const Cx<R> root = i * exp(-i * (tau + Cx<R>(pi<R>() / 2)) / 2.0);
        return root * zeta * exp((log_z + log_Z) * 0.75) * -2.0 / (one_plus_square(zeta) * q);
    }

    [[nodiscard]] typename Riccati<R>::State for_riccati() const {
        const Cx<R> turn = exp(Cx<R>(0, 1) * tau);
        return {zeta, zeta * turn / q, zeta / (turn * q), log_z, log_Z};
    }
};

/// Multiplies a series by A, as its terms arrive.
template <class C>
class TimesA {
public:
    TimesA(const C& zeta, const C& h, const C& ell, const C& k)
        : over_(zeta, h), zeta_(zeta), shift_(-h / zeta), complement_(C(1) - ell), k_(k) {}

    C operator()(const C& term) {
        return last_ = (term * complement_ + over_(term) * k_) / zeta_ + shift_ * last_;
    }

private:
    OverQuadratic<C> over_;
    C zeta_;
    C shift_;
    C complement_;
    C k_;
    C last_ = C(0);
};

/// The same for B.
template <class C>
class TimesB {
public:
    TimesB(const C& zeta, const C& h) : over_(zeta, h), zeta_(zeta), h_(h) {}

    C operator()(const C& term) {
        const C times_zeta = term * zeta_ + last_ * h_;
        last_ = term;
        return over_(times_zeta);
    }

private:
    OverQuadratic<C> over_;
    C zeta_;
    C h_;
    C last_ = C(0);
};

/// The series in s. A rate is a derivative in s.
template <class C>
struct FlowSeries {
    std::vector<C> q;
    std::vector<C> cosine;
    std::vector<C> sine;
    std::vector<C> chi_slope;
    std::vector<C> tau_rate = {};
    std::vector<C> radial = {};  ///< h ell B cos(tau) / q
    std::vector<C> angular = {}; ///< h ell B sin(tau) / q
};

template <class R>
FlowSeries<Cx<R>> expand_flow(const Parameters<R>& p, const FlowState<R>& state, const Cx<R>& h,
                              std::size_t terms) {
    using C = Cx<R>;
    const C ell(p.ell);
    FlowSeries<C> f{{state.q}, {cos(state.tau)}, {sin(state.tau)}, {state.chi_slope()}};
    std::vector<C> cos_over_q;
    std::vector<C> sin_over_q;
    std::vector<C> log_q_rate;
    std::vector<C> log_slope_rate;
    // Each product remembers its own earlier terms.
    TimesA<C> A_cos(state.zeta, h, ell, C(p.k));
    TimesA<C> A_sin = A_cos;
    TimesB<C> B_cos(state.zeta, h);
    TimesB<C> B_sin = B_cos;
    TimesB<C> B_two = B_cos;
    const C shift = -h / state.zeta;
    C over_zeta = C(1) / state.zeta;
    for (std::size_t n = 0; n < terms; ++n, over_zeta *= shift) {
        detail::checkpoint();
        // Term n of the right sides.
        extend_quotient(cos_over_q, f.cosine[n], f.q);
        extend_quotient(sin_over_q, f.sine[n], f.q);
        f.radial.push_back(B_cos(cos_over_q[n]) * ell * h);
        f.angular.push_back(B_sin(sin_over_q[n]) * ell * h);
        log_q_rate.push_back((over_zeta - A_cos(product_term(f.q, f.cosine, n))) * h - f.radial[n]);
        f.tau_rate.push_back(f.angular[n] - A_sin(product_term(f.q, f.sine, n)) * h);
        log_slope_rate.push_back((over_zeta - B_two(C(n == 0 ? 2 : 0))) * h - log_q_rate[n] -
                                 C(0, 1) * f.tau_rate[n] / 2.0 - f.radial[n] * 1.5);

        // Term n + 1 of the functions.
        const auto order = static_cast<double>(n + 1);
        const C next_sine = product_term(f.tau_rate, f.cosine, n) / order;
        f.cosine.push_back(-product_term(f.tau_rate, f.sine, n) / order);
        f.sine.push_back(next_sine);
        f.q.push_back(product_term(log_q_rate, f.q, n) / order);
        f.chi_slope.push_back(product_term(log_slope_rate, f.chi_slope, n) / order);
    }
    return f;
}

/// Moves the state by h, or by as much of h as the series allow. Throws Unresolved if that is next to
/// nothing.
template <class R>
void advance(const Parameters<R>& p, FlowState<R>& state, const Cx<R>& h, std::size_t terms) {
    using C = Cx<R>;
    constexpr double least_fraction = 1e-9;
    const FlowSeries<C> f = expand_flow(p, state, h, terms);
    const double fraction =
        std::min({safe_fraction(f.q, digits_of<R>()), safe_fraction(f.sine, digits_of<R>()),
                  safe_fraction(f.chi_slope, digits_of<R>())});
    // s is taken from the rounded end, so that no error enters through zeta itself.
    const C zeta = state.zeta + h * fraction;
    const C s = (zeta - state.zeta) / h;
    if (!(fraction > least_fraction) || zeta == state.zeta) {
        throw Unresolved("the continuation stalls");
    }
    const C radial = integrate(f.radial, s);
    const C angular = C(0, 1) * integrate(f.angular, s);
    state = {zeta,
             evaluate(f.q, s),
             state.tau + integrate(f.tau_rate, s),
             state.log_z - radial - angular,
             state.log_Z - radial + angular,
             state.chi + integrate(f.chi_slope, s) * h};
}

} // namespace fingerproof::verify
