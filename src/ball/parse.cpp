// Exact parsing. Arb's own reader accepts `nan` and `--1` and rejects `1/3`.
#include <fingerproof/errors.hpp>
#include <fingerproof/rational.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace fingerproof {
namespace {

[[noreturn]] void reject_syntax() {
    throw InvalidInput("not a finite number; write a decimal or a fraction, such as 0.6, 1e-3 or 2/3");
}

bool take(std::string_view& text, std::string_view any_of) {
    if (text.empty() || any_of.find(text.front()) == std::string_view::npos) {
        return false;
    }
    text.remove_prefix(1);
    return true;
}

long take_sign(std::string_view& text) {
    if (take(text, "-")) {
        return -1;
    }
    take(text, "+");
    return 1;
}

std::string_view take_digits(std::string_view& text) {
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
    text.remove_prefix(digits.size());
    return digits;
}

long take_exponent(std::string_view& text) {
    if (!take(text, "eE")) {
        return 0;
    }
    const long sign = take_sign(text);
    const std::string_view digits = take_digits(text);
    if (digits.empty()) {
        reject_syntax();
    }
    long exponent = 0;
    for (const char digit : digits) {
        exponent = 10 * exponent + (digit - '0');
        if (exponent > Rational::max_exponent) {
            throw InvalidInput(fmt::format("the exponent is too large; it must be from -{0} to {0}",
                                           Rational::max_exponent));
        }
    }
    return sign * exponent;
}

Rational take_decimal(std::string_view& text) {
    const long sign = take_sign(text);
    std::string digits(take_digits(text));
    const std::string_view places = take(text, ".") ? take_digits(text) : std::string_view();
    digits += places;
    if (digits.empty()) {
        reject_syntax();
    }
    const long exponent = take_exponent(text) - std::ssize(places);
    Rational integer;
    fmpz_set_str(fmpq_numref(integer.native()), digits.c_str(), 10);
    return sign * integer * pow(Rational(10), exponent);
}

} // namespace

Rational Rational::parse(std::string_view text) {
    if (text.size() > max_text_length) {
        throw InvalidInput(
            fmt::format("the number is too long; the limit is {} characters", max_text_length));
    }
    const Rational numerator = take_decimal(text);
    const Rational denominator = take(text, "/") ? take_decimal(text) : Rational(1);
    if (!text.empty()) {
        reject_syntax();
    }
    return numerator / denominator;
}

} // namespace fingerproof
