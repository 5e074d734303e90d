// For tests that put a member on the edge of an error bound.
#pragma once

#include "support/testing.hpp"

#include "rigor/taylor_model.hpp"

namespace fingerproof::testing {

/// Just under 1, so that a member that is scaled by it lies inside its bound despite rounding.
inline Real almost() { return Real(0.9999_q); }

inline rigor::Model model_of(std::initializer_list<Rational> terms, double error = 0) {
    rigor::Model model({}, Bound(error));
    for (const Rational& term : terms) {
        model.terms.emplace_back(Real(term));
    }
    return model;
}

/// Whether the model holds the function near the ends of both axes, with a radius of at most `widest`.
template <class Function>
bool encloses(const rigor::Model& model, const Function& function, double widest) {
    for (const Complex& direction : {Complex(1), Complex(-1), Complex(0, 1), Complex(0, -1)}) {
        const Complex x = direction * almost();
        const Complex value = evaluate(model, x);
        if (!value.contains(function(x)) || value.re().radius() > Bound(widest)) {
            UNSCOPED_INFO("at " << x << " the model is " << value << ", and the function " << function(x));
            return false;
        }
    }
    return true;
}

/// Whether the bound is at least the size, and at most `slack` times it.
inline bool is_bound_on(const Bound& bound, const Complex& size, long slack) {
    UNSCOPED_INFO("bound " << bound.to_double() << ", size " << abs(size));
    return bound >= lower_abs(size) && bound <= upper_abs(size) * slack;
}

} // namespace fingerproof::testing
