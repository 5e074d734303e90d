// Proves each kind of claim from its witnesses (docs/certificates.md). Files of format version 1 lack most
// witnesses, so for them what is missing is searched for. A claim that fails throws InvalidInput or
// CertificationError, with the reason.
#pragma once

#include "oracle/claims/judge.hpp"

#include <span>

namespace fingerproof::oracle {

/// Whether prove_roots is the prover for the kind. For any other it is prove_entries.
inline bool claims_roots(const Kind& kind) { return kind.name == "select" || kind.name == "limit"; }

/// Judges cases of one kind, angle and model, which share their models in lambda.
std::vector<Judgement> prove_roots(std::span<const Case* const> batch, const Promise& promise,
                                   const Options& options);

/// Solves cases of the full problem again with more digits, which proves nothing. Several must be points of
/// one shape.
std::vector<Judgement> confirm_estimates(std::span<const Case* const> batch, const Promise& promise,
                                         const Options& options);

/// The entries that stand for the items of a case, to the options' digits. For a list, also proves that there
/// are no others.
std::vector<Entry> prove_entries(const Case& claims, const Promise& promise, const Options& options);
std::vector<Entry> prove_census(const Case& claims, const Promise& promise, const Options& options);
std::vector<Entry> prove_fingers(const Case& claims, const Promise& promise, const Options& options);
std::vector<Entry> prove_folds(const Case& claims, const Promise& promise, const Options& options);

} // namespace fingerproof::oracle
