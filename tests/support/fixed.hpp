// For tests of fixed point against balls of far higher precision, in every format.
#pragma once

#include "support/edges.hpp"

#include "rigor/scaled_model.hpp"

namespace fingerproof::testing {

using rigor::Fixed;
using rigor::FixedFormat;
using rigor::FixedModel;
using rigor::Model;

inline constexpr std::array precisions{52L, 100L, 148L, 196L};

inline FixedFormat format_of(long bits) { return FixedFormat::for_precision(bits).value(); }

/// The power of two that is listed for this one of the precisions. Each test lists the least that its errors
/// allow.
inline Bound limit_at(long bits, const std::array<long, precisions.size()>& exponents) {
    return Bound::power_of_two(exponents.at(format_of(bits).digits() - 1));
}

inline Complex random_number(Random& random, const Rational& size) {
    return {Real(random.between(-size, size) * 6 / 7), Real(random.between(-size, size) * 6 / 7)};
}

inline Fixed near(const FixedFormat& format, const Complex& x) {
    Bound ignored;
    return format.cut(x, ignored);
}

/// The polynomial that is cut from f, with f's error and no other.
inline FixedModel exactly(const FixedFormat& format, const Model& f, std::size_t terms) {
    FixedModel result = to_fixed(format, f, terms);
    result.error = f.error;
    return result;
}

inline Complex at(const FixedModel& f, const Complex& x) {
    return rigor::evaluate({to_model(f).terms, Bound()}, x);
}

template <class Function>
bool holds(const FixedModel& f, const Function& function, double widest) {
    return encloses(to_model(f), function, widest);
}

} // namespace fingerproof::testing
