// Parses JSON from outside.
#pragma once

#include <nlohmann/json.hpp>

#include <string_view>

namespace fingerproof::io {

using Json = nlohmann::ordered_json;

/// Every number, and NaN, Infinity, true and null too, becomes a string with its own text, so that no digit
/// is lost. Several values in a row, as in JSON Lines, become an array. Throws InvalidInput, also for a
/// repeated key.
Json parse_json_as_text(std::string_view text);

} // namespace fingerproof::io
