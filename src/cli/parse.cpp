// Reads the command line. This is the only file that knows the argument parser.
#include "cli/run.hpp"
#include "report/wrap.hpp"

#include <fingerproof/version.hpp>

#include <CLI/CLI.hpp>

#include <algorithm>
#include <iostream>
#include <sstream>

namespace {

using namespace fingerproof::cli;

/// The same help from each version of CLI11. Newer ones leave out the word Usage, and the indents of a
/// footer.
class Help : public CLI::Formatter {
public:
#if CLI11_VERSION_MAJOR * 100 + CLI11_VERSION_MINOR >= 206
    Help() { enable_footer_formatting(false); }
#endif

    std::string make_usage(const CLI::App* app, std::string name) const override {
        const std::string usage(fingerproof::io::trim(Formatter::make_usage(app, std::move(name))));
        return (usage.starts_with("Usage") ? "" : "Usage: ") + usage + "\n";
    }
};

void declare(CLI::App& app, const Command& command) {
    CLI::App* sub = app.add_subcommand(command.name, command.summary);
    sub->footer(command.details + (command.details.empty() ? "" : "\n") + "Example:\n  fingerproof " +
                command.example);
    for (const Parameter& parameter : parameters_of(command)) {
        const std::string flag = spelling_of(parameter.name);
        CLI::Option* option =
            parameter.value.empty() ? sub->add_flag(flag) : sub->add_option(flag)->type_name(parameter.value);
        option->description(parameter.help);
        if (!parameter.is_listed) {
            option->group("");
        }
        option->required(parameter.use != Parameter::Use::optional);
        if (parameter.use == Parameter::Use::several) {
            option->expected(1, -1)->allow_extra_args();
        }
    }
}

Arguments::Values collect(const CLI::App& sub, const Command& command) {
    Arguments::Values values;
    for (const Parameter& parameter : parameters_of(command)) {
        if (const CLI::Option* option = sub.get_option(spelling_of(parameter.name)); option->count() > 0) {
            values[parameter.name] = option->results();
        }
    }
    return values;
}

std::string suggestion(std::string_view word, const std::vector<std::string>& names,
                       const std::string& prefix) {
    const std::optional<std::string> nearest = fingerproof::io::nearest_word(word, names);
    return nearest ? "; did you mean " + prefix + *nearest + "?" : "; see --help";
}

/// The parser's complaint, unless a mistyped command or flag is its cause.
std::string complaint(const CLI::ParseError& error, const std::vector<std::string>& words,
                      const std::vector<Command>& commands) {
    std::vector<std::string> names;
    const auto command = std::find_if(commands.begin(), commands.end(),
                                      [&](const Command& c) { return c.name == words.at(0); });
    if (command == commands.end() && !words[0].starts_with('-')) {
        std::transform(commands.begin(), commands.end(), std::back_inserter(names),
                       [](const Command& c) { return c.name; });
        return "there is no command " + quote(words[0]) + suggestion(words[0], names, "");
    }
    names = {"help", "version"};
    for (const Parameter& parameter :
         command == commands.end() ? std::vector<Parameter>() : parameters_of(*command)) {
        if (const std::string flag = spelling_of(parameter.name); flag.starts_with("--")) {
            names.push_back(flag.substr(2));
        }
    }
    for (const std::string& word : words) {
        const std::size_t dashes = std::min(word.find_first_not_of('-'), word.size());
        const std::string name = word.substr(dashes, word.find('=') - dashes);
        const bool is_flag =
            dashes > 0 && name.size() > 1 && std::isalpha(static_cast<unsigned char>(name[0])) != 0 &&
            std::isalpha(static_cast<unsigned char>(name[1])) != 0 && !name.starts_with("pi");
        if (is_flag && (dashes != 2 || std::count(names.begin(), names.end(), name) == 0)) {
            return "there is no flag " + quote(word.substr(0, word.find('='))) +
                   suggestion(name, names, "--");
        }
    }
    return std::string(error.what()) + "; see --help";
}

int parse_and_run(std::vector<std::string> words, const Opener& open) {
    if (!words.empty() && words[0] == "help") { // `help point` is `point --help`
        words.erase(words.begin());
        words.emplace_back("--help");
    }
    CLI::App app("Saffman-Taylor finger selection in a wedge, with proved error bounds.", "fingerproof");
    app.formatter(std::make_shared<Help>());
    app.set_version_flag("--version", "fingerproof " + std::string(fingerproof::version));
    app.footer("Run 'fingerproof help COMMAND' for its flags and an example.\n"
               "Exit status: 0 done, 1 a check found a mismatch, 2 bad input, 3 could not certify.");
    app.require_subcommand(0, 1);
    const std::vector<Command> commands = all_commands();
    for (const Command& command : commands) {
        declare(app, command);
    }
    try {
        app.parse(std::vector<std::string>(words.rbegin(), words.rend()));
    } catch (const CLI::Success& help) {
        std::ostringstream text;
        const int status = app.exit(help, text);
        std::cout << fingerproof::report::wrapped_in_columns(text.str());
        return status;
    } catch (const CLI::ParseError& error) {
        throw fingerproof::InvalidInput(complaint(error, words, commands));
    }
    for (const Command& command : commands) {
        if (app.got_subcommand(command.name)) {
            return run(command, collect(*app.get_subcommand(command.name), command), open);
        }
    }
    std::cerr << fingerproof::report::wrapped_in_columns(app.help());
    return bad_input;
}

int fail(const std::exception& error, ExitStatus status) {
    std::cerr << "fingerproof: " << error.what() << '\n';
    return status;
}

} // namespace

int fingerproof::cli::run_words(std::vector<std::string> words, const Opener& open) {
    try {
        return parse_and_run(std::move(words), open);
    } catch (const fingerproof::InvalidInput& error) {
        return fail(error, bad_input);
    } catch (const std::exception& error) {
        return fail(error, not_certified);
    }
}
