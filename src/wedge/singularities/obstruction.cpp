#include "wedge/singularities/obstruction.hpp"

#include "wedge/singularities/singularity.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace fingerproof::wedge {
namespace {

std::string text_of(const Complex& value) {
    const std::complex<double> z = value.to_double();
    const auto tidy = [&](double part) { return std::abs(part) < 1e-11 * std::abs(z) ? 0.0 : part; };
    return fmt::format("{:.10g}{:+.10g}i", tidy(z.real()), tidy(z.imag()));
}

} // namespace

std::string name_of_zero(const Complex& phi) {
    if (in_home_region(phi, Name::central)) {
        return "C";
    }
    if (in_home_region(phi, Name::side)) {
        return "1";
    }
    return in_home_region(-conj(phi), Name::side) ? "2" : "";
}

std::optional<std::string> obstruction(const Problem& problem, const State<Complex>& state,
                                       const Watched& watched) {
    const Bound nearest = Bound(1e-12) * std::min(Bound(1), upper_abs(offset_to_apex(state.phi)));
    const auto is_near = [&](const Complex& value, const Complex& slope) {
        return upper_abs(value) < nearest * lower_abs(slope);
    };
    const auto singularity = [&](const Complex& phi) {
        const std::string name = name_of_zero(phi.widened(nearest * 4));
        return name.empty() ? "a singularity" : "singularity " + name;
    };
    const Complex V = potential(problem, state.phi);
    const Complex ell = problem.equation.ell();
    std::string what;
    if (watched.U && is_near(state.U, V * state.Z)) {
        what = singularity(state.phi);
    } else if (watched.u && is_near(state.u, V * state.z)) {
        what = "the conjugate of " + singularity(conj(state.phi));
    } else if ((watched.z && is_near(state.z, ell * state.u)) ||
               (watched.Z && is_near(state.Z, ell * state.U))) {
        what = "a zero of x0^2 + y0^2";
    } else {
        return std::nullopt;
    }
    return fmt::format("{} at zeta = {} (phi = {})", what, text_of(tan(state.phi)), text_of(state.phi));
}

} // namespace fingerproof::wedge
