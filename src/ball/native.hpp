// Arb's functions write their result to their first argument. These return it.
#pragma once

#include <fingerproof/precision.hpp>

namespace fingerproof::ball {

template <class Result, class Operation, class... Arguments>
Result exactly(Operation operation, Arguments... arguments) {
    Result result;
    operation(result.native(), arguments...);
    return result;
}

/// For a function whose last argument is the precision.
template <class Result, class Operation, class... Arguments>
Result rounded(Operation operation, Arguments... arguments) {
    return exactly<Result>(operation, arguments..., WorkingPrecision::bits());
}

} // namespace fingerproof::ball
