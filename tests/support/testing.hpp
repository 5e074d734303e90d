// What every test needs.
#pragma once

#include <fingerproof/fingerproof.hpp>

#if __has_include(<catch2/catch_test_macros.hpp>)
#include <catch2/catch_test_macros.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include <cstdint>
#include <functional>
#include <string>

namespace fingerproof::testing {

/// A seeded generator whose output is the same on every platform.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    /// From `lowest` to `highest`, inclusive.
    long integer(long lowest, long highest);
    /// A multiple of a millionth of the width, strictly between the ends.
    Rational between(const Rational& lower, const Rational& upper);
    /// A finger that has both singularities, in a wedge from 0.1 to 150 degrees.
    Finger finger();

private:
    std::uint64_t state_;
};

/// The ball that a decimal stands for: one unit in its `digits`-th significant digit, or in its last place.
Real trusted(const std::string& text, long digits = 0);

/// Whether the balls overlap and the first has this many digits. Overlap alone would pass a useless ball.
bool agrees(const Complex& computed, const Complex& expected, long digits);

/// Whether the call throws an Error whose message holds the text.
template <class Error = InvalidInput>
bool fails_with(const std::string& text, const std::function<void()>& call) {
    try {
        call();
    } catch (const Error& error) {
        UNSCOPED_INFO("message: " << error.what());
        return std::string(error.what()).find(text) != std::string::npos;
    }
    return false;
}

} // namespace fingerproof::testing
