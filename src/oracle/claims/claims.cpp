#include "oracle/claims/claims.hpp"

#include "oracle/claims/kind.hpp"

#include <fmt/format.h>

namespace fingerproof::oracle {

Case case_of(const Kind& kind, Inputs inputs, const Evaluation& evaluation, long digits) {
    if (inputs.tension && inputs.tension->viscosity_ratio() != 0) {
        throw InvalidInput("a certificate cannot hold a viscosity ratio");
    }
    Case claims{0, &kind, std::move(inputs), {}, evaluation.scope};
    for (const Entry& entry : evaluation.entries) {
        Record values = record_of(entry.values, std::max(digits, entry.digits));
        std::erase_if(values, [&](const Field& field) { return kind.result(field.name) == nullptr; });
        claims.items.push_back({entry.index, entry.labels, std::move(values), entry.witnesses});
    }
    return claims;
}

std::string inputs_text(const Kind& kind, const Inputs& inputs) {
    std::string text;
    for (const Input input : kind.inputs) {
        if (input != Input::xi || inputs.xi) { // a curve has none
            const std::string quoted = quote(inputs.text(input));
            text += fmt::format("{}{} = {}", text.empty() ? "" : ", ", kind.name_of(input),
                                quoted.substr(1, quoted.size() - 2));
        }
    }
    return text;
}

void Claims::add_case(long number, const Kind& of_kind, const Texts& inputs) {
    Case& added = cases.emplace_back(Case{number, &of_kind, {}});
    try {
        added.inputs = of_kind.read(inputs);
    } catch (const InvalidInput& error) {
        faults.push_back(fmt::format("case {}: {}", number, error.what()));
    }
}

std::vector<std::size_t> evenly_spaced(long count, long sample) {
    const long taken = sample == 0 ? count : std::min(sample, count);
    std::vector<std::size_t> positions;
    for (long k = 0; k < taken; ++k) {
        positions.push_back(static_cast<std::size_t>((2 * k + 1) * count / (2 * taken)));
    }
    return positions;
}

std::string counted(std::size_t count, const std::string& one, const std::string& several) {
    return fmt::format("{} {}", count, count == 1 ? one : several);
}

} // namespace fingerproof::oracle
