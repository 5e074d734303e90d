// The stored rational functions (docs/existence/cover.md, "The approximation").
//
// With w = (depth + i t) / (depth - i t) for each coefficient in turn, p is the sum of c_k (1 + w_k) w_1 ...
// w_(k-1) / 2, and f(t) = p(t) + p(i pi - t). On the real line f = M y + i y'.
#pragma once

#include "rigor/taylor_model.hpp"

#include <array>
#include <string>

namespace fingerproof::existence {

using rigor::Model;

/// The point t = (above[0] + above[1] x) / (below[0] + below[1] x), for x in the unit disc.
struct Fraction {
    std::array<Complex, 2> above;
    std::array<Complex, 2> below{1, 0};
};

/// The text between the separators. Throws InvalidInput if there are too many.
std::vector<std::string_view> parts_in(std::string_view text, char separator, long most);

/// The precision at which numbers with these places are worked on.
inline long bits_for(long places) { return bits_for_digits(places) + 40; }

class Approximation {
public:
    /// The terms that share one pole, at t = -i depth. Each coefficient counts in units of 10^-places.
    struct Pole {
        Rational depth;
        std::vector<Rational> coefficients;
    };

    static constexpr long most_places = 130;
    static constexpr long most_terms = 2400;

    /// Rounds the coefficients to whole numbers. Throws InvalidInput past the limits.
    Approximation(long places, std::vector<Pole> poles);

    /// `PLACES;DEPTH:C,C,...;DEPTH:C,...`, and back. Throws InvalidInput.
    static Approximation parse(std::string_view text);
    [[nodiscard]] std::string str() const;

    [[nodiscard]] long places() const { return places_; }

    [[nodiscard]] const std::vector<Pole>& poles() const { return poles_; }

    /// f, with this many terms. Throws Unproved if the disc meets a pole.
    [[nodiscard]] Model model(const Fraction& t, std::size_t terms) const;
    /// For each coefficient, the function that it multiplies in f. Throws as model does.
    [[nodiscard]] std::vector<Model> basis(const Fraction& t, std::size_t terms) const;
    /// f(i pi / 2), which is log(2 - 2 lambda).
    [[nodiscard]] Real on_wall() const;

    // These two only guide the choice of discs.

    /// About the radius of the disc around a real t in which f is of moderate size.
    [[nodiscard]] double reach(double t) const;
    /// A t beyond which f is a rapid series in 1 / t.
    [[nodiscard]] double extent() const;

private:
    [[nodiscard]] Model half(const Fraction& t, std::size_t terms) const;
    [[nodiscard]] double size_at(std::complex<double> t) const;

    long places_;
    std::vector<Pole> poles_;
    /// The depth and the modulus of each term.
    std::vector<std::pair<double, double>> rough_;
};

} // namespace fingerproof::existence
