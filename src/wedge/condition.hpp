// The selection condition over one stretch of lambda (docs/mathematics.md, "Selection"):
//
//     S = cos(Im Omega) + exp(Re Omega),    Omega = (chi_1 - chi_C) / epsilon - G.
#pragma once

#include <fingerproof/selection.hpp>

#include "wedge/atlas.hpp"

namespace fingerproof::wedge {

/// A stretch with one model's G = G.side - G.central, which does not depend on epsilon.
struct Sheet : Stretch {
    SelectionModel model;
    Both<Interpolant> G;

    /// Also proves that no principal value in the model's prefactors jumps within the range.
    Sheet(Stretch stretch, SelectionModel selection_model);

    /// A sheet over a cell of this one's range, with these accuracies or better.
    [[nodiscard]] Sheet zoom(const Interval& cell, const Both<long>& wanted, const Options& options) const;
};

/// The difference of two functions of lambda, one on each patch of a stretch, of which the second is real.
class Difference {
public:
    Difference(const Stretch& stretch, Both<Interpolant> parts)
        : patches_(stretch.patches), parts_(std::move(parts)) {}

    /// The derivative with respect to lambda. Bounds are known up to the second.
    [[nodiscard]] Difference derivative() const;
    /// The values for every lambda in an interval within the stretch.
    [[nodiscard]] Complex operator()(const Interval& lambda) const;

private:
    Both<std::shared_ptr<const Patch>> patches_;
    Both<Interpolant> parts_;
};

/// S, and its derivative along any direction in which Omega changes at the given rate.
Real condition(const Complex& Omega);
Real condition_slope(const Complex& Omega, const Complex& change);

/// S for one epsilon. Derivatives are with respect to lambda. Arguments must lie in the sheet's range.
class Condition {
public:
    Condition(std::shared_ptr<const Sheet> sheet, const Rational& epsilon);

    [[nodiscard]] const Sheet& sheet() const { return *sheet_; }
    [[nodiscard]] long precision() const { return precision_for_models(sheet_->bits()); }
    [[nodiscard]] Complex Omega(const Interval& lambda) const;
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

private:
    std::shared_ptr<const Sheet> sheet_;
    Difference Omega_;
    Difference Omega_lambda_;
};

/// The m for which Im Omega is within pi of (2m - 1) pi. Throws Unproved if the ball does not decide it.
long pair_number(const Complex& Omega);

} // namespace fingerproof::wedge
