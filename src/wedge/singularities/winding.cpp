#include "wedge/singularities/winding.hpp"

#include "rigor/parallel.hpp"
#include "rigor/proof.hpp"
#include "wedge/finger/walk.hpp"
#include "wedge/singularities/obstruction.hpp"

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

} // namespace fingerproof::wedge
