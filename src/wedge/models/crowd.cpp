#include "wedge/models/crowd.hpp"

#include "rigor/arithmetic.hpp"
#include "rigor/proof.hpp"

#include <algorithm>

namespace fingerproof::wedge {

Crowd::Crowd(const Wedge& wedge, Name name, std::vector<Rational> widths, const Options& options) {
    // A patch seldom takes fewer samples, with its survey.
    constexpr long fewest = 40;
    const auto scope = rigor::start(options);
    const long bits = rigor::printable_bits(options.digits) + 4;
    std::erase_if(widths, [&](const Rational& lambda) {
        return wedge.is_channel() || lambda <= wedge.side_threshold();
    });
    std::sort(widths.begin(), widths.end());
    widths.erase(std::unique(widths.begin(), widths.end()), widths.end());
    std::optional<Rational> radius;
    for (auto first = widths.begin(); widths.end() - first >= fewest;) {
        if (first[fewest - 1] - *first > std::min(radius.value_or(1), (1 - *first) / 5)) {
            ++first;
            continue;
        }
        auto next = first + fewest;
        const auto if_it_pays = [&](const Disc& disc, const Interval& range) -> std::shared_ptr<const Patch> {
            const auto end = std::upper_bound(first, widths.end(), range.upper);
            radius = disc.radius;
            next = std::max(next, end);
            const Interval used{*first, end[-1]};
            return end - first >= fewest && end - first > static_cast<long>(samples_for(disc, used, bits))
                       ? make_patch(disc, used, bits, options)
                       : nullptr;
        };
        try {
            if (auto patch = next_patch(wedge, name, {*first, widths.back()}, radius, if_it_pays)) {
                patches_.push_back(std::move(patch));
            }
        } catch (const CertificationError&) {
            return; // the rest are proved one by one
        }
        first = next;
    }
}

std::optional<Local<Complex>> Crowd::at(const Rational& lambda) const {
    const auto patch = std::partition_point(patches_.begin(), patches_.end(),
                                            [&](const auto& own) { return own->range.upper < lambda; });
    if (patch == patches_.end() || lambda < (*patch)->range.lower) {
        return std::nullopt;
    }
    const WorkingPrecision precision(precision_for_models((*patch)->bits));
    return (*patch)->over({lambda, lambda});
}

} // namespace fingerproof::wedge
