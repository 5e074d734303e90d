#include "existence/branch/piece.hpp"

#include "existence/channel/nonlinearity.hpp"
#include "existence/channel/surface.hpp"
#include "existence/channel/theorem.hpp"

namespace fingerproof::existence::branch {
namespace {

using namespace channel;

Family family_in(std::string_view text) {
    std::vector<Approximation> terms;
    for (const std::string_view term : terms_in(text)) {
        terms.push_back(Approximation::parse(term));
    }
    return Family(std::move(terms));
}

class ChannelProblem : public Problem {
public:
    ChannelProblem(std::string_view text, Interval epsilon)
        : family_(family_in(text)), epsilon_(std::move(epsilon)) {
        const WorkingPrecision precision(bits_for(family_.places()));
        rigor::prove(epsilon_.lower >= 0.01_q && epsilon_.upper <= 100,
                     "epsilon is beyond the reach of the proof");
        greatest_tau_ = Real(epsilon_.upper * epsilon_.upper / 4);
        for (const Approximation& term : family_.terms()) {
            on_wall_.push_back(term.on_wall());
        }
    }

    [[nodiscard]] long places() const override { return family_.places(); }
    [[nodiscard]] std::vector<double> sizes() const override { return family_.sizes(); }
    [[nodiscard]] double digits_of_inverse() const override { return 1 + 0.6 / epsilon_.lower.to_double(); }

    Survey survey(const std::vector<Blend>& strips, const Options& options) override {
        const WorkingPrecision precision(bits_for(rough_places));
        Survey all{{}, ball_radius(), {}};
        far_.clear();
        derivatives_.clear();
        for (auto& [L, Z, slope] :
             rigor::parallel_map(options, "the coefficients", strips.size(), [&](std::size_t k) {
                 const Cover cover = cover_at(strips[k], rough_places, options);
                 prove_simple_surface(cover, deviation_within(cover, greatest_radius()));
                 Linearisation own = linearisation_of(cover, false);
                 const Bound lipschitz = lipschitz_constant(own, greatest_stretch(cover), all.ball);
                 return std::tuple(std::move(own), lipschitz, upper_abs(gap_at(strips[k])));
             })) {
            derivatives_.push_back(std::move(L));
            // |Lambda(h)| <= 1/2, and exp(r / 2) < 2.
            all = {std::max(all.lipschitz, Z), all.ball, std::max(all.slope, slope)};
        }
        for (const Linearisation& L : derivatives_) {
            far_.emplace_back(L, choose_rate(L.tau));
        }
        plan_ = plan_for(derivatives_, far_);
        return all;
    }

    [[nodiscard]] Majorants majorants(const Blend& ellipse, const Options& options) const override {
        const WorkingPrecision precision(bits_for(rough_places));
        const Cover cover = cover_at(ellipse, rough_places, options);
        return {cover.residual(), derivative_norm(cover, greatest_tau_), upper_abs(gap_at(ellipse))};
    }

    [[nodiscard]] std::pair<Bound, Real> at(const Blend& node, const Options& options) const override {
        const WorkingPrecision precision(bits_for(places()));
        return {cover_at(node, places(), options).residual(), ball_of(gap_at(node))};
    }

    std::vector<Columns> solve(const std::vector<Blend>& nodes, const LeastSquares& solve,
                               const Options& options) override {
        const WorkingPrecision precision(128);
        const std::vector<Cover> covers =
            rigor::parallel_map(options, "the coefficients", nodes.size(),
                                [&](std::size_t k) { return cover_at(nodes[k], rough_places, options); });
        guess_ = guess_inverse(covers, false, plan_.value(), solve, options);
        return std::move(guess_->solutions);
    }

    [[nodiscard]] Inversion measure(const Blend& node, Solutions solutions,
                                    const Options& options) const override {
        const WorkingPrecision precision(128);
        const Cover cover = cover_at(node, rough_places, options);
        const auto [miss, size] = invert_near(cover, false, guess_.value(), solutions, options);
        return {miss, size * std::max(Bound(1), upper_abs(greatest_tau_ / cover.tau))};
    }

    // Each is two packets, whose norms are at most 1.
    [[nodiscard]] Bound size_of_targets() const override { return sqrt(Bound(2) * plan_.value().packets); }

    [[nodiscard]] Bound inverse(const Inversion& targets) const override {
        const WorkingPrecision precision(128);
        Bound greatest;
        for (std::size_t k = 0; k < far_.size(); ++k) {
            greatest = std::max(
                greatest, with_outer_parts(derivatives_[k], far_[k], guess_.value().layout, targets).norm());
        }
        return greatest;
    }

private:
    [[nodiscard]] Cover cover_at(const Blend& blend, long own_places, const Options& options) const {
        const Model epsilon = blend.of(epsilon_);
        return cover_of(family_.at(blend), epsilon * epsilon * Complex(Real(0.25_q)),
                        std::min(own_places, places()), options);
    }

    /// 1 - lambda.
    [[nodiscard]] Model gap_at(const Blend& blend) const {
        const Model wall = blend.of(on_wall_);
        const Complex half = exp(wall.terms[0]) / 2;
        return Model(half).widened(upper_abs(half) * exp_tail(wall.error, 1));
    }

    Family family_;
    Interval epsilon_;
    Real greatest_tau_;
    std::vector<Real> on_wall_;
    /// One of each for each strip. The second refer to the first.
    std::vector<Linearisation> derivatives_;
    std::vector<FarField> far_;
    std::optional<Plan> plan_;
    std::optional<Guess> guess_;
};

} // namespace

std::unique_ptr<Problem> channel_problem(std::string_view approximation, const Interval& epsilon) {
    return std::make_unique<ChannelProblem>(approximation, epsilon);
}

Bound channel_gap(std::string_view lower, std::string_view upper, const Rational& epsilon,
                  const Options& options) {
    const Difference d = difference_of(family_in(lower).at_end(1), family_in(upper).at_end(-1), options);
    return root_sum_of_squares(error_term("join.value", d.value),
                               error_term("join.third", d.third * upper_abs(Real(epsilon * epsilon / 4)))) *
           error_factor("join.both_sides", sqrt(Bound(2)));
}

} // namespace fingerproof::existence::branch
