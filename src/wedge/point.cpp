#include <fingerproof/constant.hpp>
#include <fingerproof/point.hpp>

#include "rigor/parallel.hpp"
#include "rigor/proof.hpp"
#include "wedge/prefactor.hpp"

namespace fingerproof {
namespace {

using wedge::Name;

struct Found {
    Singularity singularity;
    Real gap;
};

Found certify(const Finger& finger, Name name, const Real& L, long digits) {
    const wedge::Problem problem = wedge::make_problem(finger);
    const auto [local, chart, guess] = wedge::locate(problem, name);
    const wedge::InnerConstants inner = wedge::inner_constants(problem, name, local);
    Found found{{local.phi, tan(local.phi), local.chi, local.b, inner.c, inner.d, inner.prefactor_over_L * L,
                 inner.Lambda_over_L * L, wedge::box_within(chart, local.phi)},
                2 / (exp(2 * local.phi.im()) + 1)};
    const Singularity& s = found.singularity;
    for (const auto& [value, label] : {std::pair{&s.phi, "phi"},
                                       {&s.zeta, "zeta"},
                                       {&s.chi, "chi"},
                                       {&s.b, "b"},
                                       {&s.c, "c"},
                                       {&s.d, "d"},
                                       {&s.prefactor, "the prefactor"},
                                       {&s.Lambda, "Lambda"}}) {
        rigor::prove_digits(*value, digits, label);
    }
    if (name == Name::central) {
        rigor::prove_digits(found.gap, digits, "the gap");
    }
    return found;
}

} // namespace

Point compute_point(const Finger& finger, const Options& options) {
    options.validate(max_constant_digits);
    std::vector<Name> names;
    if (finger.has_side_singularities()) {
        names.push_back(Name::side);
    }
    if (finger.has_central_singularity()) {
        names.push_back(Name::central);
    }
    const Real L = inner_limit({options.digits + 2, options.threads, options.progress});
    Point point;
    rigor::parallel_for(options, "singularities", names.size(), [&](std::size_t index) {
        const bool central = names[index] == Name::central;
        Found found = rigor::with_rising_precision(
            rigor::printable_bits(options.digits), central ? "singularity C" : "singularity 1",
            [&] { return certify(finger, names[index], L, options.digits); });
        (central ? point.central : point.side) = std::move(found.singularity);
        if (central) {
            point.gap = std::move(found.gap);
        }
    });
    return point;
}

} // namespace fingerproof
