#include "existence/discs.hpp"

#include <cmath>

namespace fingerproof::existence {
namespace {

/// Each derivative is known on a disc that is smaller by this factor.
Rational shrinkage() { return {19, 20}; }

} // namespace

Rational short_number(double value, double parts) {
    return shortest_decimal(Real::from_double(value).widened(Bound(value / parts)).interval());
}

Disc Disc::over(const Interval& range) { return {range, range.middle(), range.width() * Rational(5, 7)}; }

Complex Disc::at(const Model& model, const Interval& t) const {
    return evaluate(model, Real(Interval{(t.lower - centre) / radius, (t.upper - centre) / radius}));
}

std::vector<Interval> Disc::cells() const {
    constexpr long count = 16;
    std::vector<Interval> all;
    for (long k = 0; k < count; ++k) {
        all.push_back({range.lower + range.width() * Rational(k, count),
                       range.lower + range.width() * Rational(k + 1, count)});
    }
    return all;
}

Model Disc::constant_at(const Model& model, const Rational& t) const {
    return Model(at({model.terms, Bound()}, {t, t})).widened(error_term("constant.error", model.error));
}

Model Disc::integral_of(const Model& model, const Rational& from, const Model& value) const {
    const Model integral = antiderivative(model) * Complex(Real(radius));
    return integral + value - constant_at(integral, from);
}

// Off the real line a residual is far greater, so the square is integrated exactly.
Bound Disc::norm_of(const Model& model) const {
    const WorkingPrecision precision(2 * WorkingPrecision::bits());
    Model polynomial({}, Bound());
    Bound slack = error_term("residual.model", model.error);
    for (const Complex& term : model.terms) {
        polynomial.terms.push_back(term.mid());
        slack += error_term("residual.radii", term.radius());
    }
    polynomial.terms.resize(2 * polynomial.terms.size());
    const Real mass = on(integral_of(polynomial * polynomial, range.lower, {}), {range.upper, range.upper});
    return sqrt(upper_abs(mass)) + slack * sqrt(upper_abs(Real(range.width())));
}

std::pair<Model, Model> parts_of(const Model& g) {
    std::pair<Model, Model> parts{{{}, g.error}, {{}, g.error}};
    for (const Complex& term : g.terms) {
        parts.first.terms.emplace_back(term.re());
        parts.second.terms.emplace_back(term.im());
    }
    return parts;
}

Model small_model(const Bound& size) { return {{Complex()}, size}; }

void shorten(Model& model) {
    const Bound tolerance(1e-22);
    while (model.terms.size() > 1 && model.error + upper_abs(model.terms.back()) < tolerance) {
        model = without_last_term(std::move(model));
    }
}

std::pair<Model, Model> hyperbolic_from(const Model& decay) {
    const Model mean = inverse(Model(1) + decay * decay) * Complex(2);
    return {decay * mean, mean - Model(1)};
}

Model scaled(const Model& model, const Model& number) {
    return (model * number.terms[0])
        .widened(error_term("scaled.number", upper_abs(model) * remainder(number, 1)));
}

Fraction widened(const Disc& disc) { return {{Real(disc.centre), Real(disc.radius / pow(shrinkage(), 2))}}; }

Jet jet_from(const Model& wide, const Disc& disc) {
    const Rational share = shrinkage();
    const Model f_t = derivative_within(wide, Real(share)) * Complex(Real(share * share / disc.radius));
    return {shrink(wide, Real(share * share)), shrink(f_t, Real(share)),
            derivative_within(f_t, Real(share)) * Complex(Real(share / disc.radius))};
}

std::size_t terms_for(long places) { return static_cast<std::size_t>(bits_for_digits(places)) + 8; }

std::size_t terms_on(const Disc& disc, const Approximation& approximation, std::size_t terms) {
    const double bits =
        std::log2(0.9 * approximation.reach(disc.centre.to_double()) / disc.radius.to_double());
    return std::min(terms, static_cast<std::size_t>(static_cast<double>(terms) / std::max(bits, 1.0)) + 4);
}

Fraction exterior_from(const Rational& end) {
    rigor::prove(end >= 2, "the cover ends before t = 2");
    return {{Real(end - 2), 0}, {0, 1}};
}

Field Field::of(const Approximation& approximation) {
    return {&approximation,
            [&approximation](const Disc& disc, std::size_t terms) {
                Model wide = approximation.model(widened(disc), terms_on(disc, approximation, terms));
                wide.terms.resize(terms);
                return jet_from(wide, disc);
            },
            [&approximation](const Rational& end) {
                return upper_abs(approximation.model(exterior_from(end), terms_for(approximation.places())));
            }};
}

Expansion::Expansion(long places) : terms_(terms_for(places)), tolerance_(pow(Bound(10), 2 - places)) {}

Model Expansion::exponential(Model exponent) const {
    if (const Bound greatest = upper_abs(exp(exponent.terms[0].re() + Real(remainder(exponent, 1))));
        greatest * 1000 < tolerance_) {
        return small_model(error_term("cover.small_decay", greatest));
    }
    exponent.terms.resize(std::max(exponent.terms.size(), terms_));
    return exp(exponent);
}

Model Expansion::decay_on(const Disc& disc) const {
    return exponential({{Real(-disc.centre), Real(-disc.radius)}, Bound()});
}

std::vector<Interval> Expansion::ranges_for(std::span<const Field* const> fields, double extent) {
    constexpr std::size_t most_pieces = 1000;
    for (const Field* field : fields) {
        extent =
            std::max({extent, field->guide->extent(), 3.0 * static_cast<double>(field->guide->places())});
    }
    std::vector<Interval> ranges;
    for (Rational end; end.to_double() < extent; end = ranges.back().upper) {
        // The first limit keeps clear of the poles of tanh. Half the reach makes the terms fall by a factor 2
        // each.
        const double t = end.to_double();
        double radius = 0.45 + 0.25 * t;
        for (const Field* field : fields) {
            radius = std::min(radius, 0.45 * field->guide->reach(t));
        }
        ranges.push_back({end, end + short_number(1.4 * radius, 50)});
        rigor::prove(ranges.size() <= most_pieces, "the approximation varies too fast to be covered");
    }
    return ranges;
}

} // namespace fingerproof::existence
