#include "existence/cover.hpp"

#include "rigor/parallel.hpp"
#include "rigor/proof.hpp"

#include <algorithm>
#include <cmath>

namespace fingerproof::existence {
namespace {

/// (g + g*) / 2 and (g - g*) / 2i, where g*(x) is the conjugate of g at the conjugate of x.
std::pair<Model, Model> parts_of(const Model& g) {
    std::pair<Model, Model> parts{{{}, g.error}, {{}, g.error}};
    for (const Complex& term : g.terms) {
        parts.first.terms.emplace_back(term.re());
        parts.second.terms.emplace_back(term.im());
    }
    return parts;
}

Model small_model(const Bound& size) { return {{Complex()}, size}; }

/// Moves the last terms into the error, while that stays below the tolerance.
void shorten(Model& model, const Bound& tolerance) {
    while (model.terms.size() > 1 && model.error + upper_abs(model.terms.back()) < tolerance) {
        model = without_last_term(std::move(model));
    }
}

std::size_t terms_for(const Approximation& approximation) {
    return static_cast<std::size_t>(bits_for_digits(approximation.places())) + 8;
}

class Builder {
public:
    Builder(const Approximation& approximation, const Real& tau)
        : approximation_(approximation), tau_(tau), terms_(terms_for(approximation)),
          tolerance_(pow(Bound(10), 2 - approximation.places())) {}

    /// If the disc proves too wide, its halves take its place.
    [[nodiscard]] std::vector<Piece> pieces_over(const Interval& range, int halvings = 2) const {
        try {
            Piece piece = piece_over(range);
            if (halvings == 0 || piece.residual.error < tolerance_) {
                return {std::move(piece)};
            }
        } catch (const rigor::Unproved&) {
            if (halvings == 0) {
                throw;
            }
        }
        std::vector<Piece> pieces = pieces_over({range.lower, range.middle()}, halvings - 1);
        for (Piece& piece : pieces_over({range.middle(), range.upper}, halvings - 1)) {
            pieces.push_back(std::move(piece));
        }
        return pieces;
    }

private:
    [[nodiscard]] Piece piece_over(const Interval& range) const {
        // Each derivative is known on a disc that is smaller by this factor.
        const Rational share(19, 20);
        const Rational radius = range.width() * Rational(5, 7);
        const Rational wider = radius / (share * share);
        const Model f = approximation_.model({{Real(range.middle()), Real(wider)}}, terms_);
        const Model f_t = derivative_within(f, Real(share)) * Complex(Real(1 / wider));
        Piece piece = equation_from({shrink(f, Real(share * share)), shrink(f_t, Real(share)),
                                     derivative_within(f_t, Real(share)) * Complex(Real(share / radius))},
                                    decay_on(range.middle(), radius), tau_);
        piece.range = range;
        piece.centre = range.middle();
        piece.radius = radius;
        // The bound on the inverse evaluates these often, and needs few of their digits.
        for (Model* model :
             {&piece.coefficients[h_tt], &piece.coefficients[Mh_t], &piece.coefficients[Mh],
              &piece.coefficients[h_t], &piece.capillary, &piece.across, &piece.along, &piece.stretch}) {
            shorten(*model, Bound(1e-22));
        }
        return piece;
    }

    [[nodiscard]] Model decay_on(const Rational& centre, const Rational& radius) const {
        if (const Bound greatest = upper_abs(exp(Real(radius - centre))); greatest * 1000 < tolerance_) {
            return small_model(error_term("cover.small_decay", greatest));
        }
        Model exponent({Real(-centre), Real(-radius)}, Bound());
        exponent.terms.resize(terms_);
        return exp(exponent);
    }

