// The selected widths for several surface tensions at once.
#pragma once

#include "wedge/selection/roots.hpp"

namespace fingerproof::wedge {

/// The roots of each search up to the last whose branch is wanted, with the digits of the options, or with
/// more if those cannot tell two roots apart. Each window is cut back to what was searched.
std::vector<Selection> select_in_channel(SelectionModel model, std::span<const Search> searches,
                                         const Options& options);
std::vector<Selection> select_in_wedge(Sheets& sheets, std::span<const Search> searches,
                                       const Options& options);

} // namespace fingerproof::wedge
