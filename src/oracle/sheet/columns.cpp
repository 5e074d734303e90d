#include "oracle/sheet/columns.hpp"

#include "io/strings.hpp"
#include "oracle/kinds/quantities.hpp"

namespace fingerproof::io {
namespace {

using Part = ColumnName::Part;

/// Lower-case letters and digits alone, with Greek letters spelt out.
std::string bare(std::string_view heading) {
    std::string text = lower_case(heading);
    for (const auto& [letter, name] : {std::pair("θ", "theta"),
                                       {"λ", "lambda"},
                                       {"Λ", "lambda"},
                                       {"ε", "epsilon"},
                                       {"ϵ", "epsilon"},
                                       {"ξ", "xi"},
                                       {"ζ", "zeta"},
                                       {"φ", "phi"},
                                       {"χ", "chi"},
                                       {"τ", "tau"},
                                       {"₀", "0"},
                                       {"₁", "1"},
                                       {"₂", "2"},
                                       {"°", ""}}) {
        replace_all(text, letter, name);
    }
    std::erase_if(text, [](char c) {
        return std::string_view(" \t_.-()[]{}\\$\"'").find(c) != std::string_view::npos;
    });
    return text;
}

std::map<std::string, ColumnName> known_names() {
    std::map<std::string, ColumnName> names;
    for (std::size_t k = 0; k < tabulated_kinds; ++k) {
        const Kind& kind = all_kinds()[k];
        for (const std::string& input : kind.inputs) {
            names[input] = {input};
        }
        for (const std::vector<std::string>* extra : {&kind.witnesses, &kind.scope}) {
            for (const std::string& name : *extra) {
                names[bare(name)] = {};
            }
        }
        if (!kind.index.empty()) {
            names[kind.index] = {kind.index};
        }
        for (const auto& [name, is_real] : kind.results) {
            const std::string key = bare(name);
            names[key] = {name};
            names[key + "rad"] = {};
            for (const auto& [word, part] :
                 {std::pair("re", Part::re), {"real", Part::re}, {"im", Part::im}, {"imag", Part::im}}) {
                if (!is_real) {
                    names[key + word] = names[word + key] = {name, part};
                    names[(key + word).append("rad")] = {};
                }
            }
        }
    }
    for (const auto& [alias, name] : {std::pair("theta0", "theta"),
                                      {"thetadeg", "theta"},
                                      {"theta0deg", "theta"},
                                      {"thetadegrees", "theta"},
                                      {"lam", "lambda"},
                                      {"eps", "epsilon"},
                                      {"x0", "x"},
                                      {"y0", "y"},
                                      {"q0", "q"},
                                      {"tau0", "tau"},
                                      {"an", "A"},
                                      {"fold", "pair"},
                                      {"branches", "branches"},
                                      {"case", ""},
                                      {"claim", ""},
                                      {"witnesses", ""},
                                      {"status", ""},
                                      {"reason", ""}}) {
        names[alias] = {name};
    }
    return names;
}

} // namespace

std::optional<ColumnName> recognise(std::string_view heading) {
    constexpr std::size_t longest = 64;
    static const std::map<std::string, ColumnName> names = known_names();
    const auto entry = heading.size() > longest ? names.end() : names.find(bare(heading));
    return entry == names.end() ? std::nullopt : std::optional(entry->second);
}

} // namespace fingerproof::io
