// Reading and writing whole files. Failures throw InvalidInput with the system's reason.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace fingerproof::io {

inline constexpr std::size_t max_file_size = std::size_t{256} << 20U;

/// `-` is standard input. Refuses more than max_file_size bytes.
std::string read_file(const std::filesystem::path& path);

/// Fails now if write_atomically is bound to fail later, so that no long computation is wasted.
void require_writable(const std::filesystem::path& path);

/// Leaves the file either as it was or with the whole new content. A link is followed, permissions are
/// kept, and a device or pipe is written to directly.
void write_atomically(const std::filesystem::path& path, std::string_view content);

} // namespace fingerproof::io
