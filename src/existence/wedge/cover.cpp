#include "existence/wedge/cover.hpp"

#include <fingerproof/detail/interrupt.hpp>

namespace fingerproof::existence::wedge {
namespace {

Model conjugate(Model model) {
    for (Complex& term : model.terms) {
        term = conj(term);
    }
    return model;
}

/// Its position and its sweep are not set, and its second residual lacks the sweep.
Piece piece_on(const Disc& disc, const Fields& unknowns, const Rational& alpha, const Expansion& expansion) {
    const Complex i = Complex::i();
    const Real centre(disc.centre);
    const Real decay = exp(-centre);
    const auto [sech, tanh] = hyperbolic_from(expansion.decay_on(disc));
    const Model gd = disc.integral_of(sech, disc.centre, Complex(Real::pi() / 2 - 2 * atan(decay)));
    const Model log_cosh =
        disc.integral_of(tanh, disc.centre, Complex(centre + log((1 + decay * decay) / 2)));
    const Jet f = expansion.jet(unknowns.field, disc);
    const Jet W = expansion.jet(unknowns.curvature, disc);
    const auto [v, y_t] = parts_of(f[0]);
    const Model turn = Model(Real(1 + alpha)) - unknowns.rate;
    const Model log_speed = -(unknowns.level + scaled(log_cosh, unknowns.rate) + v);

    Piece piece{disc};
    piece.speed = expansion.exponential(log_speed);
    piece.angle = scaled(gd, turn) + y_t;
    piece.curvature = unknowns.apex_curvature + parts_of(W[0]).first;
    piece.tangent = expansion.exponential(log_speed - piece.angle * i) * -i;
    piece.sech = sech;
    piece.growth = log_cosh - gd * i;
    piece.residuals = {parts_of(f[1]).second + scaled(sech, turn) - piece.speed * piece.curvature,
                       parts_of(W[1]).second - scaled(sech, unknowns.flux)};
    return piece;
}

// Lemma 14. Its residuals lack the derivatives of the rational functions, which fall too slowly for it.
Piece exterior_of(const Fields& unknowns, const Rational& alpha, const Rational& end,
                  const std::array<Bound, 2>& sizes) {
    const Rational rate = ball_of(unknowns.rate).interval().lower;
    rigor::prove(rate * end >= 20 && upper_abs(unknowns.rate) <= Bound(1),
                 "the cover ends too soon for the finger's decay");
    const Model turn = Model(Real(1 + alpha)) - unknowns.rate;
    const Bound sech = error_term("exterior.sech", upper_abs(2 * exp(-Real(end))));
    const Bound speed =
        error_term("exterior.speed", upper_abs(2 * exp(-ball_of(unknowns.level) - Real(rate * end)))) *
        exp(sizes[0]);
    Piece piece{Disc::over({end, end + 2 / rate})};
    piece.speed = small_model(speed);
    piece.angle = (turn * Complex(Real::pi() / 2))
                      .widened(error_term("exterior.angle", sizes[0] + upper_abs(turn) * sech));
    // For a complex parameter, the angle's error is an imaginary part.
    piece.tangent = small_model(speed * exp(piece.angle.error));
    piece.curvature = unknowns.apex_curvature.widened(error_term("exterior.curvature", sizes[1]));
    piece.position =
        small_model(error_term("exterior.position", piece.tangent.error * upper_abs(Real(1 / rate))));
    piece.sech = small_model(sech);
    piece.growth = small_model(upper_abs(Real(end + 2)));
    piece.residuals = {scaled(piece.sech, turn) - piece.speed * piece.curvature,
                       scaled(piece.sech, unknowns.flux)};
    return piece;
}

/// Sets what depends on the position, and returns the norms of the residuals.
std::array<Bound, 2> complete(Piece& piece) {
    piece.sweep = conjugate(piece.position) * piece.tangent;
    piece.residuals[1] += -parts_of(piece.sweep).second;
    for (Model* model : {&piece.speed, &piece.angle, &piece.curvature, &piece.tangent, &piece.sweep,
                         &piece.sech, &piece.growth}) {
        shorten(*model);
    }
    return {piece.norm_of(piece.residuals[0]), piece.norm_of(piece.residuals[1])};
}

Cell cell_of(const Piece& piece, const Model& position, const Model& turned, const Interval& t) {
    return {t,
            piece.on(piece.speed, t),
            piece.on(piece.angle, t),
            piece.on(piece.curvature, t),
            piece.at(position, t),
            piece.at(piece.sweep, t),
            piece.at(turned, t).im()};
}

std::vector<Cell> cells_of(const Cover& cover) {
    const WorkingPrecision precision(64);
    std::vector<Cell> cells;
    for (const Piece& piece : cover.pieces) {
        detail::checkpoint();
        Model position = piece.position;
        shorten(position);
        const Model turned = position * exp(Complex(0, Real::pi() * Real(cover.alpha / 2)));
        for (const Interval& t : &piece == &cover.pieces.back() ? std::vector{piece.range} : piece.cells()) {
            cells.push_back(cell_of(piece, position, turned, t));
        }
    }
    return cells;
}

} // namespace

Bound Weights::at(const Rational& t) const {
    return error_factor("weights.far", upper_abs(Real(std::max(t, start) / start)));
}

Bound Weights::norm(const std::array<Bound, 2>& functions, const std::array<Bound, 3>& moduli) const {
    Bound sum = pow(functions[0], 2) + pow(functions[1] * upper_abs(Real(balance)), 2);
    for (std::size_t k = 0; k < numbers.size(); ++k) {
        sum += pow(moduli.at(k) * upper_abs(Real(numbers.at(k))), 2);
    }
    return sqrt(sum);
}

Real Cover::product(const Held& held) const {
    return held.factor * pow(tip.re(), held.tip) * pow(rate, held.rate) * pow(flux, held.flux);
}

std::array<Bound, 2> Cover::functions(const Weights& weights) const {
    std::array<Bound, 2> functions;
    for (std::size_t k = 0; k < functions.size(); ++k) {
        Bound sum;
        for (std::size_t p = 0; p < pieces.size(); ++p) {
            sum += pow(norms.at(p).at(k) * weights.at(pieces[p].range.upper), 2);
        }
        functions.at(k) =
            sqrt(sum) + error_term("wedge_residual.far_slope",
                                   far_slopes.at(k) * weights.at(end()) * sqrt(upper_abs(Real(end()))));
    }
    return functions;
}

Bound Cover::residual(const Held& held, const Weights& weights) const {
    return weights.norm(functions(weights),
                        {Bound(), error_term("wedge_residual.axis", upper_abs(tip.im())),
                         error_term("wedge_residual.held", upper_abs(product(held) - 1))});
}

Cover cover_of(const Fields& unknowns, const Rational& alpha, long places, double extent,
               const Options& options) {
    const Expansion expansion(places);
    Cover cover{alpha,
                ball_of(unknowns.rate),
                ball_of(unknowns.flux),
                {},
                expansion.cover(
                    std::array{&unknowns.field, &unknowns.curvature}, extent,
                    [&](const Disc& disc) { return piece_on(disc, unknowns, alpha, expansion); }, options)};
    const Rational end = cover.pieces.back().range.upper;
    cover.far_slopes = {unknowns.field.exterior(end), unknowns.curvature.exterior(end)};
    Piece exterior = exterior_of(unknowns, alpha, end, cover.far_slopes);
    // From the apex to the tip.
    Model position = exterior.position;
    for (auto piece = cover.pieces.rbegin(); piece != cover.pieces.rend(); ++piece) {
        piece->position = piece->integral_of(piece->tangent, piece->range.upper, position);
        position = piece->constant_at(piece->position, piece->range.lower);
    }
    cover.tip = at_centre(position);
    cover.pieces.push_back(std::move(exterior));
    cover.norms = rigor::parallel_map(options, "the residual's norm", cover.pieces.size(),
                                      [&](std::size_t p) { return complete(cover.pieces[p]); });
    cover.cells = cells_of(cover);
    return cover;
}

} // namespace fingerproof::existence::wedge
