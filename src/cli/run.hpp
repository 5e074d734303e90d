// What all commands share: the common flags, progress and output.
#pragma once

#include "cli/command.hpp"

namespace fingerproof::cli {

std::vector<Command> all_commands();

/// The command's own flags, then the common ones.
std::vector<Flag> flags_of(const Command& command);

/// Runs a command and writes its output.
ExitStatus run(const Command& command, Arguments::Values values);

} // namespace fingerproof::cli
