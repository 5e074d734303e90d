#include "full/approximations.hpp"

#include <fingerproof/verify/wedge_series.hpp>

#include "existence/wedge/problem.hpp"
#include "full/bridge.hpp"
#include "rigor/proof.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

namespace fingerproof::full {
namespace {

using existence::Approximation;

Approximation rounded_terms(const std::vector<verify::PoleTerms>& terms, long places) {
    std::vector<Approximation::Pole> poles;
    for (const auto& [depth, coefficients] : terms) {
        Approximation::Pole& pole = poles.emplace_back(Approximation::Pole{Rational::parse(depth), {}});
        for (const std::string& coefficient : coefficients) {
            pole.coefficients.push_back(Rational::parse(coefficient) * pow(Rational(10), places));
        }
    }
    return {places, std::move(poles)};
}

Rational rounded_number(const std::string& text, long places) {
    return rounded_to(Rational::parse(text), places);
}

std::string stored_text(const std::vector<verify::PoleTerms>& series, long places) {
    return rounded_terms(series, places).str();
}

std::string stored_text(const verify::WedgeSeries& series, long places) {
    return existence::wedge::Unknowns{
        rounded_number(series.rate, places),           rounded_number(series.level, places),
        rounded_number(series.apex_curvature, places), rounded_number(series.flux, places),
        rounded_terms(series.field, places),           rounded_terms(series.curvature, places)}
        .str();
}

std::vector<verify::Exact*> numbers_of(std::vector<verify::PoleTerms>& series) {
    std::vector<verify::Exact*> all;
    for (verify::PoleTerms& pole : series) {
        for (verify::Exact& coefficient : pole.coefficients) {
            all.push_back(&coefficient);
        }
    }
    return all;
}

std::vector<verify::Exact*> numbers_of(verify::WedgeSeries& series) {
    std::vector<verify::Exact*> all = numbers_of(series.field);
    for (verify::Exact* number : numbers_of(series.curvature)) {
        all.push_back(number);
    }
    all.insert(all.end(), {&series.rate, &series.level, &series.apex_curvature, &series.flux});
    return all;
}

struct Terms {
    std::vector<std::string> texts;
    /// Of the greatest number in each.
    std::vector<double> digits;
};

/// From the series at the Chebyshev nodes.
template <class Series>
Terms chebyshev_terms(std::vector<Series> series, long places) {
    std::vector<std::vector<verify::Exact*>> numbers;
    numbers.reserve(series.size());
    for (Series& one : series) {
        numbers.push_back(numbers_of(one));
    }
    const rigor::Interpolator interpolator(series.size());
    Terms all{{}, std::vector<double>(series.size(), static_cast<double>(places))};
    for (std::size_t m = 0; m < numbers[0].size(); ++m) {
        std::vector<Complex> values;
        values.reserve(numbers.size());
        for (const std::vector<verify::Exact*>& own : numbers) {
            values.emplace_back(Real(Rational::parse(*own.at(m))));
        }
        const std::vector<Complex> terms = interpolator.chebyshev(values);
        for (std::size_t k = 0; k < terms.size(); ++k) {
            const Rational unit = pow(Rational(10), places + 1);
            *numbers[k][m] = (floor(terms[k].re().interval().lower * unit) / unit).str();
            all.digits[k] = std::min(all.digits[k], digits_of(upper_abs(terms[k])));
        }
    }
    for (const Series& term : series) {
        all.texts.push_back(stored_text(term, places));
    }
    return all;
}

Terms terms_of(const Wedge& wedge, const existence::branch::Stretch& stretch, long number, long accuracy,
               long places, std::size_t count, const Options& options) {
    const auto digits = static_cast<unsigned>(accuracy);
    const WorkingPrecision precision(existence::bits_for(std::max(places, accuracy)));
    std::vector<verify::Tension> tensions;
    std::vector<verify::Width> widths;
    for (std::size_t k = 0; k < count; ++k) {
        const Real value =
            Real(stretch.range.middle()) + Real(stretch.range.width() / 2) * rigor::chebyshev_node(k, count);
        const verify::Exact text = shortest_decimal(value.interval()).str();
        if (stretch.holds_width) {
            widths.emplace_back(text);
        } else {
            tensions.emplace_back(verify::Epsilon(text));
        }
    }
    const verify::FullOptions own = options_of(options);
    return translating([&] {
        if (wedge.is_channel()) {
            return chebyshev_terms(verify::channel_series_along(tensions, number, digits, own), places);
        }
        return chebyshev_terms(
            stretch.holds_width ? verify::wedge_series_at_fold(angle_of(wedge), widths, number, digits, own)
                                : verify::wedge_series_along(angle_of(wedge), tensions, number, digits, own),
            places);
    });
}

void require_places(long places) {
    rigor::prove(
        places <= Approximation::most_places,
        fmt::format("the residual would have to be below 1e-{}, the limit", Approximation::most_places));
}

} // namespace

std::string approximation_of(const Wedge& wedge, const SurfaceTension& tension, long branch, long accuracy,
                             long places, const Options& options) {
    require_places(places);
    const auto digits = static_cast<unsigned>(accuracy);
    return translating([&] {
        return wedge.is_channel()
                   ? stored_text(
                         verify::channel_series(tension_of(tension), branch, digits, options_of(options)),
                         places)
                   : stored_text(verify::wedge_series_along(angle_of(wedge), {tension_of(tension)}, branch,
                                                            digits, options_of(options))
                                     .at(0),
                                 places);
    });
}

std::string family_of(const Wedge& wedge, const existence::branch::Stretch& stretch, long number,
                      long accuracy, long places, const Options& options) {
    require_places(places);
    const auto small = static_cast<double>(places - 2);
    // A few rough terms show how fast they fall.
    std::vector<double> digits = terms_of(wedge, stretch, number, 14, 20, 8, options).digits;
    for (int attempt = 0; attempt < 3; ++attempt) {
        const std::size_t last = digits.size() - 2;
        const std::size_t middle = last / 2;
        const double fall =
            std::max(0.1, (digits[last] - digits[middle]) / static_cast<double>(last - middle));
        const std::size_t count =
            last + 3 + static_cast<std::size_t>(std::max(0.0, 1.15 * (small - digits[last]) / fall));
        if (count > existence::branch::most_family_terms) {
            break;
        }
        Terms terms = terms_of(wedge, stretch, number, accuracy, places, count, options);
        if (terms.digits.back() >= small - 1) {
            while (terms.texts.size() > 1 && terms.digits[terms.texts.size() - 1] >= small) {
                terms.texts.pop_back();
            }
            return fmt::format("{}", fmt::join(terms.texts, "&"));
        }
        digits = std::move(terms.digits);
    }
    throw rigor::Unproved(fmt::format("the piece's series does not converge within {} terms, the limit",
                                      existence::branch::most_family_terms));
}

std::string chord_of(const Wedge& wedge, const existence::branch::Stretch& stretch, long number,
                     long accuracy, long places, const Options& options) {
    require_places(places);
    return fmt::format("{}",
                       fmt::join(terms_of(wedge, stretch, number, accuracy, places, 2, options).texts, "&"));
}

Forecast::Forecast(const Wedge& wedge, const Solution& rough)
    : rate(wedge.alpha().to_double() * (1 - rough.lambda.to_double())),
      sides(wedge.is_channel() ? 0 : -std::log10(rate)),
      inverse(2 + 0.9 / rough.epsilon.to_double() + 3.5 * sides) {}

Rational rounded_to(const Rational& value, long places) {
    const Rational unit = pow(Rational(10), places);
    return floor(value * unit + Rational(1, 2)) / unit;
}

Rational between(const Bound& bound, const Rational& least, const Rational& most) {
    const Rational value = Real(bound).interval().lower;
    return shortest_decimal({value * least, value * most});
}

} // namespace fingerproof::full
