// Writes the outside code's results, for `fingerproof check`. The argument is its number of steps.
#include "shooting.hpp"

#include <iomanip>
#include <iostream>
#include <string>

int main(int argc, char** argv) {
    const int steps = argc > 1 ? std::stoi(argv[1]) : 2000;
    std::cout << "theta,lambda,phi_C_im,gap_C\n";
    for (const double theta : {20, 40}) {
        for (const double lambda : {0.55, 0.6, 0.65}) {
            const double height = central_height(theta, lambda, steps);
            std::cout << std::setprecision(6) << theta << ',' << lambda << ',' << std::setprecision(17)
                      << height << ',' << 1 - std::tanh(height) << '\n';
        }
    }
}
