#include "oracle/claims/inputs.hpp"

#include "io/lists.hpp"
#include "io/strings.hpp"

#include <tuple>

namespace fingerproof::oracle {
namespace {

auto key_of(const Inputs& inputs) {
    const auto& [wedge, lambda, tension, model, branch, xi, box, path, parity, range] = inputs;
    return std::tuple(wedge ? std::optional(wedge->degrees()) : std::nullopt, lambda,
                      tension ? std::optional(std::tuple(tension->parameter(), tension->value(),
                                                         tension->viscosity_ratio()))
                              : std::nullopt,
                      model, branch, xi, box ? box->text : "", path ? path->text : "", parity,
                      range ? std::optional(std::pair(range->lower, range->upper)) : std::nullopt);
}

} // namespace

std::string name_of(Input input, TensionParameter parameter) {
    constexpr std::array names{"theta", "lambda", "",     "model",  "branch",
                               "xi",    "box",    "path", "parity", "epsilon_range"};
    return input == Input::tension ? std::string(to_string(parameter))
                                   : names.at(static_cast<std::size_t>(input));
}

std::string_view to_string(WidthModel model) {
    constexpr std::array<std::string_view, width_models.size()> names{"derived", "published", "full"};
    return names.at(static_cast<std::size_t>(model));
}

WidthModel parse_model(std::string_view name) {
    for (const WidthModel model : width_models) {
        if (name == to_string(model)) {
            return model;
        }
    }
    throw InvalidInput("the model must be derived, published or full");
}

full::Parity parse_parity(std::string_view name) {
    for (const full::Parity parity : full::parities) {
        if (name == to_string(parity)) {
            return parity;
        }
    }
    throw InvalidInput("the parity must be even or odd");
}

Interval parse_interval(std::string_view text) {
    const std::vector<std::string_view> ends = io::split(text, ",");
    if (ends.size() != 2) {
        throw InvalidInput("an interval must be two numbers");
    }
    return {Rational::parse(ends[0]), Rational::parse(ends[1])};
}

void Inputs::set(Input input, TensionParameter parameter, const Rational& value) {
    switch (input) {
    case Input::theta:
        wedge.emplace(value);
        break;
    case Input::lambda:
        lambda = value;
        break;
    case Input::tension:
        tension = SurfaceTension(parameter, value, tension ? tension->viscosity_ratio() : 0);
        break;
    case Input::branch:
        branch = io::parse_named("the branch", value.str(), io::parse_integer);
        break;
    case Input::xi:
        xi = value;
        break;
    default:
        throw InvalidInput(name_of(input, parameter) + " is not a number");
    }
}

void Inputs::read(Input input, TensionParameter parameter, const std::string& text) {
    switch (input) {
    case Input::model:
        model = parse_model(text);
        break;
    case Input::parity:
        parity = parse_parity(text);
        break;
    case Input::range:
        range = parse_interval(text);
        break;
    case Input::box:
        box = {parse_box(text), text};
        break;
    case Input::path:
        path = {parse_path(text), text};
        break;
    default:
        set(input, parameter, input == Input::theta ? Wedge::parse(text).degrees() : Rational::parse(text));
    }
}

std::string Inputs::text(Input input) const {
    switch (input) {
    case Input::theta:
        return wedge.value().degrees().str();
    case Input::lambda:
        return lambda.value().str();
    case Input::tension:
        return tension.value().value().str();
    case Input::model:
        return std::string(to_string(model.value()));
    case Input::branch:
        return std::to_string(branch.value());
    case Input::xi:
        return xi.value().str();
    case Input::parity:
        return std::string(to_string(parity.value()));
    case Input::range:
        return text_of(range.value());
    case Input::box:
        return box.value().text;
    default:
        return path.value().text;
    }
}

bool Inputs::lacks_finger() const {
    return lambda && Finger(0, *lambda).lambda() <= wedge.value().finger_threshold();
}

bool operator==(const Inputs& a, const Inputs& b) { return key_of(a) == key_of(b); }
bool operator<(const Inputs& a, const Inputs& b) { return key_of(a) < key_of(b); }

} // namespace fingerproof::oracle
