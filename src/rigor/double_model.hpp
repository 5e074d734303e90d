// Short Taylor models in doubles, for proofs that need few bits (docs/proofs/arithmetic.md, "Models in
// doubles"). Every function here may throw ball::Overflow.
#pragma once

#include "rigor/taylor_model.hpp"

#include <array>

namespace fingerproof::rigor {

/// As Model, with a fixed number of exact terms.
class DoubleModel {
public:
    static constexpr std::size_t length = 8;

    DoubleModel() = default;
    DoubleModel(const Complex& constant);
    /// f may have no more terms than fit.
    explicit DoubleModel(const Model& f);

    [[nodiscard]] DoubleModel widened(const Bound& extra) const;

    friend Model to_model(const DoubleModel& f);
    friend Complex constant_term(const DoubleModel& f) { return Complex::from_double(f.terms_[0]); }
    friend Bound upper_abs(const DoubleModel& f);
    friend Bound lower_abs(const DoubleModel& f);

    DoubleModel& operator+=(const DoubleModel& g);
    DoubleModel& operator/=(long divisor);
    friend DoubleModel operator-(DoubleModel f);
    friend DoubleModel operator+(DoubleModel f, const DoubleModel& g) { return f += g; }
    friend DoubleModel operator-(DoubleModel f, const DoubleModel& g) { return f += -g; }
    friend DoubleModel operator*(const DoubleModel& f, const DoubleModel& g);
    friend DoubleModel operator*(DoubleModel f, const Complex& factor);
    /// f(radius x). The true radius must be from 0 to 1.
    friend DoubleModel shrink(DoubleModel f, const Real& radius);

private:
    /// Ends an operation, whose operands leave this much open and whose sums have this size.
    void finish(double inherited, double size);

    /// No modulus is taken to be less than this, so that no bound underflows.
    static constexpr double least_size = 0x1p-400;

    std::array<std::complex<double>, length> terms_{};
    double norm_ = length * least_size; ///< the sum of the moduli
    double error_ = 0;
};

} // namespace fingerproof::rigor
