// Keeps text for a terminal within its width.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fingerproof::report {

inline constexpr std::size_t text_width = 100;

/// In characters of UTF-8.
std::size_t width_of(std::string_view text);
/// Cuts one line at blanks, and by choice after a clause. A word that is longer than the width stays whole.
std::vector<std::string> wrapped(std::string_view line, std::size_t width = text_width);
/// Each long line goes on below the start of its last column, which follows two blanks.
std::string wrapped_in_columns(std::string_view text);

} // namespace fingerproof::report
