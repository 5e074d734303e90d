// The job of bench/run.py with acb_hypgeom_2f1 and acb_calc_integrate. The ball classes serve only for
// arithmetic. Usage: bench_peer_arb THETA LAMBDA DIGITS NODES RE_1 IM_1 IM_C. The integrator chooses its own
// nodes.
#include <fingerproof/decimal.hpp>

#if __FLINT_VERSION >= 3
#include <flint/acb_calc.h>
#include <flint/acb_hypgeom.h>
#else
#include <acb_calc.h>
#include <acb_hypgeom.h>
#endif

#include <chrono>
#include <iostream>
#include <vector>

namespace {

using namespace fingerproof;

struct Job {
    Rational alpha;
    Rational lambda;
    Rational ell = alpha * (1 - lambda);
    Complex scale = {};
    Complex A = {};
    Complex B = {};
    Complex a = {};
    Complex root = {};

    static Complex F(const Rational& p, const Rational& q, const Rational& r, const Complex& x) {
        Complex value;
        acb_hypgeom_2f1(value.native(), Complex(Real(p)).native(), Complex(Real(q)).native(),
                        Complex(Real(r)).native(), x.native(), 0, WorkingPrecision::bits());
        return value;
    }

    /// The Frobenius solution for sigma = +-alpha, and its derivative over ell.
    [[nodiscard]] std::pair<Complex, Complex> frobenius(const Rational& sigma, const Complex& phi) const {
        const Complex w = exp(Complex(0, 2) * phi);
        const Complex front = exp(Complex(0, Real(-sigma)) * phi) * pow(1 + w, ell);
        const Complex f = F(ell, ell - sigma, 1 - sigma, -w);
        const Complex g = F(ell + 1, ell - sigma + 1, 2 - sigma, -w) * Real((ell - sigma) / (1 - sigma));
        return {front * f, Complex::i() * front * (f * (2 * w / (1 + w) - Real(sigma / ell)) - 2 * w * g)};
    }

    struct Fields {
        Complex z;
        Complex u;
        Complex Z;
        Complex U;
    };

    [[nodiscard]] Fields fields(const Complex& phi) const {
        const auto [z, u] = frobenius(alpha, phi);
        const auto [y, v] = frobenius(-alpha, phi);
        return {z * scale, u * scale, A * z + B * y, A * u + B * v};
    }

    void normalise() {
        const auto [z, u] = frobenius(alpha, 0);
        const auto [y, v] = frobenius(-alpha, 0);
        scale = 1 / z;
        a = Complex::i() * u / z;
        A = (v - Complex::i() * a * y) / (z * v - u * y);
        B = (Complex::i() * a * z - u) / (z * v - u * y);
    }

    [[nodiscard]] Complex potential(const Complex& phi) const {
        return Real(alpha / (1 - lambda)) + Real(1 - ell) / (cos(phi) * cos(phi));
    }
};

/// Over s, where phi = root (1 - s^4).
int integrand(acb_ptr out, acb_srcptr point, void* context, slong order, slong bits) {
    const WorkingPrecision precision(bits);
    const Job& job = *static_cast<const Job*>(context);
    Complex s;
    acb_set(s.native(), point);
    const Complex cube = s * s * s;
    const Complex phi = job.root * (1 - cube * s);
    const auto [z, u, Z, U] = job.fields(phi);
    const auto root_of = [&](Complex x) {
        acb_sqrt_analytic(x.native(), x.native(), static_cast<int>(order != 0), bits);
        return x;
    };
    const Complex half = root_of(U / job.a); // i U / U(0) stays off the cut
    const Complex value = 8 * job.a * job.root * cube * root_of(z) * half * root_of(half) *
                          root_of(root_of(Complex::i() * u / job.a)) * exp(Complex(0, Real::pi() / 8));
    acb_set(out, value.native());
    // The Frobenius form has cuts along the real axis, beyond the apexes.
    if (order != 0 && !phi.im().is_positive() && !(Real::pi() / 2 - abs(phi.re())).is_positive()) {
        acb_indeterminate(out);
    }
    return 0;
}

std::vector<Complex> singularity(Job& job, Complex phi, long bits) {
    std::vector<long> schedule;
    for (long b = bits; b > 24; b = b / 2 + 2) {
        schedule.insert(schedule.begin(), b);
    }
    for (const long b : schedule) {
        const WorkingPrecision precision(b + 16);
        const Job::Fields f = job.fields(phi);
        phi = (phi + f.U / (job.potential(phi) * f.Z)).mid();
    }
    job.root = phi;
    Complex integral;
    acb_calc_integrate(integral.native(), integrand, &job, Complex(0).native(), Complex(1).native(),
                       bits - 12, Bound::power_of_two(12 - bits).native(), nullptr, bits);
    const Job::Fields f = job.fields(phi);
    const Complex sum = log(job.a * 8 / 7) + 11 * log(f.z) + 2 * log(Complex::i() * f.u / job.a) -
                        log(phi * job.potential(phi) * f.Z / job.a) + log(phi);
    return {phi, -integral, exp(sum / 14)};
}

} // namespace

int main(int argc, char** argv) try {
    const std::vector<std::string> arguments(argv, argv + argc);
    const long digits = std::stol(arguments.at(3));
    const long bits = bits_for_digits(digits) + 24;
    const WorkingPrecision precision(bits);
    const auto number = [&](std::size_t k) { return Real(Rational::parse(arguments.at(k))).mid(); };
    const auto start = std::chrono::steady_clock::now();
    Job job{Rational::parse(arguments.at(1)) / 180, Rational::parse(arguments.at(2))};
    job.normalise();
    const std::vector<std::vector<Complex>> results{singularity(job, {number(5), number(6)}, bits),
                                                    singularity(job, {0, number(7)}, bits)};
    std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() << '\n';
    for (const std::vector<Complex>& values : results) {
        for (const Complex& value : values) {
            const ComplexDecimal text = to_decimal(value, digits + 3);
            std::cout << text.re.mid << ' ' << text.im.mid << '\n';
        }
    }
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
}
