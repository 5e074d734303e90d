#include "cli/arguments.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace fingerproof::cli {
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

const std::vector<std::string>& Arguments::all(std::string_view flag) const {
    const auto entry = values_.find(flag);
    if (entry == values_.end()) {
        throw InvalidInput(std::string(flag) + " is required");
    }
    return entry->second;
}

std::optional<Rational> Arguments::optional_rational(std::string_view flag) const {
    return has(flag) ? std::optional(rational(flag)) : std::nullopt;
}

long Arguments::integer(std::string_view flag, long otherwise) const {
    return has(flag) ? parse(flag, parse_integer) : otherwise;
}

std::vector<Rational> Arguments::list(std::string_view flag) const {
    return parse(flag, [](std::string_view given) { return parse_list(given); });
}

std::string_view Arguments::choice(std::string_view flag,
                                   const std::vector<std::string_view>& choices) const {
    if (!has(flag)) {
        return choices.at(0);
    }
    return parse(flag, [&](std::string_view given) {
        const auto match = std::find(choices.begin(), choices.end(), given);
        if (match == choices.end()) {
            throw InvalidInput(fmt::format("it must be one of {}", fmt::join(choices, ", ")));
        }
        return *match;
    });
}

std::vector<Wedge> Arguments::wedges() const {
    return parse("--theta", [](std::string_view given) {
        const std::vector<Rational> angles =
            parse_list(given, [](std::string_view angle) { return Wedge::parse(angle).degrees(); });
        return std::vector<Wedge>(angles.begin(), angles.end());
    });
}

Options Arguments::options() const {
    Options options;
    options.digits = integer("--digits", options.digits);
    options.threads = integer("--threads", options.threads);
    options.progress = progress_;
    return options;
}

} // namespace fingerproof::cli
