#include "numerics/sliced_matrix.hpp"

#include <algorithm>
#include <cmath>

namespace fingerproof::verify {
namespace {

__extension__ using Sum = __int128;
__extension__ using Window = unsigned __int128;

constexpr int slice_bits = 56;
constexpr int limb_bits = 64;
static_assert(GMP_NUMB_BITS == limb_bits);

/// The bits of |x| from 2^(top - 56) up to but not including 2^top.
std::int64_t slice_of(const Wide& x, long top) {
    const auto* limbs = static_cast<const mp_limb_t*>(mpfr_custom_get_significand(x.get()));
    const long count = (mpfr_get_prec(x.get()) + limb_bits - 1) / limb_bits;
    // Counted from one limb below the lowest.
    const long lowest = top - slice_bits - mpfr_get_exp(x.get()) + (count + 1) * limb_bits;
    if (lowest < 0) {
        return 0;
    }
    const auto limb = [&](long k) { return k >= 1 && k <= count ? limbs[k - 1] : 0; };
    const Window window = Window{limb(lowest / limb_bits + 1)} << limb_bits | limb(lowest / limb_bits);
    return static_cast<std::int64_t>(window >> (lowest % limb_bits) & ((Window{1} << slice_bits) - 1));
}

/// A whole number in two's complement, with a limb to spare.
class Total {
public:
    explicit Total(std::size_t slices) : size_(static_cast<mp_size_t>(slices * slice_bits / limb_bits + 3)) {}

    /// It becomes itself times 2^56, plus the sum.
    void append(Sum sum) {
        Limbs term;
        term.fill(sum < 0 ? GMP_NUMB_MAX : 0);
        term[0] = static_cast<mp_limb_t>(sum);
        term[1] = static_cast<mp_limb_t>(sum >> limb_bits);
        mpn_lshift(limbs_.data(), limbs_.data(), size_, slice_bits);
        mpn_add_n(limbs_.data(), limbs_.data(), term.data(), size_);
    }

    /// Itself times a power of 2.
    void move_into(Wide& x, long exponent) {
        const bool is_negative = limbs_.at(static_cast<std::size_t>(size_ - 1)) >> (limb_bits - 1) != 0;
        if (is_negative) {
            mpn_neg(limbs_.data(), limbs_.data(), size_);
        }
        __mpz_struct whole;
        mpfr_set_z_2exp(x.get(), mpz_roinit_n(&whole, limbs_.data(), is_negative ? -size_ : size_), exponent,
                        MPFR_RNDN);
    }

private:
    using Limbs = std::array<mp_limb_t, Wide::most_bits / limb_bits + 4>;
    Limbs limbs_{};
    mp_size_t size_;
};

std::size_t slices_for(double digits) {
    return static_cast<std::size_t>(
        std::ceil(std::clamp(digits, 1.0, Wide::most_digits) * std::log2(10.0) / slice_bits));
}

} // namespace

SlicedMatrix::Factor::Factor(std::span<double> x) {
    std::frexp(greatest(x), &exponent);
    exponent -= slice_bits;
    for (double& entry : x) {
        const double whole = std::nearbyint(std::ldexp(entry, -exponent));
        entries.push_back(static_cast<std::int64_t>(whole));
        entry = std::ldexp(whole, exponent);
    }
}

SlicedMatrix::SlicedMatrix(std::size_t rows, std::size_t columns, double digits)
    : slices_(slices_for(digits)), columns_(columns), entries_(rows * columns * slices_), exponents_(rows) {}

void SlicedMatrix::set_row(std::size_t i, const std::vector<Wide>& row) {
    long exponent = -Wide::most_bits;
    for (const Wide& entry : row) {
        if (mpfr_regular_p(entry.get()) != 0) {
            exponent = std::max(exponent, mpfr_get_exp(entry.get()));
        }
    }
    exponents_.at(i) = exponent;
    for (std::size_t j = 0; j < columns_; ++j) {
        const Wide& entry = row.at(j);
        for (std::size_t k = 0; k < slices_; ++k) {
            entries_[(i * slices_ + k) * columns_ + j] =
                mpfr_regular_p(entry.get()) != 0
                    ? slice_of(entry, exponent - static_cast<long>(k) * slice_bits) * mpfr_sgn(entry.get())
                    : 0;
        }
    }
}

std::vector<Wide> SlicedMatrix::times(const Factor& x, double digits) const {
    const std::size_t count = std::min(slices_, slices_for(digits));
    std::vector<Wide> y(exponents_.size());
    for (std::size_t i = 0; i < exponents_.size(); ++i) {
        const std::int64_t* slice = &entries_[i * slices_ * columns_];
        Total total(count);
        for (std::size_t k = 0; k < count; ++k) {
            Sum sum = 0;
            for (const std::int64_t entry : x.entries) {
                sum += Sum{*slice++} * entry;
            }
            total.append(sum);
        }
        total.move_into(y[i], exponents_[i] + x.exponent - static_cast<long>(count) * slice_bits);
    }
    return y;
}

} // namespace fingerproof::verify
