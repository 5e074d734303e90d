#include "wedge/singularities/winding.hpp"

#include "rigor/parallel.hpp"
#include "rigor/proof.hpp"
#include "rigor/require.hpp"
#include "wedge/finger/walk.hpp"
#include "wedge/singularities/obstruction.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace fingerproof::wedge {
namespace {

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

/// The changes in arg U and arg Z along a straight line. Each piece starts afresh, so the balls stay narrow.
std::array<Real, 2> turning(const Finger& finger, const Watched& watched, const ComplexRational& from,
                            const ComplexRational& to) {
    return rigor::with_rising_precision(24, "a winding number", [&] {
        const Problem problem = make_problem(finger);
        // The fields grow away from the real axis, so walking upwards loses least.
        const long direction = to.im < from.im ? -1 : 1;
        Trace trace(problem);
        trace.state = state_at(problem, (direction < 0 ? to : from).ball());
        walk(problem, (direction < 0 ? from : to).ball(), watched, trace, [&](const State<Complex>& state) {
            if (const auto point = obstruction(problem, state, watched)) {
                throw OnEdge(*point);
            }
        });
        rigor::prove(trace.log.U.radius() + trace.log.Z.radius() < Bound(1e-3),
                     "the change in the argument is too wide");
        return std::array{direction * trace.log.U.im(), direction * trace.log.Z.im()};
    });
}

long whole_turns(const Real& angle) {
    const Real turns = angle / (2 * Real::pi());
    const long count = std::lround(turns.to_double());
    rigor::prove(turns.contains(Rational(count)) && turns.radius() < Bound(0.25),
                 "the winding number is not decided");
    return count;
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

} // namespace

Count count_zeros(const Finger& finger, const Box& box, Counted counted, const Options& options) {
    const Watched watched{false, false, counted == Counted::U_and_Z, true};
    const std::vector<ComplexRational> contour = contour_of(box);
    Real U;
    Real Z;
    for (const auto& [of_U, of_Z] :
         rigor::parallel_map(options, "argument principle", contour.size() - 1, [&](std::size_t k) {
             return turning(finger, watched, contour[k], contour[k + 1]);
         })) {
        U += of_U;
        Z += of_Z;
    }
    return {whole_turns(U), whole_turns(Z)};
}

void for_each_half(const Finger& finger, const Box& box, Counted counted, const Options& options,
                   const std::function<void(const CountedBox& part, bool conjugated)>& visit) {
    require_valid(finger, box);
    for (const bool conjugated : {true, false}) {
        Box part = conjugated ? conjugate(box) : box;
        part.im.lower = std::max<Rational>(part.im.lower, 0);
        try {
            if (part.im.upper > 0) {
                visit({part, count_zeros(finger, part, counted, options)}, conjugated);
            }
        } catch (const OnEdge& point) {
            throw InvalidInput(fmt::format("the edge of the box passes through or too near {}{}",
                                           conjugated ? "the conjugate of " : "", point.what()));
        }
    }
}

long count_singularities(const Finger& finger, const Box& box, Counted counted, const Options& options) {
    long total = 0;
    for_each_half(finger, box, counted, options,
                  [&](const CountedBox& part, bool /*conjugated*/) { total += part.count.total(); });
    return total;
}

} // namespace fingerproof::wedge
