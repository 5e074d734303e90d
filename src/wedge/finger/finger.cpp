#include <fingerproof/errors.hpp>
#include <fingerproof/finger.hpp>

#include "rigor/require.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace fingerproof {
namespace {

using rigor::brief;

/// `2pi/9` in degrees, given the text before and after the constant.
Rational multiple_of_pi(std::string_view factor, std::string_view divisor) {
    if (factor.ends_with('*') && factor.size() > 1) {
        factor.remove_suffix(1);
    }
    if (!divisor.empty() && !divisor.starts_with('/')) {
        throw InvalidInput("write a multiple of pi as pi/9 or 2pi/9");
    }
    const Rational numerator = factor.empty() ? Rational(1) : Rational::parse(factor == "-" ? "-1" : factor);
    return 180 * (divisor.empty() ? numerator : numerator / Rational::parse(divisor.substr(1)));
}

} // namespace

Wedge::Wedge(Rational degrees) : degrees_(std::move(degrees)) {
    if (degrees_ != 0 && (degrees_ < Rational(1, 1000000) || degrees_ >= 180)) {
        throw InvalidInput(
            fmt::format("theta is {} degrees; it must be 0 (the channel), or at least 1e-6 and less than 180",
                        brief(degrees_)));
    }
}

Wedge Wedge::parse(std::string_view text) {
    for (const std::string_view pi : {"pi", "Pi", "PI", "π"}) {
        if (const std::size_t at = text.find(pi); at != std::string_view::npos) {
            return Wedge(multiple_of_pi(text.substr(0, at), text.substr(at + pi.size())));
        }
    }
    for (const std::string_view unit : {"deg", "°"}) {
        if (text.ends_with(unit)) {
            text.remove_suffix(unit.size() + (text.ends_with(" " + std::string(unit)) ? 1 : 0));
            break;
        }
    }
    return Wedge(Rational::parse(text));
}

Rational Wedge::finger_threshold() const { return degrees_ > 90 ? 2 - 180 / degrees_ : Rational(0); }

Rational Wedge::side_threshold() const {
    return is_channel() ? Rational(1, 2) : std::max(finger_threshold(), 1 - 30 / degrees_);
}

Finger::Finger(Wedge wedge, Rational lambda) : wedge_(std::move(wedge)), lambda_(std::move(lambda)) {
    const Rational margin = pow(Rational(10), -12);
    if (lambda_ < margin || lambda_ > 1 - margin) {
        throw InvalidInput(fmt::format("lambda is {}; it must lie between 0 and 1, at least 1e-12 from each",
                                       brief(lambda_)));
    }
    if (lambda_ <= wedge_.finger_threshold()) {
        throw InvalidInput(
            fmt::format("no finger exists for theta = {} degrees and lambda = {}: theta (2 - lambda) must be "
                        "less than 180 degrees, so lambda must lie between {} and 1",
                        brief(wedge_.degrees()), brief(lambda_), brief(wedge_.finger_threshold())));
    }
}

} // namespace fingerproof
