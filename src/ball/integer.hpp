// An owned FLINT integer, for the files of this folder.
#pragma once

#include <fingerproof/detail/flint.hpp>

#include <string>

namespace fingerproof::ball {

class Integer {
public:
    Integer() = default;
    Integer(const Integer&) = delete;
    Integer(Integer&& other) noexcept { fmpz_swap(&value_, &other.value_); }
    Integer& operator=(const Integer&) = delete;
    Integer& operator=(Integer&&) = delete;
    ~Integer() { fmpz_clear(&value_); }

    [[nodiscard]] fmpz* native() { return &value_; }
    [[nodiscard]] const fmpz* native() const { return &value_; }

private:
    fmpz value_ = 0;
};

inline std::string digits_of(const fmpz* value) {
    std::string text(fmpz_sizeinbase(value, 10) + 2, '\0');
    fmpz_get_str(text.data(), 10, value);
    text.resize(text.find('\0'));
    return text;
}

/// Writes value / 10^places without an exponent, keeping trailing zeros.
inline std::string fixed_point(const fmpz* value, std::size_t places) {
    const bool negative = fmpz_sgn(value) < 0;
    std::string text = digits_of(value).substr(negative ? 1 : 0);
    if (places > 0) {
        if (text.size() <= places) {
            text.insert(0, places + 1 - text.size(), '0');
        }
        text.insert(text.size() - places, ".");
    }
    return negative ? "-" + text : text;
}

} // namespace fingerproof::ball
