#include "existence/wedge/guess.hpp"

#include <fmt/format.h>

#include <cmath>
#include <numbers>

namespace fingerproof::existence::wedge {
namespace {

using std::numbers::pi;

// The misses that are aimed at. With that of the hats, about 0.2, the root of the sum of their squares must
// stay below 1.
constexpr double functions_miss = 0.85;
constexpr double number_miss = 0.1;
constexpr double diagonal_miss = 0.12;
/// The most that the mesh's step grows in a unit of t.
constexpr double step_growth = 0.14;
/// In steps of the mesh.
constexpr double pole_depth = 4;
constexpr std::size_t most_hats = 900;

/// A step of the mesh for each cell.
class Steps {
public:
    /// `scale` is about g where J is greatest.
    Steps(const Cover& cover, double scale, double share) {
        double fastest = 0;
        for (const Cell& cell : cover.cells) {
            fastest = std::max(fastest, upper_abs(cell.speed).to_double());
        }
        for (const Cell& cell : cover.cells) {
            const double speed = upper_abs(cell.speed).to_double();
            const double decay = std::max(speed / fastest, 1e-100);
            const double turn = speed * upper_abs(cell.curvature).to_double();
            const double g =
                std::min({scale * std::pow(decay, -0.8), std::sqrt(scale / 2) * std::pow(decay, -0.45),
                          diagonal_miss / std::max(turn, 1e-100)});
            places_.push_back(cell.range.middle().to_double());
            steps_.push_back(
                std::min(pi * g, share * piece_at(cover.pieces, cell.range.lower).range.width().to_double()));
        }
        const auto limit = [&](std::size_t k, std::size_t by) {
            const double distance = std::fabs(places_[k] - places_[by]);
            steps_[k] = std::min({steps_[k], steps_[by] + step_growth * distance,
                                  steps_[by] * std::exp(std::min(scale_rate * distance, 9.0))});
        };
        // The exterior's length is of no account.
        places_.pop_back();
        steps_.pop_back();
        for (std::size_t k = 1; k < steps_.size(); ++k) {
            limit(k, k - 1);
        }
        for (std::size_t k = steps_.size() - 1; k > 0; --k) {
            limit(k - 1, k);
        }
    }

    [[nodiscard]] double at(double t) const {
        const auto k = static_cast<std::size_t>(std::upper_bound(places_.begin() + 1, places_.end() - 1, t) -
                                                places_.begin());
        const double share = std::clamp((t - places_[k - 1]) / (places_[k] - places_[k - 1]), 0.0, 1.0);
        return steps_[k - 1] + share * (steps_[k] - steps_[k - 1]);
    }

    [[nodiscard]] double after(double t) const { return t + at(t + at(t) / 2); }

private:
    std::vector<double> places_;
    std::vector<double> steps_;
};

/// From here on, J is too small to matter.
double start_for(const Cover& cover) {
    double start = 4;
    for (const Cell& cell : cover.cells) {
        const double t = cell.range.upper.to_double();
        start = upper_abs(cell.speed).to_double() * t * t > 1e-4 ? 1.3 * t : start;
    }
    return std::max(start, 4.0);
}

Mesh mesh_for(const Steps& steps, double start) {
    Mesh mesh{0};
    for (double t = 0; mesh.back().to_double() <= start && mesh.size() <= most_hats;) {
        t = steps.after(t);
        mesh.push_back(short_number(t, 1e4 * t / steps.at(t)));
    }
    return mesh;
}

Weights weights_for(const Couplings& couplings, const Rational& start) {
    const double balance =
        std::sqrt(couplings.second_on_first.to_double() / couplings.first_on_second.to_double());
    Weights weights{start, short_number(balance, 1000), {}};
    for (std::size_t k = 0; k < weights.numbers.size(); ++k) {
        weights.numbers.at(k) =
            short_number(number_miss * (k == 0 ? balance : 1) / couplings.numbers.at(k).to_double(), 20);
    }
    return weights;
}

/// Takes a column's samples to their first few Legendre coefficients on each segment, which are enough for
/// the least squares.
class Compression {
public:
    Compression(const Samples& samples, const Targets& targets) {
        for (const Segment& segment : samples.segments) {
            // Beyond the hats, a segment can be several steps long.
            const std::size_t kept = std::min<std::size_t>(targets.row(segment.first).empty() ? 12 : 4,
                                                           segment.last - segment.first);
            const double length = segment.range.width().to_double();
            const Real middle(segment.range.middle());
            for (std::size_t k = segment.first; k < segment.last; ++k) {
                const double x = 2 * (samples.nodes[k].first - middle).to_double() / length;
                Node& node = nodes_.emplace_back(Node{block_, {}});
                std::pair<double, double> P{samples.nodes[k].second.to_double(), 0};
                for (std::size_t degree = 0; degree < kept; ++degree) {
                    const auto n = static_cast<double>(degree);
                    node.shares.push_back(P.first * std::sqrt((2 * n + 1) / length));
                    P = {((2 * n + 1) * x * P.first - n * P.second) / (n + 1), P.first};
                }
            }
            block_ += kept;
        }
    }

