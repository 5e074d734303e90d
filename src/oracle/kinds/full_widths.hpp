// The widths of the full problem, for the kind `select`.
#pragma once

#include "full/solutions.hpp"
#include "oracle/claims/kind.hpp"

#include <mutex>

namespace fingerproof::oracle {

/// With Extent::through, this gives that one branch alone.
Evaluation full_widths(const full::Sweep& sweep, const Inputs& inputs, const Extent& extent,
                       const Options& options);

/// The cases of one run, as in Run. Those of one wedge share a sweep.
class FullWidths {
public:
    void expect(const Inputs& inputs, const Extent& extent);
    Evaluator take(const Inputs& inputs);

private:
    struct Family {
        std::vector<std::pair<SurfaceTension, long>> cases;
        std::size_t taken = 0;
        std::optional<full::Sweep> sweep;
    };

    std::mutex mutex_;
    /// By the angle and the viscosity ratio.
    std::map<std::pair<Rational, Rational>, Family> families_;
};

} // namespace fingerproof::oracle
