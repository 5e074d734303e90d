// A status line on a terminal, for runs that last more than a moment.
#pragma once

#include <fingerproof/options.hpp>

#include <condition_variable>
#include <mutex>
#include <string>
#include <thread>

namespace fingerproof::cli {

/// Redraws the line on standard error while it lives, and clears it at the end.
class ProgressLine {
public:
    ProgressLine();
    ~ProgressLine();
    ProgressLine(const ProgressLine&) = delete;
    ProgressLine(ProgressLine&&) = delete;
    ProgressLine& operator=(const ProgressLine&) = delete;
    ProgressLine& operator=(ProgressLine&&) = delete;

    void update(const Progress& progress);

private:
    void draw();

    std::mutex mutex_;
    std::condition_variable wake_;
    std::string stage_;
    bool is_over_ = false;
    std::thread painter_; // last, so that it starts after the others are made
};

} // namespace fingerproof::cli
