#include "rigor/parallel.hpp"

#include <fingerproof/detail/shared_state.hpp>

#include "rigor/arithmetic.hpp"
#include "rigor/proof.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <thread>

#ifdef __linux__
#include <sched.h>
#endif

namespace fingerproof::rigor {
namespace {

bool& inside_task() {
    thread_local bool inside = false;
    return inside;
}

/// The cores on which this thread may run. A batch system or `taskset` may allow fewer than the machine has.
std::size_t usable_cores() {
#ifdef __linux__
    std::vector<cpu_set_t> mask(16); // room for 16,384 cores
    const std::size_t size = mask.size() * sizeof(cpu_set_t);
    if (sched_getaffinity(0, size, mask.data()) == 0) {
        return static_cast<std::size_t>(CPU_COUNT_S(size, mask.data()));
    }
#endif
    return std::max(1U, std::thread::hardware_concurrency());
}

std::size_t thread_count(const Options& options, std::size_t tasks) {
    return std::min(options.threads > 0 ? static_cast<std::size_t>(options.threads) : usable_cores(), tasks);
}

} // namespace

void report(const Options& options, const Progress& progress) {
    detail::checkpoint();
    if (options.progress) {
        const detail::Turn<Progress> turn;
        options.progress(progress);
    }
}

void parallel_for(const Options& options, std::string_view stage, std::size_t count,
                  const std::function<void(std::size_t)>& task) {
    if (inside_task() || count == 1) {
        for (std::size_t index = 0; index < count; ++index) {
            detail::checkpoint();
            task(index);
        }
        return;
    }
    report(options, {stage, 0, count});
    const long guard = guard_bits();
    const long result_bits = WorkingPrecision::bits() - guard;
    std::atomic<std::size_t> next = 0;
    std::size_t done = 0;
    std::atomic<bool> failed = false;
    std::vector<std::exception_ptr> errors(count);
    const auto work = [&] {
        inside_task() = true;
        // Indices are taken in order and each one taken is run, so the lowest failure is always seen.
        while (!failed) {
            const std::size_t index = next++;
            if (index >= count) {
                break;
            }
            try {
                task(index);
                if (options.progress) { // within the turn, so that the counts arrive in order
                    const detail::Turn<Progress> turn;
                    report(options, {stage, ++done, count});
                }
                detail::checkpoint();
            } catch (...) {
                errors[index] = std::current_exception();
                failed = true;
            }
        }
        inside_task() = false;
    };
    const auto help = [&, flag = detail::watched_flag(), arithmetic = current_arithmetic()] {
        detail::watched_flag() = flag;
        const ArithmeticScope scope(arithmetic);
        const Attempt as_the_caller(result_bits, guard);
        work();
    };
    // A helper could not report a refusal of the rounding mode, which it inherits.
    const WorkingPrecision accepted(WorkingPrecision::bits());
    std::vector<std::thread> helpers;
    try {
        for (std::size_t k = thread_count(options, count); k > 1; --k) {
            helpers.emplace_back(help);
        }
    } catch (
        const std::exception&) { // a batch system may allow no more threads; those that started do the work
    }
    work();
    for (std::thread& helper : helpers) {
        helper.join();
    }
    for (const std::exception_ptr& error : errors) {
        if (error) {
            std::rethrow_exception(error);
        }
    }
}

} // namespace fingerproof::rigor
