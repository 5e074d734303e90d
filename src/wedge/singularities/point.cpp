#include <fingerproof/constant.hpp>
#include <fingerproof/point.hpp>

#include "rigor/arithmetic.hpp"
#include "rigor/parallel.hpp"
#include "rigor/proof.hpp"
#include "wedge/singularities/prefactor.hpp"
#include "wedge/singularities/winding.hpp"
#include "wedge/singularities/witness.hpp"

namespace fingerproof {
namespace {

using wedge::Name;

/// 1 - tanh(Im phi), without cancellation.
Real gap_of(const Complex& phi, long digits) {
    Real gap = 2 / (exp(2 * phi.im()) + 1);
    rigor::prove_digits(gap, digits, "the gap");
    return gap;
}

Singularity describe(const wedge::Problem& problem, Name name, const wedge::Local<Complex>& local,
                     const Real& L, long digits) {
    const wedge::InnerConstants inner = wedge::inner_constants(problem, name, local);
    Singularity s{
        {local.phi, tan(local.phi)}, local.chi, local.b, inner.c, inner.d, inner.prefactor_over_L * L,
        inner.Lambda_over_L * L,     {}};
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
    return s;
}

std::vector<Name> names_in(const Finger& finger, std::optional<Name> only) {
    std::vector<Name> names;
    if (finger.has_side_singularities() && only != Name::central) {
        names.push_back(Name::side);
    }
    if (finger.has_central_singularity() && only != Name::side) {
        names.push_back(Name::central);
    }
    return names;
}

Position certify_position(const Finger& finger, const wedge::Guide& guide, Name name, long digits) {
    const wedge::Problem problem = wedge::make_problem(finger);
    auto [phi, box] = wedge::certify_zero(problem, guide.guess(problem, name));
    rigor::prove(wedge::in_home_region(phi, name),
                 "the zero that was found is not proved to be the named one");
    Position position{name == Name::central ? Complex(0, phi.im()) : phi, {}};
    position.zeta = tan(position.phi);
    rigor::prove_digits(position.phi, digits, "phi");
    rigor::prove_digits(position.zeta, digits, "zeta");
    return position;
}

template <class Data, class Certify>
Singularities<Data> certify_each(const std::vector<Name>& names, const Options& options,
                                 const Certify& certify_one) {
    Singularities<Data> all;
    rigor::parallel_for(options, "singularities", names.size(), [&](std::size_t index) {
        const Name name = names[index];
        rigor::with_rising_precision(rigor::printable_bits(options.digits), subject_of(name), [&] {
            (name == Name::central ? all.central : all.side) = certify_one(name);
            if (name == Name::central) {
                all.gap = gap_of(all.central->phi, options.digits);
            }
        });
    });
    return all;
}

/// A box within the chart needs no count.
bool holds_alone(const Finger& finger, const Box& box, const wedge::Located& located) {
    const Complex offset = Complex(Real(box.re), Real(box.im)) - located.chart.centre();
    return box.contains(located.local.phi) &&
           (upper_abs(offset) < located.chart.inner_radius() ||
            count_singularities(finger, box, wedge::Counted::U, {1, 1}) == 1);
}

} // namespace

Positions wedge::compute_positions(const Finger& finger, const Guide& guide, const Options& options) {
    const auto scope = rigor::start(options);
    return certify_each<Position>(names_in(finger, {}), options, [&](Name name) {
        return certify_position(finger, guide, name, options.digits);
    });
}

Point wedge::compute_point(const Finger& finger, const Guide& guide, const Options& options,
                           std::optional<Name> only) {
    const auto scope = rigor::start(options, max_constant_digits);
    const Real L = inner_limit(options.with_digits(options.digits + 2));
    return certify_each<Singularity>(names_in(finger, only), options, [&](Name name) {
        const Problem problem = make_problem(finger);
        const Located located = locate_at(problem, name, guide.guess(problem, name));
        Singularity singularity = describe(problem, name, located.local, L, options.digits);
        singularity.box = box_within(located.chart, located.local.phi);
        if (const std::optional<Box> box = guide.box(name); box && !holds_alone(finger, *box, located)) {
            throw CertificationError("the box does not hold " + subject_of(name) + " alone");
        }
        return singularity;
    });
}

std::optional<Point> wedge::describe_point(const Finger& finger, const Singularities<Local<Complex>>& data,
                                           const Options& options) {
    const auto scope = rigor::start(options, max_constant_digits);
    const Real L = inner_limit(options.with_digits(options.digits + 2));
    const WorkingPrecision precision(rigor::printable_bits(options.digits) + 32);
    const Problem problem = make_problem(finger);
    Point point;
    try {
        if (data.side) {
            point.side = describe(problem, Name::side, *data.side, L, options.digits);
        }
        if (data.central) {
            point.central = describe(problem, Name::central, with_symmetry(Name::central, *data.central), L,
                                     options.digits);
            point.gap = gap_of(point.central->phi, options.digits);
        }
    } catch (const rigor::Unproved&) {
        return std::nullopt;
    }
    return point;
}

Positions compute_positions(const Finger& finger, const Options& options) {
    return wedge::compute_positions(finger, wedge::Guide(), options);
}

Point compute_point(const Finger& finger, const Options& options) {
    return wedge::compute_point(finger, wedge::Guide(), options);
}

} // namespace fingerproof
