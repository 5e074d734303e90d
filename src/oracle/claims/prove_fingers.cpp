// Claims that fingers of the full problem exist.
#include "oracle/claims/provers.hpp"
#include "oracle/kinds/full_kinds.hpp"

#include <fmt/format.h>

namespace fingerproof::oracle {
namespace {

/// The item's own radius, if it has one.
Rational radius_in(const Item& item, const std::string& name, const Rational& otherwise) {
    const Cell* cell = find(item.values, name);
    if (cell == nullptr) {
        return otherwise;
    }
    const Interval ends = ends_with_digits(std::get<Number>(*cell), 0);
    if (ends.width() != 0) {
        throw InvalidInput(name + " is not exact");
    }
    return ends.lower;
}

} // namespace

std::vector<Entry> prove_fingers(const Case& claims, const Promise& promise, const Options& options) {
    require_provable(claims.inputs);
    const SurfaceTension tension = tension_of(claims.inputs).value();
    // With a sigma held, a table's higher branches may be out of range.
    const long count = std::ssize(claims.items);
    if (promise.version < 3 || count == 0 || count > promise.count.value_or(1) ||
        (count < promise.count.value_or(1) && !is_a_sigma(tension.parameter()))) {
        throw InvalidInput(
            fmt::format("the case has {} rows, where {} are promised", count, promise.count.value_or(1)));
    }
    std::vector<Entry> entries;
    for (const Item& item : claims.items) {
        ProvedFinger finger = prove_finger_near(witness(item.witnesses, "approximation"), tension, options);
        const Rational first = radius_in(item, "existence_radius", finger.existence_radius);
        const Rational second = radius_in(item, "uniqueness_radius", finger.uniqueness_radius);
        if (first < finger.existence_radius || second > finger.uniqueness_radius || first > second) {
            throw InvalidInput(fmt::format(
                "the radii are not proved: existence holds within {:.2g}, and uniqueness within {:.2g}",
                finger.existence_radius.to_double(), finger.uniqueness_radius.to_double()));
        }
        if (item.index < 1 ||
            (!entries.empty() && !(finger.lambda - entries.back().values[0].ball.re()).is_positive())) {
            throw InvalidInput(
                "the fingers are not in order of rising width, or a branch number is not positive");
        }
        finger.existence_radius = first;
        finger.uniqueness_radius = second;
        entries.push_back(
            entry_of(promise.count ? std::ssize(entries) + 1 : item.index, tension, finger, promise.digits));
    }
    return entries;
}

} // namespace fingerproof::oracle
