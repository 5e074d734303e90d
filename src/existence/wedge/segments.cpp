#include "existence/wedge/segments.hpp"

#include <fingerproof/detail/interrupt.hpp>

#include "existence/wedge/gauss.hpp"

namespace fingerproof::existence::wedge {
namespace {

/// Bounds on every trial function, on a disc or in the exterior.
struct TrialBounds {
    Bound value;
    Bound bend;
    /// Of the change of z.
    Bound shift;
};

/// What Lemma 20 gives, if the interpolants were 0.
Inversion greatest_on(const Interval& range, const Piece& piece, const TrialBounds& trial,
                      const Weights& weights) {
    const Bound root = sqrt(upper_abs(Real(range.width())));
    const Bound first = error_term(
        "segments.first", upper_abs(piece.speed) * (upper_abs(piece.curvature) + Bound(1)) * trial.value);
    const Bound second = error_term("segments.sweep", upper_abs(piece.sweep) * trial.value) +
                         error_term("segments.shift", upper_abs(piece.tangent) * trial.shift);
    return {weights.norm({trial.bend + first, trial.bend + second}, {}) * weights.at(range.upper) * root,
            trial.bend * upper_abs(Real(1 + range.upper)) * root};
}

/// The radius of a disc around the segment that lies in its piece's, and keeps clear of the poles.
Rational radius_for(const Interval& range, const Piece& piece, const std::vector<Pole>& poles) {
    const Rational room = piece.radius - abs(range.middle() - piece.centre);
    const double middle = range.middle().to_double();
    double clear = room.to_double();
    for (const Pole& pole : poles) {
        clear = std::min(clear, 0.85 * std::abs(middle - pole.rough()));
    }
    return std::min(room, short_number(clear, 100));
}

std::vector<Segment> cut_up(const Cover& cover, const Mesh& mesh) {
    std::vector<Segment> segments;
    for (std::size_t p = 0; p + 1 < cover.pieces.size(); ++p) {
        const Interval& range = cover.pieces[p].range;
        for (Rational lower = range.lower; lower < range.upper; lower = segments.back().range.upper) {
            const auto next = std::upper_bound(mesh.begin(), mesh.end(), lower);
            segments.push_back({{lower, next == mesh.end() ? range.upper : std::min(*next, range.upper)}, p});
        }
    }
    return segments;
}

/// That of the constant, of G and of sech t.
TrialBounds bounds_without_poles(const Piece& piece) {
    return {std::max(Bound(1), error_term("segments.growth", upper_abs(piece.growth))),
            error_term("segments.sech", upper_abs(piece.sech)),
            {}};
}

} // namespace

Segments segments_of(const Cover& cover, const Layout& layout) {
    constexpr std::size_t most_nodes = 160;
    const Weights& weights = layout.weights;
    rigor::prove(weights.start == layout.mesh.back() && weights.start >= 1 && weights.start <= cover.end(),
                 "the weights do not fit the mesh");
    const Piece& exterior = cover.pieces.back();
    TrialBounds far = bounds_without_poles(exterior);
    far.shift = upper_abs(exterior.tangent) * far.value * upper_abs(Real(exterior.range.width()));
    Bound tail;
    for (const Pole& pole : layout.poles) {
        tail = std::max(tail, pole.beyond(cover.end()));
    }
    const Inversion coupled = greatest_on(exterior.range, exterior, far, weights);
    const Bound weighted_tail = tail / lower_abs(Real(weights.start));
    Inversion squares{pow(error_term("segments.exterior", coupled.miss) +
                              error_term("segments.tail", weights.norm({weighted_tail, weighted_tail}, {})),
                          2),
                      pow(coupled.size + error_term("segments.tail_size", tail * 2), 2)};

    Segments segments{cut_up(cover, layout.mesh), far.shift, {}};
    Bound shift = far.shift;
    for (auto segment = segments.all.rbegin(); segment != segments.all.rend(); ++segment) {
        detail::checkpoint();
        const Piece& piece = cover.pieces[segment->piece];
        const Rational length = segment->range.width();
        const Rational radius = radius_for(segment->range, piece, layout.poles);
        TrialBounds trial = bounds_without_poles(piece);
        const Real middle(segment->range.middle());
        for (const Pole& pole : layout.poles) {
            const auto [value, slope] = pole.near(middle, Real(radius));
            trial = {std::max(trial.value, value), std::max(trial.bend, slope), {}};
        }
        const Bound integrand = upper_abs(piece.tangent) * trial.value;
        const Bound integral = integrand * upper_abs(Real(length));
        trial.shift = shift + integrand * upper_abs(Real(radius + length / 2));
        shift += integral;
        const Inversion greatest = greatest_on(segment->range, piece, trial, weights);
        Bound error;
        do {
            segment->last += 2;
            rigor::prove(segment->last <= most_nodes, "the trial functions vary too fast to be sampled");
            error = interpolation_error(segment->last, Real(2 * radius / length));
        } while (!(error * (greatest.miss + integral) < Bound(layout.tolerance)));
        segment->drift = error_term("segments.drift", error * integral);
        squares.miss += pow(error_term("segments.interpolation", error * greatest.miss), 2);
        squares.size += pow(error_term("segments.size", error * greatest.size), 2);
    }
    for (std::size_t k = 1; k < segments.all.size(); ++k) {
        segments.all[k].first = segments.all[k - 1].last;
        segments.all[k].last += segments.all[k].first;
    }
    segments.errors = {sqrt(squares.miss), sqrt(squares.size)};
    return segments;
}

} // namespace fingerproof::existence::wedge
