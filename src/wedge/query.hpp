// The limits on a search for selected widths, and the window in which it runs.
#pragma once

#include <fingerproof/selection.hpp>

namespace fingerproof::wedge {

inline constexpr long max_selection_digits = 3000;

/// Throws InvalidInput unless the value is a valid epsilon.
void require_epsilon(std::string_view name, const Rational& epsilon);

/// The window in which selected widths are sought unless another is asked for.
Interval default_window(const Wedge& wedge);

/// The window of a query. Throws InvalidInput if anything in the query is out of range.
Interval search_window(const Wedge& wedge, const SelectionQuery& query);

} // namespace fingerproof::wedge
