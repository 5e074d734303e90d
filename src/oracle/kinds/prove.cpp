// Widths of the full problem, each with a proof that its finger exists.
#include "oracle/claims/certified.hpp"
#include "oracle/claims/judge.hpp"
#include "oracle/kinds/list.hpp"
#include "oracle/kinds/quantities.hpp"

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
        ProvedFinger finger =
            prove_finger_near(wedge, witness(item.witnesses, "approximation"), tension, options);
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
        const SurfaceTension& tension = values.tension.value();
        Evaluation evaluation;
        for (const Entry& rough :
             select_kind(parameter()).evaluate(values, extent, options.with_digits(4)).entries) {
            evaluation.entries.push_back(entry_of(rough.index, values,
                                                  prove_finger(*values.wedge, tension, rough.index, options),
                                                  options.digits));
        }
        return evaluation;
    }

    [[nodiscard]] Statement statement(const Case& claims, long /*version*/) const override {
        return {counted(claims.items.size(), "finger exists", "fingers exist") +
                    ", with a simple surface, the width in its ball, and no other solution within the radius "
                    "of uniqueness",
                "the branch numbers, which are labels from continuation; any other finger"};
    }

protected:
    // More digits do not change what a stored approximation proves, so there is one attempt.
    [[nodiscard]] std::vector<Judgement> judge_proofs(std::span<const Case* const> batch,
                                                      const Promise& promise,
                                                      const Options& options) const override {
        const Options finer = options.with_digits(std::min(promise.digits + first_extra_digits, max_digits));
        std::vector<Judgement> judgements;
        for (const Case* claims : batch) {
            require_in_range(claims->inputs);
            judgements.push_back(compare_items(*claims, prove_fingers(*claims, promise, finer), promise));
        }
        return judgements;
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
