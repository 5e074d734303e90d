// Times compute_point on one thread, within the process. Usage: bench_own THETA LAMBDA DIGITS
#include <fingerproof/fingerproof.hpp>

#include <chrono>
#include <iostream>

int main(int argc, char** argv) try {
    using namespace fingerproof;
    const std::vector<std::string> arguments(argv, argv + argc);
    const Finger finger(Rational::parse(arguments.at(1)), Rational::parse(arguments.at(2)));
    const Options options{std::stol(arguments.at(3)), 1};
    const auto start = std::chrono::steady_clock::now();
    const Point point = compute_point(finger, options);
    std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() << '\n';

    const Real L = inner_limit(options);
    const WorkingPrecision precision(bits_for_digits(options.digits) + 64);
    for (const Singularity& s : {*point.side, *point.central}) {
        for (const Complex& value : {s.phi, s.chi, s.prefactor / L}) {
            const ComplexDecimal text = to_decimal(value, options.digits + 3);
            std::cout << text.re.mid << ' ' << text.im.mid << '\n';
        }
    }
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
}
