// The selection condition over one stretch of lambda (docs/mathematics.md, "Selection"):
//
//     S = cos(Im Omega) + exp(Re Omega),    Omega = (chi_1 - chi_C) / epsilon - G.
#pragma once

#include <fingerproof/selection.hpp>

#include "wedge/atlas.hpp"

namespace fingerproof::wedge {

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

/// A stretch with one model's G = G.side - G.central, which does not depend on epsilon.
struct Sheet : Stretch {
    SelectionModel model;
    Both<Interpolant> G;

    /// Also proves that no principal value in the model's prefactors jumps within the range.
    Sheet(Stretch stretch, SelectionModel selection_model);

    /// chi_1 - chi_C.
    [[nodiscard]] Difference singulant_gap() const;

    /// A sheet over a cell that lies in this one's range or barely outside it, with these accuracies or
    /// better.
    [[nodiscard]] Sheet zoom(const Interval& cell, const Both<long>& wanted, const Options& options) const;
};

/// The sheets of one model over an atlas, made as they are asked for.
class Sheets {
public:
    Sheets(Atlas& atlas, SelectionModel model) : atlas_(&atlas), model_(model) {}

    /// Null past the end of the atlas.
    std::shared_ptr<const Sheet> at(std::size_t index);

private:
    Atlas* atlas_;
    SelectionModel model_;
    std::vector<std::shared_ptr<const Sheet>> made_;
};

/// S, and its derivative along any direction in which Omega changes at the given rate.
Real condition(const Complex& Omega);
Real condition_slope(const Complex& Omega, const Complex& change);

/// S for one epsilon; or for epsilon = 0, Re(chi_1 - chi_C), whose root is lambda_lim.
/// Derivatives are with respect to lambda. Arguments must lie in the sheet's range.
class Condition {
public:
    Condition(std::shared_ptr<const Sheet> sheet, const Rational& epsilon);

    [[nodiscard]] const Sheet& sheet() const { return *sheet_; }
    [[nodiscard]] long precision() const { return precision_for_models(sheet_->bits()); }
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
    [[nodiscard]] Real slope_of(const Complex& Omega, const Interval& lambda) const;

    bool in_limit_;
    std::shared_ptr<const Sheet> sheet_;
    Difference Omega_;
    Difference Omega_lambda_;
};

/// The m for which Im Omega is within pi of (2m - 1) pi. Throws Unproved if the ball does not decide it.
long pair_number(const Complex& Omega);

} // namespace fingerproof::wedge
