// Decides what each column of a sheet is for, and reads its cells.
#pragma once

#include "oracle/kinds/quantities.hpp"
#include "oracle/sheet/literal.hpp"
#include "oracle/sheet/sheet.hpp"

namespace fingerproof::io {

/// The columns that hold one result.
struct ResultColumns {
    Quantity quantity;
    const Kind* kind = nullptr;
    std::optional<std::size_t> whole = {};
    std::optional<std::size_t> re = {};
    std::optional<std::size_t> im = {};
};

class Layout {
public:
    /// Throws InvalidInput if columns clash, or a result lacks an input. The sheet must outlive this object.
    explicit Layout(const Sheet& sheet);

    [[nodiscard]] const std::vector<ResultColumns>& results() const { return results_; }
    /// Headings that mean nothing, or are inputs that no result needs.
    [[nodiscard]] const std::vector<std::string>& unused() const { return unused_; }

    // These throw InvalidInput, naming the line, the column and the cause.

    /// The inputs of a kind in canonical form, so that equal cases compare equal.
    [[nodiscard]] Inputs inputs(const Kind& kind, const SheetRow& row) const;
    [[nodiscard]] long index(const Kind& kind, const SheetRow& row) const;
    /// Nothing if the cells are blank.
    [[nodiscard]] std::optional<CellNumber> result(const ResultColumns& columns, const SheetRow& row) const;
    /// The result's cells as they stand.
    [[nodiscard]] static std::string text(const ResultColumns& columns, const SheetRow& row);

    [[nodiscard]] std::string place(const SheetRow& row) const {
        return sheet_->unit + " " + std::to_string(row.line);
    }

private:
    [[nodiscard]] std::optional<CellNumber> number(std::size_t column, const SheetRow& row) const;
    [[nodiscard]] std::string input(const std::string& name, const SheetRow& row) const;
    [[noreturn]] void reject(std::size_t column, const SheetRow& row, const std::string& cause) const;
    void add_result(const std::string& name, std::optional<std::size_t> ResultColumns::*slot,
                    std::size_t column);
    void choose_kinds();
    void require_one_decimal_mark() const;

    const Sheet* sheet_;
    std::map<std::string, std::size_t> inputs_;
    std::vector<ResultColumns> results_;
    std::vector<std::string> unused_;
};

} // namespace fingerproof::io
