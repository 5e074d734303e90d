// The widths, folds and shapes of the full problem, as entries.
#pragma once

#include <fingerproof/oracle/existence.hpp>

#include "oracle/kinds/quantities.hpp"

#include <mutex>
#include <set>

namespace fingerproof::oracle {

/// With Extent::through, these give that one branch or pair alone.
Evaluation full_widths(const Inputs& inputs, const Extent& extent, const Options& options);
Evaluation full_folds(const Inputs& inputs, const Extent& extent, const Options& options);
/// No entry if the branch does not exist.
Evaluation full_shape(const Inputs& inputs, const Extent& extent, const Options& options);

/// As full_widths, but each with its proof. Throws InvalidInput unless the case is of the channel.
Evaluation proved_widths(const Inputs& inputs, const Extent& extent, const Options& options);
Entry entry_of(long branch, const SurfaceTension& tension, const ProvedFinger& finger, long digits);
/// Throws InvalidInput unless the case is one that proved_widths takes.
void require_provable(const Inputs& inputs);

/// Each point of a shape is a case. This lets the points of one finger share one solution.
class Shapes {
public:
    /// Announces a case, before any is evaluated. One that is not a point of a shape is passed over.
    void expect(const Inputs& inputs);
    /// Of a case that was announced. Several threads may call it at once.
    Evaluation evaluate(const Inputs& inputs, const Options& options);

private:
    struct Points {
        std::set<std::string> xi;
        std::mutex mutex;
        /// By digits, then by xi.
        std::map<long, std::map<std::string, Evaluation>> done;
    };

    std::map<Inputs, Points> fingers_;
};

} // namespace fingerproof::oracle
