#include <fingerproof/errors.hpp>
#include <fingerproof/precision.hpp>

namespace fingerproof {

WorkingPrecision::WorkingPrecision(long bits) : previous_(current_) {
    if (bits < 2 || bits > (1L << 24)) {
        throw InvalidInput("the working precision must be from 2 to 16777216 bits");
    }
    current_ = bits;
}

WorkingPrecision::~WorkingPrecision() { current_ = previous_; }

long bits_for_digits(long digits) { return digits * 3321929 / 1000000 + 1; }

} // namespace fingerproof