    const Approximation& approximation_;
    const Real& tau_;
    std::size_t terms_;
    Bound tolerance_;
};

} // namespace

Rational short_number(double value, double parts) {
    return shortest_decimal(Real::from_double(value).widened(Bound(value / parts)).interval());
}

Real Piece::on(const Model& model, const Interval& t) const {
    return evaluate(model, Real(Interval{(t.lower - centre) / radius, (t.upper - centre) / radius})).re();
}

std::vector<Interval> Piece::cells() const {
    constexpr long count = 16;
    std::vector<Interval> all;
    for (long k = 0; k < count; ++k) {
        all.push_back({range.lower + range.width() * Rational(k, count),
                       range.lower + range.width() * Rational(k + 1, count)});
    }
    return all;
}

Piece equation_from(const std::array<Model, 3>& f, const Model& decay, const Real& tau) {
    const auto [v, y_t] = parts_of(f[0]);
    const auto [v_t, y_tt] = parts_of(f[1]);
    const Model mean = inverse(Model(1) + decay * decay) * Complex(2);
    const Model sech = decay * mean;
    const Model tanh = mean - Model(1);
    const Model psi_t = sech + y_tt;
    const Model psi_tt = parts_of(f[2]).second - sech * tanh;
    Piece piece;
    piece.f = f[0];
    piece.stretch = exp(-v);
    std::tie(piece.across, piece.along) =
        parts_of((sech + tanh * Complex::i()) * exp(y_t * Complex::i() - v));
    piece.capillary = (psi_tt + v_t * psi_t) * Complex(tau);
    piece.residual = piece.capillary + piece.stretch * (piece.along - tanh);
    piece.coefficients = {v_t * Complex(tau), psi_t * Complex(tau),
                          Model(1) + piece.stretch * (tanh - piece.along * Complex(2)),
                          piece.stretch * piece.across};
    return piece;
}

// Lemma 2. f is analytic for |t| >= end - 2, where it falls like 1 / t^2. Cauchy's estimate on unit discs
// gives its derivatives.
Piece exterior_of(const Approximation& approximation, const Real& tau, const Rational& end) {
    rigor::prove(end >= 2, "the cover ends before t = 2");
    const Bound size = upper_abs(approximation.model({{Real(end - 2), 0}, {0, 1}}, terms_for(approximation)));
    const Model f = small_model(error_term("cover.exterior_field", size * 2));
    return equation_from({f, f, f},
                         small_model(error_term("cover.exterior_decay", upper_abs(exp(-Real(end))))), tau);
}

const Piece& Cover::at(const Rational& t) const {
    rigor::prove(t >= 0 && t < end, "a point lies beyond the cover");
    return *std::partition_point(pieces.begin(), pieces.end(),
                                 [&](const Piece& piece) { return piece.range.upper <= t; });
}

Bound Cover::norm(Model Piece::*function, const Rational& from) const {
    const auto mass = [&](const Piece& piece, const Rational& length) {
        return pow(upper_abs(piece.*function), 2) * upper_abs(Real(length + 1));
    };
    Bound sum = error_term("cover.exterior_norm", mass(exterior, end));
    for (const Piece& piece : pieces) {
        sum += piece.range.upper >= from ? mass(piece, piece.range.width()) : Bound();
    }
    return sqrt(sum * 2);
}

// Off the real line the residual is far greater, so its square is integrated exactly.
Bound Cover::residual() const {
    const WorkingPrecision precision(2 * WorkingPrecision::bits());
    Bound sum = error_term("residual.exterior", pow(upper_abs(exterior.residual), 2) * upper_abs(Real(end)));
    for (const Piece& piece : pieces) {
        Model polynomial({}, Bound());
        Bound slack = error_term("residual.model", piece.residual.error);
        for (const Complex& term : piece.residual.terms) {
            polynomial.terms.push_back(term.mid());
            slack += error_term("residual.radii", term.radius());
        }
        polynomial.terms.resize(2 * polynomial.terms.size());
        const Model integral = antiderivative(polynomial * polynomial);
        const Real mass = piece.on(integral, {piece.range.upper, piece.range.upper}) -
                          piece.on(integral, {piece.range.lower, piece.range.lower});
        sum += pow(sqrt(upper_abs(mass * Real(piece.radius))) +
                       slack * sqrt(upper_abs(Real(piece.range.width()))),
                   2);
    }
    return sqrt(sum * 2);
}

// Each is odd or even, but for that of M h, which is 1 plus an odd function.
Bound Cover::in_strip(Term term) const {
    Bound greatest = upper_abs(exterior.coefficients.at(term));
    for (const Piece& piece : pieces) {
        greatest = std::max(greatest, upper_abs(piece.coefficients.at(term)));
    }
    return term == Mh ? greatest + error_term("cover.other_side", Bound(2)) : greatest;
}

Cover cover_of(const Approximation& approximation, const Real& tau, const Options& options) {
    constexpr std::size_t most_pieces = 1000;
    const double extent = std::max(approximation.extent(), 3.0 * static_cast<double>(approximation.places()));
    std::vector<Interval> ranges;
    Rational end;
    while (end.to_double() < extent) {
        // Half the reach makes the terms fall by a factor 2 each. The second limit keeps clear of the poles
        // of tanh.
        const double t = end.to_double();
        const double radius = std::min(0.45 * approximation.reach(t), 0.45 + 0.25 * t);
        ranges.push_back({end, end + short_number(1.4 * radius, 50)});
        end = ranges.back().upper;
        rigor::prove(ranges.size() <= most_pieces, "the approximation varies too fast to be covered");
    }
    const Builder builder(approximation, tau);
    Cover cover{tau, {}, end, exterior_of(approximation, tau, end), Rational(1, 2)};
    for (std::vector<Piece>& pieces :
         rigor::parallel_map(options, "the residual", ranges.size(),
                             [&](std::size_t k) { return builder.pieces_over(ranges[k]); })) {
        for (Piece& piece : pieces) {
            cover.height = std::min(cover.height, piece.range.width() / 2);
            cover.pieces.push_back(std::move(piece));
        }
    }
    return cover;
}

} // namespace fingerproof::existence
