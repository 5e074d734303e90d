#include "ball/digits.hpp"

#include "ball/error_term.hpp"

#include <algorithm>
#include <vector>

namespace fingerproof::ball {
namespace {

__extension__ using UnsignedLong = unsigned __int128;

static_assert(FLINT_BITS == 64, "digits are read from limbs of 64 bits");

void write_through(std::span<mp_limb_t> limbs, arb_ptr x, long last_exponent,
                   std::span<const std::int64_t> digits) {
    Long carry = 0;
    long shift = 0;
    auto digit = digits.rbegin();
    for (mp_limb_t& limb : limbs) { // two's complement, from the lowest limb
        for (; shift < 64 && digit != digits.rend(); shift += digit_bits, ++digit) {
            carry += *digit * (Long{1} << shift);
        }
        limb = static_cast<mp_limb_t>(carry);
        carry >>= 64;
        shift -= 64;
    }
    mp_size_t size = std::ssize(limbs);
    if (carry < 0) {
        mpn_neg(limbs.data(), limbs.data(), size);
    }
    while (size > 0 && limbs[static_cast<std::size_t>(size - 1)] == 0) {
        --size;
    }
    if (size > 0) {
        arf_set_mpn(arb_midref(x), limbs.data(), size, carry < 0 ? 1 : 0);
        arf_mul_2exp_si(arb_midref(x), arb_midref(x), last_exponent);
    }
}

} // namespace

void read_digits(arb_srcptr x, long last_exponent, std::span<std::int64_t> digits) {
    arf_srcptr mid = arb_midref(x);
    if (arb_is_finite(x) == 0 ||
        arf_cmpabs_2exp_si(mid, last_exponent + digit_bits * std::ssize(digits)) >= 0) {
        throw Overflow();
    }
    if (arf_cmpabs_2exp_si(mid, last_exponent) < 0) {
        std::fill(digits.begin(), digits.end(), 0);
        return;
    }
    mp_srcptr limbs = nullptr;
    mp_size_t size = 0;
    ARF_GET_MPN_READONLY(limbs, size, mid);
    const auto limb = [&](long k) { return UnsignedLong{k >= 0 && k < size ? limbs[k] : 0}; };
    long bit = last_exponent - ARF_EXP(mid) + 64 * size;
    for (auto digit = digits.rbegin(); digit != digits.rend(); ++digit, bit += digit_bits) {
        const UnsignedLong window = (limb((bit >> 6) + 1) << 64U | limb(bit >> 6)) >> (bit & 63);
        *digit = static_cast<std::int64_t>(window % digit_base) * (ARF_SGNBIT(mid) != 0 ? -1 : 1);
    }
}

// As many limbs as digits always suffice.
void write_digits(arb_ptr x, long last_exponent, std::span<const std::int64_t> digits) {
    std::array<mp_limb_t, most_digits> few{};
    std::vector<mp_limb_t> many(digits.size() > few.size() ? digits.size() : 0);
    write_through(many.empty() ? std::span<mp_limb_t>(few) : many, x, last_exponent, digits);
}

Bound above_rounding(double value, std::size_t roundings) {
    if (roundings > std::size_t{1} << 20U) {
        throw Overflow();
    }
    return Bound(value + error_term("doubles.positive_rounding", value * 0x1p-29));
}

} // namespace fingerproof::ball
