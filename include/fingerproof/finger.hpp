/// @file
/// The parameters of the problem. An object of either class is valid by construction.
#pragma once

#include <fingerproof/rational.hpp>

#include <string_view>

namespace fingerproof {

/// A wedge of angle theta_0. The angle 0 is the channel.
class Wedge {
public:
    /// Throws InvalidInput unless the angle is 0, or at least 1e-6 and less than 180 degrees.
    explicit Wedge(Rational degrees);

    /// Reads `20`, `20deg`, `20°`, `pi/9` or `2pi/9`.
    static Wedge parse(std::string_view text);

    /// theta_0 in degrees.
    [[nodiscard]] const Rational& degrees() const { return degrees_; }
    /// theta_0 / pi.
    [[nodiscard]] Rational alpha() const { return degrees_ / 180; }
    /// Whether the angle is 0.
    [[nodiscard]] bool is_channel() const { return degrees_ == 0; }

    /// A finger exists for lambda strictly between this value and 1.
    [[nodiscard]] Rational finger_threshold() const;
    /// Singularities 1 and 2 exist for lambda strictly between this value and 1. In a wedge they sink
    /// to the real phi axis where (1 - lambda) theta_0 is 30 degrees.
    [[nodiscard]] Rational side_threshold() const;

private:
    Rational degrees_;
};

/// The zero-surface-tension finger that fills the share lambda of a wedge.
class Finger {
public:
    /// Throws InvalidInput unless theta_0 (2 - lambda) < 180 degrees and 1e-12 <= lambda <= 1 - 1e-12.
    Finger(Wedge wedge, Rational lambda);
    /// The same, from theta_0 in degrees.
    Finger(Rational degrees, Rational lambda) : Finger(Wedge(std::move(degrees)), std::move(lambda)) {}

    /// Its wedge.
    [[nodiscard]] const Wedge& wedge() const { return wedge_; }
    /// Its share of the wedge's angle.
    [[nodiscard]] const Rational& lambda() const { return lambda_; }

    /// Whether singularities 1 and 2 exist (docs/proofs/singularities.md, "Which zero is
    /// which").
    [[nodiscard]] bool has_side_singularities() const { return lambda_ > wedge_.side_threshold(); }
    /// Whether singularity C exists.
    [[nodiscard]] bool has_central_singularity() const {
        return !wedge_.is_channel() || lambda_ < Rational(1, 2);
    }

private:
    Wedge wedge_;
    Rational lambda_;
};

} // namespace fingerproof
