#include "full_problem/basis.hpp"

#include <fingerproof/detail/interrupt.hpp>

#include <algorithm>
#include <cmath>

namespace fingerproof::verify {
namespace {

using Point = Planar<Wide>;
using Poles = std::vector<Grid::Pole>;

Point power(Point base, std::size_t exponent) {
    Point result = base;
    for (--exponent; exponent > 0; exponent /= 2) {
        result = exponent % 2 == 1 ? result * base : result;
        base = exponent > 1 ? base * base : base;
    }
    return result;
}

Point blaschke(const Poles& poles, const Point& t) {
    Point product{1, 0};
    for (const auto& [depth, order] : poles) {
        product = product * power(Point{depth - t.im, t.re} * inverse(Point{depth + t.im, -t.re}), order);
    }
    return product;
}

/// The phase's first three derivatives. T is Wide on the real line, and Point off it.
template <class T>
std::array<T, 3> phase_rates(const Poles& poles, const T& t) {
    const T square = t * t;
    std::array<T, 3> sums{};
    for (const auto& [depth, order] : poles) {
        const Wide exact = depth;
        T q = square + T{exact * exact};
        if constexpr (std::is_same_v<T, Wide>) {
            q = 1 / q;
        } else {
            q = inverse(q);
        }
        T term = T{1} * (exact * (2 * static_cast<double>(order)));
        for (T& sum : sums) {
            term = term * q;
            sum = sum + term;
        }
    }
    return {sums[0], t * sums[1] * Wide(-2), square * sums[2] * Wide(8) - sums[1] * Wide(2)};
}

/// B and its first three derivatives.
std::array<Point, 4> derivatives(const Point& B, const Point& rate, const Point& bend, const Point& twist) {
    const auto times_i = [](const Point& z) { return Point{-z.im, z.re}; };
    const Point square = rate * rate;
    return {B, B * times_i(rate), B * (times_i(bend) - square),
            B * (times_i(twist - square * rate) - rate * bend * Wide(3))};
}

Numerators<Wide> numerators_of(const Point& t, const std::array<Point, 4>& B, const Wide& sign, bool is_odd) {
    const Point gap = B[0] * sign - Point{1, 0};
    const Point a = over_i(is_odd ? gap : t * gap) * Wide(2);
    const Point a_t = over_i(is_odd ? B[1] * sign : gap + t * B[1] * sign) * Wide(2);
    const Point a_tt = over_i(is_odd ? B[2] : B[1] * Wide(2) + t * B[2]) * (2 * sign);
    return {a, a_t, t * a * Wide(-2), a_tt, (t * a_t * Wide(2) + a) * Wide(-2), t * t * a * Wide(8)};
}

template <class R>
std::array<Numerators<R>, 2> narrowed_pair(const std::array<Numerators<Wide>, 2>& pair) {
    std::array<Numerators<R>, 2> own;
    for (std::size_t parity = 0; parity < 2; ++parity) {
        std::transform(pair.at(parity).begin(), pair.at(parity).end(), own.at(parity).begin(),
                       [](const Point& z) {
                           return Planar<R>{narrowed<R>(z.re), narrowed<R>(z.im)};
                       });
    }
    return own;
}

/// T is R on the real line, and Planar<R> off it.
template <class R, class T>
Jet<R> jet_of(const Numerators<R>& factors, const T& quotient, const R& weight) {
    const T weighted = quotient * weight;
    return {factors[0] * weighted, (factors[1] + factors[2] * quotient) * weighted,
            (factors[3] + (factors[4] + factors[5] * quotient) * quotient) * weighted};
}

/// f at its own node, where k_j is a limit. B is divided by its value there.
Jet<Wide> at_own_node(const Wide& t, const std::array<Point, 4>& B, const Wide& weight, bool is_tip,
                      bool is_odd) {
    Jet<Wide> jet{B[1], B[2] * Wide(0.5), B[3] * (1 / Wide(3))};
    if (!is_tip) {
        const Wide quotient = 1 / (2 * t);
        const Wide mirrored = is_odd ? -quotient : quotient;
        jet[1] = jet[1] + B[1] * mirrored;
        jet[2] = jet[2] + (B[2] - B[1] * (2 * quotient)) * mirrored;
    }
    for (Point& entry : jet) {
        entry = over_i(entry) * (is_tip ? 2 * weight : weight);
    }
    return jet;
}

} // namespace

Basis::Basis(const Grid& grid) : poles_(grid.poles()) {
    const double bits = static_cast<double>(mpfr_get_prec(Wide().get()));
    for (const double rough : grid.nodes()) {
        detail::checkpoint();
        Wide t = rough;
        // sin(phase) is the distance to the node, in phase, and each Newton step squares it.
        for (double miss = 1; std::log2(miss) > 20 - bits / 2 && rough > 0;) {
            const Point B = blaschke(poles_, {t, 0});
            t -= B.im / (B.re * phase_rates(poles_, t)[0]);
            miss = std::fabs(to_double(B.im));
        }
        const Wide weight = (rough == 0 ? 0.5 : 1.0) / phase_rates(poles_, t)[0];
        nodes_.push_back(t);
        std::get<0>(columns_).push_back({to_double(t * t), to_double(weight)});
        std::get<1>(columns_).push_back({t * t, weight});
    }
}

Site Basis::site(std::size_t i, bool is_odd) const {
    const Point t{nodes_[i], 0};
    const Point above{nodes_[i], Wide::pi()};
    const auto [rate, bend, twist] = phase_rates(poles_, t.re);
    const auto [far_rate, far_bend, far_twist] = phase_rates(poles_, above);
    // Both are divided by B(t_i), so the sign for node j is that of (-1)^(i - j).
    const auto own = derivatives({1, 0}, {rate, 0}, {bend, 0}, {twist, 0});
    const auto far =
        derivatives(blaschke(poles_, above) * Wide(i % 2 == 0 ? 1 : -1), far_rate, far_bend, far_twist);
    Site site{i,
              is_odd,
              {numerators_of(t, own, 1, is_odd), numerators_of(t, own, -1, is_odd)},
              {numerators_of(above, far, 1, is_odd), numerators_of(above, far, -1, is_odd)},
              above * above,
              {}};
    // Far out, the nodes are much more than pi apart, and this entry cancels too much for a double.
    site.diagonal = with_reflection(at_own_node(t.re, own, weight(i), i == 0, is_odd),
                                    jet_of(site.far[0], inverse(site.far_square - Point{square(i), 0}),
                                           is_odd ? weight(i) * t.re : weight(i)));
    return site;
}

template <class R>
std::vector<Jet<R>> Basis::at_node(const Site& site) const {
    const std::size_t i = site.node;
    const auto near = narrowed_pair<R>(site.near);
    const auto far = narrowed_pair<R>(site.far);
    const Planar<R> far_square{narrowed<R>(site.far_square.re), narrowed<R>(site.far_square.im)};
    std::vector<Jet<R>> row(nodes_.size());
    for (std::size_t j = 0; j < row.size(); ++j) {
        const auto& [node_square, even_weight] = columns<R>()[j];
        const R own_weight = site.is_odd ? even_weight * narrowed<R>(nodes_[j]) : even_weight;
        if (j != i) {
            row[j] = with_reflection(
                jet_of(near.at((i + j) % 2), R(1 / (columns<R>()[i].square - node_square)), own_weight),
                jet_of(far.at((i + j) % 2), inverse(Planar<R>{far_square.re - node_square, far_square.im}),
                       own_weight));
        }
    }
    for (std::size_t k = 0; k < site.diagonal.size(); ++k) {
        row[i].at(k) = {narrowed<R>(site.diagonal.at(k).re), narrowed<R>(site.diagonal.at(k).im)};
    }
    return row;
}

template std::vector<Jet<double>> Basis::at_node(const Site&) const;
template std::vector<Jet<Wide>> Basis::at_node(const Site&) const;

Point Basis::sum(const std::vector<Wide>& coefficients, const Wide& t) const {
    const auto f = [&](const Point& at) {
        const Point square = at * at;
        std::array<Point, 2> by_parity;
        for (std::size_t j = 0; j < nodes_.size(); ++j) {
            const auto& [node_square, weight] = columns<Wide>()[j];
            by_parity.at(j % 2) =
                by_parity.at(j % 2) + inverse(square - Point{node_square, 0}) * (weight * coefficients[j]);
        }
        return over_i(at *
                      (blaschke(poles_, at) * (by_parity[0] - by_parity[1]) - by_parity[0] - by_parity[1])) *
               Wide(2);
    };
    return f({t, 0}) + conj(f({t, Wide::pi()}));
}

// The terms are orthogonal, with the squared norms pi depth, and the nodes give their inner products exactly.
std::vector<Wide> Basis::orthogonal_series(const std::vector<Wide>& coefficients,
                                           const std::vector<Grid::Pole>& factors) const {
    std::vector<Wide> series(nodes_.size());
    for (std::size_t j = 0; j < nodes_.size(); ++j) {
        Point term{2 * columns<Wide>()[j].weight * coefficients[j], 0};
        auto sum = series.begin();
        for (const auto& [depth, order] : factors) {
            const Point factor = Point{depth, nodes_[j]} * inverse(Point{depth, -nodes_[j]});
            const Wide scale = 1 / Wide(depth);
            for (std::size_t k = 0; k < order; ++k) {
                const Point next = term * factor;
                *sum++ += (term.re + next.re) * scale;
                term = next;
            }
        }
    }
    return series;
}

Wide Basis::sum_at_tip(const std::vector<Wide>& coefficients) const {
    Wide total;
    std::size_t j = 0;
    for (const Jet<Wide>& jet : at_node<Wide>(site(0))) {
        total += jet[0].re * coefficients[j++];
    }
    return total;
}

} // namespace fingerproof::verify
