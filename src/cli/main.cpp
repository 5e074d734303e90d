// Reads the command line. This is the only file that knows the argument parser.
#include "cli/run.hpp"

#include <fingerproof/version.hpp>

#include <CLI/CLI.hpp>

#include <iostream>

namespace {

using namespace fingerproof::cli;

void declare(CLI::App& app, const Command& command) {
    CLI::App* sub = app.add_subcommand(command.name, command.summary);
    sub->footer("Example:\n  fingerproof " + command.example);
    for (const Flag& flag : flags_of(command)) {
        if (flag.value.empty()) {
            sub->add_flag(flag.name)->description(flag.help);
            continue;
        }
        CLI::Option* option = sub->add_option(flag.name)->description(flag.help)->type_name(flag.value);
        option->required(flag.use != Flag::Use::optional);
        if (flag.use == Flag::Use::several) {
            option->expected(1, -1)->allow_extra_args();
        }
    }
}

Arguments::Values collect(const CLI::App& sub, const Command& command) {
    Arguments::Values values;
    for (const Flag& flag : flags_of(command)) {
        if (const CLI::Option* option = sub.get_option(flag.name); option->count() > 0) {
            values[flag.name] = option->results();
        }
    }
    return values;
}

int parse_and_run(int argc, char** argv) {
    CLI::App app("Saffman-Taylor finger selection in a wedge, with proved error bounds.", "fingerproof");
    app.set_version_flag("--version", "fingerproof " + std::string(fingerproof::version));
    app.footer("Run 'fingerproof COMMAND --help' for its flags and an example.\n"
               "Exit status: 0 done, 1 a check found a mismatch, 2 bad input, 3 could not certify.");
    app.require_subcommand(0, 1);
    const std::vector<Command> commands = all_commands();
    for (const Command& command : commands) {
        declare(app, command);
    }
    try {
        app.parse(argc, argv);
    } catch (const CLI::Success& help) {
        return app.exit(help);
    } catch (const CLI::ParseError& error) {
        throw fingerproof::InvalidInput(std::string(error.what()) + "; see --help");
    }
    for (const Command& command : commands) {
        if (app.got_subcommand(command.name)) {
            return run(command, collect(*app.get_subcommand(command.name), command));
        }
    }
    std::cerr << app.help();
    return bad_input;
}

int fail(const std::exception& error, ExitStatus status) {
    std::cerr << "fingerproof: " << error.what() << '\n';
    return status;
}

} // namespace

int main(int argc, char** argv) {
    try {
        return parse_and_run(argc, argv);
    } catch (const fingerproof::InvalidInput& error) {
        return fail(error, bad_input);
    } catch (const std::exception& error) {
        return fail(error, not_certified);
    }
}
