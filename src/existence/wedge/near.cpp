#include "existence/wedge/near.hpp"

#include "ball/linear.hpp"

#include <cmath>
#include <numeric>

namespace fingerproof::existence::wedge {
namespace {

/// A run of the samples' rows, cut into groups.
using Cuts = std::vector<std::size_t>;

/// The nodes of each segment are a group, in each of `blocks` blocks, and so is each of the `numbers` after
/// them. A run is long enough for a fast product.
std::vector<Cuts> runs_of(const Samples& samples, std::size_t blocks, std::size_t numbers) {
    constexpr std::size_t rows_a_run = 600;
    Cuts ends;
    for (std::size_t block = 0; block < blocks; ++block) {
        for (const Segment& segment : samples.segments) {
            ends.push_back(block * samples.nodes.size() + segment.last);
        }
    }
    for (std::size_t k = 0; k < numbers; ++k) {
        ends.push_back(ends.back() + 1);
    }
    std::vector<Cuts> runs{{0}};
    for (const std::size_t end : ends) {
        if (runs.back().back() - runs.back().front() > rows_a_run) {
            runs.push_back({runs.back().back()});
        }
        runs.back().push_back(end);
    }
    return runs;
}

/// For each group, the norm there of each target's miss.
std::vector<std::vector<Bound>> misses_in(const Cuts& cuts, const Samples& samples, const Targets& targets,
                                          const ball::Matrix& coefficients) {
    const ball::Matrix product = ball::Matrix(samples.images, cuts.front(), cuts.back()) * coefficients;
    std::vector<std::vector<Bound>> groups;
    for (std::size_t group = 1; group < cuts.size(); ++group) {
        std::vector<Bound>& squares = groups.emplace_back(targets.size());
        for (std::size_t row = cuts[group - 1]; row < cuts[group]; ++row) {
            auto entry = targets.row(row).begin();
            for (std::size_t j = 0; j < squares.size(); ++j) {
                const Real& value = product(row - cuts.front(), j);
                const bool is_hit = entry != targets.row(row).end() && entry->first == j;
                const Bound miss = is_hit ? upper_abs(value - (entry++)->second) : upper_abs(value);
                squares[j] += miss * miss;
            }
        }
        std::transform(squares.begin(), squares.end(), squares.begin(),
                       [](const Bound& b) { return sqrt(b); });
    }
    return groups;
}

/// The sum over the targets of the squared norms of f and of W.
Bound squared_sizes(const Samples& samples, const Solutions& coefficients, const Options& options) {
    const std::size_t trials = samples.sizes.size();
    const std::array parts{ball::Matrix(coefficients, 0, trials),
                           ball::Matrix(coefficients, trials, 2 * trials)};
    const std::vector<Cuts> runs = runs_of(samples, 1, 1);
    Bound total;
    for (const Bound& part :
         rigor::parallel_map(options, "the size of the inverse", runs.size(), [&](std::size_t k) {
             const ball::Matrix sizes(samples.sizes, runs[k].front(), runs[k].back());
             Bound sum;
             for (const ball::Matrix& own : parts) {
                 const ball::Matrix product = sizes * own;
                 for (std::size_t row = 0; row < runs[k].back() - runs[k].front(); ++row) {
                     for (std::size_t j = 0; j < coefficients.size(); ++j) {
                         const Bound size = upper_abs(product(row, j));
                         sum += size * size;
                     }
                 }
             }
             return sum;
         })) {
        total += part;
    }
    return total;
}

} // namespace

// Each hat is scaled so that a sum of them has at least the norm of its coefficients (Lemma 18).
Targets::Targets(const Samples& samples, const Mesh& mesh)
    : hats_(mesh.size() - 1), rows_(2 * samples.nodes.size()) {
    for (const Segment& segment : samples.segments) {
        const auto upper = static_cast<std::size_t>(
            std::upper_bound(mesh.begin(), mesh.end(), segment.range.lower) - mesh.begin());
        for (std::size_t j = upper - 1; upper <= hats_ && j <= upper && j < hats_; ++j) {
            const Rational& foot = mesh[j == upper ? upper - 1 : upper];
            const Real slope =
                sqrt(Real(6 / (mesh[j + 1] - mesh[j == 0 ? 0 : j - 1]))) / Real(mesh[j] - foot);
            for (std::size_t node = segment.first; node < segment.last; ++node) {
                const auto& [t, root] = samples.nodes[node];
                const Real value = slope * (t - Real(foot)) * root;
                rows_[node].emplace_back(j, value);
                rows_[samples.nodes.size() + node].emplace_back(hats_ + j, value);
            }
        }
    }
    for (std::size_t j = 2 * hats_; j < size(); ++j) {
        rows_.push_back({{j, 1}});
    }
}

// The greatest sum of a row of the matrix's transpose times itself.
Bound schur_bound(const std::vector<std::vector<Bound>>& rows) {
    std::vector<Bound> sums(rows.at(0).size());
    for (const std::vector<Bound>& row : rows) {
        const Bound total = std::accumulate(row.begin(), row.end(), Bound());
        for (std::size_t j = 0; j < sums.size(); ++j) {
            sums[j] += row.at(j) * total;
        }
    }
    return sqrt(*std::max_element(sums.begin(), sums.end()));
}

Inversion invert_hats(const Samples& samples, const Targets& targets, Solutions coefficients,
                      const Options& options) {
    const std::size_t unknowns = samples.images.size();
    rigor::prove(coefficients.size() == targets.size(), "the solutions do not fit their layout");
    // The squares of the sums of each solution's moduli, and of its c.
    Bound moduli;
    Bound fluxes;
    for (std::vector<Real>& column : coefficients) {
        rigor::prove(column.size() == unknowns, "a solution does not fit its layout");
        Bound sum;
        Bound most(1);
        for (const Real& x : column) {
            sum += upper_abs(x);
            most = std::max(most, upper_abs(x));
        }
        rigor::prove(most < Bound(1e100), "a solution is too great");
        moduli += pow(sum, 2);
        fluxes += pow(upper_abs(column.back()), 2);
        // Midpoints on one scale make the products fast.
        const double unit = std::exp2(std::ceil(most.log2()) - 56);
        for (Real& x : column) {
            const Real mid = Real::from_double(std::nearbyint(x.to_double() / unit) * unit);
            x = mid.widened(error_term("hats.scale", upper_abs(x - mid)));
        }
    }
    const ball::Matrix all(coefficients, 0, unknowns);
    const std::vector<Cuts> runs = runs_of(samples, 2, 3);
    std::vector<std::vector<Bound>> misses;
    for (auto& groups : rigor::parallel_map(options, "the inverse", runs.size(), [&](std::size_t k) {
             return misses_in(runs[k], samples, targets, all);
         })) {
        std::move(groups.begin(), groups.end(), std::back_inserter(misses));
    }
    return {schur_bound(misses) + error_term("hats.samples", samples.errors.miss * sqrt(moduli)),
            sqrt(squared_sizes(samples, coefficients, options) + error_term("hats.flux", fluxes)) +
                error_term("hats.sizes", samples.errors.size * sqrt(moduli))};
}

} // namespace fingerproof::existence::wedge
