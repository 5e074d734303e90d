// Products of series in fixed point, through FLINT's integer polynomials. One bound on the sum of all errors
// takes the place of a radius for each term, which is several times faster (docs/proofs/arithmetic.md,
// "Taylor models").
#include "ball/error_term.hpp"
#include "ball/integer.hpp"
#include "ball/series.hpp"

#include <flint/fmpz_poly.h>

#include <algorithm>
#include <cmath>

namespace fingerproof::ball {
namespace {

class Polynomial {
public:
    Polynomial() { fmpz_poly_init(&value_); }
    ~Polynomial() { fmpz_poly_clear(&value_); }
    Polynomial(const Polynomial&) = delete;
    Polynomial(Polynomial&&) = delete;
    Polynomial& operator=(const Polynomial&) = delete;
    Polynomial& operator=(Polynomial&&) = delete;

    [[nodiscard]] fmpz_poly_struct* get() { return &value_; }
    [[nodiscard]] bool is_zero() const { return value_.length == 0; }

private:
    fmpz_poly_struct value_{};
};

/// The error of cutting both parts of `count` terms to multiples of 2^unit. Each moves by under sqrt(2)
/// units.
Bound truncation_error(long unit, long count) { return Bound::power_of_two(unit - 1) * (3 * count); }

/// The series is 2^unit (re + i im), up to errors whose moduli sum to at most `error`.
struct FixedPoint {
    Polynomial re;
    Polynomial im;
    long unit;
    Bound error;

    FixedPoint(const Series& x, const Bound& norm)
        : unit(std::lround(norm.log2()) - WorkingPrecision::bits() - 8),
          error(error_term("fixed.operand_rounding", truncation_error(unit, std::ssize(x)))) {
        Integer scratch;
        Bound radii;
        for (long k = std::ssize(x); k-- > 0;) {
            acb_srcptr term = x[static_cast<std::size_t>(k)].native();
            for (const auto& [part, polynomial] :
                 {std::pair(acb_realref(term), &re), std::pair(acb_imagref(term), &im)}) {
                arf_get_fmpz_fixed_si(scratch.native(), arb_midref(part), unit);
                fmpz_poly_set_coeff_fmpz(polynomial->get(), k, scratch.native());
                mag_add(radii.native(), radii.native(), arb_radref(part));
            }
        }
        error += error_term("fixed.operand_radii", radii);
    }
};

} // namespace

std::optional<Approximation> multiply_in_fixed_point(const Series& x, const Bound& x_norm, const Series& y,
                                                     const Bound& y_norm, std::size_t terms) {
    constexpr std::size_t fewest_terms = 24;
    constexpr double widest_exponent = 1e9;
    if (std::min(x.size(), y.size()) < fewest_terms ||
        std::fabs(x_norm.log2()) + std::fabs(y_norm.log2()) > widest_exponent) {
        return std::nullopt;
    }
    FixedPoint a(x, x_norm);
    FixedPoint b(y, y_norm);
    const auto length = static_cast<long>(terms);
    Polynomial re;
    Polynomial im;
    fmpz_poly_mullow(re.get(), a.re.get(), b.re.get(), length);
    if (!a.im.is_zero() || !b.im.is_zero()) { // Karatsuba's three products
        Polynomial second;
        fmpz_poly_mullow(second.get(), a.im.get(), b.im.get(), length);
        fmpz_poly_add(a.re.get(), a.re.get(), a.im.get());
        fmpz_poly_add(b.re.get(), b.re.get(), b.im.get());
        fmpz_poly_mullow(im.get(), a.re.get(), b.re.get(), length);
        fmpz_poly_sub(im.get(), im.get(), re.get());
        fmpz_poly_sub(im.get(), im.get(), second.get());
        fmpz_poly_sub(re.get(), re.get(), second.get());
    }

    // Dropping the low half of each part changes it by less than one unit of what is kept.
    const long dropped = WorkingPrecision::bits() + 8;
    const long unit = a.unit + b.unit + dropped;
    Approximation product{Series(terms),
                          error_term("fixed.first_operand", a.error * y_norm) +
                              error_term("fixed.second_operand", x_norm * b.error) +
                              error_term("fixed.both_operands", a.error * b.error) +
                              error_term("fixed.result_rounding", truncation_error(unit, length))};
    for (Polynomial* part : {&re, &im}) {
        fmpz_poly_scalar_tdiv_2exp(part->get(), part->get(), static_cast<ulong>(dropped));
        for (long k = 0; k < fmpz_poly_length(part->get()); ++k) {
            acb_ptr term = product.terms[static_cast<std::size_t>(k)].native();
            arf_ptr mid = arb_midref(part == &re ? acb_realref(term) : acb_imagref(term));
            arf_set_fmpz(mid, part->get()->coeffs + k);
            arf_mul_2exp_si(mid, mid, unit);
        }
    }
    return product;
}

} // namespace fingerproof::ball
