// Starting points for folds. Nothing here is proved.
//
// With delta = Im Omega - (2m - 1) pi, a fold has tan(delta) = -Re Omega' / Im Omega' and Re Omega = log
// cos(delta). For each lambda the first equation gives epsilon, and the second leaves a residual that changes
// sign.
#include <fingerproof/errors.hpp>

#include "wedge/folds.hpp"

#include <fmt/core.h>

#include <cmath>
#include <numbers>

namespace fingerproof::wedge {
namespace {

class FoldSearch {
public:
    explicit FoldSearch(const Sheet& sheet)
        : gap_(sheet.singulant_gap()), G_(sheet, sheet.G), gap_slope_(gap_.derivative()),
          G_slope_(G_.derivative()) {}

    struct Trial {
        double epsilon;
        double residual;
    };

    [[nodiscard]] Trial at(const Rational& lambda, long pair) const {
        const Interval point{lambda, lambda};
        const std::complex<double> gap = gap_(point).to_double();
        const std::complex<double> G = G_(point).to_double();
        const std::complex<double> gap_slope = gap_slope_(point).to_double();
        const std::complex<double> G_slope = G_slope_(point).to_double();
        double delta = 0;
        double epsilon = 1;
        for (int pass = 0; pass < 12; ++pass) {
            epsilon = gap.imag() / (static_cast<double>(2 * pair - 1) * std::numbers::pi + delta + G.imag());
            const std::complex<double> change = gap_slope / epsilon - G_slope;
            delta = std::atan(-change.real() / change.imag());
        }
        const double residual = gap.real() / epsilon - G.real() - std::log(std::cos(delta));
        return {epsilon, epsilon > 0 ? residual : HUGE_VAL};
    }

private:
    Difference gap_;
    Difference G_;
    Difference gap_slope_;
    Difference G_slope_;
};

std::optional<FoldGuess> guess_fold(Sheets& sheets, long pair) {
    if (FoldSearch(*sheets.at(0)).at(sheets.at(0)->range.lower, pair).residual < 0) {
        return std::nullopt;
    }
    for (std::size_t index = 0; const std::shared_ptr<const Sheet> sheet = sheets.at(index); ++index) {
        const FoldSearch search(*sheet);
        Interval cell = sheet->range;
        if (search.at(cell.upper, pair).residual > 0) {
            continue;
        }
        for (int halving = 0; halving < 30; ++halving) {
            (search.at(cell.middle(), pair).residual > 0 ? cell.lower : cell.upper) = cell.middle();
        }
        return FoldGuess{pair, cell.middle().to_double(), search.at(cell.middle(), pair).epsilon, sheet};
    }
    throw CertificationError(fmt::format("found no fold of branches {} and {}", 2 * pair - 1, 2 * pair));
}

} // namespace

std::vector<FoldGuess> guess_folds(Sheets& sheets, long count, long last_pair) {
    std::vector<FoldGuess> guesses;
    for (long pair = 1; pair <= last_pair && std::ssize(guesses) < count; ++pair) {
        if (const std::optional<FoldGuess> guess = guess_fold(sheets, pair)) {
            guesses.push_back(*guess);
        }
    }
    return guesses;
}

} // namespace fingerproof::wedge
