// L is nearly inverted by explicit multipliers at high frequency, and far from the tip
// (docs/existence/channel-inverse.md, "High frequencies" and "The far field").
#pragma once

#include "existence/channel/linearisation.hpp"
#include "existence/fixed_point.hpp"

namespace fingerproof::existence::channel {

/// For u with no frequency below `band`, which must be at least 1.
Inversion invert_high(const Linearisation& L, const Real& band);

/// Bounds on |d(z) / P(z)| over 0 <= Re z <= rate, where P is the symbol of tau h''' - M h and d that of each
/// term. Throws Unproved unless P is shown to have no zero there. The rate must be below 1.
ForTerms<Bound> symbol_ratios(const Real& tau, const Rational& rate);

class FarField {
public:
    /// Throws Unproved, as symbol_ratios does.
    FarField(const Linearisation& L, const Rational& rate);

    /// For sums of wave packets of this width, with centres from |t| = start on.
    [[nodiscard]] Inversion invert(const Rational& start, const Real& width) const;

private:
    const Linearisation& L_;
    Rational rate_;
    ForTerms<Bound> ratios_;
};

} // namespace fingerproof::existence::channel
