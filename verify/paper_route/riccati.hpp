// The paper's Riccati equation, for E = zeta exp(i tau) / q and F = zeta exp(-i tau) / q:
//
//     (1 + zeta^2) E' = k + (1 - ell)(1 + zeta^2) + ell E^2,    and the same for F.
//
// Unlike q and tau, both are regular at the tip and at a singularity, which is a simple zero of F.
#pragma once

#include "numerics/series.hpp"
#include "paper_route/continuation.hpp"

namespace fingerproof::verify {

/// The factored form keeps its relative accuracy near i.
template <class C>
C one_plus_square(const C& zeta) {
    return (zeta - C(0, 1)) * (zeta + C(0, 1));
}

/// The distance to +-i. It underflows only past the digits that the route accepts.
template <class R>
double clearance(const Cx<R>& zeta) {
    return rough(R(std::min(abs(zeta - Cx<R>(0, 1)), abs(zeta + Cx<R>(0, 1)))));
}

/// The terms that reach the type's digits, for steps of this share of the radius of convergence.
template <class R>
std::size_t terms_for(double ratio) {
    return 4 + static_cast<std::size_t>(digits_of<R>() / -std::log10(ratio));
}

template <class R>
class Riccati {
    using C = Cx<R>;
    using Series = std::vector<C>;

public:
    struct State {
        C zeta;
        C E;
        C F;
        C log_z;
        C log_Z;
    };

    /// Taylor series in s, where zeta = start.zeta + h s.
    struct Step {
        State start;
        C h;
        Series E;
        Series F;
        Series log_z_rate;
        Series log_Z_rate;

        /// The largest s, up to 1, at which the series have converged.
        [[nodiscard]] double fraction() const {
            return std::min(safe_fraction(E, digits_of<R>()), safe_fraction(F, digits_of<R>()));
        }
        [[nodiscard]] State at(const C& s) const {
            return {start.zeta + h * s, evaluate(E, s), evaluate(F, s),
                    start.log_z + integrate(log_z_rate, s), start.log_Z + integrate(log_Z_rate, s)};
        }
    };

    Riccati(const Parameters<R>& p, double ratio)
        : p_(p), ell_(p.ell), ratio_(ratio), terms_(terms_for<R>(ratio)) {}

    [[nodiscard]] State tip() const { return {C(0), C(R(0), p_.a), C(R(0), -p_.a), C(0), C(0)}; }
    /// V = k + (1 - ell)(1 + zeta^2).
    [[nodiscard]] C potential(const C& zeta) const { return C(p_.k) + (C(1) - ell_) * one_plus_square(zeta); }
    /// Newton's step in zeta towards a zero of F.
    [[nodiscard]] C step_to_zero(const C& zeta, const C& F) const {
        return -F * one_plus_square(zeta) / (potential(zeta) + ell_ * F * F);
    }
    /// Newton's step in phi for the zero of F Z / (E z), which converges from much further away.
    [[nodiscard]] C newton_step(const State& at) const {
        return at.E * at.F / ((at.F - at.E) * potential(at.zeta));
    }

    [[nodiscard]] Step expand(const State& from, const C& h) const {
        Step out{from, h, {from.E}, {from.F}, {}, {}};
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

    /// Follows a straight line.
    void move(State& at, const C& target) const {
        for (int count = 0; count < most_steps; ++count) {
            const double longest = ratio_ * clearance<R>(at.zeta) / rough(R(abs(target - at.zeta)));
            const Step step = expand(at, (target - at.zeta) * std::min(1.0, longest));
            const double s = step.fraction();
            at = step.at(C(s));
            if (longest >= 1 && s == 1) {
                return;
            }
        }
        throw Unresolved("the continuation stalls");
    }

    /// The series of chi', which is a multiple of E^(1/4) F^(3/4) (z Z)^(3/4) / (1 + zeta^2), divided by its
    /// first term. At a singularity the factor s^(3/4) is left out.
    [[nodiscard]] static Series integrand(const Step& step, bool at_zero) {
        const Series F(step.F.begin() + (at_zero ? 1 : 0), step.F.end());
        // A power is built from its logarithmic derivative: g' = rate g.
        Series E_rate;
        Series F_rate;
        Series rate;
        Series g{C(1)};
        for (std::size_t n = 0; n + 1 < F.size(); ++n) {
            const auto order = static_cast<double>(n + 1);
            extend_quotient(E_rate, C(step.E[n + 1] * order), step.E);
            extend_quotient(F_rate, C(F[n + 1] * order), F);
            rate.push_back((E_rate[n] + (F_rate[n] + step.log_z_rate[n] + step.log_Z_rate[n]) * 3.0) / 4.0);
            g.push_back(product_term(rate, g, n) / order);
        }
        OverQuadratic<C> weight(step.start.zeta, step.h);
        const C scale = one_plus_square(step.start.zeta);
        for (C& term : g) {
            term = weight(term) * scale;
        }
        return g;
    }

private:
    Parameters<R> p_;
    C ell_;
    double ratio_;
    std::size_t terms_;
};

} // namespace fingerproof::verify
