// Tests the outside code through the C++ API. The argument is its number of steps.
#include "shooting.hpp"

#include <fingerproof/fingerproof.hpp>

#include <iostream>

int main(int argc, char** argv) try {
    using namespace fingerproof;
    const int steps = argc > 1 ? std::stoi(argv[1]) : 2000;
    bool passed = true;
    for (const Rational& lambda : {0.55_q, 0.6_q, 0.65_q}) {
        const Real truth = compute_positions(Finger(20, lambda)).central->phi.im();
        const Real value = Real::from_double(central_height(20, lambda.to_double(), steps));
        std::cout << "lambda = " << lambda << ": " << correct_digits(abs(value - truth), truth)
                  << " correct digits\n";
        passed = passed && compare(value, truth, {.relative = 1e-10_q}) == Match::yes;
    }
    return passed ? 0 : 1;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
}
