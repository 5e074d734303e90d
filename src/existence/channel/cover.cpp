#include "existence/channel/cover.hpp"

#include <cmath>

namespace fingerproof::existence::channel {
namespace {

Piece piece_on(const Disc& disc, const Field& field, const Model& tau, const Expansion& expansion) {
    Piece piece = equation_from(expansion.jet(field, disc), expansion.decay_on(disc), tau);
    static_cast<Disc&>(piece) = disc;
    piece.tangent = -(piece.along + piece.across * Complex::i());
    for (Model* model :
         {&piece.coefficients[h_tt], &piece.coefficients[Mh_t], &piece.coefficients[Mh],
          &piece.coefficients[h_t], &piece.capillary, &piece.across, &piece.along, &piece.stretch}) {
        shorten(*model);
    }
    return piece;
}

} // namespace

Piece equation_from(const Jet& f, const Model& decay, const Model& tau) {
    const auto [v, y_t] = parts_of(f[0]);
    const auto [v_t, y_tt] = parts_of(f[1]);
    const auto [sech, tanh] = hyperbolic_from(decay);
    const Model psi_t = sech + y_tt;
    const Model psi_tt = parts_of(f[2]).second - sech * tanh;
    Piece piece;
    piece.f = f[0];
    piece.stretch = exp(-v);
    std::tie(piece.across, piece.along) =
        parts_of((sech + tanh * Complex::i()) * exp(y_t * Complex::i() - v));
    piece.capillary = scaled(psi_tt + v_t * psi_t, tau);
    piece.residual = piece.capillary + piece.stretch * (piece.along - tanh);
    piece.coefficients = {scaled(v_t, tau), scaled(psi_t, tau),
                          Model(1) + piece.stretch * (tanh - piece.along * Complex(2)),
                          piece.stretch * piece.across};
    return piece;
}

// Lemma 2. f is analytic for |t| >= end - 2, where it falls like 1 / t^2. Cauchy's estimate on unit discs
// gives its derivatives.
Piece exterior_of(const Field& field, const Model& tau, const Rational& end) {
    const Bound size = field.exterior(end);
    const Model f = small_model(error_term("cover.exterior_field", size * 2));
    return equation_from({f, f, f},
                         small_model(error_term("cover.exterior_decay", upper_abs(exp(-Real(end))))), tau);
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

Bound Cover::residual() const {
    Bound sum = error_term("residual.exterior", pow(upper_abs(exterior.residual), 2) * upper_abs(Real(end)));
    for (const Piece& piece : pieces) {
        sum += pow(piece.norm_of(piece.residual), 2);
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

Cover cover_of(const Field& field, const Model& tau, long places, const Options& options) {
    const Expansion expansion(places);
    std::vector<Piece> pieces = expansion.cover(
        std::array{&field}, 0, [&](const Disc& disc) { return piece_on(disc, field, tau, expansion); },
        options);
    Rational height(1, 2);
    for (const Piece& piece : pieces) {
        height = std::min(height, piece.range.width() / 2);
    }
    const Rational end = pieces.back().range.upper;
    return {ball_of(tau), std::move(pieces), end, exterior_of(field, tau, end), height};
}

} // namespace fingerproof::existence::channel
