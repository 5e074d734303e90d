#include "oracle/table/request.hpp"

#include <fingerproof/constant.hpp>
#include <fingerproof/version.hpp>

#include "io/lists.hpp"
#include "oracle/sheet/layout.hpp"
#include "rigor/require.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace fingerproof::oracle {
namespace {

constexpr long most_cases = 200000;

using Text = std::optional<std::string> TableRequest::*;

/// The flags that give an input, in the order of a table's command.
constexpr std::array<std::pair<std::string_view, Text>, 9> input_flags{
    {{"theta", &TableRequest::theta},
     {"lambda", &TableRequest::lambda},
     {"epsilon", &TableRequest::epsilon},
     {"kappa", &TableRequest::kappa},
     {"sigma", &TableRequest::sigma},
     {"sigma-hat", &TableRequest::sigma_hat},
     {"branch", &TableRequest::branch},
     {"xi", &TableRequest::xi},
     {"model", &TableRequest::model}}};

std::string input_of(std::string_view flag) { return flag == "sigma-hat" ? "sigma_hat" : std::string(flag); }

/// That of the first list that gives a surface tension.
TensionParameter parameter_of(const TableRequest& request) {
    for (const auto& [flag, member] : input_flags) {
        if (const auto parameter = request.*member ? tension_parameter_named(input_of(flag)) : std::nullopt) {
            return *parameter;
        }
    }
    return TensionParameter::epsilon;
}

const Kind& tabulated_kind(const TableRequest& request, TensionParameter parameter) {
    if (request.prove && request.kind != "prove" &&
        (request.kind != "select" || request.model.value_or("full") != "full")) {
        throw InvalidInput("--prove is for the kind select, and for the model full");
    }
    // The profile of the full problem is its shape.
    const std::string name = request.kind == "profile" && request.model == "full" ? "shape" : request.kind;
    const Kind& kind = kind_named(request.prove ? "prove" : name, parameter);
    if (kind.evaluate == nullptr) {
        throw InvalidInput("the kind " + kind.name + " has certificates, but no tables");
    }
    return kind;
}

std::string usual_model(const Kind& kind) {
    return kind.name == "shape" || kind.name == "prove" ? "full" : "derived";
}

/// The canonical text of each value in a flag's list.
std::vector<std::string> parse_values(const std::string& name, const std::string& text) {
    std::vector<std::string> values;
    if (name == "model") {
        if (text != "derived" && text != "published" && text != "both" && text != "full") {
            throw InvalidInput("it must be one of derived, published, both, full");
        }
        values = text == "both" ? std::vector<std::string>{"derived", "published"} : std::vector{text};
    } else if (name == "theta") {
        for (const Wedge& wedge : parse_wedges(text)) {
            values.push_back(wedge.degrees().str());
        }
    } else {
        for (const Rational& value : parse_list(text)) {
            values.push_back(value.str());
        }
    }
    return values;
}

void require_no_stray_list(const TableRequest& request, const Kind& kind) {
    for (const auto& [name, member] : input_flags) {
        const std::string input = input_of(name);
        if (!(request.*member) || (kind.takes(input) && (!request.cases || input == "model"))) {
            continue;
        }
        if (!request.cases && kind.tension() && tension_parameter_named(input)) {
            throw InvalidInput("give only one of --epsilon, --kappa, --sigma and --sigma-hat");
        }
        throw InvalidInput(
            fmt::format("--{} has no use {}", name,
                        request.cases ? "beside --cases" : "in a table of the kind " + kind.name));
    }
}

std::vector<Quantity> results_of(const TableRequest& request, const Kind& kind) {
    if (!request.values) {
        return kind.usual_results();
    }
    std::vector<Quantity> results;
    for (const std::string_view name : split(*request.values, ",")) {
        const auto named = [&](const Quantity& q) { return q.name == name; };
        const auto known = std::find_if(kind.results.begin(), kind.results.end(), named);
        if (known == kind.results.end() || std::any_of(results.begin(), results.end(), named)) {
            throw InvalidInput(fmt::format("--values: {} is repeated, or is not a value of the kind {}",
                                           quote(name), kind.name));
        }
        results.push_back(*known);
    }
    return results;
}

long count_of(const TableRequest& request, const Kind& kind) {
    struct Counts {
        long usual = 0;
        long most = 0;
    };
    const std::map<std::string, Counts> lists{{"select", {SelectionQuery().count, SelectionQuery::max_count}},
                                              {"prove", {3, full::max_count}},
                                              {"folds", {FoldQuery().count, Fold::max_count}},
                                              {"terms", {11, max_inner_terms + 1}}};
    const Counts counts = lists.contains(kind.name) ? lists.at(kind.name) : Counts();
    const long count = request.count.value_or(counts.usual);
    rigor::require_range("count", count, std::min(counts.most, 1L), counts.most);
    return count;
}

/// ` --flag value`, quoted for a shell where it needs that. A header is one line, so control characters go.
std::string flag_text(std::string_view name, const std::optional<std::string>& given) {
    if (!given) {
        return "";
    }
    std::string value = *given;
    const bool plain = std::all_of(value.begin(), value.end(), [](unsigned char c) {
        return std::isalnum(c) != 0 ||
               std::string_view("+-.,:/_").find(static_cast<char>(c)) != std::string_view::npos;
    });
    std::replace_if(
        value.begin(), value.end(), [](unsigned char c) { return c == '\t' || c == '\r' || c == '\n'; }, ' ');
    std::replace_if(
        value.begin(), value.end(), [](unsigned char c) { return c < ' ' || c == '"'; }, '?');
    replace_all(value, "'", "'\\''");
    return plain ? fmt::format(" --{} {}", name, value) : fmt::format(" --{} '{}'", name, value);
}

/// Undoes the quoting of flag_text.
std::vector<std::string> words_of(const std::string& line) {
    std::vector<std::string> words(1);
    bool quoted = false;
    for (std::size_t k = 0; k < line.size(); ++k) {
        if (line[k] == '\'') {
            quoted = !quoted;
        } else if (!quoted && line[k] == ' ') {
            words.emplace_back();
        } else {
            k += !quoted && line[k] == '\\' && k + 1 < line.size() ? 1U : 0U;
            // Version 1 wrote a tab or a line end between the items of a list as a question mark.
            words.back() += quoted && line[k] == '?' ? ' ' : line[k];
        }
    }
    return words;
}

} // namespace

