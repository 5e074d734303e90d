#include "rigor/proof.hpp"

#include <fmt/format.h>

namespace fingerproof::rigor {
namespace {

long& current_guard() {
    thread_local long guard = 24;
    return guard;
}

} // namespace

long guard_bits() { return current_guard(); }

Attempt::Attempt(long result_bits, long guard)
    : precision_(result_bits + guard), previous_guard_(current_guard()) {
    current_guard() = guard;
}

Attempt::~Attempt() { current_guard() = previous_guard_; }

void prove_digits(const Complex& value, long digits, std::string_view name) {
    if (!value.has_digits(digits + 1)) {
        throw Unproved(fmt::format("the enclosure of {} is too wide for {} digits", name, digits));
    }
}

void prove_digits_unless_zero(const Complex& value, long digits, std::string_view name) {
    constexpr long raised = 64;
    if (guard_bits() < raised || !value.contains(0) ||
        value.radius() * pow(Bound(10), digits + 11) > Bound(1)) {
        prove_digits(value, digits, name);
    }
}

void give_up(std::string_view subject, long bits, const Unproved& reason) {
    throw CertificationError(
        fmt::format("could not certify {} at {} bits, the cap: {}", subject, bits, reason.what()));
}

} // namespace fingerproof::rigor
