#include "full/approximations.hpp"

#include <fingerproof/verify/wedge_series.hpp>

#include "existence/wedge/problem.hpp"
#include "full/bridge.hpp"
#include "rigor/proof.hpp"

#include <fmt/format.h>

namespace fingerproof::full {
namespace {

using existence::Approximation;

Approximation rounded_terms(const std::vector<verify::PoleTerms>& terms, long places) {
    std::vector<Approximation::Pole> poles;
    for (const auto& [depth, coefficients] : terms) {
        Approximation::Pole& pole = poles.emplace_back(Approximation::Pole{Rational::parse(depth), {}});
        for (const std::string& coefficient : coefficients) {
            pole.coefficients.push_back(Rational::parse(coefficient) * pow(Rational(10), places));
        }
    }
    return {places, std::move(poles)};
}

Rational rounded_number(const std::string& text, long places) {
    const Rational unit = pow(Rational(10), places);
    return floor(Rational::parse(text) * unit + Rational(1, 2)) / unit;
}

} // namespace

std::string approximation_of(const Wedge& wedge, const SurfaceTension& tension, long branch, long accuracy,
                             long places, const Options& options) {
    rigor::prove(
        places <= Approximation::most_places,
        fmt::format("the residual would have to be below 1e-{}, the limit", Approximation::most_places));
    const auto digits = static_cast<unsigned>(accuracy);
    return translating([&] {
        if (wedge.is_channel()) {
            return rounded_terms(
                       verify::channel_series(tension_of(tension), branch, digits, options_of(options)),
                       places)
                .str();
        }
        const verify::WedgeSeries series =
            verify::wedge_series(angle_of(wedge), tension_of(tension), branch, digits, options_of(options));
        return existence::wedge::Unknowns{
            rounded_number(series.rate, places),           rounded_number(series.level, places),
            rounded_number(series.apex_curvature, places), rounded_number(series.flux, places),
            rounded_terms(series.field, places),           rounded_terms(series.curvature, places)}
            .str();
    });
}

} // namespace fingerproof::full
