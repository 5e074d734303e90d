#include "oracle/claims/claims.hpp"

#include "io/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace fingerproof::oracle {

Case case_of(const Kind& kind, Inputs inputs, const Evaluation& evaluation, long digits) {
    Case claims{0, &kind, std::move(inputs), {}, evaluation.scope};
    for (const Entry& entry : evaluation.entries) {
        Record values = record_of(entry.values, std::max(digits, entry.digits));
        std::erase_if(values, [&](const Field& field) { return kind.takes(field.name); });
        if (kind.name == "terms") { // these are exact, whatever the digits
            values[0].cell = exact(entry.values[0].ball.re().interval().lower, digits);
        }
        claims.items.push_back({entry.index, entry.labels, std::move(values), entry.witnesses});
    }
    return claims;
}

std::string inputs_text(const Case& claims) {
    std::string text;
    for (const std::string& name : claims.kind->inputs) {
        const std::string quoted = quote(claims.inputs.at(name));
        text += fmt::format("{}{} = {}", text.empty() ? "" : ", ", name, quoted.substr(1, quoted.size() - 2));
    }
    return text;
}

} // namespace fingerproof::oracle
