#include "cli/progress.hpp"

#include <fmt/format.h>

#include <chrono>
#include <iostream>

namespace fingerproof::cli {

ProgressLine::ProgressLine() : painter_([this] { draw(); }) {}

ProgressLine::~ProgressLine() {
    {
        const std::lock_guard<std::mutex> lock(mutex_);
        is_over_ = true;
    }
    wake_.notify_one();
    painter_.join();
}

void ProgressLine::update(const Progress& progress) {
    const std::lock_guard<std::mutex> lock(mutex_);
    stage_ = progress.total == 0 ? std::string(progress.stage)
                                 : fmt::format("{}: {} of {}", progress.stage, progress.done, progress.total);
}

void ProgressLine::draw() {
    using Clock = std::chrono::steady_clock;
    constexpr std::string_view erase_line = "\r\x1b[K";
    const Clock::time_point start = Clock::now();
    std::unique_lock<std::mutex> lock(mutex_);
    bool drawn = false;
    while (!wake_.wait_for(lock, std::chrono::milliseconds(500), [&] { return is_over_; })) {
        const auto elapsed = std::chrono::duration_cast<std::chrono::seconds>(Clock::now() - start);
        std::cerr << fmt::format("{}[{} s] {}", erase_line, elapsed.count(), stage_);
        drawn = true;
    }
    if (drawn) {
        std::cerr << erase_line;
    }
}

} // namespace fingerproof::cli
