// Isolates and refines the roots of the selection condition in a wedge (docs/proofs.md, "The roots of S").
#pragma once

#include "wedge/condition.hpp"

#include <climits>
#include <memory>

namespace fingerproof::wedge {

/// A cell in which S is strictly monotone and changes sign.
struct Bracket {
    Interval cell;
    int direction;
    long branch;
    std::shared_ptr<const Condition> condition; ///< covers the cell
};

/// The accuracy of models from which roots are best isolated, and then refined to `bits`.
Accuracy isolating_accuracy(const Rational& epsilon, long bits);

/// The roots for one epsilon.
class RootFinder {
public:
    /// How far the cap on precision lies above the accuracy that is asked for.
    static constexpr long spare_bits = 640;

    /// No model is made with more than `most_bits`.
    RootFinder(Rational epsilon, long most_bits, Options options);

    /// Every root in the sheet's range, in order. Stops early after `wanted` roots, or after the first whose
    /// branch is `last_branch` or higher.
    [[nodiscard]] std::vector<Bracket> isolate(const std::shared_ptr<const Sheet>& sheet, std::size_t wanted,
                                               long last_branch = LONG_MAX) const;
    /// The root, with a radius of at most 2^-bits times its value.
    [[nodiscard]] Real refine(const Bracket& bracket, long bits) const;

private:
    using Shared = std::shared_ptr<const Condition>;

    [[nodiscard]] Shared zoom(const Condition& S, const Interval& cell, long bits,
                              std::string_view failure) const;
    [[nodiscard]] int sign_at_end(Shared S, const Rational& end) const;

    Rational epsilon_;
    long most_bits_;
    Options options_;
};

} // namespace fingerproof::wedge
