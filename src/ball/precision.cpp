#include <fingerproof/detail/flint.hpp>
#include <fingerproof/errors.hpp>
#include <fingerproof/precision.hpp>

#include <cfenv>
#include <thread>

namespace fingerproof {
namespace {

const std::thread::id loading_thread = std::this_thread::get_id();

/// FLINT keeps caches for each thread, which would be lost when that thread ends. Those of the main
/// thread stay, since static objects may still need them.
struct CacheOwner {
    CacheOwner() = default;
    ~CacheOwner() {
        if (std::this_thread::get_id() != loading_thread) {
            flint_cleanup();
        }
    }
    CacheOwner(const CacheOwner&) = delete;
    CacheOwner(CacheOwner&&) = delete;
    CacheOwner& operator=(const CacheOwner&) = delete;
    CacheOwner& operator=(CacheOwner&&) = delete;
};

} // namespace

WorkingPrecision::WorkingPrecision(long bits) : previous_(current_) {
    if (bits < 2 || bits > (1L << 24)) {
        throw InvalidInput("the working precision must be from 2 to 16777216 bits");
    }
    // FLINT 3 multiplies long numbers by a transform in doubles, which is exact only if they round to
    // nearest.
    if (__FLINT_VERSION >= 3 && std::fegetround() != FE_TONEAREST) {
        throw InvalidInput(
            "FLINT needs floating point to round to nearest; call std::fesetround(FE_TONEAREST) first");
    }
    [[maybe_unused]] thread_local const CacheOwner owner;
    current_ = bits;
}

WorkingPrecision::~WorkingPrecision() { current_ = previous_; }

long bits_for_digits(long digits) { return digits * 3321929 / 1000000 + 1; }

} // namespace fingerproof
