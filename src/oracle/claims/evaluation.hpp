// Results with the labels and witnesses that tables and certificates keep beside them (docs/formats.md).
#pragma once

#include "oracle/claims/vocabulary.hpp"

#include <algorithm>
#include <map>

namespace fingerproof::oracle {

/// The cells of a file, by name.
using Texts = std::map<std::string, std::string>;

/// What must exist for a result to exist.
enum class Needs {
    nothing,
    wedge,  ///< an angle above 0
    side,   ///< singularities 1 and 2
    central ///< singularity C
};

/// What a result stands for, where that bears on how it is read or on how it may be mistaken.
enum class Meaning { number, angle, width, speed, rate, wedge_coordinate, channel_coordinate };

/// One result of a kind.
struct Quantity {
    std::string name;
    bool is_real = true;
    Needs needs = Needs::nothing;
    Meaning meaning = Meaning::number;
    /// For a coordinate, a sigma or a rate, the same one in the other frame or the other units.
    std::string counterpart = {};
    /// If not, no certificate holds it, and a table only on request.
    bool is_usual = true;
};

/// Which rows of an indexed kind are wanted: the first `count`, all up to the index `through`, or the
/// selected widths that are nearest to a lambda.
struct Extent {
    long count = 0;
    long through = -1;
    std::optional<Rational> near = {};
    /// Whether the results that need singularities 1 and 2 are wanted, and those that need C.
    bool wants_sides = true;
    bool wants_central = true;
    /// Whether a proved width may be read from a shipped branch.
    bool reads_shipped = false;
};

/// One row of results.
struct Entry {
    long index = 0; ///< the branch, pair, n or ordinal, where the kind has one
    std::vector<Value> values = {};
    Texts labels = {};
    Texts witnesses = {};
    /// The digits to print, where more are needed than were asked for.
    long digits = 0;
};

/// How the witness of a finger starts if it names a shipped piece, in place of an approximation.
inline constexpr std::string_view shipped_mark = "shipped branch ";

inline bool is_shipped(const Texts& witnesses) {
    const auto found = witnesses.find("approximation");
    return found != witnesses.end() && found->second.starts_with(shipped_mark);
}

/// The results of one case.
struct Evaluation {
    std::vector<Entry> entries;
    /// For a list: where it is proved to be complete, and what is left unsearched.
    Texts scope = {};
};

/// Null if there is none.
inline const Value* find(const std::vector<Value>& values, std::string_view name) {
    const auto value =
        std::find_if(values.begin(), values.end(), [&](const Value& v) { return v.name == name; });
    return value == values.end() ? nullptr : &*value;
}

} // namespace fingerproof::oracle
