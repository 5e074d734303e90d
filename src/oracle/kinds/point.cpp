// The singularities of one finger, with their singulants, inner constants and prefactors.
#include <fingerproof/constant.hpp>

#include "oracle/claims/certified.hpp"
#include "oracle/kinds/list.hpp"
#include "oracle/kinds/paths.hpp"
#include "oracle/kinds/quantities.hpp"
#include "rigor/parallel.hpp"
#include "wedge/models/crowd.hpp"

#include <utility>

namespace fingerproof::oracle {
namespace {

std::vector<Quantity> results_of_point() {
    std::vector<Quantity> results;
    const auto add_singularity = [&](const std::string& suffix, Needs needs) {
        results.insert(results.end(),
                       {complex_result("zeta" + suffix, needs), complex_angle("phi" + suffix, needs)});
        for (const char* name : {"chi", "b", "c", "d", "prefactor", "Lambda"}) {
            results.push_back(complex_result(name + suffix, needs));
        }
    };
    add_singularity("_1", Needs::side);
    results.insert(results.end(),
                   {complex_result("zeta_2", Needs::side), complex_angle("phi_2", Needs::side)});
    add_singularity("_C", Needs::central);
    results.push_back({"gap_C", true, Needs::central});
    return results;
}

Evaluation evaluation_of_point(const Point& point) {
    Texts witnesses = paths_to(point);
    for (const auto& [name, s] : {std::pair("box_1", &point.side), {"box_C", &point.central}}) {
        if (*s) {
            witnesses[name] = text_of((*s)->box);
        }
    }
    return {{{0, values_of(point), {}, witnesses}}};
}

std::vector<wedge::Name> names_wanted(const Finger& finger, const Extent& extent) {
    std::vector<wedge::Name> names;
    if (extent.wants_sides && finger.has_side_singularities()) {
        names.push_back(wedge::Name::side);
    }
    if (extent.wants_central && finger.has_central_singularity()) {
        names.push_back(wedge::Name::central);
    }
    return names;
}

/// In a check, the fingers of one wedge share models in lambda where their widths lie close.
class PointRun : public Run {
public:
    using Run::Run;

    void expect(const Inputs& inputs, const Extent& extent) override {
        announced_[inputs.wedge.value().degrees()].emplace_back(inputs.lambda.value(), extent);
    }

    void prepare(const Options& options) override {
        for (const auto& [degrees, cases] : std::exchange(announced_, {})) {
            for (const auto& [lambda, extent] : cases) {
                for (const wedge::Name name : names_wanted(Finger(Wedge(degrees), lambda), extent)) {
                    shared_[{degrees, name}].widths.push_back(lambda);
                }
            }
        }
        std::vector<decltype(shared_)::value_type*> all;
        std::transform(shared_.begin(), shared_.end(), std::back_inserter(all),
                       [](auto& own) { return &own; });
        rigor::parallel_for(options, "models", all.size(), [&](std::size_t k) {
            auto& [key, shared] = *all[k];
            shared.crowd.emplace(Wedge(key.first), key.second, std::move(shared.widths), options);
        });
    }

    Evaluator take(const Inputs& inputs, const Extent& extent, const Options& options) override {
        return [this, inputs, alone = Run::take(inputs, extent, options)](const Extent& wanted,
                                                                          const Options& own) {
            if (const std::optional<Point> point = from_models(inputs.finger(), wanted, own)) {
                return Evaluation{{{0, values_of(*point)}}};
            }
            return alone(wanted, own);
        };
    }

private:
    struct Shared {
        std::vector<Rational> widths;
        std::optional<wedge::Crowd> crowd;
    };

    [[nodiscard]] std::optional<Point> from_models(const Finger& finger, const Extent& extent,
                                                   const Options& options) const {
        if (shared_.empty()) {
            return std::nullopt;
        }
        Singularities<wedge::Local<Complex>> data;
        for (const wedge::Name name : names_wanted(finger, extent)) {
            auto& own = name == wedge::Name::side ? data.side : data.central;
            own = shared_.at({finger.wedge().degrees(), name}).crowd.value().at(finger.lambda());
            if (!own) {
                return std::nullopt;
            }
        }
        return data.side || data.central ? describe_point(finger, data, options) : std::nullopt;
    }

    /// By the angle: each width, and what is wanted of it.
    std::map<Rational, std::vector<std::pair<Rational, Extent>>> announced_;
    std::map<std::pair<Rational, wedge::Name>, Shared> shared_;
};

class PointKind : public Kind {
public:
    PointKind()
        : Kind({.name = "point",
                .inputs = {Input::theta, Input::lambda},
                .results = results_of_point(),
                .max_digits = max_constant_digits,
                .commands = {"point"},
                .claim = "singularities",
                .witnesses = {"path_1", "box_1", "path_C", "box_C"},
                .witnesses_of_version_1 = {"path_1", "box_1", "path_C", "box_C"}}) {}

    [[nodiscard]] Evaluation evaluate(const Inputs& values, const Extent& extent,
                                      const Options& options) const override {
        std::optional<wedge::Name> only;
        if (extent.wants_sides != extent.wants_central) {
            only = extent.wants_sides ? wedge::Name::side : wedge::Name::central;
        }
        return evaluation_of_point(wedge::compute_point(values.finger(), wedge::Guide(), options, only));
    }

    [[nodiscard]] std::unique_ptr<Run> start() const override { return std::make_unique<PointRun>(*this); }

protected:
    [[nodiscard]] std::vector<Entry> prove(const Case& claims, const Promise& promise,
                                           const Options& options) const override {
        return {{0, values_of(compute_point(claims.inputs.finger(), guide_of(claims, promise), options))}};
    }
};

} // namespace

const Kind& point_kind(TensionParameter parameter) { return instance_of<PointKind>(parameter); }

Certified<Point> certify_point(const Finger& finger, const Options& options) {
    return with_certificate(
        point_kind(), Inputs::of(finger), compute_point(finger, options), options,
        [](const Point& point, const Options& /*own*/) { return evaluation_of_point(point); });
}

} // namespace fingerproof::oracle
