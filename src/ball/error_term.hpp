// Names for the error terms of the trusted code. `scripts/mutate` drops each in turn, and requires a test to
// notice (docs/trust.md, "Mutation"). In any other build these functions return their argument.
#pragma once

#include <fingerproof/bound.hpp>

#include "ball/floating_point.hpp"

#include <string_view>

#ifdef FINGERPROOF_MUTATION
#include <cstdlib>
#endif

namespace fingerproof {

#ifdef FINGERPROOF_MUTATION
inline bool is_dropped(std::string_view name) {
    static const char* const dropped = std::getenv("FINGERPROOF_DROP");
    return dropped != nullptr && name == dropped;
}
#else
constexpr bool is_dropped(std::string_view /*name*/) { return false; }
#endif

/// A summand of an error bound.
inline Bound error_term(std::string_view name, Bound term) {
    return is_dropped(name) ? Bound() : std::move(term);
}

inline double error_term(std::string_view name, double term) { return is_dropped(name) ? 0 : term; }

/// A factor, at least 1, by which an error bound grows.
inline Bound error_factor(std::string_view name, Bound factor) {
    return is_dropped(name) ? Bound(1) : std::move(factor);
}

inline double error_factor(std::string_view name, double factor) { return is_dropped(name) ? 1 : factor; }

} // namespace fingerproof
