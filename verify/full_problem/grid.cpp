// Interpolation errs by about the greatest value of |f B| on a contour below which f is analytic. The contour
// here is a forecast. Comparing two grids is what measures the error.
#include "full_problem/grid.hpp"

#include <fingerproof/verify/estimate.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace fingerproof::verify {
namespace {

using std::numbers::ln10;

/// A point x + i y of the contour, and how small -log |B| must make the function there.
struct Mark {
    double x;
    double y;
    double need;
};

/// The rate at which a disturbance of the far field decays, where the local epsilon^2 / 4 is `tension`.
double decay_rate(double tension, double ell) {
    double low = 0;
    double high = 1;
    for (int halving = 0; halving < 16; ++halving) {
        const double s = (low + high) / 2;
        (tension * (s + 2 * ell) * s * std::tan(s * std::numbers::pi / 2) < 1 ? low : high) = s;
    }
    return low + ell;
}

/// The constants are fitted, so that over the solver's range the first grid nearly always has its digits.
std::vector<Mark> contour_for(const Demand& demand) {
    const auto& [alpha, mu, epsilon, holds_flux] = demand.setting;
    const double ell = alpha / (1 + mu);
    // A great tension magnifies the errors.
    const double need = (demand.accuracy + demand.loss) * ln10 + 3 * std::log(1 + epsilon);
    // Singularity 1 is over the finger's shoulder. Beyond that, the function is analytic in a sector.
    const double shoulder = std::log(2 * mu);
    // Branch n ripples about n / 2 times on each side. A ripple grows off the surface until it is no longer
    // small.
    const double ripple = (demand.loss * ln10 + 3) / (2 * static_cast<double>(demand.branch));
    std::vector<Mark> marks;
    double decayed = 0;
    for (double x = 0; decayed < need;) {
        double y = std::min(1.1 + 0.8 * std::max(0.0, x - shoulder), ripple * std::cosh(std::min(x, 50.0)));
        for (const auto& [t, distance] : demand.clearances) {
            y = std::min(y, distance * (0.65 + 0.2 * distance) + 0.9 * std::fabs(x - t));
        }
        marks.push_back({std::max(x, y / 2), y, need - decayed});
        const double step = std::max(std::clamp(y, 1e-6, 0.1), x / 5);
        if (x > shoulder) {
            const double growth = std::exp(std::min(3 * ell * (x + step / 2), 100.0));
            const double rate = decay_rate(epsilon * epsilon / 4 * growth, ell);
            // A wedge's slowest modes grow along its sides, until surface tension acts on their length.
            const double of_modes = epsilon * epsilon / 4 * growth * ell * ell > 1 ? 2 * ell : 0;
            decayed += step * (demand.is_for_disturbances ? (ell > 0 ? of_modes : rate / 2) : rate);
        }
        x += step;
    }
    return marks;
}

/// What one factor adds to -log |B|.
double gain(double depth, const Mark& at) {
    return std::log1p(4 * depth * at.y / (at.x * at.x + (at.y - depth) * (at.y - depth))) / 2;
}

/// Each new pole goes to the rung of a ladder that helps most where most is lacking.
std::vector<Grid::Pole> poles_for(std::span<const Demand> demands) {
    std::vector<Mark> marks;
    double nearest = HUGE_VAL;
    double furthest = 0;
    for (const Demand& demand : demands) {
        const std::vector<Mark> own = contour_for(demand);
        nearest = std::min(nearest, own.front().y);
        furthest = std::max(furthest, own.back().x);
        marks.insert(marks.end(), own.begin(), own.end());
    }
    // The depths are short binary fractions, so that they can be written down exactly.
    const double unit = std::exp2(std::floor(std::log2(nearest)) - 4);
    std::vector<Grid::Pole> poles{{std::round(1.2 * nearest / unit) * unit, 0}};
    while (poles.back().depth < furthest) {
        poles.push_back({2 * poles.back().depth, 0});
    }
    std::vector<Vector> gains;
    for (const Grid::Pole& pole : poles) {
        gains.emplace_back();
        for (const Mark& mark : marks) {
            gains.back().push_back(gain(pole.depth, mark));
        }
    }
    for (std::size_t count = 0; count <= Grid::most_nodes; ++count) {
        const auto worst = std::max_element(marks.begin(), marks.end(),
                                            [](const Mark& a, const Mark& b) { return a.need < b.need; });
        if (worst->need <= 0) {
            std::erase_if(poles, [](const Grid::Pole& pole) { return pole.order == 0; });
            return poles;
        }
        Vector lack;
        for (const Mark& mark : marks) {
            lack.push_back(std::exp(mark.need - worst->need));
        }
        Vector help;
        for (const Vector& row : gains) {
            help.push_back(std::inner_product(row.begin(), row.end(), lack.begin(), 0.0));
        }
        const auto best = static_cast<std::size_t>(std::max_element(help.begin(), help.end()) - help.begin());
        ++poles[best].order;
        for (std::size_t m = 0; m < marks.size(); ++m) {
            marks[m].need -= gains[best][m];
        }
    }
    throw Unresolved(
        fmt::format("the problem needs more than {} unknowns, the limit", 2 * Grid::most_nodes + 3));
}

std::size_t degree(const std::vector<Grid::Pole>& poles) {
    std::size_t sum = 0;
    for (const Grid::Pole& pole : poles) {
        sum += pole.order;
    }
    return sum;
}

} // namespace

