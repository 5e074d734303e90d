// The kinds of quantity that tables, certificates and `check` deal in, and how each is computed.
#pragma once

#include "oracle/kinds/evaluation.hpp"

namespace fingerproof::wedge {
class Atlas;
}

namespace fingerproof::oracle {

class Shapes;

/// How many rows of an indexed kind are wanted: the first `count`, all up to the index `through`, or the
/// selected widths that are nearest to a lambda.
struct Extent {
    long count = 0;
    long through = -1;
    std::optional<Rational> near = {};
    /// Where the points of a shape share their solution.
    Shapes* shapes = nullptr;
    /// Models of the wedge over its default window, for the widths up to a branch.
    wedge::Atlas* atlas = nullptr;
    /// Whether a point needs the values of singularities 1 and 2, and those of C.
    bool needs_sides = true;
    bool needs_central = true;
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
    /// Null for a kind that only its own command computes.
    Evaluation (*evaluate)(const Inputs&, const Extent&, const Options&);
    /// What a certificate calls the claim of each entry, and for a list the claim that it is complete.
    std::string claim;
    std::string closing_claim = {};
    /// The names that an entry's labels and witnesses, and a case's scope, may have.
    std::vector<std::string> labels = {};
    std::vector<std::string> witnesses = {};
    std::vector<std::string> scope = {};

    [[nodiscard]] bool takes(std::string_view input) const;
    /// The parameter in which its surface tension is given, if it has one.
    [[nodiscard]] std::optional<TensionParameter> tension() const;
    /// Whether a case of this kind is only estimated.
    [[nodiscard]] bool estimates(const Inputs& of_case) const { return is_full(of_case) && name != "prove"; }
    /// Those that a certificate holds, as does a table unless it is asked for others.
    [[nodiscard]] std::vector<Quantity> usual_results() const;
    [[nodiscard]] long most_digits(const Inputs& of_case) const;
};

/// A kind that has a surface tension stands here once for each parameter.
const std::vector<Kind>& all_kinds();

/// The parameter matters only to a kind that has a surface tension. Throws InvalidInput, listing the kinds.
const Kind& kind_named(std::string_view name, TensionParameter parameter = TensionParameter::epsilon);

const Value* find(const std::vector<Value>& values, std::string_view name);

/// `RE0,RE1,IM0,IM1`.
Box parse_box(std::string_view text);
/// `0,-1+i,2i`, `0,0;-1,1;0,2` or `(0,0),(-1,1),(0,2)`.
std::vector<ComplexRational> parse_path(std::string text);
/// The end of a path that is one segment from the tip.
ComplexRational parse_segment(const std::string& text);

} // namespace fingerproof::oracle
