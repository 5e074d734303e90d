/// @file
/// The whole API of the library fingerproof::fingerproof.

/// @mainpage
///
/// This is the reference for the C++ headers. The manual, in the folder docs, says how to install the
/// libraries and defines each quantity.
///
/// | namespace | link to | start with |
/// |---|---|---|
/// | ::fingerproof | `%fingerproof::fingerproof` | fingerproof::compute_point, fingerproof::select_widths |
/// | fingerproof::oracle | `%fingerproof::oracle` | fingerproof::oracle::check |
/// | fingerproof::verify | `%fingerproof::verify` | fingerproof::verify::solve_branch |

/// @namespace fingerproof
/// Balls, and the certified asymptotic theory. Its functions may be called from several threads at once.

/// @namespace fingerproof::oracle
/// Checks of other codes, tables, certificates and proofs of existence.

/// @namespace fingerproof::verify
/// Independent routes in floating point, and the full problem. Nothing here is proved.
#pragma once

#include <fingerproof/bifurcation.hpp>
#include <fingerproof/compare.hpp>
#include <fingerproof/constant.hpp>
#include <fingerproof/correction.hpp>
#include <fingerproof/decimal.hpp>
#include <fingerproof/errors.hpp>
#include <fingerproof/late_terms.hpp>
#include <fingerproof/point.hpp>
#include <fingerproof/profile.hpp>
#include <fingerproof/selection.hpp>
#include <fingerproof/surface.hpp>
#include <fingerproof/version.hpp>
