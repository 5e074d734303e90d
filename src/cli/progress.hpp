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

    void update(const Progress& progress);

private:
    void draw_until(const std::stop_token& stop);

    std::mutex mutex_;
    std::condition_variable_any wake_;
    std::string stage_;
    std::jthread painter_; // last, so that it stops before the others are destroyed
};

} // namespace fingerproof::cli
