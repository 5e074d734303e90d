// Widths of the full problem, each with a proof that its finger exists.
#include "full/shipped.hpp"
#include "oracle/claims/certified.hpp"
#include "oracle/claims/judge.hpp"
#include "oracle/kinds/list.hpp"
#include "oracle/kinds/quantities.hpp"
#include "rigor/arithmetic.hpp"

#include <fmt/format.h>

#include <utility>

namespace fingerproof::oracle {
namespace {

std::vector<Quantity> results_of_proof() {
    std::vector<Quantity> results = width_and_tensions();
    // A table has the same columns in the channel and in a wedge.
    for (Quantity& quantity : results) {
        quantity.is_usual = quantity.is_usual && quantity.needs != Needs::wedge;
    }
    results.insert(results.end(), {{"existence_radius"}, {"uniqueness_radius"}});
    return results;
}

Entry entry_of(long branch, const Inputs& inputs, const ProvedFinger& finger, long digits) {
    return {branch,
            values_of(inputs.wedge.value(), inputs.tension.value(), finger, digits),
            {},
            {{"approximation", finger.approximation}}};
}

/// Its radii are those of its piece, and its witness names that.
std::optional<ProvedFinger> read_shipped(const Inputs& inputs, long branch) {
    const auto found = shipped_finger(inputs.wedge.value(), inputs.tension.value(), branch);
    if (!found) {
        return std::nullopt;
    }
    const ProvedPiece& piece = *found->piece;
    return ProvedFinger{found->lambda,
                        piece.existence_radius,
                        piece.uniqueness_radius,
                        fmt::format("{}{} from {} to {}", shipped_mark, branch, piece.epsilon.lower.str(),
                                    piece.epsilon.upper.str()),
                        {},
                        {},
                        {},
                        found->lambda};
}

/// Nothing unless every value has the digits, with one to spare for printing.
std::optional<Entry> shipped_entry(const Inputs& inputs, long branch, long digits) {
    const std::optional<ProvedFinger> finger = read_shipped(inputs, branch);
    if (!finger) {
        return std::nullopt;
    }
    Entry entry = entry_of(branch, inputs, *finger, digits);
    const auto suffices = [&](const Value& value) { return value.ball.re().has_digits(digits + 1); };
    return std::all_of(entry.values.begin(), entry.values.end(), suffices) ? std::optional(std::move(entry))
                                                                           : std::nullopt;
}

/// The branches that an extent asks for, if the shipped ones show which they are.
std::optional<std::vector<long>> branches_in_shipped(const Inputs& inputs, const Extent& extent) {
    const Wedge& wedge = inputs.wedge.value();
    const SurfaceTension& tension = inputs.tension.value();
    if (extent.near) {
        const std::optional<long> nearest =
            *extent.near > 0 ? nearest_shipped(wedge, tension, *extent.near) : std::nullopt;
        return nearest ? std::optional(std::vector{*nearest}) : std::nullopt;
    }
    std::vector<long> branches;
    for (long branch = std::max(extent.through, 1L); branch <= std::max(extent.through, extent.count);
         ++branch) {
        if (!shipped_finger(wedge, tension, branch)) {
            return std::nullopt;
        }
        branches.push_back(branch);
    }
    return branches;
}

/// A width that was read from a shipped piece is proved afresh, and only its radii are taken from that piece.
ProvedFinger finger_for(const Inputs& inputs, const Item& item, const Options& options) {
    const std::string& approximation = witness(item.witnesses, "approximation");
    if (!is_shipped(item.witnesses)) {
        return prove_finger_near(inputs.wedge.value(), approximation, inputs.tension.value(), options);
    }
    std::optional<ProvedFinger> finger = read_shipped(inputs, item.index);
    if (!finger || finger->approximation != approximation) {
        throw InvalidInput(
            fmt::format("branch {} of this case does not lie on {}", item.index, quote(approximation)));
    }
    const ProvedFinger fresh = prove_finger(*inputs.wedge, *inputs.tension, item.index, options);
    finger->lambda = fresh.lambda;
    finger->share = fresh.share;
    return *finger;
}

/// The channel's branches are numbered in order of width. A wedge's may start late, and cross.
bool follows(const std::vector<Entry>& earlier, const Item& item, const Real& lambda, const Wedge& wedge) {
    return item.index >= 1 && std::all_of(earlier.begin(), earlier.end(), [&](const Entry& entry) {
               const int order = (lambda - entry.values[0].ball.re()).sign();
               return wedge.is_channel() ? order > 0 : order != 0 && entry.index < item.index;
           });
}

/// The item's own radius, if it has one.
Rational radius_in(const Item& item, const std::string& name, const Rational& otherwise) {
    const Cell* cell = find(item.values, name);
    if (cell == nullptr) {
        return otherwise;
    }
    const Interval ends = ends_with_digits(std::get<Number>(*cell), 0);
    if (ends.width() != 0) {
        throw InvalidInput(name + " is not exact");
    }
    return ends.lower;
}

std::vector<Entry> prove_fingers(const Case& claims, const Promise& promise, const Options& options) {
    const Wedge& wedge = claims.inputs.wedge.value();
    const SurfaceTension tension = claims.inputs.tension.value();
    // With a sigma held, a table's higher branches may be out of range.
    const long count = std::ssize(claims.items);
    if (promise.version < 3 || count == 0 || count > promise.count.value_or(1) ||
        (count < promise.count.value_or(1) && !is_a_sigma(tension.parameter()))) {
        throw InvalidInput(
            fmt::format("the case has {} rows, where {} are promised", count, promise.count.value_or(1)));
    }
    std::vector<Entry> entries;
    for (const Item& item : claims.items) {
        ProvedFinger finger = finger_for(claims.inputs, item, options);
        const Rational first = radius_in(item, "existence_radius", finger.existence_radius);
        const Rational second = radius_in(item, "uniqueness_radius", finger.uniqueness_radius);
        if (first < finger.existence_radius || second > finger.uniqueness_radius || first > second) {
            throw InvalidInput(fmt::format(
                "the radii are not proved: existence holds within {:.2g}, and uniqueness within {:.2g}",
                finger.existence_radius.to_double(), finger.uniqueness_radius.to_double()));
        }
        if (!follows(entries, item, finger.lambda, wedge)) {
            throw InvalidInput(
                "the fingers are not distinct and in order, or a branch number is not positive");
        }
        finger.existence_radius = first;
        finger.uniqueness_radius = second;
        entries.push_back(entry_of(promise.count && wedge.is_channel() ? std::ssize(entries) + 1 : item.index,
                                   claims.inputs, finger, promise.digits));
    }
    return entries;
}

class ProveKind : public Kind {
public:
    explicit ProveKind(TensionParameter parameter)
        : Kind({.name = "prove",
                .inputs = {Input::theta, Input::tension, Input::model},
                .index =
                    {.name = "branch", .is_optional = true, .usual_count = 3, .most_count = full::max_count},
                .results = results_of_proof(),
                .max_digits = max_proof_digits,
                .commands = {"prove"},
                .claim = "finger",
                .witnesses = {"approximation"},
                .is_checked = false,
                .usual_model = WidthModel::full,
                .proved_form = prove_kind},
               parameter) {}

