#include "oracle/table/build.hpp"

#include <fingerproof/errors.hpp>

#include "rigor/parallel.hpp"

#include <algorithm>

namespace fingerproof::io {
namespace {

std::vector<Row> compute_case(const Table& table, long number, const Inputs& inputs, const Options& options) {
    Case claims{number, table.kind, inputs};
    std::string reason = "none exists in this case";
    try {
        claims =
            case_of(*table.kind, inputs, table.kind->evaluate(inputs, {table.count}, options), table.digits);
        claims.number = number;
    } catch (const InvalidInput& error) {
        // A corner of the grid may have no finger. Any other refusal says nothing of what exists.
        reason = error.what();
        claims.failure = inputs.contains("lambda") ? std::nullopt : std::optional(reason);
    } catch (const CertificationError& error) {
        claims.failure = error.what();
    }
    return rows_of(table, claims, reason);
}

} // namespace

void fill(Table& table, const std::vector<Inputs>& cases, const Options& options, Journal* journal) {
    std::map<long, std::vector<Row>> done =
        journal != nullptr ? journal->finished() : std::map<long, std::vector<Row>>();
    std::vector<long> pending;
    for (long number = 1; number <= table.cases; ++number) {
        if (table.shard.holds(number) && done.try_emplace(number).second) {
            pending.push_back(number);
        }
    }
    rigor::parallel_for(options, "cases", pending.size(), [&](std::size_t k) {
        std::vector<Row>& rows = done.at(pending[k]);
        rows =
            compute_case(table, pending[k], cases[static_cast<std::size_t>(pending[k] - 1)],
                         {table.digits, options.threads, pending.size() == 1 ? options.progress : nullptr});
        if (journal != nullptr) {
            journal->record(rows);
        }
    });
    for (auto& [number, rows] : done) {
        std::move(rows.begin(), rows.end(), std::back_inserter(table.rows));
    }
}

} // namespace fingerproof::io
