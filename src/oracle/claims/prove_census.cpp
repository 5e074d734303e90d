// Claims that a box holds these singularities and no other.
#include "io/strings.hpp"
#include "oracle/claims/provers.hpp"
#include "rigor/parallel.hpp"
#include "rigor/proof.hpp"
#include "wedge/surface/census.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace fingerproof::oracle {
namespace {

using wedge::Counted;

SingularityKind kind_of(const std::string& label) {
    for (const SingularityKind kind :
         {SingularityKind::U, SingularityKind::Z, SingularityKind::u, SingularityKind::z}) {
        if (label == to_string(kind)) {
            return kind;
        }
    }
    throw InvalidInput("there is no kind of singularity " + quote(label));
}

bool is_within(const Box& inner, const Box& outer) {
    return inner.re.lower >= outer.re.lower && inner.re.upper <= outer.re.upper &&
           inner.im.lower >= outer.im.lower && inner.im.upper <= outer.im.upper;
}

/// Version 1 listed the zeros of U and u alone, and left the order of those with one real part open.
std::vector<Entry> census_of_version_1(const Case& claims, const Promise& promise, const Box& box,
                                       const Options& options) {
    std::vector<Entry> entries =
        evaluation_of(take_census(finger_of(claims.inputs), box, Counted::U, options)).entries;
    for (std::size_t k = 0; k < std::min(entries.size(), claims.items.size()); ++k) {
        const Case alone{0, claims.kind, {}, {claims.items[k]}};
        const Real first = entries[k].values[0].ball.re();
        for (std::size_t j = k; j < entries.size() && entries[j].values[0].ball.re().overlaps(first); ++j) {
            if (compare_items(alone, {{entries[k].index, entries[j].values}}, promise).faults.empty()) {
                std::swap(entries[k].values, entries[j].values);
                break;
            }
        }
    }
    return entries;
}

} // namespace

// A list is complete if its members are distinct, lie in the box, and are as many as the box holds.
std::vector<Entry> prove_census(const Case& claims, const Promise& promise, const Options& options) {
    const Finger finger = finger_of(claims.inputs);
    const Box box = parse_box(claims.inputs.at("box"));
    if (promise.version == 1) {
        return census_of_version_1(claims, promise, box, options);
    }
    const long count = count_singularities(finger, box, Counted::U_and_Z, options);
    if (count != std::ssize(claims.items)) {
        throw CertificationError(
            fmt::format("the box holds {} singularities, not {}", count, claims.items.size()));
    }
    const std::vector<CountedSingularity> found =
        rigor::parallel_map(options, "singularities", claims.items.size(), [&](std::size_t k) {
            const Item& item = claims.items[k];
            const Box own = parse_box(witness(item.witnesses, "box"));
            if (!is_within(own, box)) {
                throw InvalidInput(fmt::format("the box of singularity {} leaves that of the census", k + 1));
            }
            return wedge::certify_singularity(finger, kind_of(item.labels.at("kind")),
                                              parse_segment(witness(item.witnesses, "path")).ball(), own,
                                              options.digits);
        });
    const WorkingPrecision precision(rigor::printable_bits(options.digits) + 256);
    for (std::size_t k = 0; k < found.size(); ++k) {
        rigor::prove(k == 0 || wedge::precedes(found[k - 1], found[k]), "the singularities are not in order");
        // Each box lies within that of the census, so only the listed singularities could be in it.
        const Box own = parse_box(claims.items[k].witnesses.at("box"));
        const auto may_be_inside = [&](const CountedSingularity& s) {
            return !is_outside(s.phi.re(), own.re) && !is_outside(s.phi.im(), own.im);
        };
        rigor::prove(std::count_if(found.begin(), found.end(), may_be_inside) == 1,
                     fmt::format("the box of singularity {} holds another", k + 1));
    }
    return evaluation_of(found).entries;
}

} // namespace fingerproof::oracle
