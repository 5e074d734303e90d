// Tests the outside code as `fingerproof check --strict` would, with no file. The argument is its number of
// steps.
#include "shooting.hpp"

#include <fingerproof/oracle/oracle.hpp>

#include <iomanip>
#include <iostream>
#include <sstream>

int main(int argc, char** argv) try {
    namespace oracle = fingerproof::oracle;
    const int steps = argc > 1 ? std::stoi(argv[1]) : 2000;
    oracle::Block block{{"theta", "lambda", "phi_C_im"}};
    for (const char* lambda : {"0.55", "0.6", "0.65"}) {
        std::ostringstream height;
        height << std::setprecision(17) << central_height(20, std::stod(lambda), steps);
        block.rows.push_back({std::ssize(block.rows) + 1, {"20", lambda, height.str()}});
    }
    const oracle::CheckResult result = oracle::check({{block}}, {.strict = true});
    std::cout << result.render();
    return result.passed() ? 0 : 1;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
}
