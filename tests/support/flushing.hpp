// Makes the processor take subnormal numbers as 0, as a program that is linked with -ffast-math does.
#pragma once

#include <cfenv>
#include <cstdint>

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

namespace fingerproof::testing {

/// Until the end of the scope.
class Flushing {
public:
#if defined(__x86_64__) || defined(__aarch64__)
    static constexpr bool is_possible = true;
#else
    static constexpr bool is_possible = false;
#endif

    Flushing() {
        std::fegetenv(&before_);
#if defined(__x86_64__)
        _mm_setcsr(_mm_getcsr() | 0x8040U);
#elif defined(__aarch64__)
        std::uint64_t control = 0;
        asm volatile("mrs %0, fpcr" : "=r"(control));
        asm volatile("msr fpcr, %0" : : "r"(control | 1U << 24U));
#endif
    }

    ~Flushing() { std::fesetenv(&before_); }
    Flushing(const Flushing&) = delete;
    Flushing(Flushing&&) = delete;
    Flushing& operator=(const Flushing&) = delete;
    Flushing& operator=(Flushing&&) = delete;

private:
    std::fenv_t before_{};
};

} // namespace fingerproof::testing
