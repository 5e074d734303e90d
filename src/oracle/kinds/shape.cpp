// One point of the surface of a finger of the full problem.
#include "oracle/claims/judge.hpp"
#include "oracle/kinds/list.hpp"
#include "oracle/kinds/quantities.hpp"

#include <mutex>
#include <set>

namespace fingerproof::oracle {
namespace {

/// One for each point, with no entry if the branch does not exist.
std::vector<Evaluation> shape_at(const Inputs& finger, const std::vector<Rational>& xi,
                                 const Options& options) {
    std::vector<Evaluation> points;
    try {
        for (const full::ShapePoint& point : full::solve_branch(finger.wedge.value(), finger.tension.value(),
                                                                finger.branch.value(), options, {xi})
                                                 .shape) {
            points.push_back({{{0, values_of(point)}}});
        }
    } catch (const full::Missing&) {
        points.resize(xi.size());
    }
    return points;
}

std::vector<Evaluation> points_of(const ProvedFinger& finger, const std::vector<Rational>& xi) {
    std::vector<Evaluation> points;
    points.reserve(xi.size());
    for (const Rational& at : xi) {
        points.push_back({{{0, values_of(finger.surface.at(at), true)}}});
    }
    return points;
}

/// Nothing if the branch does not exist.
std::optional<ProvedFinger> proved_finger(const Inputs& finger, const std::vector<Rational>& xi,
                                          const Options& options) {
    try {
        return prove_finger_with_shape(finger.wedge.value(), finger.tension.value(), finger.branch.value(),
                                       xi, options);
    } catch (const full::Missing&) {
        return std::nullopt;
    }
}

std::vector<Evaluation> proved_shape_at(const Inputs& finger, const std::vector<Rational>& xi,
                                        const Options& options) {
    const std::optional<ProvedFinger> proved = proved_finger(finger, xi, options);
    return proved ? points_of(*proved, xi) : std::vector<Evaluation>(xi.size());
}

Inputs without_xi(Inputs inputs) {
    inputs.xi.reset();
    return inputs;
}

/// The points of one finger share one solution.
class ShapeRun : public Run {
public:
    ShapeRun(const Kind& kind, decltype(&shape_at) solve) : Run(kind), solve_(solve) {}

    void expect(const Inputs& inputs, const Extent& /*extent*/) override {
        fingers_[without_xi(inputs)].xi.insert(inputs.xi.value());
    }

    Evaluator take(const Inputs& inputs, const Extent& /*extent*/, const Options& /*options*/) override {
        return [this, inputs](const Extent& /*extent*/, const Options& options) {
            return point(inputs, options);
        };
    }

private:
    struct Points {
        std::set<Rational> xi;
        std::mutex mutex;
        /// By digits, then by xi.
        std::map<long, std::map<Rational, Evaluation>> done;
    };

    Evaluation point(const Inputs& inputs, const Options& options) {
        const Rational& xi = inputs.xi.value();
        Points& points = fingers_.at(without_xi(inputs));
        const std::lock_guard<std::mutex> lock(points.mutex);
        std::map<Rational, Evaluation>& done = points.done[options.digits];
        if (!done.contains(xi)) {
            // The batches are the same whichever point is asked for first, and so are the results.
            const long start =
                std::distance(points.xi.begin(), points.xi.find(xi)) / full::max_points * full::max_points;
            std::vector<Rational> batch;
            std::copy_n(std::next(points.xi.begin(), start),
                        std::min(full::max_points, std::ssize(points.xi) - start), std::back_inserter(batch));
            std::vector<Evaluation> found = solve_(inputs, batch, options);
            for (std::size_t k = 0; k < batch.size(); ++k) {
                done[batch[k]] = std::move(found[k]);
            }
        }
        return done.at(xi);
    }

    decltype(&shape_at) solve_;
    std::map<Inputs, Points> fingers_;
};

class SurfacePointKind : public Kind {
public:
    SurfacePointKind(Description description, TensionParameter parameter, decltype(&shape_at) solve)
        : Kind(completed(std::move(description)), parameter), solve_(solve) {}

    void require_in_range(const Inputs& values) const override {
        Kind::require_in_range(values);
        if (!values.is_full()) {
            throw InvalidInput("a branch has a shape only in the full problem, so the model must be full");
        }
    }

    [[nodiscard]] Evaluation evaluate(const Inputs& values, const Extent& /*extent*/,
                                      const Options& options) const override {
        require_in_range(values);
        return solve_(values, {values.xi.value()}, options)[0];
    }

