// The parts of the selection condition that do not depend on epsilon, over intervals of lambda on which they
// are analytic (docs/proofs/models.md, "Principal values").
#pragma once

#include <fingerproof/selection.hpp>

#include "wedge/models/atlas.hpp"

#include <map>

namespace fingerproof::wedge {

/// The difference of two functions of lambda, one on each patch of a stretch, of which the second is real.
class Difference {
public:
    Difference(const Stretch& stretch, Both<Interpolant> parts);

    /// The values of a derivative in lambda, of order 0 to 2, over an interval with these coordinates.
    [[nodiscard]] Complex operator()(const Both<Real>& x, std::size_t order = 0) const;

private:
    std::vector<Both<rigor::Evaluator>> derivatives_;
};

/// A stretch with the parts of one model's Omega, and two derivatives of each.
struct Variant : Stretch {
    SelectionModel model;
    /// The model's prefactor of singularity 1 is the continued one times exp(-i pi shift / 14).
    long shift;
    /// Whether that may hold on only a part of the range. Other variants over the same range then have the
    /// other shifts, and together they can prove that there is no solution, but not that there is one.
    bool is_doubtful;
    Difference gap; ///< chi_1 - chi_C
    Difference G;

    Variant(Stretch stretch, SelectionModel selection_model, long prefactor_shift = 0, bool doubtful = false);

    /// The coordinates in both patches of an interval within the range.
    [[nodiscard]] Both<Real> coordinates(const Interval& lambda) const {
        return {patches.side->coordinate(lambda), patches.central->coordinate(lambda)};
    }

    /// A derivative of order 0 or 1 of both, over an interval within the range.
    struct Parts {
        Complex gap;
        Complex G;
    };
    [[nodiscard]] Parts parts(const Interval& lambda, std::size_t order) const;
    /// The same, for the cells of a bisection, which every surface tension meets. The first few thousand are
    /// kept.
    [[nodiscard]] Parts common_parts(const Interval& lambda, std::size_t order) const;

    /// The same variant over a cell within its range, with these accuracies or better.
    [[nodiscard]] Variant zoom(const Interval& cell, const Both<long>& wanted, const Options& options) const;

    /// Call this on finding a solution in the cell. Throws CertificationError if the variant is doubtful.
    void require_certain(const Interval& cell) const;

private:
    struct Memory {
        std::mutex mutex;
        std::array<std::map<std::pair<Rational, Rational>, Parts>, 2> by_order;
    };
    std::shared_ptr<Memory> memory_ = std::make_shared<Memory>();
};

/// The variants of one model over an atlas, from left to right, made as they are asked for.
class Variants {
public:
    /// With no model there is one variant for each stretch, and its G has no meaning.
    Variants(Atlas& atlas, std::optional<SelectionModel> model) : atlas_(&atlas), model_(model) {}

    /// Null past the end of the atlas, or if the variant would start at `end` or beyond.
    std::shared_ptr<const Variant> at(std::size_t index, const Rational& end = 1);

private:
    Atlas* atlas_;
    std::optional<SelectionModel> model_;
    std::size_t stretches_ = 0;
    std::vector<std::shared_ptr<const Variant>> made_;
};

/// The common part of two intervals, if it is more than a point.
std::optional<Interval> overlap(const Interval& a, const Interval& b);

} // namespace fingerproof::wedge
