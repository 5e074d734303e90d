#include <fingerproof/verify/sweep.hpp>

#include "full_problem/follower.hpp"
#include "full_problem/widths.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>

namespace fingerproof::verify {

class Sweep::Shared {
public:
    Shared(Angle theta, const std::vector<Case>& cases) : theta_(std::move(theta)) {
        for (const auto& [tension, branch] : cases) {
            if (!is_alike(tension, cases[0].tension)) {
                throw InvalidInput("the surface tensions must be in one parameter");
            }
            announced_[branch].insert(tension.text());
        }
        first_ = cases.empty() ? std::nullopt : std::optional(cases[0].tension);
    }

    [[nodiscard]] const Angle& theta() const { return theta_; }

    /// Nothing if it is to be solved alone. Throws MissingBranch below the fold.
    std::optional<FullSolution> solve(const Tension& tension, long branch, const FullOptions& options) {
        if (!first_ || !is_alike(tension, *first_) || !wants_only_widths(options) ||
            options.digits > max_full_digits) {
            return std::nullopt;
        }
        const Members& members = members_of(branch);
        const auto member = members.find(tension.text());
        if (member == members.end()) {
            return std::nullopt;
        }
        const auto& [stretch, position] = member->second;
        const std::lock_guard<std::mutex> lock(stretch->mutex);
        std::vector<Followed>& outcomes = stretch->by_digits[options.digits];
        if (outcomes.empty()) {
            outcomes =
                Follower(theta_, Plane::of_tension(theta_, tension), branch, options).solve(stretch->levels);
        }
        if (outcomes[position].is_below_fold) {
            throw MissingBranch(fmt::format("branch {} has merged above {} = {:.10g}", branch, tension.name(),
                                            tension.to_double()),
                                MissingBranch::End::fold);
        }
        return outcomes[position].solution;
    }

    /// Nothing unless the tension was announced for any branch, among others.
    std::optional<Widths> widths(const Tension& tension, const FullOptions& options) {
        constexpr unsigned rough_width_digits = 4;
        const auto any = announced_.find(0);
        if (any == announced_.end() || any->second.size() < fewest_shared ||
            !any->second.contains(tension.text())) {
            return std::nullopt;
        }
        return Widths(theta_, tension, [this, &tension, &options](long number) {
            const std::optional<FullSolution> rough =
                solve(tension, number, {rough_width_digits, {}, {}, options.progress});
            return rough ? rough->lambda.to_double().real()
                         : Arrived(theta_, tension, number, options).width();
        });
    }

private:
    /// Fewer gain too little to give up their threads.
    static constexpr std::size_t fewest_shared = 4;

    struct Stretch {
        std::vector<Wide> levels;
        std::mutex mutex;
        std::map<unsigned, std::vector<Followed>> by_digits;
    };
    /// For the text of each tension that is shared: its stretch, and its position there.
    using Members = std::map<Exact, std::pair<std::shared_ptr<Stretch>, std::size_t>>;

    static bool is_alike(const Tension& a, const Tension& b) {
        return a.kind() == b.kind() && a.viscosity_ratio() == b.viscosity_ratio();
    }

    /// The levels of a branch's tensions that are in range, falling.
    [[nodiscard]] std::vector<std::pair<Wide, Exact>> levels_of(long branch) const {
        std::set<Exact> texts;
        for (const long number : {0L, branch}) {
            if (const auto own = announced_.find(number); own != announced_.end()) {
                texts.insert(own->second.begin(), own->second.end());
            }
        }
        const Plane plane = Plane::of_tension(theta_, *first_);
        std::vector<std::pair<Wide, Exact>> levels;
        for (const Exact& text : texts) {
            Wide level = plane.level_of({first_->kind(), text, first_->viscosity_ratio()});
            if (is_in_range(plane, level)) {
                levels.emplace_back(std::move(level), text);
            }
        }
        std::stable_sort(levels.begin(), levels.end(), [](const auto& a, const auto& b) {
            return mpfr_greater_p(a.first.get(), b.first.get()) != 0;
        });
        return levels;
    }

    const Members& members_of(long branch) {
        const std::lock_guard<std::mutex> lock(mutex_);
        if (const auto known = members_.find(branch); known != members_.end()) {
            return known->second;
        }
        const std::vector<std::pair<Wide, Exact>> named = levels_of(branch);
        std::vector<Wide> levels;
        std::transform(named.begin(), named.end(), std::back_inserter(levels),
                       [](const auto& own) { return own.first; });
        Members members;
        std::size_t start = 0;
        for (const std::size_t end : ends_of_stretches(levels)) {
            const auto stretch = std::make_shared<Stretch>();
            for (std::size_t k = start; k < end && end - start >= fewest_shared; ++k) {
                stretch->levels.push_back(levels[k]);
                members[named[k].second] = {stretch, k - start};
            }
            start = end;
        }
        return members_[branch] = std::move(members);
    }

    Angle theta_;
    std::optional<Tension> first_;
    std::map<long, std::set<Exact>> announced_;
    std::mutex mutex_;
    std::map<long, Members> members_;
};

Sweep::Sweep(const Angle& theta, const std::vector<Case>& cases)
    : shared_(std::make_shared<Shared>(theta, cases)) {}

FullSolution Sweep::solve_branch(const Tension& tension, long branch, const FullOptions& options) const {
    require_positive("the branch", branch);
    std::optional<FullSolution> solution = shared_->solve(tension, branch, options);
    return solution ? std::move(*solution) : verify::solve_branch(shared_->theta(), tension, branch, options);
}

FullSolution Sweep::solve_near(const Tension& tension, double lambda, const FullOptions& options) const {
    (void)Width(fmt::format("{}", lambda));
    require_in_range(shared_->theta(), tension);
    std::optional<Widths> widths = shared_->widths(tension, options);
    return widths ? solve_branch(tension, widths->nearest(lambda), options)
                  : verify::solve_near(shared_->theta(), tension, lambda, options);
}

long Sweep::lowest_branch(const Tension& tension, double lambda, const FullOptions& options) const {
    require_in_range(shared_->theta(), tension);
    std::optional<Widths> widths = shared_->widths(tension, options);
    return widths ? widths->first_from(lambda)
                  : verify::lowest_branch(shared_->theta(), tension, lambda, options);
}

} // namespace fingerproof::verify
