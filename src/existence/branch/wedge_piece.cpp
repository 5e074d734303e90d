#include "existence/branch/piece.hpp"

#include "existence/wedge/nonlinearity.hpp"
#include "existence/wedge/theorem.hpp"
#include "rigor/require.hpp"

#include <cmath>

namespace fingerproof::existence::branch {
namespace {

using wedge::Held;
using wedge::Unknowns;

class WedgeFamily {
public:
    explicit WedgeFamily(std::string_view text) : WedgeFamily(parsed(text)) {}

    [[nodiscard]] wedge::Fields at(const Blend& blend) const {
        const auto number = [&](Rational Unknowns::*part) {
            std::vector<Real> coefficients;
            for (const Unknowns& term : terms) {
                coefficients.emplace_back(term.*part);
            }
            return blend.of(coefficients);
        };
        return {number(&Unknowns::rate), number(&Unknowns::level), number(&Unknowns::apex_curvature),
                number(&Unknowns::flux), field.at(blend),          curvature.at(blend)};
    }

    [[nodiscard]] Rational at_end(Rational Unknowns::*part, long s) const {
        Rational sum;
        for (auto term = terms.rbegin(); term != terms.rend(); ++term) {
            sum = sum * s + *term.*part;
        }
        return sum;
    }

    std::vector<Unknowns> terms;
    Family field;
    Family curvature;

private:
    explicit WedgeFamily(std::vector<Unknowns> all)
        : terms(std::move(all)), field(parts(&Unknowns::field)), curvature(parts(&Unknowns::curvature)) {}

    static std::vector<Unknowns> parsed(std::string_view text) {
        std::vector<Unknowns> all;
        for (const std::string_view term : terms_in(text)) {
            all.push_back(Unknowns::parse(term));
        }
        rigor::require_range("the approximation's rate", all[0].rate, wedge::least_rate(), 1);
        return all;
    }

    [[nodiscard]] std::vector<Approximation> parts(Approximation Unknowns::*part) const {
        std::vector<Approximation> all;
        for (const Unknowns& term : terms) {
            all.push_back(term.*part);
        }
        return all;
    }
};

class WedgeProblem : public Problem {
public:
    WedgeProblem(const Wedge& wedge, std::string_view text, Stretch stretch)
        : alpha_(wedge.alpha()), family_(text), stretch_(std::move(stretch)) {}

    [[nodiscard]] long places() const override { return family_.field.places(); }

    // The decay of J must survive in the ellipse.
    [[nodiscard]] std::vector<double> sizes() const override {
        std::vector<double> all = family_.field.sizes();
        const std::vector<double> curvature = family_.curvature.sizes();
        for (std::size_t k = 0; k < all.size(); ++k) {
            const Unknowns& term = family_.terms[k];
            all[k] +=
                curvature[k] / 4 + (abs(term.level) + 4 * abs(term.rate) / family_.terms[0].rate).to_double();
        }
        return all;
    }

    [[nodiscard]] double digits_of_inverse() const override {
        return 1 - 3 * std::log10(family_.terms[0].rate.to_double());
    }

    Survey survey(const std::vector<Blend>& strips, const Options& options) override {
        const WorkingPrecision precision(bits_for(rough_places));
        const std::vector<wedge::Cover> covers =
            rigor::parallel_map(options, "the coefficients", strips.size(), [&](std::size_t k) {
                wedge::Cover cover = cover_at(strips[k], rough_places, options);
                (void)wedge::enclosures_within(cover, greatest_radius());
                return cover;
            });
        layout_ = wedge::layout_for(wedge::hull_of(covers), held_at(Blend::over({-1, 1}, 2)), 0);
        Survey all{{}, wedge::ball_radius(), {}};
        rest_ = {};
        for (std::size_t k = 0; k < covers.size(); ++k) {
            const wedge::Cover& cover = covers[k];
            const Held held = held_at(strips[k]);
            const Inversion rest =
                wedge::invert_rest(wedge::couplings_of(cover, held, layout_.mesh), layout_.weights);
            rest_ = {std::max(rest_.miss, rest.miss), std::max(rest_.size, rest.size)};
            all.lipschitz =
                std::max(all.lipschitz, wedge::lipschitz_constant(cover, held, layout_.weights, all.ball));
            const Bound r = greatest_radius();
            const Bound shift = wedge::position_change(cover, r);
            all.slope = std::max(
                all.slope,
                wedge::Product(quantity(), cover, {shift, r, r}).slope(shift / r, Bound(1), Bound(1)));
        }
        return all;
    }