    [[nodiscard]] std::unique_ptr<Run> start() const override {
        return std::make_unique<ShapeRun>(*this, solve_);
    }

    [[nodiscard]] std::optional<Inputs> shared_inputs(const Inputs& values) const override {
        return without_xi(values);
    }

private:
    static Description completed(Description description) {
        description.inputs = {Input::theta, Input::tension, Input::model, Input::branch, Input::xi};
        description.results = {wedge_coordinate("x"), wedge_coordinate("y"), channel_coordinate("x"),
                               channel_coordinate("y")};
        description.usual_model = WidthModel::full;
        description.proved_form = proved_shape_kind;
        return description;
    }

    decltype(&shape_at) solve_;
};

class ShapeKind : public SurfacePointKind {
public:
    explicit ShapeKind(TensionParameter parameter)
        : SurfacePointKind({.name = "shape", .max_digits = full::max_digits}, parameter, shape_at) {}

    /// No model makes it more than an estimate.
    [[nodiscard]] bool estimates(const Inputs& /*values*/) const override { return true; }

    [[nodiscard]] std::optional<full::Surface> surface(const Inputs& values,
                                                       const Options& options) const override {
        try {
            return full::solve_branch(values.wedge.value(), values.tension.value(), values.branch.value(),
                                      options, {.keeps_surface = true})
                .surface;
        } catch (const full::Missing&) {
            return std::nullopt;
        }
    }
};

class ProvedShapeKind : public SurfacePointKind {
public:
    explicit ProvedShapeKind(TensionParameter parameter)
        : SurfacePointKind({.name = "proved_shape",
                            .max_digits = max_proof_digits,
                            .commands = {"prove"},
                            .claim = "surface_point",
                            .witnesses = {"approximation"},
                            .has_tables = false,
                            .is_checked = false},
                           parameter, proved_shape_at) {}

    [[nodiscard]] bool estimates(const Inputs& /*values*/) const override { return false; }

    [[nodiscard]] std::optional<ProvedSurface> proved_surface(const Inputs& values,
                                                              const Options& options) const override {
        const std::optional<ProvedFinger> finger = proved_finger(values, {}, options);
        return finger ? std::optional(finger->surface) : std::nullopt;
    }

    [[nodiscard]] Statement statement(const Case& /*claims*/, long /*version*/) const override {
        return {"a finger exists whose surface has this point, and the others that are given for its branch",
                "the branch number, which is a label from continuation"};
    }

protected:
    // One point's witness serves them all. A sample may leave that point out, and then the finger is found
    // afresh.
    [[nodiscard]] std::vector<Judgement> judge_proofs(std::span<const Case* const> batch,
                                                      const Promise& promise,
                                                      const Options& options) const override {
        std::set<std::string> approximations;
        std::vector<Rational> xi;
        for (const Case* claims : batch) {
            require_in_range(claims->inputs);
            xi.push_back(claims->inputs.xi.value());
            for (const Item& item : claims->items) {
                if (!item.witnesses.empty()) {
                    approximations.insert(witness(item.witnesses, "approximation"));
                }
            }
        }
        const Inputs& finger = batch[0]->inputs;
        std::vector<Judgement> judgements(batch.size());
        std::vector<Evaluation> points;
        // An exception would have each half judged alone, and so by a finger of its own.
        try {
            if (approximations.size() > 1) {
                throw InvalidInput("the points of one finger have different approximations");
            }
            points = approximations.empty()
                         ? proved_shape_at(
                               finger, xi,
                               options.with_digits(std::min(promise.digits + first_extra_digits, max_digits)))
                         : points_of(prove_finger_near(finger.wedge.value(), *approximations.begin(),
                                                       finger.tension.value(), options),
                                     xi);
        } catch (const InvalidInput& error) {
            return {batch.size(), Judgement{0, {error.what()}}};
        } catch (const CertificationError& error) {
            return {batch.size(), Judgement{0, {error.what()}}};
        }
        for (std::size_t k = 0; k < batch.size(); ++k) {
            judgements[k] = compare_items(*batch[k], points[k].entries, promise);
        }
        return judgements;
    }
};

} // namespace

const Kind& shape_kind(TensionParameter parameter) { return instance_of<ShapeKind>(parameter); }
const Kind& proved_shape_kind(TensionParameter parameter) { return instance_of<ProvedShapeKind>(parameter); }

} // namespace fingerproof::oracle
