#include "oracle/table/resaved.hpp"

#include <fingerproof/detail/interrupt.hpp>

#include "io/file.hpp"
#include "io/literal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace fingerproof::oracle {
namespace {

/// A double keeps any decimal with the first number of digits, and prints with at most the second.
constexpr long safe_digits = 15;
constexpr long printed_digits = 17;

/// The digits of a decimal from its first that is not 0, and the place of the last.
struct Figures {
    std::string sign;
    std::string digits;
    long place;

    explicit Figures(const std::string& cell) {
        const Literal number = parse_literal(lower_case(cell));
        sign = number.mantissa < 0 ? "-" : "";
        digits = number.mantissa == 0 ? "" : abs(number.mantissa).fraction();
        place = number.exponent;
    }

    [[nodiscard]] long first_place() const { return place + std::ssize(digits) - 1; }

    /// log10 of the modulus.
    [[nodiscard]] double magnitude() const {
        const std::string head = digits.substr(0, safe_digits);
        return digits.empty() ? -HUGE_VAL
                              : std::log10(static_cast<double>(std::stol(head))) +
                                    static_cast<double>(first_place() + 1 - std::ssize(head));
    }

    /// Adds or drops zeros, so as to end at this place if the value allows.
    void end_at(long last) {
        for (; place < last && digits.ends_with('0'); ++place) {
            digits.pop_back();
        }
        for (; place > last && !digits.empty(); --place) {
            digits += '0';
        }
    }

    [[nodiscard]] std::string str(bool with_exponent) const {
        if (digits.empty()) {
            return "0";
        }
        with_exponent = with_exponent || place > 0 || first_place() < -5;
        const long decimals = with_exponent ? std::ssize(digits) - 1 : -place;
        std::string text = fmt::format("{:0>{}}", digits, decimals + 1);
        text.insert(text.size() - static_cast<std::size_t>(decimals), decimals > 0 ? "." : "");
        return sign + text + (with_exponent ? "e" + std::to_string(first_place()) : "");
    }
};

std::string respelled_number(const std::string& cell) {
    try {
        return Rational::parse(cell).str();
    } catch (const InvalidInput&) { // whatever reads the cell says so
        return cell;
    }
}

/// Whether it is the shortest decimal of some double, as pandas writes numbers.
bool is_of_a_double(const std::string& cell) {
    const WorkingPrecision precision(128);
    const Figures given(cell);
    const double near = parse_literal(lower_case(cell)).ball().to_double();
    return std::isfinite(near) && Figures(fmt::format("{}", near)).digits == given.digits;
}

class Speller {
public:
    explicit Speller(const TableData& table) : table_(&table), columns_(table.columns()) {}

    void respell(Row& row) {
        for (std::size_t k = 0; k < row.size(); ++k) {
            const std::string& name = columns_[k];
            if (k < table_->first_result() ? !holds_a_word(name)
                                           : name.ends_with("_min") || name.ends_with("_max")) {
                replace(row, k, row[k].empty() ? "" : respelled_number(row[k]));
            }
        }
        std::size_t column = table_->first_result();
        for (const Quantity& result : table_->results) {
            const std::size_t end = column + (result.is_real ? 2 : 4);
            respell_value(row, column, end);
            column = end;
        }
    }

    /// Strings in JSON are safe from a change of spelling, and from doubles.
    [[nodiscard]] std::optional<std::string> doubt() const {
        const bool is_csv = table_->format == TableFormat::csv;
        if (longest_cut_ > 0 || (is_csv && !sign_.empty())) {
            return sign_;
        }
        const bool could_hide_rounding = has_inexact_ ? longest_ > safe_digits && !has_beyond_doubles_
                                                      : longest_ > 0 && longest_ <= printed_digits;
        return is_csv && could_hide_rounding ? std::optional("") : std::nullopt;
    }

private:
    /// Its columns are the midpoint and the radius of each part. The parts end at one place, which the
    /// modulus sets.
    void respell_value(Row& row, std::size_t first, std::size_t end) {
        if (row[first].empty()) {
            return;
        }
        std::vector<Figures> cells;
        for (std::size_t k = first; k < end; ++k) {
            cells.push_back(
                reading(fmt::format("case {}: {}", row[0], columns_[k]), [&] { return Figures(row[k]); }));
        }
        const double re = cells[0].magnitude();
        const double im = cells.size() > 2 ? cells[2].magnitude() : -HUGE_VAL;
        const double larger = std::max(re, im);
        const double modulus =
            std::isinf(larger) ? 0 : larger + std::log10(1 + std::pow(100, std::min(re, im) - larger)) / 2;
        const long last =
            std::lround(std::floor(std::max(modulus, cells[1].magnitude()) + 1e-12)) - table_->digits;
        for (std::size_t k = 0; k < cells.size(); k += 2) {
            respell_ball(row, first + k, cells[k], cells[k + 1], last);
        }
    }

    void respell_ball(Row& row, std::size_t column, Figures mid, Figures rad, long last) {
        const bool is_exact = rad.digits.empty();
        has_inexact_ = has_inexact_ || !is_exact;
        longest_ = std::max(longest_, std::ssize(mid.digits));
        if (std::ssize(mid.digits) > safe_digits && !has_beyond_doubles_) {
            has_beyond_doubles_ = !is_of_a_double(row[column]);
        }
        if (is_exact) {
            const bool is_foreign =
                (mid.place < 0 && row[column].ends_with('0') && row[column].find('e') == std::string::npos) ||
                row[column].find_first_of("E+") != std::string::npos;
            replace(row, column, is_foreign ? respelled_number(row[column]) : row[column]);
            replace(row, column + 1, "0");
            return;
        }
        // A short one may only have lost zeros, so the longest shows best where the digits were cut.
        if (mid.place > last && std::ssize(mid.digits) > longest_cut_) {
            longest_cut_ = std::ssize(mid.digits);
            sign_ = fmt::format("{} of case {} has {} digits, where {} were written", columns_[column],
                                row[0], longest_cut_, longest_cut_ + mid.place - last);
        }
        mid.end_at(std::min(mid.place, last));
        if (rad.digits != "100") { // a radius has two digits, unless it was rounded up to three
            rad.end_at(rad.first_place() - 1);
        }
        replace(row, column, mid.str(false));
        replace(row, column + 1, rad.str(true));
    }

    void replace(Row& row, std::size_t column, std::string text) {
        if (text != row[column] && sign_.empty()) {
            sign_ = fmt::format("{} of case {} is {}, which is not how it was written", columns_[column],
                                row[0], quote(row[column]));
        }
        row[column] = std::move(text);
    }

    const TableData* table_;
    Row columns_;
    std::string sign_;
    long longest_cut_ = 0;
    long longest_ = 0; ///< the most digits in a midpoint
    bool has_inexact_ = false;
    /// Whether some long midpoint is not what a double would print.
    bool has_beyond_doubles_ = false;
};

} // namespace

void restore(TableData& table) {
    Speller speller(table);
    for (Row& row : table.rows) {
        detail::checkpoint();
        speller.respell(row);
    }
    table.doubt = speller.doubt();
}

std::string respelled_command(const std::string& command) {
    std::string text;
    for (const std::string_view piece : split(command, ",")) {
        text += respelled_number(std::string(piece)) + ",";
    }
    return text;
}

} // namespace fingerproof::oracle
