// The kinds of quantity that tables, certificates and `check` deal in, and how each is computed.
#pragma once

#include "io/records.hpp"

#include <map>

namespace fingerproof::io {

/// The exact inputs of one case, as text.
using Inputs = std::map<std::string, std::string>;

/// One row of results. `index` is the branch, pair, n or ordinal, where the kind has one.
struct Entry {
    long index;
    std::vector<Value> values;
};

/// How many rows of an indexed kind are wanted: the first `count`, or all up to the index `through`.
struct Extent {
    long count = 0;
    long through = -1;
};

struct Quantity {
    std::string name;
    bool is_real;
};

struct Kind {
    std::string name;
    std::vector<std::string> inputs;
    std::string index; ///< empty if a case has one row
    std::vector<Quantity> results;
    long max_digits;
    std::vector<Entry> (*evaluate)(const Inputs&, const Extent&, const Options&);
};

/// Those that `table` and `check` offer come first.
const std::vector<Kind>& all_kinds();
inline constexpr std::size_t tabulated_kinds = 9;
/// Throws InvalidInput, listing the kinds.
const Kind& kind_named(std::string_view name);

const Value* find(const std::vector<Value>& values, std::string_view name);
Finger finger_of(const Inputs& inputs);

/// `RE0,RE1,IM0,IM1`.
Box parse_box(std::string_view text);
/// `0,-1+i,2i`, `0,0;-1,1;0,2` or `(0,0),(-1,1),(0,2)`.
std::vector<ComplexRational> parse_path(std::string text);

} // namespace fingerproof::io
