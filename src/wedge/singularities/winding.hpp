// Counts the zeros of U and Z in a box by the argument principle (docs/proofs/surface.md, "The census").
#pragma once

#include <fingerproof/errors.hpp>
#include <fingerproof/surface.hpp>

namespace fingerproof::wedge {

/// A zero lies on a contour, or too near it. The message describes the zero.
class OnEdge : public InvalidInput {
public:
    using InvalidInput::InvalidInput;
};

enum class Counted { U, U_and_Z };

struct Count {
    long U = 0;
    long Z = 0;

    [[nodiscard]] long total() const { return U + Z; }
};

/// The box must have Im phi >= 0, and keep clear of the apexes and their cuts. Throws OnEdge.
Count count_zeros(const Finger& finger, const Box& box, Counted counted, const Options& options);

struct CountedBox {
    Box box;
    Count count;
};

inline Box conjugate(const Box& box) { return {box.re, {-box.im.upper, -box.im.lower}}; }

/// Visits the part of any box that lies above the real axis, and the conjugate of the part below it. Throws
/// InvalidInput if the box is out of range, or if a zero lies on its edge.
void for_each_half(const Finger& finger, const Box& box, Counted counted, const Options& options,
                   const std::function<void(const CountedBox& part, bool conjugated)>& visit);

/// The zeros in both halves.
long count_singularities(const Finger& finger, const Box& box, Counted counted, const Options& options);

} // namespace fingerproof::wedge
