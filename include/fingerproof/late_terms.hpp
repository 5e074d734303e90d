/// @file
/// A direct check of the factorial-over-power form of the late terms (docs/constant.md, "Late terms").
#pragma once

#include <fingerproof/finger.hpp>
#include <fingerproof/options.hpp>
#include <fingerproof/real.hpp>

#include <optional>
#include <vector>

namespace fingerproof {

/// Which terms of the local model are wanted, and where.
struct LateTermsQuery {
    static constexpr long min_terms = 12;   ///< the least `terms`
    static constexpr long max_terms = 100;  ///< the greatest `terms`
    static constexpr long max_digits = 100; ///< the most digits

    long terms = 48; ///< the last order in epsilon^2
    /// The point phi = i y, between the tip and C. By default a little over half-way, and within 1/2 of C.
    std::optional<Rational> y = {};
};

/// One order of the local model. Each ball is certified for that model.
struct LateTerm {
    long n;         ///< the order in epsilon^2
    Real ratio;     ///< G_n / G_0
    Real amplitude; ///< ratio chi^(2n + gamma) / Gamma(2n + gamma)
    ///@{
    /// What the terms n - 2, n - 1 and n alone imply. Empty if they do not grow like the late terms yet.
    std::optional<Real> observed_chi;
    std::optional<Real> observed_gamma;
    ///@}
};

/// A limit found by extrapolation. The radius is an estimate: it is not proved to hold the true value.
struct Extrapolated {
    Real estimate; ///< the value, with its estimated error
};

/// The terms, with their predicted and their extrapolated limits.
struct LateTerms {
    Rational y; ///< the terms are taken at phi = i y
    Real chi;   ///< chi_C at i y
    ///@{
    /// The limit of the amplitude, as each model predicts it.
    Real derived;
    Real published;
    ///@}
    std::vector<LateTerm> terms; ///< in order of n
    ///@{
    /// The limit of the member of LateTerm with this name.
    Extrapolated amplitude;
    std::optional<Extrapolated> observed_chi;
    std::optional<Extrapolated> observed_gamma;
    ///@}
    /// The k with which amplitude / derived approaches 1 like 1 + k (chi / 2n)^(4/7).
    Extrapolated observed_correction = {};
};

/// Throws InvalidInput unless the finger has singularity C.
LateTerms compute_late_terms(const Finger& finger, const LateTermsQuery& query = {},
                             const Options& options = {});

} // namespace fingerproof
