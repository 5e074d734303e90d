// From the tip to a singularity. The paper's system in (q, tau) is singular at both ends, so the first and
// the last step use its Riccati equation.
#include "paper_route/continuation.hpp"

#include <fingerproof/detail/interrupt.hpp>

#include "paper_route/speed_and_angle.hpp"

namespace fingerproof::verify {
namespace {

using Point = std::complex<double>;

template <class R>
class Route {
    using C = Cx<R>;
    using State = FlowState<R>;
    using RiccatiState = typename Riccati<R>::State;

public:
    /// The route leads to singularity 1 if its rough place is given, and else to C.
    Route(const Parameters<R>& p, const std::optional<Point>& side, double ratio)
        : p_(p), side_(side), riccati_(p, ratio), ratio_(ratio) {}

    [[nodiscard]] SingularityData<R> run() const {
        State state = leave_tip(side_ ? *side_ / std::abs(*side_) : Point(0, 1));
        for (int count = 0; count < most_steps; ++count) {
            detail::checkpoint();
            const Point direction = side_ ? *side_ - rough(phi_of(state.zeta)) : Point(0, 1);
            if (const auto data = is_near(state, direction) ? arrive(state) : std::nullopt) {
                return *data;
            }
            if (!side_ && magnitude(abs(state.zeta - i_)) < 2 - digits_of<R>()) {
                throw TooNearBranchPoint(-rough(state.chi).real());
            }
            advance(p_, state, heading(state.zeta, direction), terms_for<R>(ratio_));
        }
        throw Unresolved("the continuation does not reach the singularity");
    }

private:
    /// The path to singularity 1 has -pi < Re phi <= 0.
    [[nodiscard]] C phi_of(const C& zeta) const {
        const C phi = log((i_ + zeta) / (i_ - zeta)) * C(0, 0.5);
        return side_ && rough(phi).real() > 0 ? phi - C(pi<R>()) : phi;
    }

    /// Whether the last step is worth trying: singularity 1 is within 0.3 in phi, or Newton's method puts C
    /// within 0.2.
    [[nodiscard]] bool is_near(const State& state, Point direction) const {
        return side_ ? std::abs(direction) < 0.3
                     : magnitude(abs(riccati_.newton_step(state.for_riccati()))) < -0.7;
    }

    /// A step in zeta along a direction in phi. It keeps clear of +-i and of the tip, and does not pass
    /// singularity 1.
    [[nodiscard]] C heading(const C& zeta, Point direction) const {
        const C tangent = one_plus_square(zeta) * C(direction.real(), direction.imag());
        const double reach = std::min(clearance<R>(zeta), 2 * std::abs(rough(zeta))) / rough(R(abs(tangent)));
        // The end of the step is a number of the type, so that no error enters through zeta itself.
        return (zeta + tangent * (ratio_ * (side_ ? std::min(reach, 1.0) : reach))) - zeta;
    }

    [[nodiscard]] State leave_tip(Point direction) const {
        // E and F vanish at about this distance from the tip.
        const double radius = std::min(1.0, rough(R(p_.a / (1 + p_.k))));
        const auto step =
            riccati_.expand(riccati_.tip(), C(direction.real(), direction.imag()) * (ratio_ * radius));
        const std::vector<C> g = Riccati<R>::integrand(step, false);
        const C s(std::min(step.fraction(), safe_fraction(g, digits_of<R>())));
        const RiccatiState end = step.at(s);
        return {end.zeta,
                -end.zeta / sqrt(end.E * end.F),
                -half_pi_ - i_ * log(-end.E / end.F) / 2.0,
                end.log_z,
                end.log_Z,
                integrate(g, s) * step.h * C(R(0), 2 * p_.a)};
    }

    /// The s at which F vanishes, by Newton's method, which doubles its digits from an eighth of one.
    [[nodiscard]] C zero_of(const typename Riccati<R>::Step& step, C s) const {
        for (long eighths = 1; eighths < std::lround(16 * digits_of<R>()); eighths *= 2) {
            s += riccati_.step_to_zero(step.start.zeta + step.h * s, evaluate(step.F, s)) / step.h;
        }
        return s;
    }

