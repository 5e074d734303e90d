// The floating-point routes against the certified one.
#pragma once

#include "studies/estimates.hpp"

namespace fingerproof::studies {

enum class Agreement {
    agrees,     ///< within the error that the route states
    unresolved, ///< the route says that it has no answer
    disagrees
};
std::string_view to_string(Agreement agreement);

struct Comparison {
    std::string engine; ///< `double` or `mpfr`
    std::string quantity;
    Agreement agreement;
    /// Whole digits: those that match the certified value, and those that the route claims.
    long correct = 0;
    long stated = 0;
    std::string reason = {};
};

struct CrosscheckOptions {
    Options options;
    bool in_double = true;
    bool in_float = true;
    /// Spoils the estimates of this quantity by a hundred times their stated error, to show that it is
    /// caught.
    std::string planted = {};
};

std::vector<Comparison> crosscheck(const Finger& finger, const CrosscheckOptions& how);
/// The quantities are `lambda_N`, for the branches N.
std::vector<Comparison> crosscheck(const Wedge& wedge, const SelectionQuery& query,
                                   const CrosscheckOptions& how);

} // namespace fingerproof::studies
