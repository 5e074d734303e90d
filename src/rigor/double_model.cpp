#include "rigor/double_model.hpp"

#include "ball/digits.hpp"

#include <algorithm>
#include <cmath>

namespace fingerproof::rigor {
namespace {

using Number = std::complex<double>;

/// No operation errs by more than this times the size of its sums.
constexpr double rounding = 0x1p-47;
/// Covers the rounding of the bounds themselves.
constexpr double slack = 1 + 0x1p-40;
/// A sum of the moduli of the terms has fewer roundings than this.
constexpr std::size_t norm_roundings = 2 * DoubleModel::length;
/// Below this, the square of a product cannot overflow.
constexpr double largest = 0x1p200;

double checked(const Bound& bound) {
    const double value = bound.to_double();
    if (!(value < largest)) {
        throw ball::Overflow();
    }
    return value;
}

/// The midpoint, to within the rounding of one operation. Adds the radius to `error`.
Number midpoint(const Complex& x, double& error) {
    const Real re = x.re();
    const Real im = x.im();
    checked(upper_abs(re) + upper_abs(im));
    error += error_term("doubles.radius", checked(re.radius() + im.radius()));
    return {re.to_double(), im.to_double()};
}

Number product(Number x, Number y) {
    return {x.real() * y.real() - x.imag() * y.imag(), x.real() * y.imag() + x.imag() * y.real()};
}

double size_of(Number x, double least) {
    return std::sqrt(x.real() * x.real() + x.imag() * x.imag() + least * least);
}

} // namespace

void DoubleModel::finish(double inherited, double size) {
    norm_ = 0;
    for (const Number& term : terms_) {
        norm_ += size_of(term, least_size);
    }
    error_ = (inherited + error_term("doubles.rounding", rounding * (size + norm_))) *
             error_factor("doubles.slack", slack);
    if (norm_ + error_ > largest) {
        throw ball::Overflow();
    }
}

DoubleModel::DoubleModel(const Complex& constant) {
    terms_[0] = midpoint(constant, error_);
    finish(error_, 0);
}

DoubleModel::DoubleModel(const Model& f) : error_(error_term("doubles.from_model", checked(f.error))) {
    for (std::size_t k = 0; k < f.terms.size(); ++k) {
        terms_.at(k) = midpoint(f.terms[k], error_);
    }
    finish(error_, 0);
}

DoubleModel DoubleModel::widened(const Bound& extra) const {
    DoubleModel f = *this;
    f.finish(error_ + checked(extra), 0);
    return f;
}

Model to_model(const DoubleModel& f) {
    Model result({}, error_term("doubles.to_model", Bound(f.error_)));
    for (const Number& term : f.terms_) {
        result.terms.push_back(Complex::from_double(term));
    }
    return result;
}

Bound upper_abs(const DoubleModel& f) {
    return ball::above_rounding(f.norm_ + error_term("doubles.upper", f.error_), norm_roundings);
}

Bound lower_abs(const DoubleModel& f) {
    double rest = error_term("doubles.lower", f.error_);
    for (std::size_t k = 1; k < DoubleModel::length; ++k) {
        rest += size_of(f.terms_[k], DoubleModel::least_size);
    }
    return subtract_down(lower_abs(constant_term(f)), ball::above_rounding(rest, norm_roundings));
}

DoubleModel& DoubleModel::operator+=(const DoubleModel& g) {
    for (std::size_t k = 0; k < length; ++k) {
        terms_[k] += g.terms_[k];
    }
    finish(error_term("doubles.sum_first", error_) + error_term("doubles.sum_second", g.error_), 0);
    return *this;
}

DoubleModel& DoubleModel::operator/=(long divisor) {
    if (divisor == 0) {
        throw ball::Overflow();
    }
    const double factor = 1 / static_cast<double>(divisor);
    for (Number& term : terms_) {
        term *= factor;
    }
    finish(error_term("doubles.quotient", error_ * std::abs(factor)), 0);
    return *this;
}

DoubleModel operator-(DoubleModel f) {
    for (Number& term : f.terms_) {
        term = -term;
    }
    return f;
}

DoubleModel operator*(const DoubleModel& f, const DoubleModel& g) {
    constexpr std::size_t length = DoubleModel::length;
    DoubleModel result;
    double tail = 0;
    double last_of_g = 0;
    for (std::size_t i = 0; i < length; ++i) {
        for (std::size_t j = 0; i + j < length; ++j) {
            result.terms_[i + j] += product(f.terms_[i], g.terms_[j]);
        }
        if (i > 0) {
            last_of_g += size_of(g.terms_[length - i], DoubleModel::least_size);
            tail += size_of(f.terms_[i], DoubleModel::least_size) * last_of_g;
        }
    }
    result.finish(error_term("doubles.product_tail", tail) +
                      error_term("doubles.product_first", f.error_ * g.norm_) +
                      error_term("doubles.product_second", g.error_ * (f.norm_ + f.error_)),
                  f.norm_ * g.norm_);
    return result;
}

DoubleModel operator*(DoubleModel f, const Complex& factor) {
    double radius = 0;
    const Number near = midpoint(factor, radius);
    for (Number& term : f.terms_) {
        term = product(term, near);
    }
    const double size = size_of(near, DoubleModel::least_size);
    f.finish(error_term("doubles.multiple", f.error_ * (size + radius)) + radius * f.norm_, f.norm_ * size);
    return f;
}

DoubleModel shrink(DoubleModel f, const Real& radius) {
    double miss = 0;
    const double near = std::clamp(midpoint(radius, miss).real(), 0.0, 1.0);
    double power = 1;
    for (Number& term : f.terms_) {
        term *= power;
        power *= near;
    }
    f.finish(error_term("doubles.shrink", f.error_) + miss * DoubleModel::length * f.norm_, f.norm_);
    return f;
}

} // namespace fingerproof::rigor
