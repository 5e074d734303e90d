// With F = -log cosh t - i mu arctan(sinh t) + g, R = exp(ell Re F) and Re W the curvature, the equations are
//
//     R^2 Im F' + C sech t = (epsilon^2 / 4) Im W',        R |F'| Re W + Im(F''/F' + ell F') = 0,
//
// and Im F' = 0 at the last node. Nothing is divided by R, which is tiny in the far field.
#include "full_problem/collocation.hpp"

#include <algorithm>
#include <numbers>
#include <numeric>

namespace fingerproof::verify {
namespace {

template <class R>
R dot(const std::vector<R>& x, const std::vector<R>& y) {
    return std::inner_product(x.begin(), x.end(), y.begin(), R(0));
}

/// Each mode and its first two derivatives at a real t. The modes have modulus at most about 1.
template <class R>
std::vector<std::array<Cx<R>, 3>> modes_at(const Grid& grid, const R& t) {
    using C = Cx<R>;
    const auto map = [&](const R& at) {
        const C s = C(at, -pi<R>() / 2) / grid.stretch;
        const C root = sqrt(s * s + 1.0);
        return std::array<C, 3>{log(s + root) * grid.stretch, C(1) / root,
                                -s / (root * root * root * grid.stretch)};
    };
    const auto [u, u_t, u_tt] = map(std::min(t, R(grid.end)));
    const R base = pi<R>() / R(map(R(grid.end))[0].real());
    const C shrink(R(exp(base * R(map(R(0))[0].imag()))));
    const C up = exp(C(R(0), base) * u) * shrink;
    const C down = exp(C(R(0), -base) * u) * shrink;
    const C slope = u_t * C(R(0), base);
    const C bend = u_tt * C(R(0), base);
    const C slope_squared = slope * slope;
    std::vector<std::array<C, 3>> modes;
    C rising(0.5);
    C falling(0.5);
    for (std::size_t k = 0; k < grid.modes; ++k, rising *= up, falling *= down) {
        const auto n = static_cast<double>(k);
        const C even = rising + falling;
        const C odd = (rising - falling) * n;
        modes.push_back({even, odd * slope, even * slope_squared * (n * n) + odd * bend});
    }
    return modes;
}

template <class R>
using Fields = typename Collocation<R>::Fields;

/// The contributions of each mode at a node. g is measured from its value at the tip.
template <class R>
std::vector<Fields<R>> basis_at(const Grid& grid, const R& t, const std::vector<std::array<Cx<R>, 3>>& tip) {
    std::vector<Fields<R>> row;
    for (const auto& [f, f_t, f_tt] : modes_at(grid, t)) {
        row.push_back({R((f - tip[row.size()][0]).real()), R(f.real()), R(f_t.imag()), R(f_t.real()),
                       R(f_t.imag()), R(f_tt.real()), R(f_tt.imag())});
    }
    return row;
}

template <class R>
Fields<R> sum_modes(const std::vector<Fields<R>>& row, const std::vector<R>& unknowns) {
    Fields<R> sum{R(0), R(0), R(0), R(0), R(0), R(0), R(0)};
    for (std::size_t k = 0; k < row.size(); ++k) {
        const R& g = unknowns[k];
        const R& W = unknowns[row.size() + k];
        sum.g += g * row[k].g;
        sum.W += W * row[k].W;
        sum.W_t += W * row[k].W_t;
        sum.g_t_re += g * row[k].g_t_re;
        sum.g_t_im += g * row[k].g_t_im;
        sum.g_tt_re += g * row[k].g_tt_re;
        sum.g_tt_im += g * row[k].g_tt_im;
    }
    return sum;
}

/// The two equations at one node, and their linearisation.
template <class R>
class Node {
    using C = Cx<R>;

public:
    Node(const Profile<R>& p, const R& t, const Fields<R>& f)
        : f_(f), ell_(p.alpha * (1 - p.lambda)), tension_(p.epsilon * p.epsilon / 4), decay_(exp(-t)),
          sech_(2 * decay_ / (1 + decay_ * decay_)), tanh_(tanh(t)),
          height_(f.g - t - log((1 + decay_ * decay_) / 2)), radius_(exp(ell_ * height_)),
          weight_(1 + t * t / (p.grid.stretch * p.grid.stretch)) {
        const R mu = p.lambda / (1 - p.lambda);
        P_ = C(f.g_t_re - tanh_, f.g_t_im - mu * sech_);
        Q_ = C(f.g_tt_re - sech_ * sech_, f.g_tt_im + mu * sech_ * tanh_);
        speed_ = abs(P_);
        const C by_P = conj(P_) * C(R(0), radius_ * f.W / speed_) - Q_ / (P_ * P_) + C(ell_);
        const C by_Q = C(1) / P_;
        by_ = {R(by_P.imag()), R(by_P.real()), R(by_Q.imag()), R(by_Q.real())};
    }

