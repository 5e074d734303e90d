// Lists and whole numbers, as they are given to flags.
#pragma once

#include <fingerproof/errors.hpp>
#include <fingerproof/finger.hpp>

#include "io/strings.hpp"

#include <functional>

namespace fingerproof::io {

/// Reads `a,b,c`, where an item may be a range `first:step:last`, with `read` for each number.
std::vector<Rational> parse_list(std::string_view text,
                                 const std::function<Rational(std::string_view)>& read = Rational::parse);
std::vector<Wedge> parse_wedges(std::string_view text);
long parse_integer(std::string_view text);

/// Runs a parser, and puts the name and the text before any complaint.
template <class Parser>
auto parse_named(std::string_view name, const std::string& text, const Parser& parser) {
    try {
        return parser(text);
    } catch (const InvalidInput& error) {
        throw InvalidInput(std::string(name) + " " + quote(text) + ": " + error.what());
    }
}

} // namespace fingerproof::io
