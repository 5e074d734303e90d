// The cells that deserve a warning.
#pragma once

#include "oracle/check/judge.hpp"

#include <fmt/format.h>

#include <mutex>

namespace fingerproof::oracle {

/// Counts the cells that deserve one kind of warning, and keeps the first. Several threads may add at once.
class Tally {
public:
    Tally(std::string_view what, std::string_view advice = "") : what_(what), advice_(advice) {}

    void add(const Source& source, std::string_view column) {
        const std::lock_guard<std::mutex> lock(mutex_);
        if (const std::pair place(source.row->line, column); count_++ == 0 || place < place_) {
            place_ = place;
            first_ = fmt::format("{} at {}", column, source.layout->place(*source.row));
        }
    }

    void warn(CheckResult& result) const {
        if (count_ > 0) {
            result.warnings.push_back(fmt::format("{}: {}, starting with {}.{}{}", what_, count_, first_,
                                                  advice_.empty() ? "" : " ", advice_));
        }
    }

private:
    std::string_view what_;
    std::string_view advice_;
    std::mutex mutex_;
    long count_ = 0;
    std::pair<long, std::string_view> place_;
    std::string first_;
};

} // namespace fingerproof::oracle
