#include "existence/wedge/problem.hpp"

#include "rigor/require.hpp"

namespace fingerproof::existence::wedge {

Unknowns Unknowns::parse(std::string_view text) {
    const std::vector<std::string_view> parts = parts_in(text, '|', Approximation::most_terms);
    if (parts.size() != 6) {
        throw InvalidInput("the approximation to a finger of a wedge must have six parts");
    }
    Unknowns unknowns{Rational::parse(parts[0]),      Rational::parse(parts[1]),
                      Rational::parse(parts[2]),      Rational::parse(parts[3]),
                      Approximation::parse(parts[4]), Approximation::parse(parts[5])};
    for (const Rational* number : {&unknowns.rate, &unknowns.level, &unknowns.apex_curvature}) {
        rigor::require_range("a constant of the approximation", *number, -100, 100);
    }
    rigor::require_range("the approximation's flux", unknowns.flux, -1000000, 1000000);
    if (unknowns.str() != text || unknowns.curvature.places() != unknowns.places()) {
        throw InvalidInput("the approximation is not in its plain form, with one number of places");
    }
    return unknowns;
}

std::string Unknowns::str() const {
    return rate.str() + "|" + level.str() + "|" + apex_curvature.str() + "|" + flux.str() + "|" +
           field.str() + "|" + curvature.str();
}

Fields Unknowns::fields() const {
    const auto constant = [](const Rational& value) { return Model(Real(value)); };
    return {constant(rate), constant(level),  constant(apex_curvature),
            constant(flux), Field::of(field), Field::of(curvature)};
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