    [[nodiscard]] std::array<R, 2> residual(const R& flux) const {
        return {weight_ * (radius_ * radius_ * R(P_.imag()) + flux * sech_ - tension_ * f_.W_t),
                weight_ * (radius_ * speed_ * f_.W + R((Q_ / P_).imag()) + ell_ * R(P_.imag()))};
    }

    [[nodiscard]] std::array<R, 2> by_g(const Fields<R>& d) const {
        const R growth = ell_ * d.g;
        return {weight_ * radius_ * radius_ * (2 * growth * R(P_.imag()) + d.g_t_im),
                weight_ * (growth * radius_ * speed_ * f_.W + by_[0] * d.g_t_re + by_[1] * d.g_t_im +
                           by_[2] * d.g_tt_re + by_[3] * d.g_tt_im)};
    }
    [[nodiscard]] std::array<R, 2> by_W(const Fields<R>& d) const {
        return {-weight_ * tension_ * d.W_t, weight_ * radius_ * speed_ * d.W};
    }
    [[nodiscard]] R by_flux() const { return weight_ * sech_; }
    [[nodiscard]] R by_epsilon(const Profile<R>& p) const { return -weight_ * p.epsilon * f_.W_t / 2; }

    [[nodiscard]] std::array<R, 2> by_lambda(const Profile<R>& p) const {
        const R rate = sech_ / ((1 - p.lambda) * (1 - p.lambda));
        // A change in ell acts on R as a change in g does.
        std::array<R, 2> change =
            by_g({-height_ / (1 - p.lambda), R(0), R(0), R(0), -rate, R(0), rate * tanh_});
        change[1] -= weight_ * p.alpha * R(P_.imag());
        return change;
    }

