#include <fingerproof/compare.hpp>

#include <algorithm>
#include <cmath>

namespace fingerproof {

Match is_within(const Real& error, const Real& allowed) {
    const Real margin = allowed - error;
    if (!error.is_finite() || margin.is_negative()) {
        return Match::no;
    }
    return margin.is_positive() || (margin.is_exact() && margin.contains(Rational())) ? Match::yes
                                                                                      : Match::undecided;
}

Match compare(const Complex& value, const Complex& truth, const Tolerance& tolerance) {
    return is_within(abs(value - truth), Real(tolerance.absolute) + Real(tolerance.relative) * abs(truth));
}

bool is_empty_test(const Real& allowed, const Complex& size) {
    return is_within(10 * allowed, size.contains(0) ? Real(1) : abs(size)) == Match::no;
}

double correct_digits(const Real& error, const Complex& truth) {
    constexpr double most = 9999;
    const Bound size = upper_abs(error);
    return size.is_zero() ? most
                          : std::clamp((lower_abs(truth).log2() - size.log2()) * std::log10(2.0), 0.0, most);
}

} // namespace fingerproof
