#include "existence/approximation.hpp"

#include "rigor/proof.hpp"
#include "rigor/require.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

namespace fingerproof::existence {
namespace {

Model line(const Complex& constant, const Complex& slope, std::size_t terms) {
    Model model({constant, slope}, Bound());
    model.terms.resize(terms);
    return model;
}

Model factor_at(const Rational& pole, const Fraction& t, std::size_t terms) {
    const Complex depth = Real(pole);
    const Complex i = Complex::i();
    return line(depth * t.below[0] + i * t.above[0], depth * t.below[1] + i * t.above[1], terms) *
           inverse(line(depth * t.below[0] - i * t.above[0], depth * t.below[1] - i * t.above[1], terms));
}

/// i pi - t.
Fraction reflected(const Fraction& t) {
    const Complex wall(0, Real::pi());
    return {{wall * t.below[0] - t.above[0], wall * t.below[1] - t.above[1]}, t.below};
}

} // namespace

std::vector<std::string_view> parts_in(std::string_view text, char separator, long most) {
    std::vector<std::string_view> parts;
    for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
        end = text.find(separator);
        parts.push_back(text.substr(0, end));
        rigor::require_range("the number of terms", std::ssize(parts), 1, most);
    }
    return parts;
}

Approximation::Approximation(long places, std::vector<Pole> poles)
    : places_(places), poles_(std::move(poles)) {
    constexpr long most_poles = 400;
    rigor::require_range("the number of places", places, 1, most_places);
    rigor::require_range("the number of poles", std::ssize(poles_), 1, most_poles);
    const Rational unit = pow(Rational(10), places);
    for (Pole& pole : poles_) {
        rigor::require_range("a pole's depth", pole.depth, Rational(1, 1000), 100000);
        for (Rational& coefficient : pole.coefficients) {
            coefficient = floor(coefficient + Rational(1, 2));
            rigor::require_range("a coefficient", coefficient / unit, -100, 100);
            rough_.emplace_back(pole.depth.to_double(), abs(coefficient / unit).to_double());
        }
    }
    rigor::require_range("the number of terms", std::ssize(rough_), 1, most_terms);
}

Approximation Approximation::parse(std::string_view text) {
    const std::vector<std::string_view> parts = parts_in(text, ';', most_terms);
    std::vector<Pole> poles;
    for (auto part = parts.begin() + 1; part != parts.end(); ++part) {
        const std::size_t colon = part->find(':');
        poles.push_back({Rational::parse(part->substr(0, colon)), {}});
        for (const std::string_view number :
             parts_in(colon == std::string_view::npos ? "" : part->substr(colon + 1), ',', most_terms)) {
            poles.back().coefficients.push_back(Rational::parse(number));
        }
    }
    Approximation approximation(Rational::parse(parts[0]).to_long().value_or(0), std::move(poles));
    if (approximation.str() != text) {
        throw InvalidInput("the approximation is not in its plain form, with whole coefficients");
    }
    return approximation;
}

std::string Approximation::str() const {
    std::string text = std::to_string(places_);
    for (const Pole& pole : poles_) {
        text += ";" + pole.depth.str();
        for (const Rational& coefficient : pole.coefficients) {
            text += (&coefficient == pole.coefficients.data() ? ":" : ",") + coefficient.str();
        }
    }
    return text;
}

// Horner's rule from the last term, a few terms at a time.
Model Approximation::half(const Fraction& t, std::size_t terms) const {
    constexpr std::size_t block = 8;
    const Rational unit = 2 * pow(Rational(10), places_);
    std::map<Rational, std::vector<Model>> powers_of_w;
    Model sum;
    for (auto pole = poles_.rbegin(); pole != poles_.rend(); ++pole) {
        const std::vector<Rational>& c = pole->coefficients;
        std::vector<Model>& powers = powers_of_w[pole->depth];
        if (powers.empty()) {
            powers = {Model(1), factor_at(pole->depth, t, terms)};
        }
        while (powers.size() <= std::min(block, c.size())) {
            powers.push_back(powers.back() * powers[1]);
        }
        sum += Model(Real(c.back() / unit));
        for (std::size_t end = c.size(); end > 0;) {
            const std::size_t start = end - std::min(block, end);
            sum = sum * powers[end - start];
            for (std::size_t k = start; k < end; ++k) {
                sum += powers[k - start] * Complex(Real((k == 0 ? c[0] : c[k] + c[k - 1]) / unit));
            }
            end = start;
        }
    }
    return sum;
}

Model Approximation::model(const Fraction& t, std::size_t terms) const {
    // The second half is of modest size within pi of the real line, so on a small disc it needs few terms.
    const double radius = upper_abs(t.below[1]).is_zero() ? upper_abs(t.above[1]).to_double() : 0;
    const double bits = radius > 0 ? std::log2(std::numbers::pi / radius) : 0;
    const auto enough =
        static_cast<std::size_t>(static_cast<double>(bits_for_digits(places_) + 16) / std::max(bits, 0.1));
    return half(t, terms) + half(reflected(t), std::min(terms, enough + 4));
}

std::vector<Model> Approximation::basis(const Fraction& t, std::size_t terms) const {
    std::vector<Model> functions(rough_.size());
    for (const Fraction& side : {t, reflected(t)}) {
        std::map<Rational, Model> factors;
        Model product(Real(Rational(1, 2)));
        auto function = functions.begin();
        for (const auto& [depth, coefficients] : poles_) {
            if (!factors.contains(depth)) {
                factors[depth] = factor_at(depth, side, terms);
            }
            for (std::size_t k = 0; k < coefficients.size(); ++k) {
                *function += product;
                product = product * factors[depth];
                *function++ += product;
            }
        }
    }
    return functions;
}

Real Approximation::on_wall() const { return evaluate(model({{Complex(0, Real::pi() / 2), 0}}, 2), 0).re(); }

double Approximation::size_at(std::complex<double> t) const {
    const std::complex<double> it(-t.imag(), t.real());
    double sum = 0;
    double product = 1;
    for (const auto& [depth, size] : rough_) {
        const double below = std::sqrt(std::norm(depth - it));
        sum += size * product * depth / below;
        product *= std::sqrt(std::norm(depth + it)) / below;
    }
    return sum;
}

double Approximation::reach(double t) const {
    constexpr int directions = 6;
    constexpr double least = 1e-3;
    const double allowed = 3 * size_at(t) + 1;
    const auto is_moderate = [&](double radius) {
        for (int k = 1; k < directions; ++k) {
            if (!(size_at(t + std::polar(radius, -std::numbers::pi * k / directions)) < allowed)) {
                return false;
            }
        }
        return true;
    };
    double radius = 0.9 * std::hypot(t, std::min_element(rough_.begin(), rough_.end())->first);
    while (radius > least && !is_moderate(radius)) {
        radius *= 0.9;
    }
    return radius;
}

double Approximation::extent() const {
    double sum = 0;
    for (const auto& [depth, size] : rough_) {
        sum += depth + std::numbers::pi;
    }
    return 4 * sum;
}

} // namespace fingerproof::existence
