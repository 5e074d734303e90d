// Runs the built program as a user would, and reads data files.
#pragma once

#include "support/testing.hpp"

#include <nlohmann/json.hpp>

#include <filesystem>

namespace fingerproof::testing {

using Json = nlohmann::json;

/// A fresh folder that is removed with this object.
class Scratch {
public:
    Scratch();
    ~Scratch();
    Scratch(const Scratch&) = delete;
    Scratch(Scratch&&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    Scratch& operator=(Scratch&&) = delete;

    [[nodiscard]] std::string path(const std::string& name) const { return (folder_ / name).string(); }
    /// Returns the path.
    [[nodiscard]] std::string write(const std::string& name, const std::string& content) const;

private:
    std::filesystem::path folder_;
};

struct Result {
    int status;
    std::string out;
    std::string err;
};

inline const char* program_path() { return FINGERPROOF_PROGRAM; }
inline std::string source_path(const std::string& name) { return FINGERPROOF_SOURCE "/" + name; }

Result shell(const std::string& command);
Result run(const std::string& arguments);
/// Requires the command to succeed.
Json run_json(const std::string& arguments);

std::string read_text(const std::string& path);
inline bool has(const std::string& text, const std::string& part) {
    return text.find(part) != std::string::npos;
}

/// A section of tests/data/independent.json.
Json independent(const std::string& section);
/// The cases of a table in reference_data/paper.json.
Json paper_table(const std::string& name);

/// A printed number, real or complex, as the ball that it claims. Requires it to have this status, or be
/// exact.
Complex printed(const Json& number, const std::string& status = "certified");
/// A reference value, real or complex, trusted to this many digits, or with 0 to its last place.
Complex reference(const Json& value, long digits = 0);
/// ` --theta D --lambda X ...`, for those of the inputs that a case has.
std::string flags_of(const Json& test_case);

} // namespace fingerproof::testing
