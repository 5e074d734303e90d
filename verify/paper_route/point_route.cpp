// The values of `point` by the paper's route, with their errors estimated from two runs.
#include <fingerproof/verify/paper_route.hpp>
#include <fingerproof/verify/richardson.hpp>

#include "paper_route/continuation.hpp"

#include <algorithm>

namespace fingerproof::verify {
namespace {

using Target = std::optional<std::complex<double>>;

template <class R>
using Named = std::vector<std::pair<std::string, Cx<R>>>;

template <class R>
Parameters<R> parameters(const Exact& theta, const Exact& lambda) {
    return {read<R>(theta), read<R>(lambda), read_complement<R>(lambda)};
}

template <class R>
Named<R> run(const Exact& theta, const Exact& lambda, const Target& side, double ratio,
             const std::string& L) {
    const SingularityData<R> s = continue_to_singularity(parameters<R>(theta, lambda), side, ratio);
    const Cx<R> limit(read<R>(L));
    const std::string name = side ? "_1" : "_C";
    Named<R> values{{"zeta" + name, s.zeta},
                    {"phi" + name, s.phi},
                    {"chi" + name, s.chi},
                    {"b" + name, s.b},
                    {"c" + name, s.c},
                    {"d" + name, s.d},
                    {"prefactor" + name, s.prefactor_over_L * limit},
                    {"Lambda" + name, s.Lambda_over_L * limit}};
    if (side) {
        values.insert(values.end(), {{"zeta_2", -conj(s.zeta)}, {"phi_2", -conj(s.phi)}});
    } else {
        values.emplace_back("gap_C", Cx<R>(s.gap));
    }
    return values;
}

/// Rounding errors can agree by chance in one value, so each is judged by the worst. `gain` is the number of
/// digits by which the first run is more precise than the second.
template <class R>
void add_estimates(PointEstimate& out, const Named<R>& first, const Named<R>& second, double gain,
                   double most) {
    constexpr double safety = 1.5;
    double digits = most;
    for (std::size_t k = 0; k < first.size(); ++k) {
        const double agreement =
            magnitude(abs(first[k].second)) - magnitude(abs(first[k].second - second[k].second));
        digits = std::isfinite(agreement) ? std::min(digits, agreement + gain - safety) : 0;
    }
    if (first.back().first == "gap_C") { // both runs round zeta_C alike, and 1 + zeta_C^2 inherits that error
        digits = std::min(digits, digits_of<R>() - 0.5 + magnitude(abs(first.back().second)));
    }
    if (digits < 1) {
        throw Unresolved("rounding errors leave no correct digit");
    }
    for (const auto& [name, value] : first) {
        out.values.emplace_back(name, Estimate{text_of(R(value.real())), text_of(R(value.imag())), digits});
    }
}

void add_in_double(PointEstimate& out, const Exact& theta, const Exact& lambda, const Target& side) {
    const std::string& L = detail::kept([] { return extrapolate_inner_limit(17); });
    const Named<double> first = run<double>(theta, lambda, side, 0.2, L);
    // The second run takes other steps, and moves lambda by about its own rounding error.
    const Exact moved = text_of(read<double>(lambda) * (1 - 4e-16));
    const Named<double> second = run<double>(theta, moved, side, 0.15, L);
    add_estimates<double>(out, first, second, 0, 13.5);
}

void add_in_float(PointEstimate& out, const Exact& theta, const Exact& lambda, const Target& side,
                  unsigned digits) {
    constexpr unsigned most_extra = 300;
    const std::string L = extrapolate_inner_limit(digits + 4);
    for (unsigned extra = 10;; extra = std::min(2 * extra, most_extra)) {
        try {
            // The digits that a cheap run loses, the precise one loses too.
            const unsigned low = extra + 12;
            const Named<Float> rough_values = (FloatPrecision(low), run<Float>(theta, lambda, side, 0.17, L));
            const FloatPrecision precision(std::max(digits + extra, low + 4));
            PointEstimate found;
            add_estimates<Float>(found, run<Float>(theta, lambda, side, 0.2, L), rough_values,
                                 digits_of<Float>() - low - 1, digits + 2);
            if (found.values[0].second.digits < digits + 1) {
                throw Unresolved("rounding errors leave too few digits");
            }
            out.values.insert(out.values.end(), found.values.begin(), found.values.end());
            return;
        } catch (const Unresolved&) {
            if (extra == most_extra) {
                throw;
            }
        }
    }
}

} // namespace

PointEstimate estimate_point(const Exact& theta, const Exact& lambda, unsigned digits) {
    return estimate_point(Angle(theta), Width(lambda), digits);
}

PointEstimate estimate_point(const Angle& theta, const Width& lambda, unsigned digits) {
    lambda.require_finger(theta);
    const Parameters<double> p = parameters<double>(theta.text(), lambda.text());
    PointEstimate out;
    for (const bool side : {true, false}) {
        const bool exists = p.alpha == 0 ? (side ? p.a > 1 : p.a < 1) : !side || 6 * p.ell < 1;
        if (!exists) {
            continue;
        }
        try {
            const Target target = side ? Target(search_side(p)) : std::nullopt;
            if (digits == double_precision) {
                add_in_double(out, theta.text(), lambda.text(), target);
            } else {
                add_in_float(out, theta.text(), lambda.text(), target, digits);
            }
        } catch (const Unresolved& reason) {
            out.unresolved.emplace_back(side ? "1" : "C", reason.what());
        }
    }
    return out;
}

} // namespace fingerproof::verify
