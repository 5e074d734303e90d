#include <fingerproof/options.hpp>

#include "rigor/require.hpp"

namespace fingerproof {

void Options::validate(long digit_limit) const {
    rigor::require_range("digits", digits, 1, digit_limit);
    rigor::require_range("threads", threads, 0, max_threads);
}

} // namespace fingerproof
