// What a table or a certificate claims, in one form for every format and version (docs/certificates.md).
#pragma once

#include "oracle/claims/evaluation.hpp"
#include "oracle/claims/inputs.hpp"

namespace fingerproof::oracle {

class Kind;

/// The version of the table and certificate formats that this program writes.
inline constexpr long format_version = 3;

/// A claim about one thing: that each value lies in its ball, that the labels are right, and that what the
/// kind has beyond these values does not exist.
struct Item {
    long index = 0;
    Texts labels;
    /// As printed.
    Record values;
    Texts witnesses;
};

/// The claims about one set of inputs. For a list, the items are also claimed to be all that the scope holds.
struct Case {
    long number = 0;
    const Kind* kind = nullptr;
    Inputs inputs;
    std::vector<Item> items = {};
    Texts scope = {};
    /// Set if the case could not be certified. It then claims nothing.
    std::optional<std::string> failure = {};
};

/// The claims that an evaluation supports, printed to these digits.
Case case_of(const Kind& kind, Inputs inputs, const Evaluation& evaluation, long digits);

/// `theta = 20, lambda = 0.6`.
std::string inputs_text(const Kind& kind, const Inputs& inputs);
inline std::string inputs_text(const Case& claims) { return inputs_text(*claims.kind, claims.inputs); }

/// What a file's header promises of each case.
struct Promise {
    long version = format_version;
    long digits = 0;
    /// The length of each list in a table, unless it has no more. A certificate promises none.
    std::optional<long> count = {};
    /// A table may keep only some of its kind's results. Empty stands for all.
    std::vector<Quantity> results = {};
    /// Whether a root comes with the surface tension in the other parameters, if `results` is empty.
    bool has_tensions = false;
    /// Not of the header: the size of the sample that is examined, or 0 for all. A branch takes so many
    /// pieces.
    long sample = 0;
};

struct Claims {
    Promise promise;
    std::string kind;
    std::vector<Case> cases = {};
    /// Where the header contradicts the content, and what it shows the file to leave out.
    std::vector<std::string> faults = {};
    std::vector<std::string> unclaimed = {};

    /// Starts a case from the cells of a file. Inputs that cannot be read are a fault.
    void add_case(long number, const Kind& of_kind, const Texts& inputs);
};

/// What a case that has been proved claims, in words, and what it leaves open.
struct Statement {
    std::string claim;
    std::optional<std::string> unclaimed = {};
};

struct Judgement {
    /// Real balls that are proved to hold their true values.
    long balls = 0;
    std::vector<std::string> faults = {};
    /// Whether a fault may be due only to too few digits.
    bool undecided = false;
    /// In place of the kind's own, if only a sample of the case was examined.
    std::optional<Statement> statement = {};
};

/// The positions of `sample` evenly spaced things among `count`. A sample of 0 takes all.
std::vector<std::size_t> evenly_spaced(long count, long sample);

/// `1 root` or `3 roots`.
std::string counted(std::size_t count, const std::string& one, const std::string& several);

} // namespace fingerproof::oracle
