// The continuation solver, over its range.
#include "support/testing.hpp"

#include <fingerproof/verify/full_problem.hpp>
#include <fingerproof/verify/paper_route.hpp>

#include "full/solutions.hpp"
#include "rigor/parallel.hpp"

#include <fmt/format.h>

#include <cmath>

using namespace fingerproof;
using namespace fingerproof::testing;
using full::ball_of;
using verify::Angle;
using verify::Epsilon;
using verify::MissingBranch;
using verify::solve_branch;

namespace {

double width_of(const verify::FullSolution& solution) { return solution.lambda.to_double().real(); }

bool holds(const verify::Estimate& rough, const verify::Estimate& fine) {
    const auto part = [](const std::string& text, double digits) { return ball_of({text, "0", digits}); };
    const auto is_held = [&](const std::string& a, const std::string& b) {
        return part(a, rough.digits).contains(part(b, fine.digits));
    };
    return is_held(rough.re, fine.re) && is_held(rough.im, fine.im);
}

} // namespace

TEST_CASE("a finger that is reached by a very short step has its surface tension to all the digits") {
    const auto along = solve_along(Angle("0"), {Epsilon("1.000001"), Epsilon("1.000002")}, 1, {45});
    CHECK(ball_of(along[0]->epsilon).re().contains(1.000001_q));
    CHECK(ball_of(solve_branch("0", "1.000001", 1, {45}).epsilon).re().contains(1.000001_q));
}

TEST_CASE("the value at twice the digits lies in the estimated ball") {
    struct Case {
        std::string theta;
        std::string epsilon;
        long branch;
        unsigned digits;
    };
    Random random(13);
    std::vector<Case> cases;
    cases.reserve(48);
    for (int k = 0; k < 48; ++k) {
        cases.push_back({std::to_string(k % 4 == 0 ? 0 : random.integer(1, 150)),
                         fmt::format("{:.3g}", 0.15 * std::pow(30, random.between(0, 1).to_double())),
                         random.integer(1, k % 3 == 0 ? 20 : 6),
                         static_cast<unsigned>(random.integer(3, 11))});
    }
    const auto verdicts =
        rigor::parallel_map({}, "", cases.size(), [&](std::size_t k) -> std::optional<bool> {
            const auto& [theta, epsilon, branch, digits] = cases[k];
            try {
                const auto rough = solve_branch(theta, epsilon, branch, {digits, {}, {"-0.01", "3"}});
                const auto fine = solve_branch(theta, epsilon, branch, {2 * digits, {}, {"-0.01", "3"}});
                return ball_of(rough.lambda).has_digits(digits) && holds(rough.lambda, fine.lambda) &&
                       holds(rough.shape[0].second, fine.shape[0].second) &&
                       holds(rough.shape[1].first, fine.shape[1].first);
            } catch (const MissingBranch&) {
                return std::nullopt;
            }
        });
    for (std::size_t k = 0; k < cases.size(); ++k) {
        INFO(cases[k].theta << " " << cases[k].epsilon << " " << cases[k].branch << " " << cases[k].digits);
        CHECK(verdicts[k].value_or(true));
    }
    CHECK(std::count(verdicts.begin(), verdicts.end(), true) >= 28);
}

TEST_CASE("folds are found in every wedge that has them, with honest errors") {
    for (const auto& [theta, pair] :
         {std::pair("5", 1), {"40", 1}, {"45", 1}, {"60", 1}, {"90", 1}, {"120", 1}, {"150", 3}}) {
        INFO(theta);
        const auto rough = verify::solve_fold(Angle(theta), pair, {6});
        const auto fine = verify::solve_fold(Angle(theta), pair, {12});
        CHECK((holds(rough.lambda, fine.lambda) && holds(rough.epsilon, fine.epsilon) &&
               fine.branch == 2 * pair - 1));
    }
}