    [[nodiscard]] Majorants majorants(const Blend& ellipse, const Options& options) const override {
        const WorkingPrecision precision(bits_for(rough_places));
        wedge::Cover cover = cover_at(ellipse, rough_places, options);
        // The angle's imaginary part, which its radius bounds, adds to |z'|.
        for (wedge::Cell& cell : cover.cells) {
            cell.speed = Real(upper_abs(cell.speed) * exp(cell.angle.radius()));
        }
        const Held held = held_at(ellipse);
        const wedge::Weights& weights = layout_.weights;
        return {weights.norm(cover.functions(weights), {Bound(), upper_abs(cover.tip),
                                                        wedge::Product(held, cover, {}).size() + Bound(1)}),
                wedge::derivative_norm(cover, held, weights), wedge::Product(quantity(), cover, {}).size()};
    }

    [[nodiscard]] std::pair<Bound, Real> at(const Blend& node, const Options& options) const override {
        const WorkingPrecision precision(bits_for(places()));
        const wedge::Cover cover = cover_at(node, places(), options);
        return {cover.residual(held_at(node), layout_.weights), cover.product(quantity())};
    }

    std::vector<Columns> solve(const std::vector<Blend>& nodes, const LeastSquares& solve,
                               const Options& options) override {
        const WorkingPrecision precision(bits_for(rough_places));
        return rigor::parallel_map(options, "least squares", nodes.size(), [&](std::size_t k) {
            const wedge::Samples samples = samples_at(nodes[k], options);
            return wedge::solutions_for(samples, {samples, layout_.mesh}, solve);
        });
    }

    [[nodiscard]] Inversion measure(const Blend& node, Solutions solutions,
                                    const Options& options) const override {
        const WorkingPrecision precision(bits_for(rough_places));
        const wedge::Samples samples = samples_at(node, options);
        return wedge::invert_hats(samples, {samples, layout_.mesh}, std::move(solutions), options);
    }

    // A sum of hats has at most sqrt(3) times the norm of its coefficients.
    [[nodiscard]] Bound size_of_targets() const override { return Bound(2); }

    [[nodiscard]] Bound inverse(const Inversion& targets) const override {
        return wedge::inverse_of(rest_, targets);
    }

private:
    [[nodiscard]] wedge::Cover cover_at(const Blend& blend, long own_places, const Options& options) const {
        return wedge::cover_of(family_.at(blend), alpha_, std::min(own_places, places()),
                               wedge::extent_for(family_.terms[0].rate), options);
    }

    [[nodiscard]] wedge::Samples samples_at(const Blend& node, const Options& options) const {
        return wedge::samples_of(cover_at(node, rough_places, options), held_at(node), layout_, options);
    }

    [[nodiscard]] Held held_at(const Blend& blend) const {
        const Real value = ball_of(blend.of(stretch_.range));
        return stretch_.holds_width ? Held{1 / (Real(alpha_) * (1 - value)), 0, 1, 0}
                                    : Held{value * value / 4, 3, 2, 0};
    }

    [[nodiscard]] Held quantity() const {
        return stretch_.holds_width ? Held{Real(0.25_q), 3, 2, 0} : Held{Real(1 / alpha_), 0, 1, 0};
    }

    Rational alpha_;
    WedgeFamily family_;
    Stretch stretch_;
    /// Until the survey, it has typical weights.
    wedge::Layout layout_{{}, {1000, 0.1_q, {0, 0.1_q, 1e-4_q}}, {}, 0};
    Inversion rest_;
};

} // namespace

std::unique_ptr<Problem> wedge_problem(const Wedge& wedge, std::string_view approximation,
                                       const Stretch& stretch) {
    return std::make_unique<WedgeProblem>(wedge, approximation, stretch);
}

// By the triangle inequality. G has a norm below 2.
Bound wedge_gap(std::string_view lower, std::string_view upper, const Options& options) {
    const WedgeFamily first(lower);
    const WedgeFamily second(upper);
    const auto change = [&](Rational Unknowns::*part) {
        return upper_abs(Real(first.at_end(part, 1) - second.at_end(part, -1)));
    };
    Bound sum = error_term("join.rate", change(&Unknowns::rate) * 2) +
                error_term("join.numbers", change(&Unknowns::level) + change(&Unknowns::apex_curvature) +
                                               change(&Unknowns::flux));
    for (const auto part : {&WedgeFamily::field, &WedgeFamily::curvature}) {
        const Difference d = difference_of((first.*part).at_end(1), (second.*part).at_end(-1), options);
        sum += error_term("join.functions", d.bend + d.tip);
    }
    return sum;
}

} // namespace fingerproof::existence::branch
