// A stored function that is a polynomial in the parameter (docs/existence/branches.md, "The approximation").
#pragma once

#include "existence/branch/chebyshev.hpp"
#include "existence/discs.hpp"

#include <map>
#include <memory>
#include <mutex>

namespace fingerproof::existence::branch {

/// The texts of the terms, which `&` joins. Throws InvalidInput past the limit on their number.
std::vector<std::string_view> terms_in(std::string_view text);
inline constexpr long most_family_terms = 120;

class Family {
public:
    /// The coefficients of T_0, T_1, and so on. Throws InvalidInput unless they share their poles and places.
    explicit Family(std::vector<Approximation> terms);

    [[nodiscard]] const std::vector<Approximation>& terms() const { return terms_; }
    [[nodiscard]] long places() const { return guide_.places(); }
    /// For each term, about its greatest modulus.
    [[nodiscard]] std::vector<double> sizes() const;

    /// It refers to this object, and may be used on several threads.
    [[nodiscard]] Field at(const Blend& blend) const;
    /// At s = 1 or s = -1, exactly.
    [[nodiscard]] Approximation at_end(long s) const;

private:
    /// Of every term on one disc, which are made once.
    struct Jets {
        std::mutex mutex;
        std::vector<Jet> all;
    };

    [[nodiscard]] std::vector<Model> models(const Fraction& t, std::size_t size) const;
    [[nodiscard]] const std::vector<Jet>& jets_on(const Disc& disc) const;
    [[nodiscard]] std::vector<Bound> exteriors(const Rational& end) const;

    std::vector<Approximation> terms_;
    /// Each coefficient is the sum of the moduli of the terms'.
    Approximation guide_;
    mutable std::mutex mutex_;
    mutable std::map<std::pair<Rational, Rational>, Jets> jets_;
    mutable std::map<Rational, std::vector<Bound>> exteriors_;
};

/// Bounds on the difference d of two stored functions, for t >= 0.
struct Difference {
    Bound value; ///< the norm of Re d
    Bound bend;  ///< of (1 + t) Im d'
    Bound third; ///< of Im d''
    Bound tip;   ///< |d(0)|
};
Difference difference_of(const Approximation& first, const Approximation& second, const Options& options);

} // namespace fingerproof::existence::branch
