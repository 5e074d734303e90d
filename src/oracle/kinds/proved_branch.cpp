// A whole branch of the full problem, as pieces that are proved to join.
#include "full/branch_claims.hpp"
#include "io/journal.hpp"
#include "io/strings.hpp"
#include "oracle/claims/certified.hpp"
#include "oracle/claims/judge.hpp"
#include "oracle/kinds/list.hpp"

#include <fingerproof/version.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <atomic>

namespace fingerproof::oracle {
namespace {

/// A piece's claims, in the order of texts_of.
constexpr std::array piece_labels{"range", "lambda", "radius", "existence_radius", "uniqueness_radius"};

/// Its claims, and then its approximation.
std::vector<std::string> texts_of(const ProvedPiece& piece) {
    std::string series;
    for (const Rational& term : piece.lambda) {
        series += (series.empty() ? "" : ",") + term.str();
    }
    return {text_of(piece.epsilon),
            series,
            piece.radius.str(),
            piece.existence_radius.str(),
            piece.uniqueness_radius.str(),
            piece.approximation};
}

ProvedPiece piece_in(const std::vector<std::string>& texts) {
    constexpr long most_terms = existence::branch::most_nodes;
    const std::vector<std::string_view> terms = io::split(texts.at(1), ",");
    if (terms.empty() || std::ssize(terms) > most_terms) {
        throw InvalidInput(fmt::format("a piece's lambda must have from 1 to {} terms", most_terms));
    }
    std::vector<Rational> series(terms.size());
    std::transform(terms.begin(), terms.end(), series.begin(), Rational::parse);
    return {parse_interval(texts[0]),     std::move(series),
            Rational::parse(texts.at(2)), Rational::parse(texts.at(3)),
            Rational::parse(texts.at(4)), texts.at(5)};
}

Evaluation evaluation_of_branch(const ProvedBranch& branch) {
    Evaluation evaluation;
    for (const ProvedPiece& piece : branch.pieces) {
        const std::vector<std::string> texts = texts_of(piece);
        Entry& entry = evaluation.entries.emplace_back(
            Entry{std::ssize(evaluation.entries) + 1, {}, {}, {{"approximation", texts.back()}}});
        for (std::size_t k = 0; k < piece_labels.size(); ++k) {
            entry.labels[piece_labels.at(k)] = texts[k];
        }
    }
    return evaluation;
}

ProvedBranch branch_in(const Case& claims, const Promise& promise) {
    ProvedBranch branch;
    for (const Item& item : claims.items) {
        std::vector<std::string> texts;
        texts.reserve(piece_labels.size() + 1);
        for (const char* name : piece_labels) {
            texts.push_back(item.labels.at(name));
        }
        texts.push_back(witness(item.witnesses, "approximation"));
        const ProvedPiece& piece = branch.pieces.emplace_back(piece_in(texts));
        if (item.index != std::ssize(branch.pieces) || !has_digits(piece, promise.digits)) {
            throw InvalidInput(
                fmt::format("piece {} is out of order, or does not have the digits promised", item.index));
        }
    }
    const Interval& range = claims.inputs.range.value();
    if (branch.pieces.at(0).epsilon.lower != range.lower ||
        branch.pieces.back().epsilon.upper != range.upper) {
        throw InvalidInput("the pieces do not reach both ends of the range");
    }
    return branch;
}

class ProvedBranchKind : public Kind {
public:
    ProvedBranchKind()
        : Kind({.name = "proved_branch",
                .inputs = {Input::theta, Input::branch, Input::range},
                .index = {.name = "piece"},
                .max_digits = max_branch_digits,
                .commands = {"prove"},
                .claim = "piece",
                .labels = {{piece_labels[0]},
                           {piece_labels[1]},
                           {piece_labels[2]},
                           {piece_labels[3]},
                           {piece_labels[4]}},
                .witnesses = {"approximation"},
                .has_tables = false,
                .is_checked = false}) {}

    [[nodiscard]] Evaluation evaluate(const Inputs& values, const Extent& /*extent*/,
                                      const Options& options) const override {
        return evaluation_of_branch(
            prove_branch(values.wedge.value(), values.range.value(), values.branch.value(), options));
    }

    [[nodiscard]] Statement statement(const Case& claims, long /*version*/) const override {
        return {"one continuous curve of fingers, in " +
                    counted(claims.items.size(), "piece", "pieces that join") +
                    ", each with a simple surface, and with its width within the radius of its series",
                "the number of that one branch, which is a label from continuation; any other finger"};
    }

protected:
    [[nodiscard]] Judgement judge_proof(const Case& claims, const Promise& promise,
                                        const Options& options) const override {
        const Wedge& wedge = claims.inputs.wedge.value();
        const ProvedBranch branch = branch_in(claims, promise);
        const std::vector<std::size_t> chosen = evenly_spaced(std::ssize(branch.pieces), promise.sample);
        if (chosen.size() == branch.pieces.size()) {
            confirm_branch(wedge, branch, options);
            return {std::ssize(chosen)};
        }
        confirm_pieces(wedge, branch, chosen, options);
        std::vector<std::string> ranges;
        ranges.reserve(chosen.size());
        for (const std::size_t position : chosen) {
            const auto& [lower, upper] = branch.pieces[position].epsilon;
            ranges.push_back(fmt::format("from {} to {}", lower.str(), upper.str()));
        }
        return {
            .balls = std::ssize(chosen),
            .statement = Statement{
                fmt::format("a curve of fingers with their widths, for epsilon {}", fmt::join(ranges, ", ")),
                "the joins and the other pieces, which lie outside the sample; the number of the branch"}};
    }
};

} // namespace

const Kind& proved_branch_kind(TensionParameter parameter) {
    return instance_of<ProvedBranchKind>(parameter);
}

Certified<ProvedBranch> certify_branch(const Wedge& wedge, const Interval& epsilon, long branch,
                                       const Options& options, const BranchLog& log) {
    return with_certificate(
        proved_branch_kind(), {.wedge = wedge, .branch = branch, .range = epsilon},
        prove_branch(wedge, epsilon, branch, options, log), options,
        [](const ProvedBranch& found, const Options& /*own*/) { return evaluation_of_branch(found); });
}

Certified<ProvedBranch> certify_branch_to(const std::filesystem::path& file, const Wedge& wedge,
                                          const Interval& epsilon, long branch, const Options& options,
                                          const std::function<void(const std::string&)>& notify) {
    std::optional<io::Journal> journal;
    BranchLog log;
    std::atomic<bool> has_recorded = false;
    if (!std::filesystem::is_other(file)) { // a device or a pipe has no place beside it
        journal.emplace(file.string() + ".partial",
                        fmt::format("{} prove {} {} {} {}{}", version, wedge.degrees().str(),
                                    text_of(epsilon), branch, options.digits,
                                    options.arithmetic == Arithmetic::plain ? " plain" : ""),
                        "branch");
        std::transform(journal->finished().begin(), journal->finished().end(),
                       std::back_inserter(log.finished), piece_in);
        log.record = [&](const ProvedPiece& piece) {
            journal->record(texts_of(piece));
            has_recorded = true;
        };
    }
    if (notify && !log.finished.empty()) {
        notify("resuming, with " + counted(log.finished.size(), "piece", "pieces") + " already proved");
    }
    try {
        Certified<ProvedBranch> result = certify_branch(wedge, epsilon, branch, options, log);
        result.certificate.write(file);
        if (journal) {
            journal->discard();
        }
        return result;
    } catch (...) {
        if (journal && log.finished.empty() && !has_recorded) {
            journal->discard();
        }
        throw;
    }
}

} // namespace fingerproof::oracle
