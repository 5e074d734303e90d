#include "full_problem/collocation.hpp"

#include <fingerproof/detail/interrupt.hpp>

#include <algorithm>
#include <utility>

namespace fingerproof::verify {
namespace {

using namespace image;

/// W needs only the first two.
constexpr std::size_t parts_of_W = 2;
/// For the rounding of sums, and the cancellation in the basis far out.
constexpr double rounding_digits = 8;
/// Images in double precision give the unknowns to better than this share of their change.
constexpr double error_of_doubles = 1e-12;

} // namespace

Vector unknowns_without_tension(const Grid& grid, double mu) {
    Vector unknowns(2 * grid.size() + Collocation::scalars);
    unknowns[2 * grid.size() + Collocation::flux] = mu;
    return unknowns;
}

double sharpness_of(const Vector& unknowns) { return unknowns[(unknowns.size() - Collocation::scalars) / 2]; }

double flux_of(const Vector& unknowns) {
    return unknowns[unknowns.size() - Collocation::scalars + Collocation::flux];
}

Vector transferred(const Vector& unknowns, const Matrix& interpolation) {
    const std::size_t size = (unknowns.size() - Collocation::scalars) / 2;
    Vector result = interpolation.times(std::span(unknowns).first(size));
    const Vector W = interpolation.times(std::span(unknowns).subspan(size, size));
    result.insert(result.end(), W.begin(), W.end());
    result.insert(result.end(), unknowns.end() - Collocation::scalars, unknowns.end());
    return result;
}

Collocation::Collocation(const Grid& grid, double digits)
    : size_(grid.size()), grid_(grid), digits_(std::max(digits + rounding_digits, 30.0)) {
    const WidePrecision precision(digits_);
    basis_.emplace(grid);
    std::vector<Site> sites;
    sites.reserve(size_);
    for (const Wide& t : basis_->nodes()) {
        detail::checkpoint();
        sites.push_back(basis_->site(sites.size()));
        rough_nodes_.push_back(Node<double>::at(to_double(t)));
    }
    rough_.emplace(*basis_, sites);
    if (digits > digits_in_double) {
        std::transform(basis_->nodes().begin(), basis_->nodes().end(), std::back_inserter(nodes_),
                       Node<Wide>::at);
        exact_.emplace(*basis_, std::move(sites), digits_ - 2);
    }
    clear();
}

void Collocation::clear() {
    const WidePrecision precision(digits_);
    settled_.assign(2 * size_, Wide(0));
    pending_.assign(2 * size_, 0);
    scalars_.fill(Wide(0));
    of_all_ = {zero_images<double>(parts, size_), zero_images<double>(parts_of_W, size_)};
    if (exact_) {
        of_settled_ = {zero_images<Wide>(parts, size_), zero_images<Wide>(parts_of_W, size_)};
    }
}

template <class R>
void Collocation::add_roughly(Values<R>& values, std::span<const double> change) const {
    rough_->add(values.g, change.first(size_));
    rough_->add(values.W, change.subspan(size_, size_));
}

void Collocation::add(const Vector& change) {
    const WidePrecision precision(digits_);
    add_roughly(of_all_, change);
    std::transform(pending_.begin(), pending_.end(), change.begin(), pending_.begin(), std::plus<>());
    for (std::size_t k = 0; k < scalars; ++k) {
        scalars_.at(k) += change[2 * size_ + k];
    }
}

Vector Collocation::unknowns() const {
    Vector rough = pending_;
    for (std::size_t k = 0; k < rough.size() && exact_; ++k) {
        rough[k] += to_double(settled_[k]);
    }
    for (const Wide& scalar : scalars_) {
        rough.push_back(to_double(scalar));
    }
    return rough;
}

Collocation::Series Collocation::series() const {
    const WidePrecision precision(digits_);
    Series all{{}, {}, scalars_[far_curvature]};
    for (std::size_t j = 0; j < size_; ++j) {
        all.g.push_back(coefficient(j));
        all.W.push_back(coefficient(size_ + j));
    }
    return all;
}

std::vector<Planar<Wide>> Collocation::log_positions(const Wide& mu, const std::vector<Wide>& t) const {
    std::vector<Planar<Wide>> F;
    if (t.empty()) {
        return F;
    }
    // Near the tip g - g(0) cancels like t^2, and near a node the basis does.
    double lost = 0;
    for (const Wide& at : t) {
        const double place = to_double(at);
        const double nearness = grid_.distance_from_nodes(place);
        lost = std::max(lost, (nearness < 1e-12 ? 24 : -std::log10(nearness)) -
                                  2 * std::log10(std::min(place, 1.0)));
    }
    const bool needs_more = lost > rounding_digits / 2;
    const WidePrecision precision(digits_ + (needs_more ? lost + rounding_digits : 0));
    const Basis basis = needs_more ? Basis(grid_) : *basis_;
    const std::vector<Wide> coefficients = series().g;
    const Wide tip = basis.sum_at_tip(coefficients);
    for (const Wide& at : t) {
        detail::checkpoint();
        const Node<Wide> node = Node<Wide>::at(at);
        F.push_back(basis.sum(coefficients, at) -
                    Planar<Wide>{tip + node.log_cosh, mu * atan(node.tanh / node.sech)});
    }
    return F;
}

template <class R>
Fields<R> Collocation::fields(const Values<R>& values, std::size_t i) const {
    const auto& [g, W] = values;
    return {g[value][i] - g[value][0],
            {g[rate_re][i], g[rate_im][i]},
            {g[bend_re][i], g[bend_im][i]},
            W[value][i] + narrowed<R>(scalars_[far_curvature]),
            W[rate_im][i]};
}

template <class R>
Setting<R> Collocation::true_setting(const Setting<Wide>& setting) const {
    return at_flux<R>({narrowed<R>(setting.alpha), narrowed<R>(setting.mu), narrowed<R>(setting.epsilon),
                       setting.holds_flux},
                      narrowed<R>(scalars_[flux]));
}

template <class R>
Vector Collocation::residual_of(const Values<R>& values, const std::vector<Node<R>>& nodes,
                                const Setting<Wide>& setting) const {
    const typename Equations<R>::Constants constants(true_setting<R>(setting));
    const R C = narrowed<R>(scalars_[flux]);
    Vector left;
    for (std::size_t i = 0; i < size_; ++i) {
        const Fields<R> at = fields(values, i);
        const auto [first, second] = Equations<R>(constants, nodes[i], at).residual(C);
        left.push_back(to_double(i == 0 ? first + narrowed<R>(scalars_[source]) * source_height() : first));
        left.push_back(to_double(second));
    }
    left.insert(left.end(), {to_double(values.W[value][size_]), to_double(values.g[value][size_]),
                             to_double(values.g[rate_im][size_ - 1])});
    return left;
}

Vector Collocation::rough_residual(const Setting<Wide>& setting) const {
    detail::checkpoint();
    return residual_of(of_all_, rough_nodes_, setting);
}

Collocation::Values<Wide> Collocation::precise_values() const {
    Values<Wide> values = of_settled_;
    add_roughly(values, pending_);
    return values;
}

Vector Collocation::residual(const Setting<Wide>& setting, double tolerance) {
    detail::checkpoint();
    const WidePrecision precision(digits_);
    if (greatest(pending_) * error_of_doubles < tolerance) {
        return residual_of(precise_values(), nodes_, setting);
    }
    exact_.value().add(of_settled_.g, std::span(pending_).first(size_));
    exact_->add(of_settled_.W, std::span(pending_).subspan(size_));
    for (std::size_t k = 0; k < pending_.size(); ++k) {
        settled_[k] += std::exchange(pending_[k], 0);
    }
    return residual_of(of_settled_, nodes_, setting);
}

std::vector<Wide> Collocation::slowness(const Setting<Wide>& setting) const {
    // The matrix is near the identity, so each pass gains nearly all of a double's digits.
    constexpr double digits_a_pass = 12;
    const WidePrecision precision(digits_);
    const Equations<Wide>::Constants constants(true_setting<Wide>(setting));
    const Values<Wide> values = precise_values();
    Matrix real_parts(size_, size_);
    Images<Wide> excess = zero_images<Wide>(1, size_);
    for (std::size_t i = 0; i < size_; ++i) {
        detail::checkpoint();
        std::copy_n(rough_->matrix(value)[i].begin(), size_, real_parts[i].begin());
        excess[0][i] = log(Equations<Wide>(constants, nodes_.at(i), fields(values, i)).speed());
    }
    const Factors factors(std::move(real_parts));
    std::vector<Wide> coefficients(size_);
    for (long pass = std::lround(digits_ / digits_a_pass) + 1; pass > 0; --pass) {
        Vector change(size_);
        std::transform(excess[0].begin(), excess[0].end() - 1, change.begin(),
                       [](const Wide& x) { return -to_double(x); });
        change = factors.solve(change);
        exact_.value().add(excess, change);
        std::transform(coefficients.begin(), coefficients.end(), change.begin(), coefficients.begin(),
                       std::plus<Wide>());
    }
    return coefficients;
}

std::vector<Planar<double>> Collocation::clearances(const Setting<double>& setting) const {
    const Equations<double>::Constants constants(setting);
    std::vector<Planar<double>> list;
    for (std::size_t i = 0; i < size_; ++i) {
        list.push_back({grid_.nodes()[i],
                        Equations<double>(constants, rough_nodes_[i], fields(of_all_, i)).clearance()});
    }
    return list;
}

Collocation::Derivatives Collocation::derivatives(const Setting<double>& setting) const {
    const double C = to_double(scalars_[flux]);
    const Equations<double>::Constants constants(at_flux(setting, C));
    const std::size_t count = 2 * size_ + scalars;
    Derivatives d{Matrix(count, count), {}};
    d.sensitivities.fill(Vector(count));
    for (std::size_t i = 0; i < size_; ++i) {
        detail::checkpoint();
        const Node<double>& node = rough_nodes_[i];
        const Fields<double> at = fields(of_all_, i);
        const Equations<double> equations(constants, node, at);
        const auto gradients = equations.gradients();
        const auto sensitivities = equations.sensitivities();
        for (std::size_t k = 0; k < 2; ++k) {
            fill_row(d.jacobian[2 * i + k], i, gradients.at(k));
            for (std::size_t c = 0; c < d.sensitivities.size(); ++c) {
                d.sensitivities.at(c)[2 * i + k] = sensitivities.at(k).at(c);
            }
        }
        d.jacobian[2 * i][2 * size_ + flux] = node.sech;
        if (setting.holds_flux) { // the tension has the factor C / mu
            d.jacobian[2 * i][2 * size_ + flux] -= constants.tension * at.W_t / C;
            d.sensitivities[0][2 * i] += constants.tension * at.W_t / setting.mu;
            d.sensitivities[2][2 * i] *= C / setting.mu;
        }
    }
    d.jacobian[0][2 * size_ + source] = source_height();
    const auto end = rough_->matrix(value)[size_];
    const auto end_rate = rough_->matrix(rate_im)[size_ - 1];
    std::copy(end.begin(), end.end(), d.jacobian[2 * size_].subspan(size_).begin());
    std::copy(end.begin(), end.end(), d.jacobian[2 * size_ + 1].begin());
    std::copy(end_rate.begin(), end_rate.end(), d.jacobian[2 * size_ + 2].begin());
    return d;
}

void Collocation::fill_row(std::span<double> row, std::size_t i, const Fields<double>& by) const {
    const auto at = [&](Part part) { return rough_->matrix(part)[i].data(); };
    const std::array<const double*, parts> basis{at(value), at(rate_im), at(rate_re), at(bend_re),
                                                 at(bend_im)};
    const std::span<const double> tip = rough_->matrix(value)[0];
    for (std::size_t j = 0; j < size_; ++j) {
        row[j] = by.g * (basis[value][j] - tip[j]) + by.g_t.re * basis[rate_re][j] +
                 by.g_t.im * basis[rate_im][j] + by.g_tt.re * basis[bend_re][j] +
                 by.g_tt.im * basis[bend_im][j];
        row[size_ + j] = by.W * basis[value][j] + by.W_t * basis[rate_im][j];
    }
    row[2 * size_ + far_curvature] = by.W;
}

} // namespace fingerproof::verify
