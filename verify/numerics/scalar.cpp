#include "numerics/scalar.hpp"

#include <fmt/format.h>

#include <cstdlib>

namespace fingerproof::verify {
namespace {

/// offset + sign times the number. MPFR's own calls need no shared precision, so any thread may use them.
template <class R>
R read_affine(const Exact& text, long offset, long sign) {
    const std::size_t slash = text.find('/');
    const auto bits = static_cast<mpfr_prec_t>(4 * (digits_of<R>() + static_cast<double>(text.size())) + 64);
    mpfr_t value;
    mpfr_t divisor;
    mpfr_inits2(bits, value, divisor, nullptr);
    const bool valid =
        mpfr_set_str(value, text.substr(0, slash).c_str(), 10, MPFR_RNDN) == 0 &&
        mpfr_set_str(divisor, slash == std::string::npos ? "1" : text.substr(slash + 1).c_str(), 10,
                     MPFR_RNDN) == 0;
    mpfr_div(value, value, divisor, MPFR_RNDN);
    mpfr_mul_si(value, value, sign, MPFR_RNDN);
    mpfr_add_si(value, value, offset, MPFR_RNDN);
    const bool finite = mpfr_number_p(value) != 0;
    R result = 0;
    if constexpr (std::is_same_v<R, double>) {
        result = mpfr_get_d(value, MPFR_RNDN);
    } else {
        mpfr_set(result.backend().data(), value, MPFR_RNDN);
    }
    mpfr_clears(value, divisor, nullptr);
    if (!valid || !finite) {
        throw std::invalid_argument("not a finite number: " + text);
    }
    return result;
}

} // namespace

std::complex<double> Estimate::to_double() const { return {read<double>(re), read<double>(im)}; }

FloatPrecision::FloatPrecision(unsigned digits) : previous_(Float::default_precision()) {
    Float::default_precision(digits);
    ComplexFloat::default_precision(digits);
}

FloatPrecision::~FloatPrecision() {
    Float::default_precision(previous_);
    ComplexFloat::default_precision(previous_);
}

template <class R>
R read(const Exact& text) {
    return read_affine<R>(text, 0, 1);
}

template <class R>
R read_complement(const Exact& text) {
    return read_affine<R>(text, 1, -1);
}

template double read(const Exact&);
template Float read(const Exact&);
template double read_complement(const Exact&);
template Float read_complement(const Exact&);

double magnitude(double x) { return x == 0 ? -1e9 : std::log10(std::fabs(x)); }

double magnitude(const Float& x) {
    long exponent = 0;
    const double mantissa = mpfr_get_d_2exp(&exponent, x.backend().data(), MPFR_RNDN);
    return magnitude(mantissa) + static_cast<double>(exponent) * std::log10(2.0);
}

std::string text_of(double x) { return fmt::format("{:.17e}", x); }
std::string text_of(const Float& x) {
    return x.str(static_cast<std::streamsize>(x.precision()), std::ios_base::scientific);
}

std::complex<double> convolve(const std::complex<double>* x, const std::complex<double>* y,
                              std::size_t count) {
    double re = 0;
    double im = 0;
    for (const auto* end = x + count; x != end; ++x, --y) {
        re += x->real() * y->real() - x->imag() * y->imag();
        im += x->real() * y->imag() + x->imag() * y->real();
    }
    return {re, im};
}

// MPC rounds each product correctly, which is several times slower than is needed here.
ComplexFloat convolve(const ComplexFloat* x, const ComplexFloat* y, std::size_t count) {
    ComplexFloat sum = 0;
    Float scratch = 0;
    const auto add = [&, product = scratch.backend().data()](mpfr_ptr to, mpfr_srcptr a, mpfr_srcptr b,
                                                             bool subtract) {
        if (mpfr_zero_p(a) == 0 && mpfr_zero_p(b) == 0) {
            mpfr_mul(product, a, b, MPFR_RNDN);
            (subtract ? mpfr_sub : mpfr_add)(to, to, product, MPFR_RNDN);
        }
    };
    for (const auto* end = x + count; x != end; ++x, --y) {
        const auto& a = x->backend().data();
        const auto& b = y->backend().data();
        add(mpc_realref(sum.backend().data()), mpc_realref(a), mpc_realref(b), false);
        add(mpc_realref(sum.backend().data()), mpc_imagref(a), mpc_imagref(b), true);
        add(mpc_imagref(sum.backend().data()), mpc_realref(a), mpc_imagref(b), false);
        add(mpc_imagref(sum.backend().data()), mpc_imagref(a), mpc_realref(b), false);
    }
    return sum;
}

} // namespace fingerproof::verify
