// The two scalar types over which the routes are written.
#pragma once

#include <fingerproof/detail/shared_state.hpp>
#include <fingerproof/verify/estimate.hpp>

#include <boost/multiprecision/mpc.hpp>
#include <boost/multiprecision/mpfr.hpp>

#include <cmath>
#include <limits>
#include <type_traits>

namespace fingerproof::verify {

using Float = boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<0>,
                                            boost::multiprecision::et_off>;
using ComplexFloat = boost::multiprecision::number<boost::multiprecision::mpc_complex_backend<0>,
                                                   boost::multiprecision::et_off>;

template <class R>
using Cx = std::conditional_t<std::is_same_v<R, double>, std::complex<double>, ComplexFloat>;

// Unqualified calls find these for double, and Boost's for Float.
using std::abs, std::atan, std::cos, std::cosh, std::exp, std::log, std::sin, std::sinh, std::sqrt, std::tanh,
    std::tgamma; // NOLINT(misc-unused-using-decls)

/// Sets the precision of Float, and keeps other threads from using it, until the end of the scope.
class FloatPrecision {
public:
    explicit FloatPrecision(unsigned digits);
    ~FloatPrecision();
    FloatPrecision(const FloatPrecision&) = delete;
    FloatPrecision(FloatPrecision&&) = delete;
    FloatPrecision& operator=(const FloatPrecision&) = delete;
    FloatPrecision& operator=(FloatPrecision&&) = delete;

private:
    detail::Turn<FloatPrecision> turn_;
    unsigned previous_;
};

/// The decimal digits that the type carries now.
template <class R>
double digits_of() {
    return std::is_same_v<R, double> ? 15.95 : Float::default_precision();
}

template <class R>
R pi() {
    return 4 * atan(R(1));
}

template <class R>
R read(const Exact& text);
/// 1 less the number, without cancellation.
template <class R>
R read_complement(const Exact& text);

/// log10 |x|, which is finite even for 0 and far outside the range of a double.
double magnitude(double x);
double magnitude(const Float& x);

inline double rough(double x) { return x; }
inline double rough(const Float& x) { return x.convert_to<double>(); }
inline std::complex<double> rough(const std::complex<double>& z) { return z; }
inline std::complex<double> rough(const ComplexFloat& z) {
    return {rough(Float(z.real())), rough(Float(z.imag()))};
}

std::string text_of(double x);
std::string text_of(const Float& x);

/// x[0] y[0] + x[1] y[-1] + ..., over `count` terms.
std::complex<double> convolve(const std::complex<double>* x, const std::complex<double>* y,
                              std::size_t count);
ComplexFloat convolve(const ComplexFloat* x, const ComplexFloat* y, std::size_t count);

} // namespace fingerproof::verify
