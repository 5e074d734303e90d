#include "rigor/require.hpp"

#include <fingerproof/decimal.hpp>
#include <fingerproof/errors.hpp>

#include <fmt/format.h>

namespace fingerproof::rigor {

std::string brief(const Rational& value) {
    constexpr std::size_t longest = 24;
    std::string text = value.str();
    if (text.size() <= longest) {
        return text;
    }
    return "about " + to_decimal(Real(value), 5).mid;
}

void require_range(std::string_view name, const Rational& value, const Rational& lower,
                   const Rational& upper) {
    if (value < lower || value > upper) {
        throw InvalidInput(fmt::format("{} is {}; it must be from {} to {}", name, brief(value), brief(lower),
                                       brief(upper)));
    }
}

} // namespace fingerproof::rigor
