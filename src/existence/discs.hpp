// Taylor models on discs that cover a stretch of the real line (docs/existence/cover.md, "The discs").
#pragma once

#include "existence/approximation.hpp"
#include "rigor/parallel.hpp"
#include "rigor/proof.hpp"

#include <algorithm>
#include <functional>
#include <span>

namespace fingerproof::existence {

/// A short decimal that is within one of so many parts of a positive value.
Rational short_number(double value, double parts);

/// The disc t = centre + radius x, which holds the rectangle of `range` and |Im t| <= 0.7 radius.
struct Disc {
    Interval range;
    Rational centre;
    Rational radius;

    static Disc over(const Interval& range);

    /// A model's values, and their real parts, for every t in an interval within the disc.
    [[nodiscard]] Complex at(const Model& model, const Interval& t) const;
    [[nodiscard]] Real on(const Model& model, const Interval& t) const { return at(model, t).re(); }
    /// Short intervals that make up the range.
    [[nodiscard]] std::vector<Interval> cells() const;

    /// A model's value at a point, as a constant model. A ball would turn its error into a wider square.
    [[nodiscard]] Model constant_at(const Model& model, const Rational& t) const;
    /// The antiderivative by t that has this constant's value at a point of the range.
    [[nodiscard]] Model integral_of(const Model& model, const Rational& from, const Model& value) const;
    /// Bounds the L^2 norm over the range of a model with real terms.
    [[nodiscard]] Bound norm_of(const Model& model) const;
};

/// (g + g*) / 2 and (g - g*) / 2i, where g*(x) is the conjugate of g at the conjugate of x.
std::pair<Model, Model> parts_of(const Model& g);
/// All the functions of at most this modulus.
Model small_model(const Bound& size);
/// Moves the last terms into the error, for a model that is evaluated often and needs few of its digits.
void shorten(Model& model);

/// sech t and tanh t, from exp(-t).
std::pair<Model, Model> hyperbolic_from(const Model& decay);
/// The ball of a constant model, for real values.
inline Real ball_of(const Model& number) { return at_centre(number).re(); }

/// The product with a constant model. That of two models would round a short one's last term.
Model scaled(const Model& model, const Model& number);

/// A function and its first two derivatives by t.
using Jet = std::array<Model, 3>;

/// The wider disc on which a function is needed for its jet, and the jet from a model there.
Fraction widened(const Disc& disc);
Jet jet_from(const Model& wide, const Disc& disc);
/// For errors of about 10^-places.
std::size_t terms_for(long places);
/// Fewer do the same for a stored function, on a disc that is well within its reach.
std::size_t terms_on(const Disc& disc, const Approximation& approximation, std::size_t terms);
/// The disc |t| >= end - 2. Throws Unproved unless `end` is at least 2.
Fraction exterior_from(const Rational& end);

/// A stored function, or a set of functions that are near one.
struct Field {
    /// It guides the choice of discs, and must outlive the field.
    const Approximation* guide;
    std::function<Jet(const Disc& disc, std::size_t terms)> jet;
    /// Bounds it for |t| >= end - 2.
    std::function<Bound(const Rational& end)> exterior;
    /// If so, its models have errors that no smaller disc would lessen.
    bool is_a_set = false;

    static Field of(const Approximation& approximation);
};

/// Makes models with errors of about 10^-places, at the working precision.
class Expansion {
public:
    explicit Expansion(long places);

    [[nodiscard]] Jet jet(const Field& field, const Disc& disc) const { return field.jet(disc, terms_); }
    [[nodiscard]] Model exponential(Model exponent) const;
    /// exp(-t).
    [[nodiscard]] Model decay_on(const Disc& disc) const;

    /// Pieces from t = 0 to `extent` or beyond, on discs that suit the fields. `make` gives the piece
    /// of a disc; if its `error()` is too great, its halves take its place. Throws Unproved.
    template <class Make, class Piece = std::invoke_result_t<Make, Disc>>
    std::vector<Piece> cover(std::span<const Field* const> fields, double extent, const Make& make,
                             const Options& options) const {
        const std::vector<Interval> ranges = ranges_for(fields, extent);
        const bool has_set =
            std::any_of(fields.begin(), fields.end(), [](const Field* field) { return field->is_a_set; });
        std::vector<Piece> all;
        for (std::vector<Piece>& pieces :
             rigor::parallel_map(options, "the residual", ranges.size(), [&](std::size_t k) {
                 std::vector<Piece> own;
                 add_pieces(own, ranges[k], make, has_set ? 0 : 2);
                 return own;
             })) {
            std::move(pieces.begin(), pieces.end(), std::back_inserter(all));
        }
        return all;
    }

private:
    static std::vector<Interval> ranges_for(std::span<const Field* const> fields, double extent);

    template <class Piece, class Make>
    void add_pieces(std::vector<Piece>& pieces, const Interval& range, const Make& make, int halvings) const {
        try {
            if (Piece piece = make(Disc::over(range)); halvings == 0 || piece.error() < tolerance_) {
                pieces.push_back(std::move(piece));
                return;
            }
        } catch (const rigor::Unproved&) {
            if (halvings == 0) {
                throw;
            }
        }
        add_pieces(pieces, {range.lower, range.middle()}, make, halvings - 1);
        add_pieces(pieces, {range.middle(), range.upper}, make, halvings - 1);
    }

    std::size_t terms_;
    Bound tolerance_;
};

/// The piece that holds a t. Throws Unproved if none does.
template <class Piece>
const Piece& piece_at(const std::vector<Piece>& pieces, const Rational& t) {
    rigor::prove(t >= 0 && t < pieces.back().range.upper, "a point lies beyond the cover");
    return *std::partition_point(pieces.begin(), pieces.end(),
                                 [&](const Piece& piece) { return piece.range.upper <= t; });
}

} // namespace fingerproof::existence
