#include "wedge/late_terms/extrapolation.hpp"

#include <algorithm>

namespace fingerproof::wedge {

// The E-algorithm: each pass combines neighbours so as to remove one power from every row.
Extrapolated extrapolate(const std::vector<Real>& values, long last, const std::vector<long>& sevenths) {
    const std::size_t order = std::min(sevenths.size(), values.size() / 3);
    const WorkingPrecision precision(WorkingPrecision::bits() + 16 * static_cast<long>(order));
    std::vector<std::vector<Real>> rows(order +
                                        1); // the sequence, then the powers; entry k is for n = last - k
    for (std::size_t k = 0; k <= order; ++k) {
        rows[0].push_back(values[values.size() - 1 - k].mid());
        for (std::size_t j = 0; j < order; ++j) {
            rows[j + 1].push_back(pow(Real(last - static_cast<long>(k)), Rational(-sevenths[j], 7)));
        }
    }
    std::vector<Real> fits{rows[0][0]};
    for (std::size_t pass = 1; pass <= order; ++pass) {
        const std::vector<Real> power = rows[pass];
        for (std::vector<Real>& row : rows) {
            for (std::size_t k = 0; k + 1 < row.size(); ++k) {
                row[k] = ((row[k] * power[k + 1] - row[k + 1] * power[k]) / (power[k + 1] - power[k])).mid();
            }
            row.pop_back();
        }
        fits.push_back(rows[0][0]);
    }
    // The series is asymptotic, so take the fit that its two predecessors agree with best.
    Real best = fits[0].widened(upper_abs(fits[0] - values[values.size() / 2]) * 4);
    for (std::size_t k = 2; k < fits.size(); ++k) {
        const Bound change = (upper_abs(fits[k] - fits[k - 1]) + upper_abs(fits[k] - fits[k - 2])) * 4;
        if (k == 2 || change < best.radius()) {
            best = fits[k].widened(change);
        }
    }
    return {best};
}

} // namespace fingerproof::wedge
