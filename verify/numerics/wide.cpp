#include "numerics/wide.hpp"

#include <algorithm>
#include <cmath>

namespace fingerproof::verify {
namespace {

/// MPFR keeps constants such as pi for each thread, and does not free them by itself.
struct Caches {
    Caches() = default;
    Caches(const Caches&) = delete;
    Caches(Caches&&) = delete;
    Caches& operator=(const Caches&) = delete;
    Caches& operator=(Caches&&) = delete;
    ~Caches() { mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE); }
};

void free_caches_at_exit() { thread_local const Caches caches; }

} // namespace

Wide Wide::parse(const Exact& text) {
    free_caches_at_exit();
    const auto decimal = [](const std::string& digits) {
        Wide value;
        mpfr_set_str(value.get(), digits.c_str(), 10, MPFR_RNDN);
        return value;
    };
    const std::size_t slash = text.find('/');
    return slash == std::string::npos ? decimal(text)
                                      : decimal(text.substr(0, slash)) / decimal(text.substr(slash + 1));
}

Wide Wide::pi() { return of(mpfr_const_pi); }

// MPFR is fastest just below a whole number of limbs.
WidePrecision::WidePrecision(double digits) : previous_(Wide::bits_) {
    free_caches_at_exit();
    const long limbs = std::lround(std::ceil(digits * std::log2(10.0) / GMP_NUMB_BITS));
    Wide::bits_ = std::min(limbs * GMP_NUMB_BITS - 1, Wide::most_bits);
}

std::string to_text(const Wide& x, int digits) {
    constexpr std::size_t sign_and_exponent = 32;
    std::string text(static_cast<std::size_t>(digits) + sign_and_exponent, '\0');
    text.resize(
        static_cast<std::size_t>(mpfr_snprintf(text.data(), text.size(), "%.*Re", digits - 1, x.get())));
    std::replace(text.begin(), text.end(), ',', '.'); // MPFR follows the locale
    return text;
}

} // namespace fingerproof::verify
