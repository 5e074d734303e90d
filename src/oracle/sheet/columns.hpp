// What the name of a column means.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace fingerproof::io {

struct ColumnName {
    enum class Part { whole, re, im };

    /// As this program spells it. Empty for a column of its own tables that holds no result, such as a
    /// radius.
    std::string name;
    Part part = Part::whole;
};

/// Ignores letter case and punctuation. Nothing if the name is unknown.
std::optional<ColumnName> recognise(std::string_view heading);

} // namespace fingerproof::io
