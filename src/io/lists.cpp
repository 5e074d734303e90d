#include "io/lists.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace fingerproof::io {
namespace {

constexpr long longest_list = 100000;

[[noreturn]] void reject_long_list() {
    throw InvalidInput(fmt::format("a list may have at most {} values", longest_list));
}

void append_range(std::vector<Rational>& list, const Rational& first, const Rational& step,
                  const Rational& last) {
    if (step <= 0 || last < first) {
        throw InvalidInput("a range first:step:last needs a positive step, and first no greater than last");
    }
    if ((last - first) / step >= longest_list - std::ssize(list)) {
        reject_long_list();
    }
    for (Rational value = first; value <= last; value += step) {
        list.push_back(value);
    }
}

} // namespace

std::vector<Rational> parse_list(std::string_view text,
                                 const std::function<Rational(std::string_view)>& read) {
    std::vector<Rational> list;
    for (const std::string_view item : split(text, ",")) {
        const std::vector<std::string_view> parts = split(item, ":");
        if (parts.size() == 3) {
            append_range(list, read(parts[0]), read(parts[1]), read(parts[2]));
        } else if (parts.size() != 1) {
            throw InvalidInput("write a range as first:step:last");
        } else if (std::ssize(list) >= longest_list) {
            reject_long_list();
        } else {
            list.push_back(read(item));
        }
    }
    return list;
}

long parse_integer(std::string_view text) {
    const Rational value = Rational::parse(text);
    if (floor(value) != value) {
        throw InvalidInput("not a whole number");
    }
    // A larger number is past every limit, and the check of the limit names the valid range.
    const Rational largest = pow(Rational(10), 18);
    return *std::clamp(value, -largest, largest).to_long();
}

std::vector<Wedge> parse_wedges(std::string_view text) {
    const std::vector<Rational> angles =
        parse_list(text, [](std::string_view angle) { return Wedge::parse(angle).degrees(); });
    return {angles.begin(), angles.end()};
}

} // namespace fingerproof::io
