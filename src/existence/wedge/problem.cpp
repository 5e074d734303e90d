#include "existence/wedge/problem.hpp"

#include "rigor/require.hpp"

#include <algorithm>

namespace fingerproof::existence::wedge {

Unknowns Unknowns::parse(std::string_view text) {
    std::array<std::string_view, 6> parts;
    if (std::count(text.begin(), text.end(), '|') + 1 != std::ssize(parts)) {
        throw InvalidInput("the approximation to a finger of a wedge must have six parts");
    }
    std::string_view rest = text;
    for (std::string_view& part : parts) {
        part = rest.substr(0, rest.find('|'));
        rest.remove_prefix(std::min(part.size() + 1, rest.size()));
    }
    Unknowns unknowns{Rational::parse(parts[0]),      Rational::parse(parts[1]),
                      Rational::parse(parts[2]),      Rational::parse(parts[3]),
                      Approximation::parse(parts[4]), Approximation::parse(parts[5])};
    rigor::require_range("the approximation's rate", unknowns.rate, Rational(1, 10000), 1);
    rigor::require_range("the approximation's level", unknowns.level, -100, 100);
    rigor::require_range("the approximation's curvature at the apex", unknowns.apex_curvature, -100, 100);
    rigor::require_range("the approximation's flux", unknowns.flux, Rational(1, 1000), 1000000);
    if (unknowns.str() != text || unknowns.curvature.places() != unknowns.places()) {
        throw InvalidInput("the approximation is not in its plain form, with one number of places");
    }
    return unknowns;
}

std::string Unknowns::str() const {
    return rate.str() + "|" + level.str() + "|" + apex_curvature.str() + "|" + flux.str() + "|" +
           field.str() + "|" + curvature.str();
}

Held Held::of(const Wedge& wedge, const SurfaceTension& tension) {
    if (tension.viscosity_ratio() != 0) {
        throw InvalidInput("a finger may have a viscosity only in the channel");
    }
    const Real value(tension.value());
    const Real alpha(wedge.alpha());
    switch (tension.parameter()) {
    case TensionParameter::epsilon:
        return {value * value / 4, 3, 2, 0};
    case TensionParameter::kappa:
        return {value / 4, 3, 2, 0};
    case TensionParameter::sigma:
        return {value * pow(Real::pi() * alpha, 2), 3, 0, 0};
    case TensionParameter::sigma_hat:
        return {value, 3, 0, 0};
    case TensionParameter::sigma_far:
        break;
    }
    return {value * alpha * pow(Real::pi(), 2), 1, 0, 1};
}

} // namespace fingerproof::existence::wedge
