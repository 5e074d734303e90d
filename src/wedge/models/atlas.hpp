// Certified polynomial models in lambda of both singularities of a wedge. They do not depend on epsilon.
#pragma once

#include <fingerproof/options.hpp>

#include "rigor/interpolant.hpp"
#include "wedge/models/survey.hpp"

#include <deque>
#include <memory>
#include <mutex>

namespace fingerproof::wedge {

using rigor::Interpolant;

template <class T>
struct Both {
    T side;
    T central;
};

/// Models of one singularity's data over a real interval within a disc, as functions of the coordinate that
/// maps the interval to [-1, 1].
struct Patch {
    Disc disc;
    Interval range;
    long bits; ///< the accuracy that was aimed at
    Local<Interpolant> data;
    Rational middle = range.middle();
    Real scale = Real(2 / range.width()); ///< of the coordinate

    [[nodiscard]] Real coordinate(const Interval& lambda) const;
    /// The data for every lambda in an interval within the range.
    [[nodiscard]] Local<Complex> over(const Interval& lambda) const;
};

/// A working precision at which models of this accuracy lose nothing.
inline long precision_for_models(long bits) { return bits + 32; }

/// How many a patch of this accuracy takes.
std::size_t samples_for(const Disc& disc, const Interval& range, long bits);
/// Throws Unproved unless the range lies well within the disc.
std::shared_ptr<const Patch> make_patch(const Disc& disc, const Interval& range, long bits,
                                        const Options& options);

using PatchMaker = std::function<std::shared_ptr<const Patch>(const Disc&, const Interval& range)>;
/// Finds a disc and a range at the start of `rest`, given the radius of the disc before, and hands them to
/// `use`. If that throws Unproved it tries smaller ones, and at last throws CertificationError.
std::shared_ptr<const Patch> next_patch(const Wedge& wedge, Name name, const Interval& rest,
                                        const std::optional<Rational>& previous, const PatchMaker& use);

/// An interval of lambda, with a patch of each singularity that covers it.
struct Stretch {
    Interval range;
    Both<std::shared_ptr<const Patch>> patches;

    [[nodiscard]] long bits() const { return patches.side->bits; }
};

/// How accurate an atlas should be. This decides only its cost, since finer models are made wherever a proof
/// needs them.
struct Accuracy {
    long side;
    long central;
    /// If these are set, patches get fewer bits, down to `least`, where they cannot matter up to this
    /// epsilon.
    double largest_epsilon = 0;
    long least = 0;
    /// If this is set, the atlas is for that epsilon alone. It is then the accuracy of a patch of singularity
    /// 1 that is unlikely to hold a root.
    long without_roots = 0;
};

/// Stretches that cover a window of lambda from left to right, made as they are asked for.
class Atlas {
public:
    /// Both singularities must exist throughout the window.
    Atlas(Wedge wedge, Interval window, const Accuracy& accuracy, Options options);

    /// Null past the end of the window. A stretch stays in place as later ones are made. Several threads may
    /// call it at once.
    const Stretch* stretch(std::size_t index);

private:
    [[nodiscard]] std::shared_ptr<const Patch> patch_from(const Rational& start, Name name,
                                                          std::shared_ptr<const Patch> previous) const;

    [[nodiscard]] long bits_for(Name name, const Interval& range) const;
    [[nodiscard]] long side_bits_for(const Interval& range) const;

    Wedge wedge_;
    Interval window_;
    Accuracy accuracy_;
    Options options_;
    std::mutex mutex_;
    std::deque<Stretch> stretches_;
};

} // namespace fingerproof::wedge