    [[nodiscard]] std::size_t size() const { return 2 * block_ + 3; }

    void add(std::vector<double>& column, std::size_t row, double value) const {
        const std::size_t equation = std::min<std::size_t>(row / nodes_.size(), 2);
        const std::size_t k = row - equation * nodes_.size();
        if (equation == 2) {
            column[2 * block_ + k] += value;
            return;
        }
        for (std::size_t n = 0; n < nodes_[k].shares.size(); ++n) {
            column[equation * block_ + nodes_[k].first + n] += value * nodes_[k].shares[n];
        }
    }

private:
    struct Node {
        std::size_t first;
        std::vector<double> shares;
    };

    std::vector<Node> nodes_;
    std::size_t block_ = 0;
};

} // namespace

double extent_for(const Rational& rate) { return 3e5 / rate.to_double(); }

Cover hull_of(std::span<const Cover> covers) {
    Cover all = covers[0];
    for (const Cover& cover : covers) {
        for (std::size_t k = 0; k < all.cells.size(); ++k) {
            Cell& cell = all.cells[k];
            const Cell& own = cover.cells.at(k);
            cell.speed = hull(cell.speed, own.speed);
            cell.curvature = hull(cell.curvature, own.curvature);
            cell.sweep = {hull(cell.sweep.re(), own.sweep.re()), hull(cell.sweep.im(), own.sweep.im())};
        }
    }
    return all;
}

Layout layout_for(const Cover& cover, const Held& held, int effort) {
    const double share = 0.36 * std::pow(0.7, effort);
    const double start = start_for(cover);
    std::string failure = "too many";
    double scale = 2;
    for (int count = 0; count < 100; ++count) {
        const Steps steps(cover, scale, share);
        Layout layout{mesh_for(steps, start), {}, {}, 1e-14 * std::pow(0.1, effort)};
        if (layout.mesh.size() > most_hats) {
            break;
        }
        const Couplings couplings = couplings_of(cover, held, layout.mesh);
        layout.weights = weights_for(couplings, layout.mesh.back());
        const double miss =
            invert_rest(couplings, {layout.weights.start, layout.weights.balance, {}}).miss.to_double();
        if (miss < functions_miss) {
            for (double t = steps.at(0) / 2; t < 8 * start;) {
                layout.poles.emplace_back(short_number(t, 1e7), short_number(pole_depth * steps.at(t), 1e4));
                t = steps.after(t);
            }
            return layout;
        }
        failure = fmt::format("{:.2g} with {} hats", miss, layout.mesh.size() - 1);
        scale *= std::clamp(functions_miss / miss, 0.5, 0.96);
    }
    throw rigor::Unproved(
        fmt::format("the miss beside the hats is not brought below {} by the limit of {} hats: it is {}",
                    functions_miss, most_hats, failure));
}

Columns solutions_for(const Samples& samples, const Targets& targets, const LeastSquares& solve) {
    const Compression compression(samples, targets);
    Columns A(samples.images.size(), std::vector<double>(compression.size()));
    Columns b(targets.size(), A[0]);
    for (std::size_t i = 0; i < A.size(); ++i) {
        for (std::size_t row = 0; row < samples.images[i].size(); ++row) {
            compression.add(A[i], row, samples.images[i][row]);
        }
    }
    for (std::size_t row = 0; row < samples.images[0].size(); ++row) {
        for (const auto& [j, value] : targets.row(row)) {
            compression.add(b[j], row, value.to_double());
        }
    }
    return solve(A, b);
}

} // namespace fingerproof::existence::wedge