Grid::Grid(std::span<const Demand> demands) : poles_(poles_for(demands)) {
    // The phase is concave, so Newton's method climbs to each node from the one before.
    double t = 0;
    for (std::size_t j = 0; j < degree(poles_); ++j) {
        double step = HUGE_VAL;
        while (step > 1e-9 * t) {
            step = (static_cast<double>(j) * std::numbers::pi - phase(t)) / frequency(t);
            t += step;
        }
        nodes_.push_back(t);
    }
}

std::vector<Grid::Pole> Grid::interleaved_poles() const {
    constexpr std::size_t rounds = 12;
    std::vector<Pole> all;
    for (std::size_t round = 0; round < rounds; ++round) {
        for (const auto& [depth, order] : poles_) {
            all.push_back(
                {depth, (order * (round + 1) + rounds / 2) / rounds - (order * round + rounds / 2) / rounds});
        }
    }
    std::erase_if(all, [](const Pole& pole) { return pole.order == 0; });
    return all;
}

double Grid::phase(double t) const {
    double sum = 0;
    for (const Pole& pole : poles_) {
        sum += 2 * static_cast<double>(pole.order) * std::atan(t / pole.depth);
    }
    return sum;
}

double Grid::frequency(double t) const {
    double sum = 0;
    for (const Pole& pole : poles_) {
        sum += 2 * static_cast<double>(pole.order) * pole.depth / (pole.depth * pole.depth + t * t);
    }
    return sum;
}

bool Grid::suits(const Demand& demand) const {
    const auto is_met = [&](const Mark& mark) {
        double sum = 0;
        for (const Pole& pole : poles_) {
            sum += static_cast<double>(pole.order) * gain(pole.depth, mark);
        }
        return sum >= mark.need;
    };
    const std::vector<Mark> marks = contour_for(demand);
    return std::all_of(marks.begin(), marks.end(), is_met) && size() < 2 * degree(poles_for({&demand, 1}));
}

double Grid::distance_from_nodes(double t) const {
    return t > 2 * nodes_.back() ? 1 : std::fabs(std::sin(phase(t)));
}

Matrix Grid::interpolation_to(const Grid& other) const {
    Vector weights;
    for (const double node : nodes_) {
        weights.push_back((weights.size() % 2 == 0 ? 1 : -1) * (weights.empty() ? 1 : 2) / frequency(node));
    }
    Matrix matrix(other.size(), size());
    for (std::size_t i = 0; i < other.size(); ++i) {
        const double t = other.nodes_[i];
        const double angle = phase(t);
        const double wave = std::sin(angle);
        const auto nearest = static_cast<std::size_t>(std::lround(angle / std::numbers::pi));
        if (nearest < size() && std::fabs(wave) < 1e-6) {
            matrix[i][nearest] = 1;
            continue;
        }
        for (std::size_t j = 0; j < size(); ++j) {
            matrix[i][j] = weights[j] * wave * t / ((t - nodes_[j]) * (t + nodes_[j]));
        }
    }
    return matrix;
}

} // namespace fingerproof::verify
