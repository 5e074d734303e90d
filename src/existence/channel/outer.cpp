#include "existence/channel/outer.hpp"

#include <fingerproof/box.hpp>
#include <fingerproof/detail/interrupt.hpp>

#include "ball/series.hpp"
#include "rigor/proof.hpp"

#include <algorithm>
#include <cmath>

namespace fingerproof::existence::channel {
namespace {

/// z cot(pi z / 2), which is the symbol of -M at z = i k.
Complex multiplier(const Complex& z) {
    const Complex angle = z * (Real::pi() / 2);
    return lower_abs(z) > Bound(0.3) ? z / tan(angle) : cos(angle) / ball::sinc(angle) * (2 / Real::pi());
}

void raise_over(ForTerms<Bound>& ratios, const Real& tau, const Box& box, int halvings) {
    const Complex z(Real(box.re), Real(box.im));
    const Complex m = multiplier(z);
    const Complex P = z * z * z * tau + m;
    // Over a stretch of a branch, tau alone gives P a radius.
    if (!(P.radius() * (tau.has_digits(6) ? 10 : 4) < lower_abs(P))) {
        rigor::prove(halvings > 0, "the far field's symbol is not proved to be free of zeros");
        const bool cuts_re = box.re.width() > box.im.width();
        const Interval& side = cuts_re ? box.re : box.im;
        for (const Interval& half :
             {Interval{side.lower, side.middle()}, Interval{side.middle(), side.upper}}) {
            raise_over(ratios, tau, cuts_re ? Box{half, box.im} : Box{box.re, half}, halvings - 1);
        }
        return;
    }
    const ForTerms<Bound> sizes{pow(upper_abs(z), 2), upper_abs(z) * upper_abs(m), upper_abs(m),
                                upper_abs(z)};
    for (std::size_t k = 0; k < local_terms; ++k) {
        ratios.at(k) = std::max(ratios.at(k), sizes.at(k) / lower_abs(P));
    }
}

} // namespace

// h''' = u / tau, and each other term has one or two derivatives less.
Inversion invert_high(const Linearisation& L, const Real& band) {
    rigor::prove(lower_abs(band) >= Bound(1), "the band is too narrow");
    const Bound coth = error_factor("high.coth", upper_abs(1 / tanh(band * Real::pi() / 2)));
    const Bound second = upper_abs(1 / (L.tau * band));
    const Bound first = upper_abs(1 / (L.tau * band * band));
    const Bound width = upper_abs(2 / Real::pi() * exp(-Real::pi() * band / 2));
    return {error_term("high.second_order", (L.greatest(h_tt) + L.greatest(Mh_t) * coth) * second) +
                error_term("high.first_order", (L.greatest(h_t) + L.greatest(Mh, -1) * coth) * first) +
                error_term("high.coupling", L.coupling * width * coth * first),
            sqrt(Bound(1) + error_term("high.size", pow(coth * first, 2)))};
}

// From Im z = top on, |cot| <= 1.1 and |P| >= tau |z|^3 / 2.
ForTerms<Bound> symbol_ratios(const Real& tau, const Rational& rate) {
    constexpr int most_halvings = 30;
    const WorkingPrecision precision(64);
    const Rational top = floor(3 * sqrt(Real(2.2_q) / tau).interval().upper) + 2;
    const Bound beyond = error_term("symbol.beyond", upper_abs(Real(2.2_q) / (tau * Real(top))));
    ForTerms<Bound> ratios{beyond, beyond, beyond / lower_abs(Real(top)), beyond / lower_abs(Real(top))};
    rigor::prove(rate > 0 && rate < 1, "the far field's rate is out of range");
    raise_over(ratios, tau, {{0, rate}, {0, top}}, most_halvings);
    return ratios;
}

FarField::FarField(const Linearisation& L, const Rational& rate)
    : L_(L), rate_(rate), ratios_(symbol_ratios(L.tau, rate)) {}

Inversion FarField::invert(const Rational& start, const Real& width) const {
    const WorkingPrecision precision(64);
    const Real rate(rate_);
    const Bound spread = error_factor("far.spread", upper_abs(exp(rate * rate * width * width / 2)));
    const auto weight_at = [&](const Rational& t) {
        return upper_abs(exp(rate * Real(std::min(t, start) - start)));
    };
    const Bound at_tip = weight_at(0);
    ForTerms<Bound> beyond;
    ForTerms<Bound> behind;
    Rational lower;
    for (const Linearisation::Cell& cell : L_.cells) {
        detail::checkpoint();
        const bool is_last = &cell == &L_.cells.back();
        const Bound weight = lower < start ? weight_at(is_last ? start : cell.upper) : Bound();
        lower = cell.upper;
        for (std::size_t k = 0; k < local_terms; ++k) {
            const Bound size = upper_abs(cell.coefficients.at(k));
            beyond.at(k) = is_last || cell.upper > start ? std::max(beyond.at(k), size) : beyond.at(k);
            // For t < 0, the coefficient of M h is 2 less its mirror image.
            const Bound mirrored =
                (k == Mh ? error_term("far.other_side", upper_abs(2 - cell.coefficients.at(k))) : size) *
                at_tip;
            behind.at(k) = std::max({behind.at(k), size * weight, mirrored});
        }
    }
    Bound miss =
        error_term("far.coupling", L_.coupling * upper_abs(2 / (Real::pi() * sqrt(1 - rate * rate))) *
                                       at_tip * spread * ratios_[Mh]);
    for (std::size_t k = 0; k < local_terms; ++k) {
        miss += (error_term("far.beyond", beyond.at(k)) + error_term("far.behind", behind.at(k) * spread)) *
                ratios_.at(k);
    }
    return {miss * sqrt(Bound(2)), sqrt(Bound(2))};
}

} // namespace fingerproof::existence::channel
