// Arguments that C++ would silently truncate or wrap on their way to a `long` or a `double`.
#pragma once

#include <fingerproof/errors.hpp>

#include <concepts>
#include <limits>

namespace fingerproof::detail {

/// A built-in type with values that a `long` cannot hold.
template <class T>
concept WiderThanLong = std::floating_point<T> ||
    (std::integral<T>&& std::numeric_limits<T>::digits > std::numeric_limits<long>::digits);

/// A built-in type with values that a `double` cannot hold.
template <class T>
concept WiderThanDouble = (std::floating_point<T> || std::integral<T>)&&(std::numeric_limits<T>::digits >
                                                                         std::numeric_limits<double>::digits);

/// The same value as a `long`. Throws InvalidInput, with this message, if there is none.
template <class T>
long whole(T value, const char* otherwise) {
    if constexpr (WiderThanLong<T>) {
        // NOLINTNEXTLINE(bugprone-integer-division): each end is a power of two, so T holds it exactly
        const T end = 2 * static_cast<T>(std::numeric_limits<long>::max() / 2 + 1);
        bool fits = value < end; // false for NaN
        if constexpr (std::numeric_limits<T>::is_signed) {
            fits = fits && value >= -end;
        }
        if (!fits || static_cast<T>(static_cast<long>(value)) != value) {
            throw InvalidInput(otherwise);
        }
    }
    return static_cast<long>(value);
}

/// The same value as a `long double`. Throws InvalidInput for an integer that it cannot hold.
template <class T>
long double widest(T value) {
    const auto wide = static_cast<long double>(value);
    if constexpr (std::numeric_limits<T>::digits > std::numeric_limits<long double>::digits) {
        if (wide >= static_cast<long double>(std::numeric_limits<T>::max()) ||
            static_cast<T>(wide) != value) {
            throw InvalidInput("the number has more bits than a long double; use a Rational");
        }
    }
    return wide;
}

} // namespace fingerproof::detail
