#include "wedge/folds.hpp"

#include "rigor/krawczyk.hpp"
#include "rigor/parallel.hpp"
#include "rigor/proof.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace fingerproof::wedge {
namespace {

using rigor::Box2;
using rigor::Matrix2;
using rigor::Vector2;

using Place = std::array<Rational, 2>; ///< lambda and epsilon

Rational exact_value(const Real& x) { return x.mid().interval().lower; }
Box2 only(const Place& place) { return {{{place[0], place[0]}, {place[1], place[1]}}}; }

/// F = (S, S_lambda) as a function of (lambda, epsilon), over one sheet.
class FoldEquations {
public:
    explicit FoldEquations(const Sheet& sheet) : gap_{sheet.singulant_gap()}, G_{Difference(sheet, sheet.G)} {
        for (int order = 1; order <= 2; ++order) {
            gap_.push_back(gap_.back().derivative());
            G_.push_back(G_.back().derivative());
        }
    }

    /// The derivative of Omega in lambda of this order.
    [[nodiscard]] Complex Omega(const Box2& box, std::size_t order) const {
        return gap_[order](box[0]) / Real(box[1]) - G_[order](box[0]);
    }

    [[nodiscard]] Vector2 value(const Place& place) const {
        const Complex there = Omega(only(place), 0);
        return {condition(there), condition_slope(there, Omega(only(place), 1))};
    }

    [[nodiscard]] Matrix2 jacobian(const Box2& box) const {
        const Complex there = Omega(box, 0);
        const Complex along = Omega(box, 1);
        const Real rate = -1 / pow(Real(box[1]), 2);
        const Complex across = gap_[0](box[0]) * rate;
        const auto second = [&](const Complex& direction, const Complex& mixed) {
            return condition_slope(there, mixed) + exp(there.re()) * along.re() * direction.re() -
                   cos(there.im()) * along.im() * direction.im();
        };
        return {{{condition_slope(there, along), condition_slope(there, across)},
                 {second(along, Omega(box, 2)), second(across, gap_[1](box[0]) * rate)}}};
    }

    [[nodiscard]] Vector2 krawczyk(const Box2& box) const {
        return rigor::krawczyk(box, value({box[0].middle(), box[1].middle()}), jacobian(box));
    }

private:
    std::vector<Difference> gap_;
    std::vector<Difference> G_;
};

/// Newton's method, kept within the range. Returns an estimate of the error in lambda.
Bound polish(const FoldEquations& F, const Interval& range, Place& place) {
    Bound error(HUGE_VAL);
    for (long bits = 2; bits < 4 * WorkingPrecision::bits(); bits *= 2) {
        const Vector2 step = rigor::solve(F.jacobian(only(place)), F.value(place));
        error = upper_abs(step[0]);
        if (!step[0].is_finite() || !step[1].is_finite() ||
            upper_abs(step[1]) * 2 > upper_abs(Real(place[1]))) {
            break;
        }
        place = {std::clamp(exact_value(Real(place[0]) - step[0]), range.lower, range.upper),
                 exact_value(Real(place[1]) - step[1])};
    }
    return error;
}

/// The largest of a few boxes around the place in which the fold is proved to be unique, and its enclosure.
std::optional<std::pair<Box2, Vector2>> enclose(const FoldEquations& F, const Interval& range,
                                                const Place& place) {
    const Matrix2 J = F.jacobian(only(place));
    const double aspect = std::fabs(J[1][0].to_double() / J[1][1].to_double());
    Rational reach = std::min(place[0] - range.lower, range.upper - place[0]);
    for (int trial = 0; trial < 12 && reach > 0 && std::isfinite(aspect) && aspect > 0;
         ++trial, reach = reach / 6) {
        const auto around = [](const Rational& centre, const Rational& radius) {
            return Interval{shortest_decimal({centre - radius, centre - radius * Rational(9, 10)}),
                            shortest_decimal({centre + radius * Rational(9, 10), centre + radius})};
        };
        const Box2 box{around(place[0], reach),
                       around(place[1], reach * exact_value(Real::from_double(aspect)))};
        Vector2 K = box[1].lower > 0 ? F.krawczyk(box) : Vector2{};
        if (!rigor::is_inside(K, box)) {
            continue;
        }
        for (Bound before(HUGE_VAL); K[0].radius() * Bound(1.1) < before;) {
            before = K[0].radius();
            const Box2 smaller{K[0].interval(), K[1].interval()};
            if (const Vector2 next = F.krawczyk(smaller); rigor::is_inside(next, box)) {
                K = next;
            }
        }
        return std::pair(box, K);
    }
    return std::nullopt;
}

Fold certify(const FoldGuess& guess, const Options& options) {
    const long target = rigor::printable_bits(options.digits);
    Place place{exact_value(Real::from_double(guess.lambda)), exact_value(Real::from_double(guess.epsilon))};
    for (Sheet sheet = *guess.sheet; sheet.bits() < 2 * target + RootFinder::spare_bits;) {
        const WorkingPrecision precision(precision_for_models(sheet.bits()));
        const FoldEquations F(sheet);
        const Bound error = polish(F, sheet.range, place);
        const auto found = enclose(F, sheet.range, place);
        if (found && found->second[0].has_digits(options.digits + 1) &&
            found->second[1].has_digits(options.digits + 1)) {
            const auto& [box, K] = *found;
            const long pair = pair_number(F.Omega({K[0].interval(), K[1].interval()}, 0));
            rigor::prove(pair == guess.pair, "a fold belongs to another pair of branches than was sought");
            return {sheet.model, {2 * pair - 1, 2 * pair}, K[0], K[1], box[0], box[1]};
        }
        // A derivative over a cell of width 2^-b loses b bits, so the cell is not made as small as it could
        // be.
        const Rational radius = std::min(sheet.patches.side->disc.radius, sheet.patches.central->disc.radius);
        const double known = std::log2(radius.to_double()) - error.log2() - 4;
        const long b = std::lround(std::clamp(known, 4.0, std::max(16.0, static_cast<double>(target) / 4)));
        const Rational half = radius * pow(Rational(2), -b);
        const long bits = std::max(std::min(target + b + 16, 8 * b + 24), sheet.bits() + 16);
        sheet = sheet.zoom({place[0] - half, place[0] + half}, {bits, bits}, options);
    }
    throw CertificationError(fmt::format("could not prove the fold near lambda = {:.6f}, epsilon = {:.6f} to "
                                         "be unique at the cap on precision",
                                         guess.lambda, guess.epsilon));
}

} // namespace

std::vector<Fold> certify_folds(const std::vector<FoldGuess>& guesses, const Options& options) {
    std::vector<Fold> folds = rigor::parallel_map(
        options, "folds", guesses.size(), [&](std::size_t k) { return certify(guesses[k], options); });
    std::stable_sort(folds.begin(), folds.end(), [](const Fold& a, const Fold& b) {
        return a.epsilon.to_double() > b.epsilon.to_double();
    });
    return folds;
}

} // namespace fingerproof::wedge
