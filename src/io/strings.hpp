// Small operations on text.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fingerproof::io {

std::string_view trim(std::string_view text);
/// ASCII letters only.
std::string lower_case(std::string_view text);
void replace_all(std::string& text, std::string_view from, std::string_view to);

/// The pieces between any of the separators, without surrounding blanks.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);

/// The text for an error message: shortened, in quotes, and without control characters.
std::string quote(std::string_view text);

/// The candidate that is a likely slip away from the word, or that the word holds whole, ignoring letter
/// case.
std::optional<std::string> nearest_word(std::string_view word, const std::vector<std::string>& candidates);

/// The text as XML character data or as an attribute's value. What XML cannot hold becomes `?`.
std::string escape_xml(std::string_view text);

/// A 64-bit FNV-1a hash in hexadecimal. It detects accidents, not forgery.
std::string digest(std::string_view text);

} // namespace fingerproof::io
