#include "io/file.hpp"

#include <fingerproof/errors.hpp>

#include <fmt/format.h>

#include <cerrno>
#include <cstdio>
#include <fcntl.h>
#include <memory>
#include <random>
#include <system_error>
#include <unistd.h>

namespace fingerproof::io {
namespace {

namespace fs = std::filesystem;

using File = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

[[noreturn]] void cannot_write(const fs::path& path, int error) {
    throw InvalidInput(
        fmt::format("cannot write '{}': {}", path.string(), std::generic_category().message(error)));
}

bool is_stream(const fs::path& path) {
    std::error_code ignored;
    return fs::is_other(path, ignored);
}

/// The file that a path leads to, whether or not it exists yet.
fs::path destination(const fs::path& path) {
    constexpr int most_links = 40;
    std::error_code error;
    fs::path target = fs::absolute(path, error);
    for (int links = 0; fs::is_symlink(target, error); ++links) {
        if (links == most_links) {
            cannot_write(path, ELOOP);
        }
        target = target.parent_path() / fs::read_symlink(target, error);
    }
    return target;
}

/// As fsync, which on macOS leaves the data in the drive's cache.
int flush_to_disk(int descriptor) {
#ifdef F_FULLFSYNC
    if (fcntl(descriptor, F_FULLFSYNC) == 0) {
        return 0;
    }
#endif
    return fsync(descriptor);
}

/// Returns errno, or 0.
int write_whole(const fs::path& path, const char* mode, std::string_view content, bool durable) {
    const File file(std::fopen(path.c_str(), mode), std::fclose);
    const bool written = file &&
                         std::fwrite(content.data(), 1, content.size(), file.get()) == content.size() &&
                         std::fflush(file.get()) == 0 && (!durable || flush_to_disk(fileno(file.get())) == 0);
    return written ? 0 : errno;
}

/// Makes the names in a folder durable. Returns errno, or 0. A folder that may not be read, or a file system
/// that cannot do this, is no error.
int sync_folder(const fs::path& folder) {
    const int descriptor = open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    const int error = descriptor >= 0 && flush_to_disk(descriptor) == 0 ? 0 : errno;
    if (descriptor >= 0) {
        close(descriptor);
    }
    return error == EACCES || error == EINVAL || error == ENOTSUP ? 0 : error;
}

void scan_file(const fs::path& path, const std::function<void(std::string_view)>& visit) {
    const auto fail = [&](const std::string& reason) {
        return InvalidInput(fmt::format("cannot read '{}': {}", path.string(), reason));
    };
    const std::string too_large = fmt::format("it is larger than the limit of {} MiB", max_file_size >> 20U);
    std::error_code ignored;
    if (fs::is_regular_file(path, ignored) && fs::file_size(path, ignored) > max_file_size) {
        throw fail(too_large);
    }
    const File file = path == "-" ? File(stdin, [](std::FILE*) { return 0; })
                                  : File(std::fopen(path.c_str(), "rb"), std::fclose);
    std::size_t total = 0;
    std::string block(std::size_t{1} << 16U, '\0');
    while (file && std::feof(file.get()) == 0 && std::ferror(file.get()) == 0) {
        const std::size_t length = std::fread(block.data(), 1, block.size(), file.get());
        if (total += length; total > max_file_size) {
            throw fail(too_large);
        }
        if (std::ferror(file.get()) == 0) {
            visit({block.data(), length});
        }
    }
    if (!file || std::ferror(file.get()) != 0) {
        throw fail(std::generic_category().message(errno));
    }
}

} // namespace

std::string read_file(const fs::path& path) {
    std::string content;
    scan_file(path, [&](std::string_view block) { content += block; });
    return content;
}

std::string read_file_after(const fs::path& path, const std::function<void(std::string_view)>& visit,
                            const std::function<void()>& finish) {
    constexpr std::size_t most_held = std::size_t{1} << 24U;
    std::error_code ignored;
    const bool can_reread = path != "-" && fs::is_regular_file(path, ignored);
    std::string content;
    File rest(nullptr, std::fclose);
    std::size_t rest_size = 0;
    const auto require = [&](bool is_done) {
        if (!is_done) {
            throw InvalidInput(fmt::format("cannot keep '{}' in a temporary file: {}", path.string(),
                                           std::generic_category().message(errno)));
        }
    };
    scan_file(path, [&](std::string_view block) {
        visit(block);
        if (content.size() >= most_held && !rest) {
            rest.reset(std::tmpfile()); // if there can be none, memory serves
        }
        if (rest) {
            require(std::fwrite(block.data(), 1, block.size(), rest.get()) == block.size());
            rest_size += block.size();
        } else if (!can_reread) {
            content += block;
        }
    });
    if (finish) {
        finish();
    }
    if (rest) {
        content.resize(content.size() + rest_size);
        require(std::fseek(rest.get(), 0, SEEK_SET) == 0 &&
                std::fread(&content[content.size() - rest_size], 1, rest_size, rest.get()) == rest_size);
    }
    return can_reread ? read_file(path) : std::move(content);
}

void require_writable(const fs::path& path) {
    std::error_code ignored;
    if (path.empty() || fs::is_directory(path, ignored) || !path.has_filename()) {
        cannot_write(path, path.empty() ? ENOENT : EISDIR);
    }
    if (fs::exists(path, ignored) && access(path.c_str(), W_OK) != 0) {
        cannot_write(path, errno);
    }
    if (!is_stream(path) && access((destination(path).parent_path() / ".").c_str(), W_OK) != 0) {
        cannot_write(path, errno);
    }
}

void write_atomically(const fs::path& path, std::string_view content) {
    require_writable(path);
    if (is_stream(path)) {
        if (const int error = write_whole(path, "wb", content, false)) {
            cannot_write(path, error);
        }
        return;
    }
    const fs::path target = destination(path);
    const fs::path draft =
        target.parent_path() / fmt::format(".fingerproof-{}-{:08x}.tmp", getpid(), std::random_device()());
    std::error_code error(write_whole(draft, "wbx", content, true), std::generic_category());
    std::error_code ignored;
    if (!error && fs::exists(target, ignored)) {
        fs::permissions(draft, fs::status(target, ignored).permissions(), error);
    }
    if (!error) {
        fs::rename(draft, target, error);
    }
    if (!error) {
        error.assign(sync_folder(target.parent_path()), std::generic_category());
    }
    if (error) {
        fs::remove(draft, ignored);
        cannot_write(path, error.value());
    }
}

} // namespace fingerproof::io
