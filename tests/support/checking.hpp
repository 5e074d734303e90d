// Runs `check` on a text.
#pragma once

#include "support/program.hpp"

#include "io/strings.hpp"

namespace fingerproof::testing {

/// Values at (20, 0.6): `@a` and `@b` stand for the decimals of the parts of zeta_1, `@G` for gap_C and `@C`
/// for chi_C. `@7` is gap_C at (20, 0.7).
inline std::string filled(std::string text) {
    for (const auto& [mark, value] : {std::pair("@a", "585398098003721"),
                                      {"@b", "323691907160126"},
                                      {"@G", "0.0449780379232354"},
                                      {"@C", "2.72692790717318"},
                                      {"@7", "0.00116784844045424"}}) {
        io::replace_all(text, mark, value);
    }
    return text;
}

inline Result check(const std::string& content, const std::string& flags = "") {
    const Scratch scratch;
    Result result = run("check " + scratch.write("results", filled(content)) + " " + flags);
    UNSCOPED_INFO(content.substr(0, 400) << "\n" << result.out.substr(0, 2000) << result.err);
    return result;
}

inline Json summary(const std::string& content, const std::string& flags = "") {
    const Result result = check(content, flags + " --format json");
    return result.out.empty() ? Json() : Json::parse(result.out).at("summary");
}

inline std::string clean() {
    return filled("theta,lambda,zeta_1_re,zeta_1_im,gap_C\n20,0.6,0.@a,1.@b,0.044978037923235\n");
}

} // namespace fingerproof::testing