    /// The extra equation, for the last node.
    [[nodiscard]] R end_residual() const { return weight_ * R(P_.imag()); }
    [[nodiscard]] R end_by_g(const Fields<R>& d) const { return weight_ * d.g_t_im; }

private:
    Fields<R> f_;
    R ell_;
    R tension_;
    R decay_;
    R sech_;
    R tanh_;
    R height_; ///< Re F
    R radius_;
    R weight_; ///< makes up for the small derivatives of the stretched modes
    C P_;      ///< F'
    C Q_;      ///< F''
    R speed_;
    std::array<R, 4> by_;
};

/// The rate at which a disturbance of the far field decays, where the local epsilon^2 / 4 is `tension`.
double decay_rate(double tension, double ell) {
    double low = 0;
    double high = 1;
    for (int halving = 0; halving < 30; ++halving) {
        const double s = (low + high) / 2;
        (tension * (s + 2 * ell) * s * std::tan(s * std::numbers::pi / 2) < 1 ? low : high) = s;
    }
    return low + ell;
}

} // namespace

Grid Grid::for_accuracy(double alpha, double lambda, double epsilon, double digits) {
    const double ell = alpha * (1 - lambda);
    const double shoulder = std::max(0.0, std::log(lambda / (1 - lambda)));
    const double wanted = digits * std::log(10.0);
    double t = 2 + shoulder;
    double decayed = 0;
    while (decayed < wanted + std::log(t)) {
        decayed += 0.02 * t * decay_rate(epsilon * epsilon / 4 * std::exp(std::min(3 * ell * t, 100.0)), ell);
        t *= 1.02;
    }
    const double stretch = 3 + 1.2 * std::max(0.0, shoulder - 0.5);
    const double highest_frequency = 2 + wanted / 1.35;
    return {
        stretch, t,
        static_cast<std::size_t>(highest_frequency * stretch * std::asinh(t / stretch) / std::numbers::pi)};
}

template <class R>
Cx<R> Profile<R>::log_position(const R& t) const {
    const R distance = abs(t);
    const auto tip = modes_at(grid, R(0));
    Cx<R> F(-distance - log((1 + exp(-2 * distance)) / 2),
            -lambda / (1 - lambda) * 2 * atan(tanh(distance / 2)));
    std::size_t k = 0;
    for (const auto& mode : modes_at(grid, distance)) {
        F += (mode[0] - tip[k][0]) * Cx<R>(unknowns[k]);
        ++k;
    }
    return t < 0 ? Cx<R>(conj(F)) : F;
}

template <class R>
Collocation<R>::Collocation(const Grid& grid, const Profile<R>& start, double digits)
    : profile_(start), digits_(digits) {
    profile_.grid = grid;
    // The modes are largest near the tip, so the nodes crowd there a little.
    const std::size_t count = grid.modes * 3 / 2;
    const auto tip = modes_at(grid, R(0));
    const auto old_tip = modes_at(start.grid, R(0));
    std::vector<Fields> at;
    for (std::size_t i = 0; i < count; ++i) {
        const double share = static_cast<double>(i) / static_cast<double>(count - 1);
        const double v = share - 0.3 * std::sin(std::numbers::pi * share) / std::numbers::pi;
        nodes_.push_back(R(grid.stretch * std::sinh(v * std::asinh(grid.end / grid.stretch))));
        basis_.push_back(basis_at(grid, nodes_.back(), tip));
        at.push_back(sum_modes<R>(basis_at(start.grid, nodes_.back(), old_tip), start.unknowns));
    }
    // One Newton step from the old fields carries them to this grid.
    std::vector<R> target = linearise_at(at, start.unknowns.back());
    const std::vector<R> left = residual(at);
    std::transform(target.begin(), target.end(), left.begin(), target.begin(), std::minus<R>());
    profile_.unknowns = solver_->solve(target);
}

template <class R>
auto Collocation<R>::fields() const -> std::vector<Fields> {
    std::vector<Fields> at;
    for (const std::vector<Fields>& row : basis_) {
        at.push_back(sum_modes<R>(row, profile_.unknowns));
    }
    return at;
}

template <class R>
std::vector<R> Collocation<R>::residual(const std::vector<Fields>& at) const {
    std::vector<R> values;
    for (std::size_t i = 0; i < at.size(); ++i) {
        const std::array<R, 2> pair = Node<R>(profile_, nodes_[i], at[i]).residual(profile_.unknowns.back());
        values.insert(values.end(), pair.begin(), pair.end());
    }
    values.push_back(Node<R>(profile_, nodes_.back(), at.back()).end_residual());
    return values;
}

template <class R>
std::vector<R> Collocation<R>::linearise_at(const std::vector<Fields>& at, const R& flux) {
    const std::size_t modes = profile_.grid.modes;
    jacobian_.assign(2 * at.size() + 1, std::vector<R>(2 * modes + 1, R(0)));
    std::vector<R> image;
    std::array<std::vector<R>, 2> derivative;
    for (std::size_t i = 0; i < at.size(); ++i) {
        const Node<R> node(profile_, nodes_[i], at[i]);
        for (std::size_t k = 0; k < modes; ++k) {
            std::tie(jacobian_[2 * i][k], jacobian_[2 * i + 1][k]) = std::tuple_cat(node.by_g(basis_[i][k]));
            std::tie(jacobian_[2 * i][modes + k], jacobian_[2 * i + 1][modes + k]) =
                std::tuple_cat(node.by_W(basis_[i][k]));
        }
        jacobian_[2 * i].back() = node.by_flux();
        for (std::size_t row = 0; row < 2; ++row) {
            image.push_back(node.by_g(at[i]).at(row) + node.by_W(at[i]).at(row) +
                            (row == 0 ? node.by_flux() * flux : R(0)));
            derivative[lambda].push_back(node.by_lambda(profile_).at(row));
            derivative[epsilon].push_back(row == 0 ? node.by_epsilon(profile_) : R(0));
        }
    }
    const Node<R> last(profile_, nodes_.back(), at.back());
    for (std::size_t k = 0; k < modes; ++k) {
        jacobian_.back()[k] = last.end_by_g(basis_.back()[k]);
    }
    image.push_back(last.end_by_g(at.back()));
    solver_.emplace(jacobian_, digits_);
    for (const Parameter parameter : {lambda, epsilon}) {
        derivative.at(parameter).push_back(R(0));
        response_.at(parameter) = split(derivative.at(parameter));
    }
    return image;
}

template <class R>
void Collocation<R>::linearise() {
    linearise_at(fields(), profile_.unknowns.back());
}

template <class R>
std::pair<std::vector<R>, std::vector<R>> Collocation<R>::split(const std::vector<R>& vector) const {
    std::vector<R> rest = vector;
    std::vector<R> change(jacobian_[0].size(), R(0));
    for (int pass = 0; pass < 2; ++pass) { // the second pass removes the first one's rounding
        const std::vector<R> part = solver_->solve(rest);
        for (std::size_t i = 0; i < rest.size(); ++i) {
            rest[i] -= dot(jacobian_[i], part);
        }
        std::transform(change.begin(), change.end(), part.begin(), change.begin(), std::plus<R>());
    }
    return {rest, change};
}

template <class R>
double Collocation<R>::relax() {
    constexpr int most_iterations = 60;
    std::vector<R> left = residual(fields());
    double size = magnitude(dot(left, left)) / 2;
    bool fresh = false;
    for (int count = 0; count < most_iterations && std::isfinite(size); ++count) {
        const std::vector<R> change = solver_->solve(left);
        // How much of the residual a change of the unknowns could still remove.
        R removable = 0;
        for (const std::vector<R>& row : jacobian_) {
            const R part = dot(row, change);
            removable += part * part;
        }
        if (magnitude(removable) / 2 < std::max(size - 3, -digits_)) {
            return size;
        }
        const std::vector<R> before = profile_.unknowns;
        std::transform(before.begin(), before.end(), change.begin(), profile_.unknowns.begin(),
                       std::minus<R>());
        std::vector<R> next = residual(fields());
        const double next_size = magnitude(dot(next, next)) / 2;
        const bool slow = !(next_size < size - 0.5);
        const bool settled = magnitude(removable) / 2 < size - 0.5 || size < 4 - digits_;
        if (next_size < size || settled) {
            left = std::move(next);
            size = next_size;
        } else {
            profile_.unknowns = before;
        }
        if (slow && (settled || fresh) && size < -1) {
            return size;
        }
        if (slow && fresh && profile_.unknowns == before) {
            break;
        }
        fresh = slow;
        if (slow) {
            linearise();
        }
    }
    throw Unresolved("Newton's method does not converge");
}

template <class R>
R Collocation<R>::correction(Parameter parameter) const {
    const std::vector<R>& direction = response_.at(parameter).first;
    return -dot(split(residual(fields())).first, direction) / dot(direction, direction);
}

template <class R>
R Collocation<R>::slope() const {
    const std::vector<R>& direction = response_[epsilon].first;
    return -dot(response_[lambda].first, direction) / dot(direction, direction);
}

template <class R>
void Collocation<R>::shift(Parameter parameter, const R& change) {
    (parameter == lambda ? profile_.lambda : profile_.epsilon) += change;
    for (std::size_t k = 0; k < profile_.unknowns.size(); ++k) {
        profile_.unknowns[k] -= change * response_.at(parameter).second[k];
    }
}

template struct Profile<double>;
template struct Profile<Float>;
template class Collocation<double>;
template class Collocation<Float>;

} // namespace fingerproof::verify
