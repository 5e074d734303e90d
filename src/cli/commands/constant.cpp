#include <fingerproof/constant.hpp>

#include "cli/command.hpp"
#include "plot/figures.hpp"
#include "rigor/require.hpp"

namespace fingerproof::cli {
namespace {

io::Rows numbered(const std::vector<Rational>& values, const std::string& index, const std::string& name,
                  long digits) {
    io::Rows rows;
    for (const Rational& value : values) {
        rows.push_back({{index, std::ssize(rows)}, {name, io::exact(value, digits)}});
    }
    return rows;
}

Outcome run(const Arguments& arguments) {
    const Options options = arguments.options();
    options.validate(max_constant_digits);
    const long terms = arguments.integer("--terms", 10);
    const long order = arguments.integer("--expansion", 6);
    rigor::require_range("the number of terms", terms, 0, max_inner_terms);
    const std::vector<Rational> expansion = inner_expansion(order);
    const std::vector<Rational> A = inner_coefficients(terms, options);

    const Options finer{options.digits + 1, options.threads, options.progress};
    const Real L = arguments.has("--prove") ? prove_inner_limit(finer) : inner_limit(finer);
    const WorkingPrecision precision(bits_for_digits(options.digits) + 64);
    return {io::Report{
                "constant",
                {},
                {{"terms", terms}, {"expansion", order}, {"digits", options.digits}},
                {{"values", io::Record{{"L", io::certified(L, options.digits)},
                                       {"paper_constant", io::certified(paper_constant(L), options.digits)},
                                       {"gamma", io::exact(inner_exponent(), options.digits)}}},
                 {"rows", numbered(A, "n", "A", options.digits)},
                 {"expansion", numbered(expansion, "k", "a", options.digits)}},
                {"A_n (32/49)^n / Gamma(2n + gamma) ~ L (a_0 + a_1/n + a_2/n^2 + ...), and paper_constant = "
                 "2^(6/7) 7^(-1/14) L."}},
            arguments.has("--plot") ? to_svg(io::plot_convergence(A, expansion)) : "",
            done,
            {claims_of("constant", {}, oracle::evaluation_of_constant(L, options.digits), options.digits)}};
}

} // namespace

Command constant_command() {
    return {"constant",
            "The inner constant L, the exact A_n and their large-n expansion",
            "constant --digits 200 --terms 5",
            {{"--terms", "N", "List A_0 to A_N (default 10, at most 3000)"},
             {"--expansion", "K", "List the expansion's coefficients to 1/n^K (default 6, at most 200)"},
             {"--prove", "", "Prove L afresh, even where the stored enclosure has the digits"},
             plot_flag("the convergence of A_n"),
             certificate_flag()},
            run,
            {"text", "json", "csv"},
            {"--threads"}};
}

} // namespace fingerproof::cli
