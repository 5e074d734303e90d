// The exact inputs of one case, as typed values.
#pragma once

#include <fingerproof/oracle/stability.hpp>
#include <fingerproof/selection.hpp>

#include "oracle/claims/geometry.hpp"

#include <array>

namespace fingerproof::oracle {

enum class Input { theta, lambda, tension, model, branch, xi, box, path, parity, range };

/// The name of its column. That of the surface tension is the parameter's.
std::string name_of(Input input, TensionParameter parameter);

/// Whether the column of this name holds a word, and not a number.
inline bool holds_a_word(std::string_view name) { return name == "model" || name == "parity"; }

/// Throws InvalidInput.
full::Parity parse_parity(std::string_view name);

/// `LOWER,UPPER`, and back. Throws InvalidInput.
Interval parse_interval(std::string_view text);
inline std::string text_of(const Interval& interval) {
    return interval.lower.str() + "," + interval.upper.str();
}

/// What selects a width: an asymptotic condition, or the full problem.
enum class WidthModel { derived, published, full };

inline constexpr std::array width_models{WidthModel::derived, WidthModel::published, WidthModel::full};
std::string_view to_string(WidthModel model);
/// Throws InvalidInput.
WidthModel parse_model(std::string_view name);

inline WidthModel model_of(SelectionModel condition) {
    return condition == SelectionModel::derived ? WidthModel::derived : WidthModel::published;
}

/// A value with the text that gave it, which a certificate keeps.
template <class Value>
struct Spelled {
    Value value;
    std::string text;
};

/// Those that the kind of the case takes are set.
struct Inputs {
    std::optional<Wedge> wedge = {};
    std::optional<Rational> lambda = {};
    std::optional<SurfaceTension> tension = {};
    std::optional<WidthModel> model = {};
    std::optional<long> branch = {};
    std::optional<Rational> xi = {};
    std::optional<Spelled<Box>> box = {};
    std::optional<Spelled<Path>> path = {};
    std::optional<full::Parity> parity = {};
    std::optional<Interval> range = {}; ///< of epsilon

    static Inputs of(const Finger& finger) { return {finger.wedge(), finger.lambda()}; }

    // These throw InvalidInput if the value is not of the input's type.

    /// For an input that is one number.
    void set(Input input, TensionParameter parameter, const Rational& value);
    void read(Input input, TensionParameter parameter, const std::string& text);

    [[nodiscard]] std::string text(Input input) const;

    /// Throws InvalidInput if there is none.
    [[nodiscard]] Finger finger() const { return {wedge.value(), lambda.value()}; }
    /// Whether lambda is too small for any finger at this angle.
    [[nodiscard]] bool lacks_finger() const;
    [[nodiscard]] bool is_full() const { return model == WidthModel::full; }
    /// For a case that is not of the full problem.
    [[nodiscard]] SelectionModel condition() const {
        return model == WidthModel::published ? SelectionModel::published : SelectionModel::derived;
    }
};

bool operator==(const Inputs& a, const Inputs& b);
/// Any fixed order, for use as a key.
bool operator<(const Inputs& a, const Inputs& b);

} // namespace fingerproof::oracle
