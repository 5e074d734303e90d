#include "io/journal.hpp"

#include <fingerproof/errors.hpp>

#include "io/strings.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <fcntl.h>
#include <fstream>
#include <sys/file.h>
#include <unistd.h>

namespace fingerproof::io {
namespace {

[[noreturn]] void fail(const std::filesystem::path& path) {
    throw InvalidInput(
        fmt::format("cannot write '{}': {}", path.string(), std::generic_category().message(errno)));
}

} // namespace

Journal::Journal(std::filesystem::path path, const std::string& heading, std::string_view subject)
    : path_(std::move(path)),
      descriptor_(open(path_.c_str(), O_RDWR | O_CREAT | O_APPEND | O_CLOEXEC, 0666)) {
    if (descriptor_ < 0) {
        fail(path_);
    }
    try {
        // Some cluster file systems have no locks at all, which is no reason to stop.
        if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
            throw InvalidInput(fmt::format("another run is writing '{}'", path_.string()));
        }
        load("fingerproof journal " + heading, subject);
    } catch (...) {
        close(descriptor_);
        throw;
    }
}

Journal::~Journal() { close(descriptor_); }

void Journal::load(const std::string& heading, std::string_view subject) {
    std::ifstream file(path_, std::ios::binary);
    std::string line;
    std::getline(file, line);
    const bool started = !file.eof();
    if (started ? line != heading : !heading.starts_with(line)) {
        throw InvalidInput(
            fmt::format("'{}' holds the unfinished work of another {}; finish that run, or remove the file",
                        path_.string(), subject));
    }
    std::size_t whole = started ? line.size() + 1 : 0;
    while (std::getline(file, line) && !file.eof()) {
        whole += line.size() + 1;
        const std::vector<std::string_view> parts = split(line, "\t");
        if (parts.size() > 1 && parts[0] == digest(line.substr(line.find('\t')))) {
            finished_.emplace_back(parts.begin() + 1, parts.end());
        }
    }
    if (ftruncate(descriptor_, static_cast<off_t>(whole)) != 0) {
        fail(path_);
    }
    if (!started) {
        append(heading + "\n");
    }
}

void Journal::append(const std::string& line) {
    const std::lock_guard<std::mutex> lock(mutex_);
    for (std::string_view rest = line; !rest.empty();) {
        const ssize_t written = write(descriptor_, rest.data(), rest.size());
        if (written <= 0) {
            fail(path_);
        }
        rest.remove_prefix(static_cast<std::size_t>(written));
    }
}

void Journal::record(const std::vector<std::string>& texts) {
    std::string line;
    for (const std::string& text : texts) {
        line.append("\t").append(text);
    }
    append(digest(line) + line + "\n");
}

void Journal::discard() {
    std::error_code ignored;
    std::filesystem::remove(path_, ignored);
}

} // namespace fingerproof::io
