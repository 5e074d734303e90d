// Counts the zeros of U in a box by the argument principle, and isolates each (docs/proofs.md, "The census").
#include <fingerproof/surface.hpp>

#include "rigor/parallel.hpp"
#include "rigor/proof.hpp"
#include "rigor/require.hpp"
#include "wedge/obstruction.hpp"
#include "wedge/singularity.hpp"
#include "wedge/walk.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

namespace fingerproof {
namespace {

using wedge::Problem;

/// A zero lies on a contour, or too near it.
class OnEdge : public InvalidInput {
public:
    using InvalidInput::InvalidInput;
};

/// The corners of a box, anticlockwise and back to the first, with more points along a long horizontal side.
std::vector<ComplexRational> contour_of(const Box& box) {
    const long pieces = 1 + *floor(box.re.width() / 2).to_long();
    std::vector<ComplexRational> points;
    for (long k = 0; k <= pieces; ++k) {
        points.push_back({box.re.lower + box.re.width() * k / pieces, box.im.lower});
    }
    for (long k = pieces; k >= 0; --k) {
        points.push_back({box.re.lower + box.re.width() * k / pieces, box.im.upper});
    }
    points.push_back(points.front());
    return points;
}

/// The change in arg U along a straight line. Each piece starts afresh, so the balls stay narrow.
Real turning(const Finger& finger, const ComplexRational& from, const ComplexRational& to) {
    return rigor::with_rising_precision(24, "the winding of U", [&] {
        const Problem problem = wedge::make_problem(finger);
        // U grows away from the real axis, so walking upwards loses least.
        const bool reversed = to.im < from.im;
        wedge::Trace trace(problem);
        trace.state = state_at(problem, (reversed ? to : from).ball());
        walk(problem, (reversed ? from : to).ball(), wedge::watch_winding, trace,
             [&](const wedge::State<Complex>& state) {
                 if (const auto point = obstruction(problem, state, wedge::watch_winding)) {
                     throw OnEdge(*point);
                 }
             });
        rigor::prove(trace.log.U.radius() < Bound(1e-3), "the change in the argument is too wide");
        return reversed ? -trace.log.U.im() : trace.log.U.im();
    });
}

long count_zeros(const Finger& finger, const Box& box, const Options& options) {
    const std::vector<ComplexRational> contour = contour_of(box);
    Real total;
    for (const Real& part :
         rigor::parallel_map(options, "argument principle", contour.size() - 1,
                             [&](std::size_t k) { return turning(finger, contour[k], contour[k + 1]); })) {
        total += part;
    }
    const Real turns = total / (2 * Real::pi());
    const long count = std::lround(turns.to_double());
    rigor::prove(turns.contains(Rational(count)) && turns.radius() < Bound(0.25),
                 "the winding number is not decided");
    return count;
}

/// The zero that Newton's method finds from the middle, if it is proved to lie in the box.
std::optional<wedge::Zero> find_zero(const Finger& finger, const Box& box, long digits) {
    const Complex middle = ComplexRational{box.re.middle(), box.im.middle()}.ball();
    std::optional<wedge::State<Complex>> guess;
    try {
        const rigor::Attempt rough(48, 48);
        guess = guess_zero_near(wedge::make_problem(finger), middle,
                                (box.re.width() + box.im.width()).to_double());
        if (!guess || !box.contains(certify_zero(wedge::make_problem(finger), *guess).phi)) {
            return std::nullopt;
        }
    } catch (const rigor::Unproved&) {
        return std::nullopt;
    }
    return rigor::with_rising_precision(rigor::printable_bits(digits), "a singularity", [&] {
        wedge::Zero zero = certify_zero(wedge::make_problem(finger), *guess);
        rigor::prove(box.contains(zero.phi), "a singularity is not proved to lie in the box");
        rigor::prove_digits(zero.phi, digits, "phi");
        rigor::prove_digits(tan(zero.phi), digits + 1, "zeta");
        return zero;
    });
}

struct Counted {
    Box box;
    long count;
};

/// Cuts across the longer side, off centre since zeros lie on lines of symmetry.
std::array<Counted, 2> split(const Finger& finger, const Counted& whole, const Options& options) {
    const auto side =
        whole.box.re.width() > whole.box.im.width() || whole.box.re.width() > 2 ? &Box::re : &Box::im;
    for (const long percent : {47, 57, 37}) {
        std::array<Counted, 2> halves{whole, whole};
        const Interval& range = whole.box.*side;
        (halves[0].box.*side).upper = (halves[1].box.*side).lower =
            range.lower + range.width() * percent / 100;
        try {
            halves[0].count = count_zeros(finger, halves[0].box, options);
        } catch (const OnEdge&) {
            continue;
        }
        halves[1].count -= halves[0].count;
        return halves;
    }
    throw CertificationError("could not divide the box between its singularities");
}

/// The zeros of U in a box with Im phi >= 0.
std::vector<wedge::Zero> zeros_in(const Finger& finger, const Box& box, const Options& options) {
    constexpr int most_boxes = 5000;
    std::vector<Counted> pending{{box, count_zeros(finger, box, options)}};
    std::vector<wedge::Zero> zeros;
    for (int visited = 0; !pending.empty(); ++visited) {
        rigor::prove(visited < most_boxes, "could not isolate every singularity in the box");
        const Counted next = pending.back();
        pending.pop_back();
        if (next.count == 0) {
            continue;
        }
        if (const auto zero = next.count == 1 ? find_zero(finger, next.box, options.digits) : std::nullopt) {
            zeros.push_back(*zero);
            continue;
        }
        for (const Counted& half : split(finger, next, options)) {
            pending.push_back(half);
        }
    }
    return zeros;
}

void require_valid(const Finger& finger, const Box& box) {
    if (box.re.width() <= 0 || box.im.width() <= 0) {
        throw InvalidInput("the box is empty; give RE0,RE1,IM0,IM1 with RE0 < RE1 and IM0 < IM1");
    }
    rigor::require_range("the largest |Re phi| in the box", std::max(-box.re.lower, box.re.upper), 0, 200);
    const Rational highest = floor(100 / std::max(finger.wedge().alpha(), Rational(1, 10000000)));
    rigor::require_range("the largest |Im phi| in the box", std::max(-box.im.lower, box.im.upper), 0,
                         highest);
    const Rational clearance = pow(Rational(10), -12);
    if (box.im.lower < clearance && box.im.upper > -clearance &&
        !(Real::pi() / 2 - Real(std::max(-box.re.lower, box.re.upper) + clearance)).is_positive()) {
        throw InvalidInput(
            "the box meets an apex, phi = +-pi/2, or the cut along the real axis beyond it; keep it at "
            "least 1e-12 from the real axis, or within |Re phi| < pi/2");
    }
}

CountedSingularity describe(const wedge::Zero& zero, bool conjugate) {
    const std::string name = wedge::name_of_zero(zero.phi);
    const Complex phi = name == "C" ? Complex(0, zero.phi.im()) : zero.phi;
    const long sheet = std::lround(phi.re().to_double() / std::numbers::pi);
    // The box stays on one side of the real axis, where the singularities are zeros of one function.
    const Interval im{std::max<Rational>(zero.box.im.lower, 0), zero.box.im.upper};
    if (!conjugate) {
        return {{phi, tan(phi)}, sheet, name, {zero.box.re, im}};
    }
    return {{conj(phi), conj(tan(phi))},
            sheet,
            name.empty() ? "" : "conj " + name,
            {zero.box.re, {-im.upper, -im.lower}}};
}

} // namespace

std::vector<CountedSingularity> take_census(const Finger& finger, const Box& box, const Options& options) {
    options.validate();
    require_valid(finger, box);
    const WorkingPrecision precision(rigor::printable_bits(options.digits) + 256);
    std::vector<CountedSingularity> found;
    for (const bool conjugate : {true, false}) {
        const Interval im = conjugate ? Interval{-box.im.upper, -box.im.lower} : box.im;
        if (im.upper <= 0) {
            continue;
        }
        try {
            for (const wedge::Zero& zero :
                 zeros_in(finger, {box.re, {std::max<Rational>(im.lower, 0), im.upper}}, options)) {
                found.push_back(describe(zero, conjugate));
            }
        } catch (const OnEdge& point) {
            throw InvalidInput(fmt::format("the edge of the box passes through or too near {}{}",
                                           conjugate ? "the conjugate of " : "", point.what()));
        }
    }
    std::stable_sort(found.begin(), found.end(), [](const auto& a, const auto& b) {
        return a.phi.re().to_double() < b.phi.re().to_double();
    });
    return found;
}

} // namespace fingerproof
