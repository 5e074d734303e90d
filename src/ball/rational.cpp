#include <fingerproof/errors.hpp>
#include <fingerproof/rational.hpp>

#include "ball/integer.hpp"
#include "ball/native.hpp"

#include <algorithm>

namespace fingerproof {
namespace {

/// Divides out a prime and returns its multiplicity.
long remove_factor(ball::Integer& value, long prime) {
    ball::Integer factor;
    fmpz_set_si(factor.native(), prime);
    return fmpz_remove(value.native(), value.native(), factor.native());
}

} // namespace

Rational::Rational() { fmpq_init(&value_); }

Rational::Rational(long numerator, long denominator) : Rational() {
    if (denominator == 0) {
        throw InvalidInput("the denominator is zero");
    }
    fmpz_set_si(fmpq_numref(&value_), numerator);
    fmpz_set_si(fmpq_denref(&value_), denominator);
    fmpq_canonicalise(&value_);
}

Rational::Rational(const Rational& other) : Rational() { fmpq_set(&value_, &other.value_); }
Rational::Rational(Rational&& other) noexcept : Rational() { fmpq_swap(&value_, &other.value_); }
Rational::~Rational() { fmpq_clear(&value_); }

Rational& Rational::operator=(const Rational& other) {
    if (this != &other) {
        fmpq_set(&value_, &other.value_);
    }
    return *this;
}

Rational& Rational::operator=(Rational&& other) noexcept {
    fmpq_swap(&value_, &other.value_);
    return *this;
}

Rational& Rational::operator+=(const Rational& other) {
    fmpq_add(&value_, &value_, &other.value_);
    return *this;
}

std::string Rational::fraction() const {
    const std::string numerator = ball::digits_of(fmpq_numref(&value_));
    return fmpz_is_one(fmpq_denref(&value_)) != 0 ? numerator
                                                  : numerator + "/" + ball::digits_of(fmpq_denref(&value_));
}

std::optional<std::string> Rational::decimal() const {
    ball::Integer rest;
    fmpz_set(rest.native(), fmpq_denref(&value_));
    const long twos = remove_factor(rest, 2);
    const long fives = remove_factor(rest, 5);
    if (fmpz_is_one(rest.native()) == 0) {
        return std::nullopt;
    }
    const long places = std::max(twos, fives);
    const Rational scaled = *this * pow(Rational(10), places);
    return ball::fixed_point(fmpq_numref(scaled.native()), static_cast<std::size_t>(places));
}

std::string Rational::str() const {
    const std::optional<std::string> text = decimal();
    return text ? *text : fraction();
}

double Rational::to_double() const { return fmpq_get_d(&value_); }

std::optional<long> Rational::to_long() const {
    if (fmpz_is_one(fmpq_denref(&value_)) == 0 || fmpz_fits_si(fmpq_numref(&value_)) == 0) {
        return std::nullopt;
    }
    return fmpz_get_si(fmpq_numref(&value_));
}

Rational operator-(const Rational& x) { return ball::exactly<Rational>(fmpq_neg, x.native()); }
Rational operator+(const Rational& x, const Rational& y) {
    return ball::exactly<Rational>(fmpq_add, x.native(), y.native());
}
Rational operator-(const Rational& x, const Rational& y) {
    return ball::exactly<Rational>(fmpq_sub, x.native(), y.native());
}
Rational operator*(const Rational& x, const Rational& y) {
    return ball::exactly<Rational>(fmpq_mul, x.native(), y.native());
}

Rational operator/(const Rational& x, const Rational& y) {
    if (y == 0) {
        throw InvalidInput("the denominator is zero");
    }
    return ball::exactly<Rational>(fmpq_div, x.native(), y.native());
}

bool operator==(const Rational& x, const Rational& y) { return fmpq_equal(x.native(), y.native()) != 0; }

std::strong_ordering operator<=>(const Rational& x, const Rational& y) {
    return fmpq_cmp(x.native(), y.native()) <=> 0;
}

Rational abs(const Rational& x) { return ball::exactly<Rational>(fmpq_abs, x.native()); }

Rational floor(const Rational& x) {
    Rational result;
    fmpz_fdiv_q(fmpq_numref(result.native()), fmpq_numref(x.native()), fmpq_denref(x.native()));
    return result;
}

Rational pow(const Rational& x, long exponent) {
    return exponent < 0 ? ball::exactly<Rational>(fmpq_pow_si, (1 / x).native(), -exponent)
                        : ball::exactly<Rational>(fmpq_pow_si, x.native(), exponent);
}

Rational shortest_decimal(const Interval& interval) {
    if (interval.lower >= interval.upper) {
        throw InvalidInput("the interval is empty");
    }
    const Rational middle = interval.middle();
    for (Rational scale = 1;; scale = scale * 10) {
        Rational candidate = floor(middle * scale + Rational(1, 2)) / scale;
        if (interval.lower <= candidate && candidate <= interval.upper) {
            return candidate;
        }
    }
}

} // namespace fingerproof