TEST_CASE("both branches exist just above their fold, and neither just below") {
    const auto fold = verify::solve_fold(Angle("40"), 2, {16});
    const Rational epsilon = Rational::parse(fold.epsilon.re);
    for (const Rational& offset : {1e-3_q, 1e-13_q}) {
        const double lower = width_of(solve_branch("40", (epsilon + offset).str(), 3)) - width_of(fold);
        const double upper = width_of(solve_branch("40", (epsilon + offset).str(), 4)) - width_of(fold);
        CHECK((lower < 0 && upper > 0 && upper - lower < std::sqrt(offset.to_double())));
        CHECK(fails_with<MissingBranch>("branch 3 at fold 2",
                                        [&] { solve_branch("40", (epsilon - offset).str(), 4); }));
    }
}

TEST_CASE("continuation gives a branch the number that the asymptotic theory does") {
    for (const auto& [theta, epsilon, count] :
         {std::tuple("0", "0.5225", 15), {"20", "0.3", 6}, {"90", "0.6", 4}}) {
        const auto roots = verify::estimate_widths(Angle(theta), verify::Epsilon(epsilon), count + 1);
        for (std::size_t k = roots.size() - 5; k + 1 < roots.size(); ++k) {
            const double root = roots[k].lambda.to_double().real();
            INFO(theta << " " << roots[k].branch);
            CHECK(std::fabs(width_of(solve_branch(theta, epsilon, roots[k].branch, {5})) - root) <
                  (roots[k + 1].lambda.to_double().real() - root) / 4);
        }
    }
}

TEST_CASE("the corners of the range are reached") {
    for (const auto& [theta, epsilon, branch] : {std::tuple("0", "0.02", 1),
                                                 {"0", "2", 2},
                                                 {"0", "1", 6},
                                                 {"0", "3", 3},
                                                 {"150", "10", 1},
                                                 {"150", "0.7", 20},
                                                 {"110", "10", 2}}) {
        INFO(theta << " " << epsilon << " " << branch);
        CHECK(ball_of(solve_branch(theta, epsilon, branch, {12}).lambda).has_digits(12));
    }
    CHECK(ball_of(solve_branch("0", "10", 20, {4}).lambda).has_digits(4));
    CHECK(verify::solve_near("120", "2", 0.92).branch == 5);
    CHECK(verify::solve_near("20", "0.5", 0.1).branch == 3);
}

TEST_CASE("in a wide wedge, a low branch can end in other ways") {
    CHECK(
        fails_with<MissingBranch>("second fold, where epsilon = 9.41", [] { solve_branch("120", "10", 3); }));
    CHECK(fails_with<MissingBranch>("split in two", [] { solve_branch("140", "2", 1); }));
    CHECK(fails_with<MissingBranch>("branch 2 does not exist at this angle",
                                    [] { solve_branch("140", "10", 2); }));
    CHECK(verify::lowest_branch(Angle("120"), verify::Epsilon("10")) <= 4);
}

TEST_CASE("a sigma gives the finger of the epsilon that it stands for") {
    using Kind = verify::Tension::Kind;
    const auto by_sigma = solve_branch(Angle("20"), {Kind::sigma_hat, "0.0001"}, 4, {15});
    const auto by_epsilon = solve_branch("20", by_sigma.epsilon.re, 4, {14});
    CHECK(holds(by_epsilon.lambda, by_sigma.lambda));
    // epsilon^2 = 4 sigma_hat / ell^2
    CHECK(std::fabs(by_sigma.epsilon.to_double().real() * (1 - width_of(by_sigma)) / 9 - 0.02) < 1e-15);
    CHECK(agrees(ball_of(solve_branch(Angle("0"), {Kind::kappa, "0.09"}, 3, {13}).lambda),
                 trusted("0.6032986638487"), 13));
    CHECK(fails_with("channel", [] { solve_branch(Angle("0"), {Kind::sigma_hat, "0.001"}, 1); }));
}

TEST_CASE("progress is reported, and can stop the work") {
    int steps = 0;
    const verify::FullOptions options{10, {}, {}, [&](const std::string& stage) {
                                          if (++steps > 3 && stage.starts_with("branch 3")) {
                                              throw std::logic_error("stopped");
                                          }
                                      }};
    CHECK(fails_with<std::logic_error>("stopped", [&] { solve_branch("20", "0.5", 3, options); }));
}
