// The channel by McLean and Saffman's equations, which share no unknown and no basis with the solver:
//
//     (epsilon^2 / 4)(psi'' + v' psi') = exp(-v) tanh t - exp(-2 v) sin psi,    psi = gd t + y',    v = M y,
//
// where M has the symbol -k coth(k pi / 2). y is a cosine series on [0, 32].
#include "support/testing.hpp"

#include <fingerproof/verify/full_problem.hpp>

#include "numerics/dense.hpp"

#include <cmath>
#include <numbers>

using namespace fingerproof::verify;

namespace {

using std::numbers::pi;

constexpr std::size_t modes = 400;
constexpr double end = 32;

double frequency(std::size_t k) { return pi * static_cast<double>(k) / end; }
double node(std::size_t j) { return end * (static_cast<double>(j) + 0.5) / modes; }
double symbol(double k) { return k == 0 ? -2 / pi : -k / std::tanh(k * pi / 2); }

template <class Entry>
Matrix matrix_of(const Entry& entry) {
    Matrix matrix(modes, modes);
    for (std::size_t j = 0; j < modes; ++j) {
        for (std::size_t k = 0; k < modes; ++k) {
            matrix[j][k] = entry(frequency(k), node(j));
        }
    }
    return matrix;
}

double width_from(double epsilon, double rough_width) {
    static const std::array<Matrix, 5> to{
        matrix_of([](double k, double t) { return symbol(k) * std::cos(k * t); }),
        matrix_of([](double k, double t) { return -k * symbol(k) * std::sin(k * t); }),
        matrix_of([](double k, double t) { return -k * std::sin(k * t); }),
        matrix_of([](double k, double t) { return -k * k * std::cos(k * t); }),
        matrix_of([](double k, double t) { return k * k * k * std::sin(k * t); })};
    const double mu = rough_width / (1 - rough_width);
    const double tension = epsilon * epsilon / 4;
    Vector y(modes);
    for (std::size_t j = 0; j < modes; ++j) {
        y[j] = -std::log(1 + (mu * mu - 1) / std::pow(std::cosh(node(j)), 2)) / 2;
    }
    y = Factors(to[0]).solve(y);
    for (double change = 1; change > 1e-11;) {
        const std::array<Vector, 5> f{to[0].times(y), to[1].times(y), to[2].times(y), to[3].times(y),
                                      to[4].times(y)};
        Matrix jacobian(modes, modes);
        Vector residual(modes);
        for (std::size_t j = 0; j + 1 < modes; ++j) {
            const double sech = 1 / std::cosh(node(j));
            const double tanh = std::tanh(node(j));
            const double psi = std::atan(std::sinh(node(j))) + f[2][j];
            const double slow = std::exp(-f[0][j]);
            residual[j] = tension * (f[4][j] - sech * tanh + f[1][j] * (sech + f[3][j])) - slow * tanh +
                          slow * slow * std::sin(psi);
            const std::array by{slow * tanh - 2 * slow * slow * std::sin(psi), tension * (sech + f[3][j]),
                                slow * slow * std::cos(psi), tension * f[1][j], tension};
            for (std::size_t part = 0; part < by.size(); ++part) {
                double* entry = jacobian[j].data();
                for (const double term : to.at(part)[j]) {
                    *entry++ += by[part] * term;
                }
            }
        }
        // y vanishes at the end.
        for (std::size_t k = 0; k < modes; ++k) {
            residual.back() += y[k] * (jacobian[modes - 1][k] = k % 2 == 0 ? 1 : -1);
        }
        const Vector step = Factors(jacobian).solve(residual);
        change = greatest(step);
        REQUIRE(change < 1);
        y = plus(y, -1, step);
    }
    double integral = 2 * y[0];
    for (std::size_t k = 1; k < modes; ++k) {
        integral += y[k] * pi * frequency(k) / std::sinh(frequency(k) * pi / 2);
    }
    return 1 - std::exp(-integral / pi) / 2;
}

} // namespace

TEST_CASE("the solver agrees with an independent form of the channel problem") {
    for (const auto& [epsilon, branch, start] :
         {std::tuple("1", 1, 0.57), {"0.5", 2, 0.605}, {"0.3", 3, 0.603}}) {
        INFO(epsilon);
        CHECK(std::fabs(solve_branch("0", epsilon, branch, {13}).lambda.to_double().real() -
                        width_from(std::stod(epsilon), start)) < 1e-11);
    }
}

TEST_CASE("the solver has the known widths of the channel") {
    for (const auto& [epsilon, branch, width] : {std::tuple("5", 1, 0.7474701500408),
                                                 {"1", 1, 0.5743821081317},
                                                 {"0.5", 1, 0.5350024323270},
                                                 {"0.25", 1, 0.5150923781478},
                                                 {"0.3", 3, 0.6032986638487}}) {
        INFO(epsilon);
        CHECK(std::fabs(solve_branch("0", epsilon, branch, {15}).lambda.to_double().real() - width) < 2e-13);
    }
}
