/// @file
/// The surface tension, in each of the parameters that the literature uses (docs/problem.md,
/// "Surface tension").
#pragma once

#include <fingerproof/finger.hpp>
#include <fingerproof/real.hpp>

#include <array>

namespace fingerproof {

/// A way to state the surface tension.
enum class TensionParameter {
    epsilon,  ///< the paper's
    kappa,    ///< epsilon^2
    sigma,    ///< epsilon^2 (1 - lambda)^2 / (4 pi^2)
    sigma_hat ///< theta_0^2 sigma, with theta_0 in radians. The channel has none
};

/// All four, in order.
inline constexpr std::array tension_parameters{TensionParameter::epsilon, TensionParameter::kappa,
                                               TensionParameter::sigma, TensionParameter::sigma_hat};

/// The name of the enumerator.
std::string_view to_string(TensionParameter parameter);
/// The parameter with exactly this name, if there is one.
std::optional<TensionParameter> tension_parameter_named(std::string_view name);

/// Whether epsilon changes with lambda when this parameter is held.
inline bool is_a_sigma(TensionParameter parameter) { return parameter >= TensionParameter::sigma; }

/// An exact value of one parameter.
class SurfaceTension {
public:
    /// Throws InvalidInput unless the value is positive.
    SurfaceTension(TensionParameter parameter, Rational value);

    /// The one in which it was given.
    [[nodiscard]] TensionParameter parameter() const { return parameter_; }
    /// Its value in that one.
    [[nodiscard]] const Rational& value() const { return value_; }

    /// Its value in another parameter, for a finger of this width, at the working precision.
    /// Throws InvalidInput if either is sigma_hat and the wedge is the channel.
    [[nodiscard]] Real in(TensionParameter other, const Wedge& wedge, const Real& lambda) const;

private:
    TensionParameter parameter_;
    Rational value_;
};

} // namespace fingerproof