    void require_in_range(const Inputs& values) const override {
        Kind::require_in_range(values);
        if (!values.is_full()) {
            throw InvalidInput(std::string(what_can_be_proved));
        }
    }

    [[nodiscard]] bool estimates(const Inputs& /*values*/) const override { return false; }

    [[nodiscard]] Evaluation evaluate(const Inputs& values, const Extent& extent,
                                      const Options& options) const override {
        require_in_range(values);
        // The shipped branches were proved with the fast kernels.
        const bool reads = extent.reads_shipped && rigor::current_arithmetic() == Arithmetic::fast;
        std::optional<std::vector<long>> branches =
            reads ? branches_in_shipped(values, extent) : std::nullopt;
        if (!branches) {
            branches.emplace();
            for (const Entry& rough :
                 select_kind(parameter()).evaluate(values, extent, options.with_digits(4)).entries) {
                branches->push_back(rough.index);
            }
        }
        Evaluation evaluation;
        for (const long branch : *branches) {
            std::optional<Entry> entry = reads ? shipped_entry(values, branch, options.digits) : std::nullopt;
            evaluation.entries.push_back(
                entry
                    ? std::move(*entry)
                    : entry_of(branch, values, prove_finger(*values.wedge, *values.tension, branch, options),
                               options.digits));
        }
        return evaluation;
    }

    [[nodiscard]] Statement statement(const Case& claims, long /*version*/) const override {
        const std::string fingers = counted(claims.items.size(), "finger exists", "fingers exist");
        const std::string labels = "the branch numbers, which are labels from continuation; any other finger";
        if (std::any_of(claims.items.begin(), claims.items.end(),
                        [](const Item& item) { return is_shipped(item.witnesses); })) {
            return {fingers + ", with a simple surface and the width in its ball",
                    "the radii that a shipped branch gave, which agree with its certificate; " + labels};
        }
        return {fingers + ", with a simple surface, the width in its ball, and no other solution within the "
                          "radius of uniqueness",
                labels};
    }

protected:
    // More digits do not change what a stored approximation proves, so there is one attempt.
    [[nodiscard]] Judgement judge_proof(const Case& claims, const Promise& promise,
                                        const Options& options) const override {
        require_in_range(claims.inputs);
        const Options finer = options.with_digits(std::min(promise.digits + first_extra_digits, max_digits));
        return compare_items(claims, prove_fingers(claims, promise, finer), promise);
    }
};

} // namespace

const Kind& prove_kind(TensionParameter parameter) { return instance_of<ProveKind>(parameter); }

Certified<ProvedFinger> certify_finger_with_shape(const Wedge& wedge, const SurfaceTension& tension,
                                                  long branch, const std::vector<Rational>& xi,
                                                  const Options& options) {
    const Inputs inputs{.wedge = wedge, .tension = tension, .model = WidthModel::full};
    const Kind& shape = proved_shape_kind(tension.parameter());
    std::vector<Inputs> points;
    for (const Rational& at : xi) {
        Inputs& point = points.emplace_back(inputs);
        point.branch = branch;
        point.xi = at;
        shape.require_in_range(point);
    }
    return with_certificate("prove", prove_finger_with_shape(wedge, tension, branch, xi, options), options,
                            [inputs, points, branch, &shape](const ProvedFinger& finger, const Options& own) {
                                std::vector cases{case_of(prove_kind(shape.parameter()), inputs,
                                                          {{entry_of(branch, inputs, finger, own.digits)}},
                                                          own.digits)};
                                // The first point names the finger for all.
                                Texts witnesses{{"approximation", finger.approximation}};
                                for (const Inputs& point : points) {
                                    const Entry entry{0,
                                                      values_of(finger.surface.at(point.xi.value()), true),
                                                      {},
                                                      std::exchange(witnesses, {})};
                                    cases.push_back(case_of(shape, point, {{entry}}, own.digits));
                                }
                                return cases;
                            });
}

Certified<ProvedFinger> certify_finger(const Wedge& wedge, const SurfaceTension& tension, long branch,
                                       const Options& options) {
    return certify_finger_with_shape(wedge, tension, branch, {}, options);
}

} // namespace fingerproof::oracle
