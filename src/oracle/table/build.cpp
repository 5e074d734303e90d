// Makes a table: plans its cases, computes those of one shard, and writes them.
#include "io/file.hpp"
#include "io/journal.hpp"
#include "oracle/table/request.hpp"
#include "rigor/arithmetic.hpp"
#include "rigor/parallel.hpp"
#include "rigor/require.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace fingerproof::oracle {
namespace {

/// A larger shard could not be read back.
constexpr long most_bytes = 200000000;

/// Half the columns hold a midpoint, with its sign and exponent, and the others a short radius.
long size_in_bytes(const TableData& table) {
    constexpr long beyond_the_digits = 12;
    const long rows = table.cases * std::max(table.count, 1L) / table.shard.count;
    return rows * std::ssize(table.columns()) / 2 * (table.digits + beyond_the_digits);
}

/// A case that cannot be certified gets the status `failed`.
std::vector<Row> compute_case(const TableData& table, long number, const Inputs& inputs, const Extent& extent,
                              Run& run, const Options& options) {
    Case claims{number, table.kind, inputs};
    std::string reason = "none exists in this case";
    try {
        claims =
            case_of(*table.kind, inputs, run.take(inputs, extent, options)(extent, options), table.digits);
        claims.number = number;
    } catch (const InvalidInput& error) {
        // A corner of the grid may have no finger. Any other refusal says nothing of what exists.
        reason = error.what();
        claims.failure = inputs.lacks_finger() ? std::nullopt : std::optional(reason);
    } catch (const CertificationError& error) {
        claims.failure = error.what();
    }
    return rows_of(table, claims, reason);
}

/// Computes the cases of the shard, but for those in the journal, if there is one.
void fill(TableData& table, const std::vector<Inputs>& cases, const Extent& extent, const Options& options,
          Journal* journal) {
    std::map<long, std::vector<Row>> done;
    for (const std::vector<std::string>& lines :
         journal != nullptr ? journal->finished() : std::vector<std::vector<std::string>>()) {
        std::vector<Row> rows;
        std::transform(lines.begin(), lines.end(), std::back_inserter(rows),
                       [](const std::string& line) { return parse_csv_line(line); });
        done[TableData::case_number(rows[0])] = rows;
    }
    std::vector<long> pending;
    for (long number = 1; number <= table.cases; ++number) {
        if (table.shard.holds(number) && done.try_emplace(number).second) {
            pending.push_back(number);
        }
    }
    // Also those of other shards, so that no digit depends on the sharding.
    const std::unique_ptr<Run> run = table.kind->start();
    for (const Inputs& inputs : cases) {
        run->expect(inputs, extent);
    }
    rigor::parallel_for(options, "cases", pending.size(), [&](std::size_t k) {
        std::vector<Row>& rows = done.at(pending[k]);
        rows = compute_case(table, pending[k], cases[static_cast<std::size_t>(pending[k] - 1)], extent, *run,
                            {table.digits, options.threads, pending.size() == 1 ? options.progress : nullptr,
                             options.arithmetic});
        if (journal != nullptr) {
            std::vector<std::string> lines;
            std::transform(rows.begin(), rows.end(), std::back_inserter(lines),
                           [](const Row& row) { return csv_line(row); });
            journal->record(lines);
        }
    });
    for (auto& [number, rows] : done) {
        std::move(rows.begin(), rows.end(), std::back_inserter(table.rows));
    }
}

} // namespace

Table make_table(const TableRequest& request, const TableJob& job, const Options& options) {
    const std::vector<Inputs> cases = cases_of(request);
    const std::optional<SurfaceTension> tension = cases[0].tension;
    const auto table = std::make_shared<TableData>(
        header_for(request, options.digits, tension ? tension->parameter() : TensionParameter::epsilon));
    const auto scope = rigor::start(options);
    if (std::any_of(cases.begin(), cases.end(), [](const Inputs& inputs) { return inputs.is_full(); })) {
        options.validate(full::max_digits);
        rigor::require_range("count", table->count, 0, full::max_count);
    }
    table->cases = std::ssize(cases);
    table->digest = table->digest_for(table->texts_of(cases));
    table->shard = Shard::parse(job.shard.str());
    rigor::require_range("the table's size in bytes, about", size_in_bytes(*table), 0, most_bytes);
    const TableFormat format =
        job.format.value_or(format_for(job.output.value_or("")).value_or(TableFormat::csv));
    if (format == TableFormat::latex && table->shard.count > 1) {
        throw InvalidInput(
            "shards must be CSV or JSON, so that merge can read them; merge can then write LaTeX");
    }

    std::string output = job.output.value_or("").string();
    replace_all(output, "{shard}", std::to_string(table->shard.index));
    std::optional<Journal> journal;
    if (job.output) {
        require_writable(output);
        if (!std::filesystem::is_other(output)) { // a device or a pipe has no place beside it
            journal.emplace(
                output + ".partial",
                fmt::format("{} {} {} {}{}", table->version, table->digest, table->shard.str(),
                            table->command,
                            rigor::current_arithmetic() == Arithmetic::plain ? " --arithmetic plain" : ""),
                "table");
        }
    }
    if (journal && !journal->finished().empty() && job.notify) {
        job.notify(fmt::format("resuming, with {} cases already done", journal->finished().size()));
    }
    fill(*table, cases, {.count = table->count, .reads_shipped = reads_shipped(request)}, options,
         journal ? &*journal : nullptr);
    Table result(table);
    if (job.output) {
        write_atomically(output, result.render(format));
    }
    if (journal) {
        journal->discard();
    }
    return result;
}

} // namespace fingerproof::oracle
