#include "oracle/certificate/recheck.hpp"

#include <fingerproof/errors.hpp>

#include "oracle/claims/kind.hpp"
#include "oracle/claims/render.hpp"
#include "rigor/arithmetic.hpp"
#include "rigor/parallel.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace fingerproof::oracle {
namespace {

using Batch = std::vector<const Case*>;

std::vector<Judgement> judge(std::span<const Case* const> batch, const Promise& promise,
                             const Options& options) {
    std::string reason;
    try {
        return batch[0]->kind->judge(batch, promise, options);
    } catch (const InvalidInput& error) {
        reason = error.what();
    } catch (const CertificationError& error) {
        reason = error.what();
    }
    if (batch.size() == 1) {
        return {{0, {reason}}};
    }
    // Halving finds the case that is to blame.
    std::vector<Judgement> judgements = judge(batch.first(batch.size() / 2), promise, options);
    for (Judgement& judgement : judge(batch.subspan(batch.size() / 2), promise, options)) {
        judgements.push_back(std::move(judgement));
    }
    return judgements;
}

std::vector<Batch> batches_of(const Batch& cases) {
    std::vector<Batch> batches;
    std::map<std::pair<const Kind*, Inputs>, std::size_t> shared;
    for (const Case* claims : cases) {
        std::size_t index = batches.size();
        if (const std::optional<Inputs> common = claims->kind->shared_inputs(claims->inputs)) {
            index = shared.try_emplace({claims->kind, *common}, index).first->second;
        }
        batches.resize(std::max(batches.size(), index + 1));
        batches[index].push_back(claims);
    }
    return batches;
}

void describe(const Case& claims, const Judgement& judgement, long version, Recheck& result) {
    const auto [claim, unclaimed] = judgement.statement.value_or(claims.kind->statement(claims, version));
    const std::string inputs = inputs_text(claims);
    result.proved.push_back({claims.number, inputs.empty() ? claim : inputs + ": " + claim});
    if (unclaimed) {
        result.unclaimed.push_back({claims.number, *unclaimed});
    }
}

Rows rows_of(const std::vector<Finding>& findings, const std::string& heading, std::size_t most) {
    Rows rows;
    for (const auto& [number, text] : std::span(findings).first(std::min(most, findings.size()))) {
        rows.push_back({{"case", number}, {heading, text}});
    }
    if (findings.size() > most) {
        rows.push_back(
            {{heading, fmt::format("and {} more, which --format json lists", findings.size() - most)}});
    }
    return rows;
}

} // namespace

Recheck prove_claims(const Claims& claims, long sample, const Options& options) {
    const auto scope = rigor::start(options);
    Recheck result{"", claims.kind};
    result.arithmetic = rigor::current_arithmetic();
    for (const std::string& text : claims.faults) {
        result.faults.push_back({0, text});
    }
    for (const std::string& text : claims.unclaimed) {
        result.unclaimed.push_back({0, text});
    }
    Batch claiming;
    for (const Case& one : claims.cases) {
        if (one.failure) {
            ++result.marked_failed;
            result.unclaimed.push_back({one.number, "everything: the file marks the case as failed"});
        } else {
            claiming.push_back(&one);
        }
    }
    if (claiming.empty()) {
        result.faults.push_back({0, "the file claims nothing, so nothing is proved"});
    }
    if (!result.passed()) {
        return result;
    }
    Batch chosen;
    for (const std::size_t position : evenly_spaced(std::ssize(claiming), sample)) {
        chosen.push_back(claiming[position]);
    }
    result.cases = std::ssize(chosen);
    if (chosen.size() < claiming.size()) {
        result.unclaimed.push_back({0, fmt::format("{} cases lie outside the sample, and were not examined",
                                                   claiming.size() - chosen.size())});
    }

    const std::vector<Batch> batches = batches_of(chosen);
    Promise promise = claims.promise;
    promise.sample = sample;
    const auto judgements = rigor::parallel_map(
        options, "cases", batches.size(), [&](std::size_t b) { return judge(batches[b], promise, options); });
    for (std::size_t b = 0; b < batches.size(); ++b) {
        for (std::size_t k = 0; k < batches[b].size(); ++k) {
            const bool is_estimate = batches[b][k]->kind->estimates(batches[b][k]->inputs);
            (is_estimate ? result.estimates : result.balls) += judgements[b][k].balls;
            for (const std::string& reason : judgements[b][k].faults) {
                result.faults.push_back({batches[b][k]->number, reason});
            }
            if (judgements[b][k].faults.empty() && is_estimate) {
                result.confirmed.push_back({batches[b][k]->number, inputs_text(*batches[b][k])});
            } else if (judgements[b][k].faults.empty()) {
                describe(*batches[b][k], judgements[b][k], promise.version, result);
            }
        }
    }
    for (std::vector<Finding>* findings :
         {&result.proved, &result.confirmed, &result.unclaimed, &result.faults}) {
        std::stable_sort(findings->begin(), findings->end(),
                         [](const Finding& a, const Finding& b) { return a.case_number < b.case_number; });
    }
    return result;
}

Report report_of(const Recheck& result, ReportFormat format) {
    const std::size_t most = format == ReportFormat::json ? SIZE_MAX : 20;
    Report report{"recheck", {{"file", result.file}}, {}};
    if (result.passed()) {
        report.sections = {{"proved", rows_of(result.proved, "claim", most)},
                           {"unclaimed", rows_of(result.unclaimed, "part", most)}};
        if (!result.confirmed.empty()) {
            report.sections.insert(report.sections.begin() + 1,
                                   {"confirmed", rows_of(result.confirmed, "estimates", most)});
            report.notes.emplace_back("A confirmed case was solved again with more digits, and came out "
                                      "within its estimated errors. That is not a proof.");
        }
    } else {
        report.sections = {{"rows", rows_of(result.faults, "reason", SIZE_MAX)}};
    }
    report.sections.push_back(
        {"summary", Record{{"verdict", result.passed() ? (result.confirmed.empty() ? "proved" : "confirmed")
                                                       : "rejected"},
                           {"kind", result.kind},
                           {"cases", result.cases},
                           {"balls_proved", result.balls},
                           {"estimates_confirmed", result.estimates},
                           {"marked_failed", result.marked_failed},
                           {"faults", std::ssize(result.faults)}}});
    add_arithmetic(report, result.arithmetic);
    return report;
}

std::string Recheck::render(ReportFormat format) const {
    return oracle::render(report_of(*this, format), format);
}

} // namespace fingerproof::oracle
