#include "oracle/claims/judge.hpp"

#include <fingerproof/compare.hpp>
#include <fingerproof/errors.hpp>

#include "io/literal.hpp"
#include "oracle/claims/kind.hpp"

#include <fmt/format.h>

namespace fingerproof::oracle {
namespace {

/// Whether the printed ball holds this part of the truth, and is as narrow as the file promises.
Match holds(const Number& ball, const Real& part, const Complex& truth, long digits) {
    const WorkingPrecision precision(4 * std::ssize(ball.decimal.mid) + bits_for_digits(digits) + 1024);
    const Real radius = parse_literal(ball.decimal.rad).ball();
    const Real scale = truth.contains(0) ? Real(1) : abs(truth);
    const Match narrow = is_within(radius * pow(Real(10), digits), scale);
    return narrow == Match::yes ? is_within(abs(parse_literal(ball.decimal.mid).ball() - part), radius)
                                : narrow;
}

Match holds(const Number& ball, const Rational& truth, long digits) {
    const Interval ends = ends_with_digits(ball, digits);
    return ends.lower <= truth && truth <= ends.upper ? Match::yes : Match::no;
}

void compare_item(const Kind& kind, const Item& item, const Entry& truth, const Promise& promise,
                  Judgement& judgement) {
    const std::string where = kind.is_indexed() ? fmt::format(" of {} {}", kind.index.name, item.index) : "";
    if (item.index != truth.index) {
        judgement.faults.push_back(
            fmt::format("{0} {1} stands where {0} {2} is due", kind.index.name, item.index, truth.index));
    }
    for (const auto& [name, label] : item.labels) {
        if (label != truth.labels.at(name)) {
            judgement.faults.push_back(fmt::format("the {}{} is {}, not {}", name, where,
                                                   quote(truth.labels.at(name)), quote(label)));
        }
    }
    for (const Quantity& result :
         promise.results.empty() ? kind.usual_results(format_version) : promise.results) {
        const std::string& name = result.name;
        const Cell* claimed = find(item.values, name);
        const Value* value = find(truth.values, name);
        if (claimed != nullptr && value != nullptr) {
            compare_value(name + where, *claimed, *value, promise.digits, judgement);
        } else if (claimed != nullptr || value != nullptr) {
            judgement.faults.push_back(name + where +
                                       (value == nullptr ? " does not exist" : " exists, but is left out"));
        }
    }
}

} // namespace

void compare_value(const std::string& what, const Cell& claimed, const Value& truth, long digits,
                   Judgement& judgement) {
    const auto compare_part = [&](const std::string& name, const Number& ball, const Real& part) {
        if (truth.is_estimated && ball.status != Status::estimated) {
            judgement.faults.push_back(name + " is only an estimate, but is not marked so");
            return;
        }
        // A later estimate stands for the truth.
        const Match match = truth.rational
                                ? holds(ball, *truth.rational, digits)
                                : holds(ball, truth.is_estimated ? part.mid() : part, truth.ball, digits);
        judgement.balls += match == Match::yes ? 1 : 0;
        judgement.undecided = judgement.undecided || match == Match::undecided;
        if (match != Match::yes) {
            judgement.faults.push_back(name + (truth.is_estimated ? " is not found" : " is not proved") +
                                       " to lie in its ball, with the digits promised");
        }
    };
    if (const auto* complex = std::get_if<ComplexNumber>(&claimed)) {
        compare_part("the real part of " + what, complex->re, truth.ball.re());
        compare_part("the imaginary part of " + what, complex->im, truth.ball.im());
    } else {
        compare_part(what, std::get<Number>(claimed), truth.ball.re());
    }
}

Judgement compare_items(const Case& claims, const std::vector<Entry>& truth, const Promise& promise) {
    if (truth.size() != claims.items.size()) {
        return {0, {fmt::format("{} rows are claimed, but there are {}", claims.items.size(), truth.size())}};
    }
    Judgement judgement;
    for (std::size_t k = 0; k < truth.size(); ++k) {
        compare_item(*claims.kind, claims.items[k], truth[k], promise, judgement);
    }
    return judgement;
}

Interval ends_with_digits(const Number& ball, long digits) {
    const Rational mid = parse_literal(ball.decimal.mid).exact();
    const Rational rad = parse_literal(ball.decimal.rad).exact();
    if (rad * pow(Rational(10), digits) > abs(mid) - rad) {
        throw InvalidInput(
            fmt::format("the ball around {} does not have the digits promised", quote(ball.decimal.mid)));
    }
    return {mid - rad, mid + rad};
}

const std::string& witness(const Texts& witnesses, std::string_view name) {
    const auto found = witnesses.find(std::string(name));
    if (found == witnesses.end()) {
        throw InvalidInput("the witness " + std::string(name) + " is missing");
    }
    return found->second;
}

} // namespace fingerproof::oracle
