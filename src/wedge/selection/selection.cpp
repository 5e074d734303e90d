#include <fingerproof/selection.hpp>

#include "rigor/proof.hpp"
#include "wedge/selection/query.hpp"
#include "wedge/selection/widths.hpp"

namespace fingerproof {

std::string_view to_string(SelectionModel model) {
    return model == SelectionModel::derived ? "derived" : "published";
}

SelectionModel parse_selection_model(std::string_view name) {
    for (const SelectionModel model : {SelectionModel::derived, SelectionModel::published}) {
        if (name == to_string(model)) {
            return model;
        }
    }
    throw InvalidInput("the model must be derived or published");
}

SurfaceTension SelectionQuery::surface_tension() const {
    return tension ? *tension : SurfaceTension(TensionParameter::epsilon, epsilon);
}

Selection select_widths(const Wedge& wedge, const SelectionQuery& query, const Options& options) {
    options.validate(wedge::max_selection_digits);
    const std::array searches{wedge::Search{wedge::strength_of(wedge, query),
                                            wedge::search_window(wedge, query),
                                            static_cast<std::size_t>(query.count), LONG_MAX, true}};
    if (wedge.is_channel()) {
        return select_in_channel(query.model, searches, options)[0];
    }
    wedge::Atlas atlas(wedge, searches[0].window,
                       wedge::isolating_accuracy(searches[0].strength.rough_epsilon(searches[0].window.lower),
                                                 rigor::printable_bits(options.digits)),
                       options);
    wedge::Sheets sheets(atlas, query.model);
    return select_in_wedge(sheets, searches, options)[0];
}

std::vector<Interval> unsearched(const Wedge& wedge, const Interval& window) {
    std::vector<Interval> parts{{wedge.side_threshold(), window.lower}, {window.upper, 1}};
    std::erase_if(parts, [](const Interval& part) { return part.width() <= 0; });
    return parts;
}

} // namespace fingerproof
