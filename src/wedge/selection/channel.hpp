// Selection in the channel, where Im chi_1 = pi (2 lambda - 1)^(3/4) / (1 - lambda) rises from 0 to infinity
// and the prefactor's phase is constant (docs/proofs.md, "The channel").
#pragma once

#include <fingerproof/selection.hpp>

namespace fingerproof::wedge {

class ChannelBranches {
public:
    ChannelBranches(Rational epsilon, SelectionModel model);

    /// The sign of the branch's root less lambda, exactly.
    [[nodiscard]] int compare(long branch, const Rational& lambda) const;
    /// The lowest branch whose root is at least lambda.
    [[nodiscard]] long first_from(const Rational& lambda) const;
    /// The root, with a radius of at most 2^-bits times its value.
    [[nodiscard]] Real root(long branch, long bits) const;
    /// A short decimal between the roots of this branch and the next.
    [[nodiscard]] Rational point_after(long branch) const;

private:
    /// The value of Im chi_1 / pi on the branch.
    [[nodiscard]] Rational level(long branch) const { return epsilon_ * (branch - shift_); }

    Rational epsilon_;
    Rational shift_;
};

} // namespace fingerproof::wedge