std::string command_of(const TableRequest& request, long digits) {
    // The switch is another way to name the kind.
    std::string line = "fingerproof table " + (request.prove ? "prove" : request.kind);
    for (const auto& [name, member] : input_flags) {
        line += flag_text(name, request.*member);
    }
    return line + flag_text("cases", request.cases) +
           (request.count ? fmt::format(" --count {}", *request.count) : "") +
           flag_text("values", request.values) + fmt::format(" --digits {}", digits);
}

std::vector<Quantity> usual_results(const Kind& kind, long format) {
    return format < 3 && kind.name == "select" ? std::vector{kind.results[0]} : kind.usual_results();
}

TableData header_for(const TableRequest& request, long digits, TensionParameter parameter) {
    TableData table;
    table.program = version;
    table.kind = &tabulated_kind(request, parameter);
    Options{digits}.validate(table.kind->max_digits);
    table.digits = digits;
    table.results = results_of(request, *table.kind);
    table.count = count_of(request, *table.kind);
    table.command = command_of(request, digits);
    require_no_stray_list(request, *table.kind);
    return table;
}

std::vector<Inputs> grid_of(const TableRequest& request) {
    const Kind& kind = tabulated_kind(request, parameter_of(request));
    require_no_stray_list(request, kind);
    std::vector<Inputs> cases(1);
    for (const std::string& name : kind.inputs) {
        const auto* const flag = std::find_if(input_flags.begin(), input_flags.end(),
                                              [&](const auto& f) { return input_of(f.first) == name; });
        const std::string spelling = "--" + std::string(flag->first);
        if (!(request.*flag->second) && name != "model") {
            throw InvalidInput(spelling + " is required");
        }
        const std::vector<std::string> values =
            parse_named(spelling, (request.*flag->second).value_or(usual_model(kind)),
                        [&](const std::string& text) { return parse_values(name, text); });
        rigor::require_range("the number of cases", std::ssize(cases) * std::ssize(values), 1, most_cases);

        std::vector<Inputs> wider;
        for (const Inputs& inputs : cases) {
            for (const std::string& value : values) {
                wider.emplace_back(inputs)[name] = value;
            }
        }
        cases = std::move(wider);
    }
    std::for_each(cases.begin(), cases.end(), require_in_range);
    return cases;
}

std::vector<Inputs> cases_of(const TableRequest& request) {
    if (!request.cases) {
        return grid_of(request);
    }
    require_no_stray_list(request, tabulated_kind(request, TensionParameter::epsilon));
    const Sheet sheet = read_sheet_file(*request.cases);
    const Kind& kind =
        tabulated_kind(request, given_tension(sheet.blocks.empty() ? Row() : sheet.blocks[0].columns)
                                    .value_or(TensionParameter::epsilon));
    const std::string model(parse_named("--model", request.model.value_or(usual_model(kind)), parse_model));
    // In the order of their lines, also where JSON has put them in several blocks.
    std::multimap<long, Inputs> by_line;
    for (const Block& block : sheet.blocks) {
        rigor::require_range("the number of cases", std::ssize(by_line) + std::ssize(block.rows), 0,
                             most_cases);
        const Layout layout = Layout::of_inputs(block, sheet.unit, kind, model);
        for (const SheetRow& row : block.rows) {
            by_line.emplace(row.line, layout.inputs(kind, row));
        }
    }
    rigor::require_range("the number of cases", std::ssize(by_line), 1, most_cases);
    std::vector<Inputs> cases;
    for (auto& [line, inputs] : by_line) {
        require_in_range(cases.emplace_back(std::move(inputs)));
    }
    return cases;
}

std::pair<TableRequest, long> parse_command(const std::string& command) {
    const std::vector<std::string> words = words_of(command);
    if (words.size() % 2 == 0 || words.size() < 3 || words[0] != "fingerproof" || words[1] != "table") {
        throw InvalidInput("it is not a command of fingerproof table");
    }
    Texts flags;
    for (std::size_t k = 3; k < words.size(); k += 2) {
        if (!flags.emplace(words[k], words[k + 1]).second) {
            throw InvalidInput("it has " + quote(words[k]) + " twice");
        }
    }
    const auto take = [&](std::string_view name) {
        const auto flag = flags.extract("--" + std::string(name));
        return flag ? std::optional(flag.mapped()) : std::nullopt;
    };
    TableRequest request{words[2]};
    for (const auto& [name, member] : input_flags) {
        request.*member = take(name);
    }
    request.cases = take("cases");
    request.values = take("values");
    if (const std::optional<std::string> count = take("count")) {
        request.count = parse_integer(*count);
    }
    const long digits = parse_integer(take("digits").value_or("30"));
    if (!flags.empty()) {
        throw InvalidInput("it has no flag " + quote(flags.begin()->first));
    }
    return {request, digits};
}

} // namespace fingerproof::oracle
