// The finished parts of a long run, kept on disk so that a killed run can resume.
#pragma once

#include <filesystem>
#include <mutex>
#include <string>
#include <vector>

namespace fingerproof::io {

/// One line for each part, with a checksum. A line that a kill cut short is dropped, and its part is done
/// again.
class Journal {
public:
    /// Opens or creates the file. Throws InvalidInput if another run holds it, or if it has another heading,
    /// and so is of another `subject`.
    Journal(std::filesystem::path path, const std::string& heading, std::string_view subject);
    ~Journal();
    Journal(const Journal&) = delete;
    Journal(Journal&&) = delete;
    Journal& operator=(const Journal&) = delete;
    Journal& operator=(Journal&&) = delete;

    /// What earlier runs recorded.
    [[nodiscard]] const std::vector<std::vector<std::string>>& finished() const { return finished_; }

    /// The texts hold no tab and no new line. Any thread may call this.
    void record(const std::vector<std::string>& texts);
    /// Call this once the result itself is safely written.
    void discard();

private:
    void load(const std::string& heading, std::string_view subject);
    void append(const std::string& line);

    std::filesystem::path path_;
    int descriptor_;
    std::vector<std::vector<std::string>> finished_;
    std::mutex mutex_;
};

} // namespace fingerproof::io