    /// Expands forwards to find the zero of F, and from there backwards to integrate chi' up to its branch
    /// point. Nothing if the singularity is not yet within one step.
    [[nodiscard]] std::optional<SingularityData<R>> arrive(const State& state) const {
        constexpr double overshoot = 1.25;
        const RiccatiState start = state.for_riccati();
        const auto forward = riccati_.expand(start, riccati_.step_to_zero(start.zeta, start.F) * overshoot);
        if (forward.fraction() < 1) {
            return std::nullopt;
        }
        const C s = zero_of(forward, C(1 / overshoot));
        RiccatiState end = forward.at(s);
        end.F = 0;
        const C back = -forward.h * s;
        const auto backward = riccati_.expand(end, back);
        const std::vector<C> g = Riccati<R>::integrand(backward, true);
        if (!(std::abs(rough(s)) <= 1) || safe_fraction(g, digits_of<R>()) < 1) {
            return std::nullopt;
        }
        // chi' is slope t^(3/4) g(t), where t runs from 0 at the singularity to 1 at the state.
        constexpr double power_of_chi = 1.75;
        const C slope = state.chi_slope() / evaluate(g, C(1));
        C integral(0);
        for (std::size_t n = 0; n < g.size(); ++n) {
            detail::checkpoint();
            integral += g[n] / (static_cast<double>(n) + power_of_chi);
        }
        SingularityData<R> data = inner_constants(end);
        data.chi = slope * back * integral - state.chi;
        data.gap = ((i_ - start.zeta) + back).imag();
        // i h = exp(i (tau + pi/2)) (z / Z)^(1/2), which goes like (E z / (F Z))^(1/2).
        const C log_ih = i_ * (state.tau + half_pi_) +
                         (end.log_z - end.log_Z + log(end.E / start.E) + log(start.F / backward.F[1])) / 2.0;
        data.prefactor_over_L =
            exp(log(slope * back / power_of_chi) / 14.0 + end.log_z * 0.75 + log_ih / 4.0);
        if (!side_) {
            data.phi = C(R(0), log(2 / data.gap - 1) / 2);
        }
        return data;
    }

    /// The position, b, c, d and Lambda, as docs/mathematics.md defines them.
    [[nodiscard]] SingularityData<R> inner_constants(const RiccatiState& at) const {
        RiccatiState primary = at;
        if (side_ && p_.ell != 0) { // the straight line from the tip stays on the primary sheet
            riccati_.move(primary = riccati_.tip(), at.zeta);
        }
        const C F_slope = riccati_.potential(at.zeta) / one_plus_square(at.zeta);
        SingularityData<R> data{};
        data.zeta = at.zeta;
        data.phi = phi_of(at.zeta);
        data.b = (exp(primary.log_z) + exp(primary.log_Z)) / 2.0;
        data.c = sqrt(at.zeta * at.zeta / (at.E * F_slope));
        data.d = sqrt(at.E / F_slope);
        const C X = data.d * data.d * data.d * at.zeta * exp(data.b * C(p_.alpha * pi<R>()) * 2.5) /
                    (data.c * one_plus_square(at.zeta));
        const C log_X = side_ ? C(log(X)) : C(R(log(abs(X))), pi<R>());
        data.Lambda_over_L = exp((C(10 * log(R(2)) - log(R(7)), -13 * pi<R>()) + log_X) / 14.0);
        return data;
    }

    Parameters<R> p_;
    std::optional<Point> side_;
    Riccati<R> riccati_;
    double ratio_;
    C i_ = C(0, 1);
    C half_pi_ = C(pi<R>() / 2);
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

template <class R>
SingularityData<R> continue_to_singularity(const Parameters<R>& p, const std::optional<Point>& side,
                                           double ratio) {
    return Route<R>(p, side, ratio).run();
}

template struct Parameters<double>;
template struct Parameters<Float>;
template SingularityData<double> continue_to_singularity(const Parameters<double>&,
                                                         const std::optional<Point>&, double);
template SingularityData<Float> continue_to_singularity(const Parameters<Float>&, const std::optional<Point>&,
                                                        double);

} // namespace fingerproof::verify
