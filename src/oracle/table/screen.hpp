// Refuses a large file that is not a table or a certificate, before it is loaded.
#pragma once

#include "io/json_input.hpp"

#include <filesystem>

namespace fingerproof::oracle {

// These throw InvalidInput. A small file is left to the readers, which can say more of what is wrong with it.

void screen(std::string_view bytes);
/// The content of a file that passes. `-` is standard input.
std::string read_screened(const std::filesystem::path& path);

/// Whether JSON is a list of claims. Throws InvalidInput unless it is that or a table.
bool is_list_of_claims(const io::Json& json);

} // namespace fingerproof::oracle
