#include "oracle/table/request.hpp"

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

/// The members that give an input, in the order of a table's command.
constexpr std::array<std::pair<std::string_view, Text>, 11> input_lists{
    {{"theta", &TableRequest::theta},
     {"lambda", &TableRequest::lambda},
     {"epsilon", &TableRequest::epsilon},
     {"kappa", &TableRequest::kappa},
     {"sigma", &TableRequest::sigma},
     {"sigma_hat", &TableRequest::sigma_hat},
     {"sigma_far", &TableRequest::sigma_far},
     {"branch", &TableRequest::branch},
     {"xi", &TableRequest::xi},
     {"parity", &TableRequest::parity},
     {"model", &TableRequest::model}}};

/// That of the first list that gives a surface tension.
TensionParameter parameter_of(const TableRequest& request) {
    for (const auto& [name, member] : input_lists) {
        if (const auto parameter = request.*member ? tension_parameter_named(name) : std::nullopt) {
            return *parameter;
        }
    }
    return TensionParameter::epsilon;
}

const Kind& tabulated_kind(const TableRequest& request, TensionParameter parameter) {
    const Kind* kind = &kind_named(request.kind, parameter);
    const std::string_view full = to_string(WidthModel::full);
    if (request.afresh && !request.prove) {
        throw InvalidInput(spelled("<afresh> needs <prove>"));
    }
    if (request.prove) {
        if (kind->proved_form == nullptr || !kind->proved_form(parameter).has_tables ||
            request.model.value_or(std::string(full)) != full) {
            throw InvalidInput(spelled("<prove> is for the kind select, and for the model full"));
        }
        kind = &kind->proved_form(parameter);
    } else if (kind->full_form != nullptr && request.model == full) {
        kind = &kind->full_form(parameter);
    }
    if (!kind->has_tables) {
        throw InvalidInput("the kind " + kind->name + " has certificates, but no tables");
    }
    return *kind;
}

std::vector<WidthModel> parse_models(const std::string& text) {
    if (text == "both") {
        return {WidthModel::derived, WidthModel::published};
    }
    try {
        return {parse_model(text)};
    } catch (const InvalidInput&) {
        throw InvalidInput("it must be one of derived, published, both, full");
    }
}

/// Each case, with each value that the request lists for one more input.
std::vector<Inputs> widened(const std::vector<Inputs>& cases, const TableRequest& request, const Kind& kind,
                            Input input) {
    const std::string name = kind.name_of(input);
    const std::optional<std::string>& text =
        request.*std::find_if(input_lists.begin(), input_lists.end(), [&](const auto& l) {
                     return l.first == name;
                 })->second;
    const auto combined = [&](const auto& values, const auto& set) {
        rigor::require_range("the number of cases", std::ssize(cases) * std::ssize(values), 1, most_cases);
        std::vector<Inputs> wider;
        for (const Inputs& inputs : cases) {
            for (const auto& value : values) {
                set(wider.emplace_back(inputs), value);
            }
        }
        return wider;
    };
    if (input == Input::model) {
        return combined(text ? parse_named(spelling_of(name), *text, parse_models)
                             : std::vector{kind.usual_model},
                        [](Inputs& inputs, WidthModel model) { inputs.model = model; });
    }
    if (input == Input::parity) {
        return combined(text.value_or("both") == "both"
                            ? std::vector(full::parities.begin(), full::parities.end())
                            : std::vector{parse_named(spelling_of(name), *text, parse_parity)},
                        [](Inputs& inputs, full::Parity parity) { inputs.parity = parity; });
    }
    if (!text) {
        throw InvalidInput(spelling_of(name) + " is required");
    }
    if (input == Input::theta) {
        return combined(parse_named(spelling_of(name), *text, parse_wedges),
                        [](Inputs& inputs, const Wedge& wedge) { inputs.wedge = wedge; });
    }
    return combined(
        parse_named(spelling_of(name), *text, [](const std::string& list) { return parse_list(list); }),
        [&](Inputs& inputs, const Rational& value) { inputs.set(input, kind.parameter(), value); });
}

void require_no_stray_list(const TableRequest& request, const Kind& kind) {
    const std::vector<std::string>& inputs = kind.input_names();
    for (const auto& [name, member] : input_lists) {
        const bool is_taken = std::count(inputs.begin(), inputs.end(), name) > 0;
        if (!(request.*member) || (is_taken && (!request.cases || member == &TableRequest::model))) {
            continue;
        }
        if (!request.cases && kind.takes(Input::tension) && tension_parameter_named(name)) {
            throw InvalidInput(
                spelled("give only one of <epsilon>, <kappa>, <sigma>, <sigma_hat> and <sigma_far>"));
        }
        throw InvalidInput(
            fmt::format("{} has no use {}", spelling_of(name),
                        request.cases ? spelled("beside <cases>") : "in a table of the kind " + kind.name));
    }
}

std::vector<Quantity> results_of(const TableRequest& request, const Kind& kind) {
    if (!request.values) {
        return kind.usual_results(format_version);
    }
    std::vector<Quantity> results;
    for (const std::string_view name : split(*request.values, ",")) {
        const auto named = [&](const Quantity& q) { return q.name == name; };
        if (kind.result(name) == nullptr || std::any_of(results.begin(), results.end(), named)) {
            throw InvalidInput(fmt::format("{}: {} is repeated, or is not a value of the kind {}",
                                           spelling_of("values"), quote(name), kind.name));
        }
        results.push_back(*kind.result(name));
    }
    return results;
}

long count_of(const TableRequest& request, const Kind& kind) {
    const long count = request.count.value_or(kind.index.usual_count);
    rigor::require_range("count", count, std::min(kind.index.most_count, 1L), kind.index.most_count);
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
    return " " + spelling_of(name, Spelling::flags) + (plain ? " " + value : " '" + value + "'");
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

bool reads_shipped(const TableRequest& request) {
    return request.prove && !request.afresh &&
           request.kind != tabulated_kind(request, TensionParameter::epsilon).name;
}

std::string command_of(const TableRequest& request, long digits) {
    // Proving afresh is another way to name the kind.
    std::string line =
        "fingerproof table " +
        (request.afresh ? tabulated_kind(request, TensionParameter::epsilon).name : request.kind) +
        (reads_shipped(request) ? " --prove" : "");
    for (const auto& [name, member] : input_lists) {
        line += flag_text(name, request.*member);
    }
    return line + flag_text("cases", request.cases) +
           (request.count ? fmt::format(" --count {}", *request.count) : "") +
           flag_text("values", request.values) + fmt::format(" --digits {}", digits);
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
    for (const Input input : kind.inputs) {
        cases = widened(cases, request, kind, input);
    }
    for (const Inputs& inputs : cases) {
        kind.require_in_range(inputs);
    }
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
    const WidthModel model =
        request.model ? parse_named(spelling_of("model"), *request.model, parse_model) : kind.usual_model;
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
        kind.require_in_range(cases.emplace_back(std::move(inputs)));
    }
    return cases;
}

std::pair<TableRequest, long> parse_command(const std::string& command) {
    std::vector<std::string> words = words_of(command);
    const bool proves = words.size() > 3 && words[3] == "--prove";
    if (proves) {
        words.erase(words.begin() + 3);
    }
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
        const auto flag = flags.extract(spelling_of(name, Spelling::flags));
        return flag ? std::optional(flag.mapped()) : std::nullopt;
    };
    TableRequest request{.kind = words[2], .prove = proves};
    for (const auto& [name, member] : input_lists) {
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
