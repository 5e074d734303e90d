// Takes out of a JSON document the parts that only describe it.
#pragma once

#include "io/json_input.hpp"
#include "oracle/sheet/readers.hpp"

namespace fingerproof::oracle {

/// The numbers and strings in a value.
long leaves_of(const Json& json);

/// Removes, and accounts for, the schema of pandas and the descriptions in this program's own reports.
void remove_metadata(Json& document, SheetBuilder& sheet);

} // namespace fingerproof::oracle
