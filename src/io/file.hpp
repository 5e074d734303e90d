// Reading and writing whole files. Failures throw InvalidInput with the system's reason.
#pragma once

#include <fingerproof/errors.hpp>

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>

namespace fingerproof::io {

inline constexpr std::size_t max_file_size = std::size_t{256} << 20U;

/// `-` is standard input. Refuses more than max_file_size bytes.
std::string read_file(const std::filesystem::path& path);

/// The same, a block at a time, without keeping the content.
void scan_file(const std::filesystem::path& path, const std::function<void(std::string_view block)>& visit);

/// Runs a function that interprets a file, and puts the file's name before any complaint about it.
template <class Function>
auto reading(const std::filesystem::path& path, const Function& function) {
    try {
        return function();
    } catch (const InvalidInput& error) {
        throw InvalidInput(path.string() + ": " + error.what());
    }
}

/// Fails now if write_atomically is bound to fail later, so that no long computation is wasted.
void require_writable(const std::filesystem::path& path);

/// Leaves the file either as it was or with the whole new content, which has then reached the disk, as has
/// its name. A link is followed, permissions are kept, and a device or pipe is written to directly.
void write_atomically(const std::filesystem::path& path, std::string_view content);

} // namespace fingerproof::io
