/// @file
/// Reference tables: making, reading and merging them (docs/tables.md). Link to fingerproof::oracle.
#pragma once

#include <fingerproof/complex.hpp>
#include <fingerproof/errors.hpp>
#include <fingerproof/options.hpp>
#include <fingerproof/oracle/stability.hpp>
#include <fingerproof/tension.hpp>

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace fingerproof::oracle {

/// What a table is to hold. Each member is the flag of `fingerproof table` with its name.
struct TableRequest {
    /// `point`, `positions`, `profile`, `stokes`, `select`, `folds`, `shape`, `prove`, `stability`,
    /// `unstable`, `onset`, `limit`, `constant` or `terms`.
    std::string kind;
    ///@{
    /// A list, such as `0.55,0.6:0.1:0.9`. The cases are every combination of those that the kind takes.
    std::optional<std::string> theta = {};
    std::optional<std::string> lambda = {};
    std::optional<std::string> epsilon = {};
    std::optional<std::string> xi = {};
    ///@}
    /// `derived`, which is the default, `published`, `both` of these, or `full`.
    std::optional<std::string> model = {};
    /// A file whose rows are the cases, in place of the lists.
    std::optional<std::string> cases = {};
    /// The rows of each case, for `select`, `folds`, `stability` and `terms`.
    std::optional<long> count = {};
    /// The results to keep, such as `zeta_1,chi_1`.
    std::optional<std::string> values = {};
    ///@{
    /// A list, which may take the place of epsilon.
    std::optional<std::string> kappa = {};
    std::optional<std::string> sigma = {};
    std::optional<std::string> sigma_hat = {};
    ///@}
    /// A list, for `shape`, `stability` and `unstable`.
    std::optional<std::string> branch = {};
    /// For `select` with the model `full`: prove each width. That makes the kind `prove`.
    bool prove = false;
    /// A list, which may take the place of epsilon.
    std::optional<std::string> sigma_far = {};
    /// For `stability`: `even`, `odd`, or `both`, which is the default.
    std::optional<std::string> parity = {};
    /// With `prove`: whether to prove even the widths that a shipped branch holds, as the kind `prove` does.
    bool afresh = false;
};

/// Every count-th case of a table.
struct Shard {
    long index = 0; ///< from 0
    long count = 1; ///< the number of shards

    /// Whether a case is in the shard. Cases are numbered from 1.
    [[nodiscard]] bool holds(long case_number) const { return (case_number - 1) % count == index; }
    /// `I/N`.
    [[nodiscard]] std::string str() const { return std::to_string(index) + "/" + std::to_string(count); }
    /// `I/N`. I may run from 0 or from 1, since N/N is taken as 0/N. Throws InvalidInput.
    static Shard parse(std::string_view text);
};

/// The form of a table.
enum class TableFormat {
    csv,  ///< with its header in comments
    json, ///< with its header in `parameters`
    latex ///< a `tabular`, which cannot be read back
};

/// The format that the extension `.csv`, `.json` or `.tex` stands for.
std::optional<TableFormat> format_for(const std::filesystem::path& path);

/// One row of a table, with its inputs exact and its results as balls.
struct TableRow {
    /// What the row claims.
    enum class Status {
        exact,     ///< each ball has the radius 0
        certified, ///< each ball holds its true value
        estimated, ///< a radius is only an estimate
        absent,    ///< none of the results exists
        failed     ///< nothing: the case could not be certified or solved
    };

    long case_number = 0;           ///< from 1
    Status status = Status::failed; ///< that of its weakest ball
    std::string reason = {};        ///< why a result is missing
    ///@{
    /// Set if the table's kind takes it. A selected width is a result, and no input.
    std::optional<Wedge> wedge = {};
    std::optional<Rational> lambda = {};
    std::optional<SurfaceTension> tension = {};
    std::optional<std::string> model = {};
    std::optional<Rational> xi = {};
    ///@}
    /// The row's branch, pair or n, if it has one.
    std::optional<long> index = {};
    /// The results that exist, by name. Each ball holds the one that is printed.
    std::map<std::string, Complex, std::less<>> values = {};
    ///@{
    /// For a growth rate, whose `index` is the branch.
    std::optional<full::Parity> parity = {};
    std::optional<long> mode = {};
    ///@}

    /// One result. Throws InvalidInput if the row does not have it.
    [[nodiscard]] const Complex& value(std::string_view name) const;
    /// The same for a real one. Throws InvalidInput if it has an imaginary part.
    [[nodiscard]] Real real(std::string_view name) const;
};

struct TableData;

/// A table or one shard of it. Every cell is text, so no digit is lost. Copies share their content.
class Table {
public:
    /// For the library's own use. Tables come from make_table, read_table and merge.
    explicit Table(std::shared_ptr<const TableData> data) : data_(std::move(data)) {}

    /// As in TableRequest.
    [[nodiscard]] const std::string& kind() const;
    /// The digits of its balls.
    [[nodiscard]] long digits() const;
    /// Which part of the whole table it is.
    [[nodiscard]] Shard shard() const;
    /// Their names, as in CSV (docs/formats.md).
    [[nodiscard]] std::vector<std::string> columns() const;
    /// The cells of each row, in the order of columns().
    [[nodiscard]] const std::vector<std::vector<std::string>>& rows() const;
    /// One of those rows as values, whatever the working precision. It is as true as the file: only recheck
    /// proves it. Throws InvalidInput if there is no such row, or if it is malformed.
    [[nodiscard]] TableRow row(std::size_t position) const;
    /// The cases that could not be certified. Their rows have the status `failed`.
    [[nodiscard]] long failed_cases() const;
    /// The format that it was read from, or CSV.
    [[nodiscard]] TableFormat format() const;
    /// The bytes of its file.
    [[nodiscard]] std::string render(TableFormat format) const;

    /// For the library's own use.
    [[nodiscard]] const TableData& data() const { return *data_; }

private:
    std::shared_ptr<const TableData> data_;
};

/// Which part of a table is made, and where it goes.
struct TableJob {
    Shard shard = {}; ///< by default the whole table
    /// If set, the table is written there atomically. Finished cases go to `FILE.partial` meanwhile, and a
    /// job that was killed resumes from them. `{shard}` in the name stands for the shard's index.
    std::optional<std::filesystem::path> output = {};
    /// By default that of the output's extension, or CSV.
    std::optional<TableFormat> format = {};
    /// Told of anything that a user would want to know, such as that the job resumes.
    std::function<void(const std::string&)> notify = {};
};

/// Computes a table to the options' digits. Throws InvalidInput for a bad request, before any work, and if a
/// file cannot be written.
Table make_table(const TableRequest& request, const TableJob& job = {}, const Options& options = {});

/// Gives the job the shard that mpirun, srun or a Slurm array assigns to this process, and names its output
/// for it (docs/tables.md, "Shards"). Outside a launcher that is the whole table. Throws InvalidInput.
TableJob under_launcher(const TableRequest& request, TableJob job, const Options& options = {});

/// Reads CSV or JSON of any released version. A table whose numbers another program may have rounded is
/// proved again. Throws InvalidInput, naming the cause.
Table read_table(std::string_view bytes);
/// The same for a file.
Table read_table_file(const std::filesystem::path& path);

/// The whole table. Throws InvalidInput, using the names, unless the shards are all those of one table, once
/// each.
Table merge(const std::vector<std::pair<std::string, Table>>& named_shards);

} // namespace fingerproof::oracle
