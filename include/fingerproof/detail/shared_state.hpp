// State that all threads share. A forked child has only one of its parent's threads, so it would wait for
// ever on a mutex, or on the guard of a static variable, that another held. These two never make it wait.
#pragma once

#include <fingerproof/detail/interrupt.hpp>

#include <atomic>
#include <chrono>
#include <cstdlib>
#include <memory>
#include <thread>
#include <unistd.h>

namespace fingerproof::detail {

/// Keeps other threads from a Turn with the same tag, until the end of the scope. Scopes may nest. It polls,
/// so that a thread can be interrupted while it waits.
template <class Tag>
class Turn {
public:
    Turn() {
        while (depth_ == 0 && holder_.exchange(getpid()) == getpid()) {
            checkpoint();
            std::this_thread::sleep_for(std::chrono::microseconds(200));
        }
        ++depth_;
    }

    ~Turn() {
        if (--depth_ == 0) {
            holder_ = 0;
        }
    }

    Turn(const Turn&) = delete;
    Turn(Turn&&) = delete;
    Turn& operator=(const Turn&) = delete;
    Turn& operator=(Turn&&) = delete;

private:
    /// The process in which a thread has the turn.
    static inline std::atomic<pid_t> holder_ = 0;
    static inline thread_local long depth_ = 0;
};

/// What the lambda gives, kept for the life of the process. Threads that ask at once may each call it, and
/// then all get the result of one.
template <class Lambda>
const auto& kept(const Lambda& make) {
    using Value = const decltype(make());
    static constinit std::atomic<Value*> value = nullptr;
    Value* known = value;
    if (known != nullptr) {
        return *known;
    }
    std::unique_ptr<Value> made = std::make_unique<Value>(make());
    if (!value.compare_exchange_strong(known, made.get())) {
        return *known;
    }
#ifdef __SANITIZE_ADDRESS__
    // FLINT's long integers disguise their pointers, so the search for leaks would report them.
    std::atexit([] { delete value.exchange(nullptr); });
#endif
    return *made.release();
}

} // namespace fingerproof::detail
