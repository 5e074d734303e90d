/// @file
/// Holds another code's results against reference values (docs/check.md). Link to fingerproof::oracle.
#pragma once

#include <fingerproof/compare.hpp>
#include <fingerproof/options.hpp>
#include <fingerproof/oracle/format.hpp>
#include <fingerproof/oracle/sheet.hpp>
#include <fingerproof/tension.hpp>

#include <complex>
#include <memory>

namespace fingerproof::oracle {

/// How the points of a curve are brought to our frame (docs/curves.md). Lengths are the file's.
struct CurveOptions {
    /// The distance between the channel's walls; by default 2.
    std::optional<Rational> cell_width = {};
    /// Whether to find the wedge's scale, or the channel's shift along x.
    bool fit = false;
    /// Only the points that are at most this far behind the foremost, in x, are judged.
    std::optional<Rational> window = {};
    /// Only those with x in this range are.
    std::optional<Interval> x_range = {};
};

/// How cells are judged.
struct CheckOptions {
    Tolerance tolerance = {}; ///< for numbers; an interval must hold the truth
    /// Each part must be within half of its last printed place, in place of the tolerance.
    bool as_printed = false;
    /// Whether a warning fails the check.
    bool strict = false;
    /// Columns that are neither checked nor warned of.
    std::vector<std::string> ignore = {};
    /// For rows that name none: `derived`, `published` or `full`.
    std::string model = "derived";
    /// Whether the references are to be fingers that are proved to exist, for widths, shapes and
    /// curves. That is the full problem, so `full` then takes the place of the default model.
    bool prove = false;
    SharedInputs shared = {}; ///< in place of columns
    /// As in SurfaceTension, for every row.
    Rational viscosity_ratio = 0;
    CurveOptions curve = {}; ///< for rows with x and y but no xi
    /// The column that gives a code's resolution, if there is one. Only the finest row of each case is then
    /// held to the tolerance.
    std::string resolution = {};
    /// A case fails if its observed order is lower.
    std::optional<Rational> min_order = {};
    /// With `prove`: whether to prove even the widths that a shipped branch holds.
    bool afresh = false;
};

/// What became of one cell.
enum class Verdict : char {
    absent,         ///< blank, and the value does not exist
    blank,          ///< although the value exists
    match,          ///< within the tolerance
    mismatch,       ///< outside it
    not_finite,     ///< NaN, infinity or a spreadsheet's error value
    does_not_exist, ///< a number for something that does not exist
    outside_window, ///< a point of a curve that was left out
    coarse          ///< outside the tolerance, but the case has a finer resolution
};

/// One result of one row.
struct CheckedCell {
    /// What a report shows of a cell.
    struct Evidence {
        std::string given;             ///< the cell's text
        std::string expected = {};     ///< the reference, if the cell fails
        std::string likely_cause = {}; ///< a hint, if one fits
    };

    /// The result's name. The text lasts as long as the program.
    std::string_view column;
    Verdict verdict = Verdict::blank; ///< the outcome
    /// A lower bound on the correct digits.
    float digits = 0;
    /// The branch of the nearest selected width, if the row names none. For a growth rate, the nearest mode.
    std::optional<long> branch = {};
    /// Set for each cell that fails, and for those in CheckResult::worst.
    std::shared_ptr<Evidence> evidence = {};
    /// The model that judged it, if the result has one. The text lasts as long as the program.
    std::string_view model = {};
    /// Whether it was judged by an estimate, and not by a certified value.
    bool by_estimate = false;
    /// Its distance from the reference, rounded to a double. For a point of a curve it is in the file's
    /// lengths.
    std::optional<double> error = {};
    /// An error up to this size may be only the rounding of the cell or of the reference.
    double rounding = 0;
    std::string_view index_name = "branch"; ///< what `branch` numbers
    /// Whether its reference was read from a shipped branch, and not proved afresh.
    bool by_shipped = false;

