#include "rigor/scaled_model.hpp"

#include <cmath>

namespace fingerproof::rigor {

Real scale_for(const Bound& size) {
    if (size.is_zero() || !size.is_finite()) {
        throw ball::Overflow();
    }
    return Real(Bound::power_of_two(std::lround(std::floor(size.log2()))));
}

ScaledModel to_scaled(const FixedFormat& format, const Model& f, std::size_t terms) {
    const Real scale = scale_for(upper_abs(f));
    return {scale, to_fixed(format, f * (1 / scale), terms)};
}

Ends<Complex> ends(const ScaledModel& f) {
    const auto [entry, exit] = ends(f.shape);
    return {entry * f.scale, exit * f.scale};
}

FixedModel unit_part(ScaledModel f) {
    prove(!lower_abs(f.scale).is_zero(), "the path comes too near a singular point");
    return unit_part(std::move(f.shape));
}

ScaledModel combine(const Complex& a, const ScaledModel& f, const Complex& b, const ScaledModel& g) {
    const Complex first = a * f.scale;
    const Complex second = b * g.scale;
    return upper_abs(first) >= upper_abs(second)
               ? ScaledModel{first, add_multiple(f.shape, second / first, g.shape)}
               : ScaledModel{second, add_multiple(g.shape, first / second, f.shape)};
}

} // namespace fingerproof::rigor
