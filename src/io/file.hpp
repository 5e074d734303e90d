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

/// Shows each block to `visit` and then calls `finish`, either of which may throw, and only then loads the
/// file. A long stream waits in a temporary file meanwhile.
std::string read_file_after(const std::filesystem::path& path,
                            const std::function<void(std::string_view block)>& visit,
                            const std::function<void()>& finish = {});

/// Runs a function that interprets a file, or a part of one, and puts its name before any complaint about it.
template <class Function>
auto reading(const std::string& name, const Function& function) {
    try {
        return function();
    } catch (const InvalidInput& error) {
        throw InvalidInput(name + ": " + error.what());
    }
}

/// Fails now if write_atomically is bound to fail later, so that no long computation is wasted.
void require_writable(const std::filesystem::path& path);

/// Leaves the file either as it was or with the whole new content, which has then reached the disk, as has
/// its name. A link is followed, permissions are kept, and a device or pipe is written to directly.
void write_atomically(const std::filesystem::path& path, std::string_view content);

} // namespace fingerproof::io
