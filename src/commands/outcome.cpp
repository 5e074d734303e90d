#include "commands/outcome.hpp"

#include "io/file.hpp"
#include "oracle/certificate/recheck.hpp"
#include "oracle/check/judge.hpp"
#include "oracle/claims/render.hpp"
#include "oracle/table/table.hpp"
#include "report/json.hpp"

#include <fmt/format.h>

namespace fingerproof::commands {
namespace {

oracle::ReportFormat report_format_named(std::string_view name) {
    if (name == "csv") {
        return oracle::ReportFormat::csv;
    }
    return name == "json" ? oracle::ReportFormat::json : oracle::ReportFormat::text;
}

oracle::TableFormat table_format_named(std::string_view name) {
    if (name == "latex") {
        return oracle::TableFormat::latex;
    }
    return name == "json" ? oracle::TableFormat::json : oracle::TableFormat::csv;
}

} // namespace

std::string Outcome::render(std::string_view format) const {
    const oracle::ReportFormat form = report_format_named(format);
    return std::visit(
        report::Overloaded{
            [&](const report::Report& report) { return oracle::render(report, form); },
            [&](const oracle::CheckResult& check) {
                return format == "junit" ? check.render_junit() : check.render(form);
            },
            [&](const oracle::Recheck& recheck) { return recheck.render(form); },
            [&](const oracle::Table& table) { return table.render(table_format_named(format)); }},
        result);
}

io::Json Outcome::tree() const {
    return std::visit(report::Overloaded{[](const report::Report& report) { return tree_of(report); },
                                         [](const oracle::Table& table) { return tree_of(table.data()); },
                                         [](const auto& verdict) {
                                             return tree_of(report_of(verdict, oracle::ReportFormat::json));
                                         }},
                      result);
}

std::string Outcome::format(const Arguments& arguments) const {
    const auto* table = std::get_if<oracle::Table>(&result);
    if (table == nullptr) {
        return arguments.optional_text("format").value_or("text");
    }
    constexpr std::array names{"csv", "json", "latex"};
    return names.at(static_cast<std::size_t>(table_format(arguments).value_or(table->format())));
}

std::optional<oracle::TableFormat> table_format(const Arguments& arguments) {
    return arguments.has("format") ? table_format_named(arguments.text("format"))
                                   : oracle::format_for(arguments.optional_text("output").value_or(""));
}

void require_destinations(const Arguments& arguments) {
    std::map<std::filesystem::path, std::string_view> taken;
    for (const std::string_view parameter : {"output", "plot", "certificate"}) {
        if (!arguments.has(parameter)) {
            continue;
        }
        std::error_code ignored;
        const std::string& name = arguments.text(parameter);
        if (name.find("{shard}") == std::string::npos) {
            io::require_writable(name);
        }
        const auto [other, is_new] = taken.try_emplace(
            std::filesystem::weakly_canonical(std::filesystem::absolute(name, ignored), ignored), parameter);
        if (!is_new) {
            throw InvalidInput(fmt::format("{} and {} name the same file", spelling_of(other->second),
                                           spelling_of(parameter)));
        }
        for (const std::string_view input : {"FILE", "cases"}) {
            for (const std::string& read :
                 arguments.has(input) ? arguments.all(input) : std::vector<std::string>()) {
                if (std::filesystem::equivalent(read, name, ignored)) {
                    throw InvalidInput(
                        fmt::format("{} would overwrite the input {}", spelling_of(parameter), quote(read)));
                }
            }
        }
    }
    if (arguments.has("plot") && !arguments.text("plot").ends_with(".svg")) {
        throw InvalidInput(spelling_of("plot") + " " + quote(arguments.text("plot")) +
                           ": plots are SVG, so the name must end in .svg");
    }
    if (arguments.has("certificate") && arguments.optional_text("engine").value_or("arb") != "arb") {
        throw InvalidInput(spelled("<certificate> needs the certified engine, arb"));
    }
}

void save(const Outcome& outcome, const Arguments& arguments) {
    if (arguments.has("output") && !outcome.is_written) {
        io::write_atomically(arguments.text("output"), outcome.render(outcome.format(arguments)));
    }
    if (arguments.has("certificate") && !outcome.is_certificate_written) {
        outcome.certificate.value().write(arguments.text("certificate"));
    }
    if (arguments.has("plot")) {
        io::write_atomically(arguments.text("plot"), outcome.plot);
    }
}

} // namespace fingerproof::commands
