// A line of text as a header, and whether other lines fit under it.
#pragma once

#include "oracle/sheet/fields.hpp"

#include <optional>

namespace fingerproof::oracle {

/// The line after its comment mark, if it starts with one.
std::optional<std::string_view> after_comment_mark(std::string_view line);

/// How well a line serves as a row.
enum class Fit {
    none,   ///< its fields are too many or too few
    width,  ///< no known column holds a number
    partly, ///< some do
    all_but_first,
    fully ///< each known column holds a number or is blank, and some hold a number
};

class Header {
public:
    /// Nothing unless the line has a known name and no number.
    static std::optional<Header> read(std::string_view line);
    explicit Header(Fields names, char separator = 0);

    [[nodiscard]] const Fields& names() const { return names_; }
    /// The columns with a known name, and those of them that hold numbers.
    [[nodiscard]] std::size_t known() const { return known_; }
    [[nodiscard]] std::size_t numeric_columns() const { return numeric_.size(); }

    /// The header with the separator of this row, which need not be its own, and with a first column of row
    /// names if the row has one, as R and pandas write them.
    [[nodiscard]] Header fitted_to(std::string_view row) const;
    /// Adds the units of a line such as `deg,-,rad` to the names. Returns false if it is not such a line.
    bool take_units(std::string_view line);

    // These need a header that has been fitted to a row.

    /// The cells of a line, without any remark at its end.
    [[nodiscard]] Fields cells(std::string_view line) const;
    [[nodiscard]] Fit fit(const Fields& cells) const;
    [[nodiscard]] Fit fit(std::string_view line) const { return fit(cells(line)); }
    [[nodiscard]] char separator() const { return separator_; }
    /// A quick test that the cells are a row, and no header.
    [[nodiscard]] bool is_plain_row(const Fields& cells) const;

private:
    Fields names_;
    char separator_;
    std::size_t known_ = 0;
    std::vector<std::size_t> numeric_;
};

} // namespace fingerproof::oracle
