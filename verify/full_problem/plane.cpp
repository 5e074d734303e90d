#include "full_problem/plane.hpp"

#include <cmath>

namespace fingerproof::verify {

Plane Plane::of_tension(const Angle& theta, Tension::Kind kind) {
    if (kind == Tension::Kind::sigma_hat && theta.to_double() == 0) {
        throw InvalidInput("sigma_hat is theta^2 sigma, so the channel has none; give sigma");
    }
    return {theta, kind};
}

Plane Plane::of_opening(const Angle& theta, std::function<double(double)> epsilon) {
    Plane plane(theta, Tension::Kind::epsilon);
    plane.opening_ = std::move(epsilon);
    return plane;
}

template <class R>
Setting<R> Plane::setting(const R& x, const R& y) const {
    using std::exp;
    const R mu = 1 + exp(x);
    if (opening_) {
        const R alpha = narrowed<R>(alpha_) * y;
        return {alpha, mu, opening_(180 * to_double(alpha))};
    }
    return {narrowed<R>(alpha_), mu, holds_sigma() ? exp(y) * (1 + mu) : exp(y)};
}

Setting<Wide> Plane::at(const Place& place) const { return setting(place.re, place.im); }
Setting<double> Plane::rough(const Direction& place) const { return setting(place.re, place.im); }

Place Plane::place_of(const Setting<Wide>& setting) const {
    return {log(setting.mu - 1), log(holds_sigma() ? setting.epsilon / (1 + setting.mu) : setting.epsilon)};
}

Wide Plane::unit() const {
    if (!holds_sigma()) {
        return 1;
    }
    return kind_ == Tension::Kind::sigma ? 2 * Wide::pi() : 2 / alpha_;
}

Wide Plane::level_of(const Tension& tension) const {
    const Wide value = Wide::parse(tension.text());
    return log(kind_ == Tension::Kind::epsilon ? value : unit() * sqrt(value));
}

double Plane::tension_at(double y) const {
    return kind_ == Tension::Kind::epsilon ? std::exp(y) : std::pow(std::exp(y) / to_double(unit()), 2);
}

} // namespace fingerproof::verify
