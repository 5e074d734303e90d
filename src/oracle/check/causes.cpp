// The slips that commonly lie behind a mismatch. Each is named only if the result fits it, and proves
// nothing.
#include "oracle/check/judge.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace fingerproof::oracle {
namespace {

constexpr long search_digits = 12;

/// A short decimal that is the value to more digits than are compared.
std::string text_of(const Real& value) { return to_decimal(value, search_digits + 4).mid; }

class Inquiry {
public:
    Inquiry(const Layout& layout, const ResultColumns& columns, const SheetRow& row, const CheckOptions& how,
            const Options& options)
        : columns_(&columns), given_(layout.result(columns, row).value()),
          inputs_(layout.inputs(*columns.kind, row)),
          index_(layout.index(*columns.kind, row)), options_{search_digits, options.threads},
          loose_{{std::max(how.tolerance.relative, pow(Rational(10), -7)), 0}} {}

    /// From the value of the row's own case.
    [[nodiscard]] std::string from_own_value() const {
        const Entry* entry = nullptr;
        // The neighbouring branches come with it.
        const std::vector<Entry> entries = evaluate(
            inputs_,
            index_ && columns_->kind->index != "n" && *index_ > 0 ? std::optional(*index_ + 2) : index_);
        if (entry = entry_for(entries, index_, *columns_, given_); entry != nullptr) {
            const Complex truth = value_in(*entry);
            if (fits(truth)) {
                return "it is close, but has too few correct digits for the tolerance";
            }
            for (const auto& [changed, cause] : transformations(truth)) {
                if (fits(changed)) {
                    return cause;
                }
            }
        }
        entry = entry_for(entries, std::nullopt, *columns_, given_);
        return entry != nullptr && fits(value_in(*entry))
                   ? fmt::format("it fits {} {}", columns_->kind->index, entry->index)
                   : "";
    }

    /// From the values of cases with other inputs.
    [[nodiscard]] std::string from_other_inputs(bool theta_is_in_radians) const {
        struct Slip {
            std::string input;
            std::string value;
            std::string cause;
        };
        std::vector<Slip> slips;
        if (inputs_.contains("theta") && inputs_.at("theta") != "0") {
            const Real theta(Rational::parse(inputs_.at("theta")));
            slips.push_back(theta_is_in_radians
                                ? Slip{"theta", text_of(theta * Real::pi() / 180), "it fits theta in degrees"}
                                : Slip{"theta", text_of(theta * 180 / Real::pi()),
                                       "it fits theta in radians; call that column 'theta (rad)'"});
        }
        if (inputs_.contains("model")) {
            const std::string other = inputs_.at("model") == "derived" ? "published" : "derived";
            slips.push_back({"model", other, "it fits the " + other + " model"});
        }
        if (inputs_.contains("epsilon")) {
            const Real epsilon(Rational::parse(inputs_.at("epsilon")));
            slips.push_back(
                {"epsilon", text_of(sqrt(epsilon)), "it fits if the column epsilon holds epsilon^2"});
            slips.push_back({"epsilon", text_of(epsilon * epsilon),
                             "it fits the square of this epsilon, as if epsilon^2 were used for epsilon"});
        }
        for (const auto& [input, value, cause] : slips) {
            Inputs changed = inputs_;
            changed[input] = value;
            const std::vector<Entry> entries = evaluate(changed, index_);
            if (const Entry* entry = entry_for(entries, index_, *columns_, given_);
                entry != nullptr && fits(value_in(*entry))) {
                return cause;
            }
        }
        return "";
    }

private:
    [[nodiscard]] std::vector<Entry> evaluate(const Inputs& inputs, std::optional<long> index) const {
        try {
            return columns_->kind->evaluate(inputs, extent_for(index, given_), options_).entries;
        } catch (const InvalidInput&) { // there is no such case
            return {};
        } catch (const CertificationError&) {
            return {};
        }
    }

    [[nodiscard]] Complex value_in(const Entry& entry) const {
        return in_unit_of(*columns_, *find(entry.values, columns_->quantity->name));
    }

    /// Whether the result has seven digits of the value, or at least three and all that it prints.
    [[nodiscard]] bool fits(const Complex& value) const {
        const Comparison loosely = compare(given_, value, loose_);
        return loosely.match == Match::yes ||
               (loosely.correct_digits >= 3 && compare(given_, value, {{}, true}).match == Match::yes);
    }

    [[nodiscard]] std::vector<std::pair<Complex, std::string>> transformations(const Complex& truth) const {
        const std::string& name = columns_->quantity->name;
        std::vector<std::pair<Complex, std::string>> changed{
            {conj(truth), "it is the complex conjugate"},
            {-truth, "it has the opposite sign"},
            {-conj(truth), "it is the mirror image, minus the conjugate"}};
        if (ColumnName{name}.is_angle()) {
            changed.emplace_back(
                columns_->in_degrees ? truth * (Real::pi() / 180) : truth * (180 / Real::pi()),
                columns_->in_degrees ? "it is in radians"
                                     : "it is in degrees; put '(deg)' after the column's name");
        }
        if (name == "epsilon") {
            changed.emplace_back(truth * truth, "it is epsilon^2");
        }
        return changed;
    }

    const ResultColumns* columns_;
    Given given_;
    Inputs inputs_;
    std::optional<long> index_;
    Options options_;
    CheckOptions loose_;
};

} // namespace

std::string likely_cause(const Layout& layout, const ResultColumns& columns, const SheetRow& row,
                         const CheckOptions& how, const Options& options) {
    const WorkingPrecision precision(128);
    const Given given = layout.result(columns, row).value();
    if (!given.is_finite ||
        (columns.quantity->name == "lambda" && !is_inside(given.centre(0).re(), {0, 1}))) {
        return "";
    }
    const Inquiry inquiry(layout, columns, row, how, options);
    const std::string cause = inquiry.from_own_value();
    return cause.empty() ? inquiry.from_other_inputs(layout.theta_is_in_radians()) : cause;
}

} // namespace fingerproof::oracle
