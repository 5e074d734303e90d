// Taylor series in the step variable s, where zeta = zeta_0 + h s, built one term at a time.
#pragma once

#include "numerics/scalar.hpp"

#include <algorithm>
#include <vector>

namespace fingerproof::verify {

/// Term n of x y.
template <class C>
C product_term(const std::vector<C>& x, const std::vector<C>& y, std::size_t n) {
    return convolve(x.data(), &y[n], n + 1);
}

/// Appends the next term of x / y, given that of x.
template <class C>
void extend_quotient(std::vector<C>& quotient, const C& term, const std::vector<C>& y) {
    const std::size_t n = quotient.size();
    quotient.push_back((term - convolve(quotient.data(), &y[n], n)) / y[0]);
}

template <class C>
C evaluate(const std::vector<C>& x, const C& s) {
    C sum(0);
    for (auto term = x.rbegin(); term != x.rend(); ++term) {
        sum = sum * s + *term;
    }
    return sum;
}

/// The integral from 0 to s.
template <class C>
C integrate(const std::vector<C>& x, const C& s) {
    C sum(0);
    for (std::size_t n = x.size(); n-- > 0;) {
        sum = (sum + x[n] / static_cast<double>(n + 1)) * s;
    }
    return sum;
}

/// Multiplies a series, as its terms arrive, by 1 / (1 + zeta^2).
template <class C>
class OverQuadratic {
public:
    // The factored form keeps its relative accuracy near i.
    OverQuadratic(const C& zeta, const C& h)
        : scale_(C(1) / ((zeta - C(0, 1)) * (zeta + C(0, 1)))), linear_(zeta * h * 2.0), square_(h * h) {}

    C operator()(const C& term) {
        C next = (term - linear_ * last_ - square_ * before_) * scale_;
        before_ = last_; // not std::exchange: Boost 1.74 cannot copy into a number that was moved from
        last_ = next;
        return next;
    }

private:
    C scale_;
    C linear_;
    C square_;
    C last_ = C(0);
    C before_ = C(0);
};

/// The largest s, up to 1, at which the last terms are below 10^-digits of the first two.
template <class C>
double safe_fraction(const std::vector<C>& x, double digits) {
    const double size = std::max(magnitude(abs(x[0])), magnitude(abs(x[1])));
    double fraction = 1;
    for (std::size_t n = x.size() - 2; n < x.size(); ++n) {
        const double excess = magnitude(abs(x[n])) - size + digits;
        fraction =
            std::isfinite(excess) ? std::min(fraction, std::pow(10, -excess / static_cast<double>(n))) : 0;
    }
    return fraction;
}

} // namespace fingerproof::verify
