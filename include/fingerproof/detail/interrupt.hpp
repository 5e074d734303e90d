// Lets another thread end a computation.
#pragma once

#include <atomic>
#include <stdexcept>

namespace fingerproof::detail {

class Interrupted : public std::runtime_error {
public:
    Interrupted() : std::runtime_error("the computation was interrupted") {}
};

/// The flag that this thread watches, if any. The threads of parallel_for watch that of their caller.
inline const std::atomic<bool>*& watched_flag() {
    thread_local const std::atomic<bool>* flag = nullptr;
    return flag;
}

/// Throws Interrupted once that flag is set. Every long computation passes here often.
inline void checkpoint() {
    if (watched_flag() != nullptr && watched_flag()->load(std::memory_order_relaxed)) {
        throw Interrupted();
    }
}

} // namespace fingerproof::detail
