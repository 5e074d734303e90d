#include "io/quantities.hpp"

#include <fingerproof/constant.hpp>
#include <fingerproof/errors.hpp>

#include "io/strings.hpp"
#include "wedge/query.hpp"

#include <algorithm>

namespace fingerproof::io {
namespace {

using Entries = std::vector<Entry>;

Wedge wedge_of(const Inputs& inputs) { return Wedge::parse(inputs.at("theta")); }

Entries point(const Inputs& inputs, const Extent& /*extent*/, const Options& options) {
    return {{0, values_of(compute_point(finger_of(inputs), options))}};
}
Entries positions(const Inputs& inputs, const Extent& /*extent*/, const Options& options) {
    return {{0, values_of(compute_positions(finger_of(inputs), options))}};
}
Entries stokes(const Inputs& inputs, const Extent& /*extent*/, const Options& options) {
    return {{0, values_of(trace_stokes_lines(finger_of(inputs), options))}};
}

Entries profile(const Inputs& inputs, const Extent& /*extent*/, const Options& options) {
    return {
        {0, values_of(compute_profile(finger_of(inputs), {Rational::parse(inputs.at("xi"))}, options)[0])}};
}

Entries widths(const Inputs& inputs, const Extent& extent, const Options& options) {
    const Wedge wedge = wedge_of(inputs);
    SelectionQuery query{Rational::parse(inputs.at("epsilon")), std::max(extent.count, 1L),
                         parse_selection_model(inputs.at("model"))};
    if (inputs.contains("lambda_min")) {
        query.lambda_min = Rational::parse(inputs.at("lambda_min"));
        query.lambda_max = Rational::parse(inputs.at("lambda_max"));
    }
    if (extent.through > 0) {
        constexpr long few = 12;
        const std::vector<SelectedWidth> lowest =
            extent.through > few ? select_widths(wedge, query, {3, options.threads}).widths
                                 : std::vector<SelectedWidth>();
        query.count = std::max(1L, extent.through - (lowest.empty() ? 0 : lowest[0].branch - 1));
    }
    Entries entries;
    for (const SelectedWidth& width : select_widths(wedge, query, options).widths) {
        entries.push_back({width.branch, {{"lambda", width.lambda, true}}});
    }
    return entries;
}

Entries folds(const Inputs& inputs, const Extent& extent, const Options& options) {
    Entries entries;
    for (const Fold& fold : find_folds(wedge_of(inputs), std::max({extent.count, extent.through, 1L}),
                                       parse_selection_model(inputs.at("model")), options)) {
        entries.push_back(
            {fold.branches[1] / 2, {{"lambda", fold.lambda, true}, {"epsilon", fold.epsilon, true}}});
    }
    return entries;
}

Entries limit(const Inputs& inputs, const Extent& /*extent*/, const Options& options) {
    const std::optional<LimitingWidth> found = find_limit(wedge_of(inputs), options);
    return found ? Entries{{0, {{"lambda_lim", found->lambda, true}}}} : Entries();
}

Entries constant(const Inputs& /*inputs*/, const Extent& /*extent*/, const Options& options) {
    const Real L = inner_limit({options.digits + 1, options.threads, options.progress});
    const WorkingPrecision precision(bits_for_digits(options.digits) + 64);
    return {{0, {{"L", L, true}, {"paper_constant", paper_constant(L), true}}}};
}

Entries terms(const Inputs& /*inputs*/, const Extent& extent, const Options& options) {
    Entries entries;
    for (const Rational& A : inner_coefficients(std::max(extent.count - 1, extent.through), options)) {
        const WorkingPrecision exactly(64 + 32 * std::ssize(entries));
        entries.push_back({std::ssize(entries), {{"A", Real(A), true}}});
    }
    return entries;
}

Entries census(const Inputs& inputs, const Extent& /*extent*/, const Options& options) {
    Entries entries;
    for (const CountedSingularity& s : take_census(finger_of(inputs), parse_box(inputs.at("box")), options)) {
        entries.push_back({std::ssize(entries) + 1, {{"phi", s.phi, false}, {"zeta", s.zeta, false}}});
    }
    return entries;
}

Entries path(const Inputs& inputs, const Extent& /*extent*/, const Options& options) {
    Entries entries;
    for (const PathPoint& vertex :
         continue_along(finger_of(inputs), parse_path(inputs.at("path")), options)) {
        entries.push_back({std::ssize(entries) + 1, values_of(vertex)});
    }
    return entries;
}

std::vector<Quantity> quantities(std::string_view complex_names, std::string_view real_names) {
    std::vector<Quantity> list;
    for (const auto& [names, is_real] : {std::pair(complex_names, false), std::pair(real_names, true)}) {
        for (const std::string_view name :
             names.empty() ? std::vector<std::string_view>() : split(names, " ")) {
            list.push_back({std::string(name), is_real});
        }
    }
    return list;
}

} // namespace

const std::vector<Kind>& all_kinds() {
    constexpr long most = wedge::max_selection_digits;
    static const std::vector<Kind> kinds{
        {"positions",
         {"theta", "lambda"},
         "",
         quantities("zeta_1 phi_1 zeta_C phi_C", "gap_C"),
         Options::max_digits,
         positions},
        {"point",
         {"theta", "lambda"},
         "",
         quantities("zeta_1 phi_1 chi_1 b_1 c_1 d_1 prefactor_1 Lambda_1 zeta_2 phi_2 zeta_C phi_C chi_C b_C "
                    "c_C d_C prefactor_C Lambda_C",
                    "gap_C"),
         max_constant_digits,
         point},
        {"profile",
         {"theta", "lambda", "xi"},
         "",
         quantities("", "x y q speed tau channel_x channel_y"),
         Options::max_digits,
         profile},
        {"stokes",
         {"theta", "lambda"},
         "",
         quantities("", "S_1 chi_S_1 S_C chi_S_C S_2 chi_S_2"),
         most,
         stokes},
        {"select", {"theta", "epsilon", "model"}, "branch", quantities("", "lambda"), most, widths},
        {"folds", {"theta", "model"}, "pair", quantities("", "lambda epsilon"), most, folds},
        {"limit", {"theta"}, "", quantities("", "lambda_lim"), most, limit},
        {"constant", {}, "", quantities("", "L paper_constant"), max_constant_digits, constant},
        {"terms", {}, "n", quantities("", "A"), Options::max_digits, terms},
        {"census",
         {"theta", "lambda", "box"},
         "number",
         quantities("phi zeta", ""),
         Options::max_digits,
         census},
        {"continue",
         {"theta", "lambda", "path"},
         "number",
         quantities("phi x y q tau chi chi_1 chi_C", ""),
         most,
         path}};
    return kinds;
}

const Kind& kind_named(std::string_view name) {
    std::string names;
    for (const Kind& kind : all_kinds()) {
        if (kind.name == name) {
            return kind;
        }
        names += &kind < &all_kinds()[tabulated_kinds] ? (names.empty() ? "" : ", ") + kind.name : "";
    }
    throw InvalidInput("there is no kind " + quote(name) + "; the kinds are " + names);
}

const Value* find(const std::vector<Value>& values, std::string_view name) {
    const auto value =
        std::find_if(values.begin(), values.end(), [&](const Value& v) { return v.name == name; });
    return value == values.end() ? nullptr : &*value;
}

Finger finger_of(const Inputs& inputs) { return {wedge_of(inputs), Rational::parse(inputs.at("lambda"))}; }

} // namespace fingerproof::io
