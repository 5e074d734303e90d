// Certified polynomial models of analytic functions on [-1, 1] (docs/proofs/models.md, "Interpolation").
#pragma once

#include "rigor/scaled_model.hpp"

#include <array>
#include <optional>
#include <span>
#include <vector>

namespace fingerproof::rigor {

/// A polynomial p, with error[j] >= |(f - p)^(j)| on [-1, 1].
struct Interpolant {
    static constexpr std::size_t orders = 3;

    std::vector<Complex> terms;
    std::array<Bound, orders> error;
};

/// The function is analytic in the Bernstein ellipse of parameter rho or more, and within `deviation` of
/// some constant there.
struct Analyticity {
    Bound rho; ///< a lower bound
    Bound deviation;
};

/// The Chebyshev point cos((index + 1/2) pi / count).
Real chebyshev_node(std::size_t index, std::size_t count);

/// The number of nodes that makes the error about 2^-bits.
std::size_t nodes_needed(const Analyticity& analyticity, long bits);

/// Interpolates at a fixed number of Chebyshev points.
class Interpolator {
public:
    explicit Interpolator(std::size_t count);

    [[nodiscard]] Interpolant operator()(std::span<const Complex> values,
                                         const Analyticity& analyticity) const;
    /// The interpolant's coefficients of T_0, T_1, and so on.
    [[nodiscard]] std::vector<Complex> chebyshev(std::span<const Complex> values) const;
    /// Bounds the function less its interpolant.
    [[nodiscard]] Bound error(const Analyticity& analyticity) const;

private:
    std::size_t count_;
    std::vector<Real> cosines_; ///< cos(k pi / (2 count)), over a full period
};

Interpolant operator+(Interpolant f, const Interpolant& g);
Interpolant operator-(Interpolant f, const Interpolant& g);
Interpolant operator+(Interpolant f, const Complex& constant);
Interpolant operator*(Interpolant f, const Complex& factor);
/// f', whose own last order has no bound.
Interpolant derivative(const Interpolant& f);

/// Encloses f(x) for every member of x that lies in [-1, 1].
Complex evaluate(const Interpolant& f, const Real& x);

/// An interpolant that is to be evaluated many times, at the working precision at which this is made.
class Evaluator {
public:
    explicit Evaluator(Interpolant f);

    /// As `evaluate`.
    [[nodiscard]] Complex operator()(const Real& x) const;

private:
    Interpolant f_;
    std::optional<ScaledModel> polynomial_;
};

} // namespace fingerproof::rigor
