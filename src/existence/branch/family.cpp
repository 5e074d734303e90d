#include "existence/branch/family.hpp"

#include "ball/linear.hpp"
#include "rigor/require.hpp"

namespace fingerproof::existence::branch {
namespace {

/// The sum over the terms of a function of each coefficient and of the term's degree.
template <class Function>
Approximation combined(const std::vector<Approximation>& terms, const Function& function) {
    std::vector<Approximation::Pole> sum = terms.at(0).poles();
    for (std::size_t k = 0; k < terms.size(); ++k) {
        const std::vector<Approximation::Pole>& poles = terms[k].poles();
        const auto is_alike = [](const Approximation::Pole& a, const Approximation::Pole& b) {
            return a.depth == b.depth && a.coefficients.size() == b.coefficients.size();
        };
        if (terms[k].places() != terms[0].places() ||
            !std::equal(poles.begin(), poles.end(), sum.begin(), sum.end(), is_alike)) {
            throw InvalidInput("the terms of a piece's approximation do not share their poles and places");
        }
        for (std::size_t p = 0; p < sum.size(); ++p) {
            for (std::size_t m = 0; m < sum[p].coefficients.size(); ++m) {
                Rational& total = sum[p].coefficients[m];
                total = (k == 0 ? 0 : total) + function(poles[p].coefficients[m], k);
            }
        }
    }
    return {terms[0].places(), std::move(sum)};
}

std::vector<Real> coefficients_of(const Approximation& approximation) {
    const Rational unit = pow(Rational(10), approximation.places());
    std::vector<Real> all;
    for (const Approximation::Pole& pole : approximation.poles()) {
        for (const Rational& coefficient : pole.coefficients) {
            all.emplace_back(coefficient / unit);
        }
    }
    return all;
}

/// With at most this many terms, or none if it is below their error anyway.
Model truncated(const Model& model, std::size_t terms) {
    const std::size_t kept = upper_abs(model) < Bound::power_of_two(-static_cast<long>(terms))
                                 ? 1
                                 : std::min(terms, model.terms.size());
    return {{model.terms.begin(), model.terms.begin() + static_cast<long>(kept)},
            error_term("family.truncation", remainder(model, kept))};
}

} // namespace

std::vector<std::string_view> terms_in(std::string_view text) {
    return parts_in(text, '&', most_family_terms);
}

Family::Family(std::vector<Approximation> terms)
    : terms_(std::move(terms)),
      guide_(combined(terms_, [](const Rational& c, std::size_t /*k*/) { return abs(c); })) {}

std::vector<double> Family::sizes() const {
    std::vector<double> all;
    for (const Approximation& term : terms_) {
        double& sum = all.emplace_back();
        for (const Real& coefficient : coefficients_of(term)) {
            sum += std::fabs(coefficient.to_double());
        }
    }
    return all;
}

Approximation Family::at_end(long s) const {
    return combined(terms_, [s](const Rational& c, std::size_t k) { return k % 2 == 0 ? c : c * s; });
}

// The terms share their basis, so one product of matrices gives them all. That pays from about this many.
std::vector<Model> Family::models(const Fraction& t, std::size_t size) const {
    constexpr std::size_t fewest_shared = 6;
    std::vector<Model> all;
    if (terms_.size() < fewest_shared) {
        std::transform(terms_.begin(), terms_.end(), std::back_inserter(all),
                       [&](const Approximation& term) { return term.model(t, size); });
        return all;
    }
    const std::vector<Model> basis = guide_.basis(t, size);
    std::vector<std::vector<Real>> columns;
    for (const Model& function : basis) {
        std::vector<Real>& column = columns.emplace_back(2 * size);
        for (std::size_t n = 0; n < function.terms.size(); ++n) {
            column.at(2 * n) = function.terms[n].re();
            column.at(2 * n + 1) = function.terms[n].im();
        }
    }
    std::vector<std::vector<Real>> coefficients;
    std::transform(terms_.begin(), terms_.end(), std::back_inserter(coefficients), coefficients_of);
    const ball::Matrix product =
        ball::Matrix(columns, 0, 2 * size) * ball::Matrix(coefficients, 0, basis.size());
    for (std::size_t k = 0; k < terms_.size(); ++k) {
        Model& model = all.emplace_back(Model({}, Bound()));
        for (std::size_t n = 0; n < size; ++n) {
            model.terms.emplace_back(product(2 * n, k), product(2 * n + 1, k));
        }
        for (std::size_t m = 0; m < basis.size(); ++m) {
            model.error += error_term("family.basis", basis[m].error * upper_abs(coefficients[k][m]));
        }
    }
    return all;
}

const std::vector<Jet>& Family::jets_on(const Disc& disc) const {
    std::unique_lock<std::mutex> whole(mutex_);
    Jets& jets = jets_[{disc.centre, disc.radius}];
    whole.unlock();
    const std::lock_guard<std::mutex> own(jets.mutex);
    if (jets.all.empty()) {
        const WorkingPrecision precision(bits_for(places()));
        std::vector<Jet> all;
        for (const Model& model : models(widened(disc), terms_on(disc, guide_, terms_for(places())))) {
            all.push_back(jet_from(model, disc));
        }
        jets.all = std::move(all);
    }
    return jets.all;
}

std::vector<Bound> Family::exteriors(const Rational& end) const {
    const std::lock_guard<std::mutex> lock(mutex_);
    if (!exteriors_.contains(end)) {
        const WorkingPrecision precision(bits_for(places()));
        std::vector<Bound> sizes;
        for (const Model& model : models(exterior_from(end), terms_for(places()))) {
            sizes.push_back(upper_abs(model));
        }
        exteriors_[end] = std::move(sizes);
    }
    return exteriors_[end];
}

Field Family::at(const Blend& blend) const {
    const auto jet = [this, blend](const Disc& disc, std::size_t terms) {
        const std::vector<Jet>& jets = jets_on(disc);
        Jet sum;
        for (std::size_t order = 0; order < sum.size(); ++order) {
            sum.at(order).terms.resize(terms);
            for (std::size_t k = 0; k < jets.size(); ++k) {
                const Model& term = jets[k].at(order);
                sum.at(order) +=
                    (truncated(term, terms) * Complex(blend.weights.at(k)))
                        .widened(error_term("family.spread", blend.spreads.at(k) * upper_abs(term)));
            }
        }
        return sum;
    };
    const auto exterior = [this, blend](const Rational& end) {
        const std::vector<Bound> sizes = exteriors(end);
        Bound sum;
        for (std::size_t k = 0; k < sizes.size(); ++k) {
            sum += sizes[k] *
                   (upper_abs(blend.weights.at(k)) + error_term("family.far_spread", blend.spreads.at(k)));
        }
        return sum;
    };
    return {&guide_, jet, exterior, blend.is_a_set()};
}

Difference difference_of(const Approximation& first, const Approximation& second, const Options& options) {
    struct Part : Disc {
        Jet jet;
        [[nodiscard]] const Bound& error() const { return jet[2].error; }
    };
    const long places = std::min(first.places(), second.places());
    const WorkingPrecision precision(bits_for(places));
    const Expansion expansion(places);
    const Field a = Field::of(first);
    const Field b = Field::of(second);
    const std::vector<Part> parts = expansion.cover(
        std::array{&a, &b}, 0,
        [&](const Disc& disc) {
            Part part{disc, expansion.jet(a, disc)};
            const Jet other = expansion.jet(b, disc);
            std::transform(other.begin(), other.end(), part.jet.begin(), part.jet.begin(), std::minus<>());
            return part;
        },
        options);
    const Rational& end = parts.back().range.upper;
    const Bound far = error_term("difference.exterior",
                                 (a.exterior(end) + b.exterior(end)) * 2 * sqrt(upper_abs(Real(end))));
    std::array<Bound, 3> squares{pow(far, 2), pow(far * upper_abs(Real(end)), 2), pow(far, 2)};
    for (const Part& part : parts) {
        squares[0] += pow(part.norm_of(parts_of(part.jet[0]).first), 2);
        squares[1] +=
            pow(part.norm_of(parts_of(part.jet[1]).second) * upper_abs(Real(1 + part.range.upper)), 2);
        squares[2] += pow(part.norm_of(parts_of(part.jet[2]).second), 2);
    }
    return {sqrt(squares[0]), sqrt(squares[1]), sqrt(squares[2]),
            upper_abs(parts[0].at(parts[0].jet[0], {0, 0}))};
}

} // namespace fingerproof::existence::branch
