// An MPFR number that needs no allocation, and whose precision belongs to the thread.
#pragma once

#include <fingerproof/verify/estimate.hpp>

#include <mpfr.h>

#include <array>

namespace fingerproof::verify {

/// Every result is rounded to the precision in force on the calling thread, which is the greatest one outside
/// the scope of a WidePrecision. A copy is exact.
class Wide {
public:
    static constexpr long most_bits = 768;
    static constexpr double most_digits = 231;

    Wide() noexcept { reserve(bits_); }
    Wide(double value) noexcept : Wide() { mpfr_set_d(get(), value, MPFR_RNDN); }
    Wide(const Wide& other) noexcept { *this = other; }
    Wide(Wide&& other) noexcept { *this = other; }
    Wide& operator=(const Wide& other) noexcept {
        if (this != &other) {
            limbs_ = other.limbs_;
            value_ = other.value_;
            mpfr_custom_move(&value_, limbs_.data());
        }
        return *this;
    }
    Wide& operator=(Wide&& other) noexcept { return *this = other; }
    ~Wide() = default;

    /// A decimal or a fraction, which the caller has validated.
    static Wide parse(const Exact& text);
    static Wide pi();

    [[nodiscard]] mpfr_ptr get() { return &value_; }
    [[nodiscard]] mpfr_srcptr get() const { return &value_; }

    /// The result of an MPFR function of these arguments.
    template <class Function, class... Arguments>
    static Wide of(Function function, const Arguments&... arguments) {
        Wide result;
        function(result.get(), arguments.get()..., MPFR_RNDN);
        return result;
    }

    friend Wide operator+(const Wide& x, const Wide& y) { return of(mpfr_add, x, y); }
    friend Wide operator-(const Wide& x, const Wide& y) { return of(mpfr_sub, x, y); }
    friend Wide operator*(const Wide& x, const Wide& y) { return of(mpfr_mul, x, y); }
    friend Wide operator/(const Wide& x, const Wide& y) { return of(mpfr_div, x, y); }
    friend Wide operator-(const Wide& x) { return of(mpfr_neg, x); }
    Wide& operator+=(const Wide& y) { return *this = *this + y; }
    Wide& operator-=(const Wide& y) { return *this = *this - y; }
    /// In place, at its own precision.
    void set_product(const Wide& x, const Wide& y) { mpfr_mul(get(), x.get(), y.get(), MPFR_RNDN); }

    friend Wide sqrt(const Wide& x) { return of(mpfr_sqrt, x); }
    friend Wide exp(const Wide& x) { return of(mpfr_exp, x); }
    friend Wide log(const Wide& x) { return of(mpfr_log, x); }
    friend Wide sin(const Wide& x) { return of(mpfr_sin, x); }
    friend Wide cos(const Wide& x) { return of(mpfr_cos, x); }
    friend Wide atan(const Wide& x) { return of(mpfr_atan, x); }
    friend Wide asinh(const Wide& x) { return of(mpfr_asinh, x); }

private:
    friend class WidePrecision;

    void reserve(long bits) { mpfr_custom_init_set(&value_, MPFR_ZERO_KIND, 0, bits, limbs_.data()); }

    static inline thread_local long bits_ = most_bits;
    __mpfr_struct value_;
    std::array<mp_limb_t, most_bits / GMP_NUMB_BITS> limbs_;
};

/// Sets the calling thread's precision until the end of the scope.
class WidePrecision {
public:
    explicit WidePrecision(double digits);
    ~WidePrecision() { Wide::bits_ = previous_; }
    WidePrecision(const WidePrecision&) = delete;
    WidePrecision(WidePrecision&&) = delete;
    WidePrecision& operator=(const WidePrecision&) = delete;
    WidePrecision& operator=(WidePrecision&&) = delete;

private:
    long previous_;
};

inline double to_double(double x) { return x; }
inline double to_double(const Wide& x) { return mpfr_get_d(x.get(), MPFR_RNDN); }

/// x as a double or as a Wide.
template <class R>
R narrowed(const Wide& x) {
    if constexpr (std::is_same_v<R, double>) {
        return to_double(x);
    } else {
        return x;
    }
}

/// In scientific notation, with this many significant digits.
std::string to_text(const Wide& x, int digits);

} // namespace fingerproof::verify
