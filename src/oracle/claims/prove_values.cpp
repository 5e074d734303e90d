// Claims about one finger, and about the inner problem.
#include <fingerproof/errors.hpp>

#include "oracle/claims/provers.hpp"
#include "wedge/singularities/witness.hpp"

namespace fingerproof::oracle {
namespace {

wedge::Guide guide_of(const Case& claims, const Promise& promise) {
    const Texts& witnesses = claims.items.at(0).witnesses;
    const bool has_boxes = claims.kind->name == "point";
    // Of version 1, only the certificates of point have witnesses.
    if (promise.version == 1 && (!has_boxes || promise.count)) {
        return {};
    }
    Singularities<wedge::Witness> given;
    for (const auto& [name, slot] : {std::pair(std::string("1"), &given.side), {"C", &given.central}}) {
        if (witnesses.contains("path_" + name) || witnesses.contains("box_" + name)) {
            *slot = wedge::Witness{parse_segment(witness(witnesses, "path_" + name)),
                                   has_boxes ? std::optional(parse_box(witness(witnesses, "box_" + name)))
                                             : std::nullopt};
        }
    }
    return {finger_of(claims.inputs), given};
}

std::vector<Entry> prove_path(const Case& claims, const Promise& promise, const Options& options) {
    for (std::size_t k = 1; k < claims.items.size(); ++k) {
        if (!claims.items[k].witnesses.empty()) {
            throw InvalidInput("only the first vertex has witnesses");
        }
    }
    return evaluation_of(continue_along(finger_of(claims.inputs), parse_path(claims.inputs.at("path")),
                                        guide_of(claims, promise), options),
                         {})
        .entries;
}

} // namespace

std::vector<Entry> prove_entries(const Case& claims, const Promise& promise, const Options& options) {
    const std::string& kind = claims.kind->name;
    if (kind == "census" || kind == "folds") {
        return kind == "census" ? prove_census(claims, promise, options)
                                : prove_folds(claims, promise, options);
    }
    if (kind == "prove") {
        return prove_fingers(claims, promise, options);
    }
    if (claims.items.empty()) {
        throw InvalidInput("the case has no row");
    }
    // A corner of a table's grid may have no finger.
    if (promise.count && lacks_finger(claims.inputs)) {
        if (!claims.items[0].witnesses.empty()) {
            throw InvalidInput("there are witnesses, but no finger exists");
        }
        return {Entry()};
    }
    if (kind == "point") {
        return {{0, values_of(compute_point(finger_of(claims.inputs), guide_of(claims, promise), options))}};
    }
    if (kind == "positions") {
        return {
            {0, values_of(compute_positions(finger_of(claims.inputs), guide_of(claims, promise), options))}};
    }
    if (kind == "stokes") {
        return {
            {0, values_of(trace_stokes_lines(finger_of(claims.inputs), guide_of(claims, promise), options))}};
    }
    // The other kinds are evaluated directly, and need no witness.
    return kind == "continue"
               ? prove_path(claims, promise, options)
               : claims.kind
                     ->evaluate(claims.inputs, {promise.count.value_or(std::ssize(claims.items))}, options)
                     .entries;
}

} // namespace fingerproof::oracle
