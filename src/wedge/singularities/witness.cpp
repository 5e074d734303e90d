#include "wedge/singularities/witness.hpp"

#include <fingerproof/errors.hpp>

#include "wedge/finger/walk.hpp"
#include "wedge/singularities/singularity.hpp"

namespace fingerproof::wedge {

std::string subject_of(Name name) { return name == Name::central ? "singularity C" : "singularity 1"; }

Guide::Guide(const Finger& finger, Singularities<Witness> witnesses) : witnesses_(std::move(witnesses)) {
    for (const auto& [name, exists] : {std::pair(Name::side, finger.has_side_singularities()),
                                       std::pair(Name::central, finger.has_central_singularity())}) {
        const std::optional<Witness>& given = witness(name);
        if (given && !exists) {
            throw CertificationError(subject_of(name) + " has a witness, but does not exist");
        }
        if (exists && (!given || !in_home_region(given->end.ball(), name))) {
            throw CertificationError(subject_of(name) + " has no witness in its region");
        }
    }
}

State<Complex> Guide::guess(const Problem& problem, Name name) const {
    return witness(name) ? state_at(problem, witness(name)->end.ball().mid())
                         : guess_singularity(problem, name);
}

std::optional<Box> Guide::box(Name name) const { return witness(name) ? witness(name)->box : std::nullopt; }

} // namespace fingerproof::wedge