    /// Whether the cell held anything that was held to the tolerance.
    [[nodiscard]] bool is_checked() const { return verdict == Verdict::match || fails(); }
    /// Whether it fails the check.
    [[nodiscard]] bool fails() const {
        return verdict > Verdict::match && verdict <= Verdict::does_not_exist;
    }
};

/// The results of one row.
struct CheckedRow {
    long line;                      ///< as in SheetRow
    std::vector<CheckedCell> cells; ///< one for each known result in its header

    /// One that fails, or else the least accurate.
    [[nodiscard]] const CheckedCell& worst_cell() const;
};

/// How many lines, JSON values or cells ended in one way.
struct Account {
    std::string unit; ///< what is counted
    std::string fate; ///< how they ended
    long count = 0;   ///< how many did
};

/// The points of one finger, at one resolution. Lengths are the file's.
struct CheckedCurve {
    std::string inputs; ///< such as `theta = 0, lambda = 0.5`
    long points = 0;    ///< those that were judged
    long left_out = 0;  ///< those outside the window
    ///@{
    /// A point of the file is the shift plus the scale times one of ours.
    double scale = 1;
    double shift = 0;
    ///@}
    double greatest_distance = 0;  ///< from the surface
    double mean_distance = 0;      ///< the same
    long worst_line = 0;           ///< as in CheckedRow
    std::string likely_cause = {}; ///< a hint, if it fails and one fits
    /// For a picture: up to a few thousand of the points, with the worst.
    std::vector<std::complex<double>> sample = {};
    /// For each of those, its arc length from the tip with the sign of y, plus i times its distance.
    std::vector<std::complex<double>> distances = {};
    /// The true surface, as far as the points reach.
    std::vector<std::complex<double>> surface = {};
};

/// The errors of one result of one case, as the resolution is refined.
struct Convergence {
    /// One resolution.
    struct Level {
        double resolution; ///< as in the file
        double error;      ///< the greatest of its rows
        bool is_resolved;  ///< whether that is clearly more than rounding
    };

    std::string column;             ///< the result
    std::string inputs;             ///< as in CheckedCurve
    std::vector<Level> levels = {}; ///< from coarse to fine
    /// Between the two finest levels that are resolved, if there are two.
    std::optional<double> order = {};
    bool is_too_slow = false; ///< whether it fails CheckOptions::min_order
};

/// The outcome of a check.
struct CheckResult {
    std::string file; ///< as in Sheet
    /// What CheckedRow::line counts: `line` or `row`.
    std::string unit;
    CheckOptions how; ///< the options that were given
    /// Those that have a result, in the order of their lines.
    std::vector<CheckedRow> rows = {};
    /// The positions in `rows` of the ten worst, from the worst on.
    std::vector<std::size_t> worst = {};
    /// The distinct cases, each of which was computed for all its rows at once.
    long cases = 0;
    long unknown_columns = 0;           ///< those that were neither known nor ignored
    std::vector<Account> accounts = {}; ///< the fate of everything in the file
    /// Blank results, unknown columns, skipped data and empty tests.
    std::vector<std::string> warnings = {};
    Arithmetic arithmetic = Arithmetic::fast;  ///< that of the certified references
    std::vector<CheckedCurve> curves = {};     ///< in the order of their first points
    std::vector<Convergence> convergence = {}; ///< for each case that has several resolutions
    /// Whether the resolution is a spacing, such as h, and not a count, such as N.
    bool resolution_is_spacing = false;

    /// The number of cells that fail.
    [[nodiscard]] long mismatches() const;
    /// Whether none fails, no order is too low and, if the check is strict, nothing draws a warning.
    [[nodiscard]] bool passed() const;
    /// What `fingerproof check` prints.
    [[nodiscard]] std::string render(ReportFormat format = ReportFormat::text) const;
    /// JUnit XML, with a test case for each row.
    [[nodiscard]] std::string render_junit() const;
};

/// Judges every result in the sheet. The options' digits are not used: the precision rises until each cell is
/// decided. Throws InvalidInput if there is nothing to check or a cell cannot be read, and CertificationError
/// if a value cannot be certified.
CheckResult check(const Sheet& sheet, const CheckOptions& how = {}, const Options& options = {});

/// The inputs that each result needs, as lines of text.
std::string describe_columns();

} // namespace fingerproof::oracle
