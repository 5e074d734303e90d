// The selection condition over one stretch of lambda (docs/mathematics.md, "Selection"):
//
//     S = cos(Im Omega) + exp(Re Omega),    Omega = (chi_1 - chi_C) / epsilon - G.
#pragma once

#include "wedge/condition/strength.hpp"
#include "wedge/condition/variant.hpp"

namespace fingerproof::wedge {

/// S, and its derivative along any direction in which Omega changes at the given rate.
Real condition(const Complex& Omega);
Real condition_slope(const Complex& Omega, const Complex& change);

/// S for one surface tension; or for epsilon = 0, Re(chi_1 - chi_C), whose root is lambda_lim.
/// Derivatives are with respect to lambda. Arguments must lie in the variant's range.
class Condition {
public:
    Condition(std::shared_ptr<const Variant> variant, const Strength& strength);

    [[nodiscard]] const Variant& variant() const { return *variant_; }
    [[nodiscard]] long precision() const { return precision_for_models(variant_->bits()); }
    [[nodiscard]] Real value(const Rational& lambda) const;
    [[nodiscard]] Real slope(const Interval& lambda) const;

    /// +1 or -1 if S is proved to have that sign at lambda, else 0.
    [[nodiscard]] int sign(const Rational& lambda) const;

    /// What is proved of S over a cell.
    struct Verdict {
        bool has_no_root = false;
        int direction = 0; ///< the sign of the slope, or 0
    };
    [[nodiscard]] Verdict examine(const Interval& cell) const;

    /// The branch of a root in the cell, where S has this direction. Nothing if the cell is too wide to tell.
    [[nodiscard]] std::optional<long> branch(const Interval& cell, int direction) const;
    /// About log2 of the weight with which singularity C enters S over the cell.
    [[nodiscard]] double central_weight(const Interval& cell) const;

private:
    [[nodiscard]] Real value_of(const Complex& Omega) const {
        return in_limit_ ? Omega.re() : condition(Omega);
    }
    [[nodiscard]] Real slope_of(const Complex& Omega, const Complex& change) const {
        return in_limit_ ? change.re() : condition_slope(Omega, change);
    }

    /// Whether other surface tensions are likely to meet the same interval.
    enum class Cells { common, own };

    [[nodiscard]] Variant::Parts parts_over(const Interval& lambda, std::size_t order, Cells cells) const;
    [[nodiscard]] Complex Omega_over(const Interval& lambda, Cells cells = Cells::common) const;
    /// Its derivative.
    [[nodiscard]] Complex change_over(const Interval& lambda, Cells cells = Cells::common) const;
    /// 1 / epsilon.
    [[nodiscard]] Real rate_over(const Interval& lambda) const;
    /// Minus its derivative, with a sigma held.
    [[nodiscard]] Real fall_of_rate(const Interval& lambda) const;

    std::shared_ptr<const Variant> variant_;
    bool in_limit_;
    Strength strength_;
    /// 1 / epsilon, or with a sigma held, 1 / Strength::scale.
    Real rate_;
};

/// The m for which Im Omega is within pi of (2m - 1) pi. Throws Unproved if the ball does not decide it.
long pair_number(const Complex& Omega);

} // namespace fingerproof::wedge
