// One line of text as fields.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fingerproof::oracle {

using Fields = std::vector<std::string>;

/// In the order in which they are tried. A blank stands for any run of blanks.
inline constexpr std::string_view separators = "\t;,| ";

/// Quotes and brackets protect separators.
Fields split_fields(std::string_view line, char separator);

/// The names in a header. Between blanks, a unit in brackets stays with its name.
Fields header_fields(std::string_view line, char separator);

/// The cells of a row that should have `wanted` of them. Between blanks, the pieces of `1 + 2im`, `4.5 E-2`
/// and `1 ± 2` are joined.
Fields row_fields(std::string_view line, char separator, std::size_t wanted);

/// Whether a field is a number that is written with digits, or a word for a failed one, such as NaN.
bool is_numeric(std::string_view field);

/// The most numbers that any separator finds in a line, and whether they are then at least half its fields.
struct Numbers {
    std::size_t count = 0;
    bool prevail = false;
};
Numbers numbers_in(std::string_view line);

} // namespace fingerproof::oracle
