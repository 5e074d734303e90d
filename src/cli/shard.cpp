#include "cli/shard.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <filesystem>

namespace fingerproof::cli {
namespace {

std::optional<long> variable(const char* name) {
    const char* text = std::getenv(name); // NOLINT(concurrency-mt-unsafe): nothing sets the environment
    try {
        return text == nullptr ? std::nullopt : std::optional(parse_integer(text));
    } catch (const InvalidInput& error) {
        throw InvalidInput(fmt::format("the environment variable {}: {}", name, error.what()));
    }
}

io::Shard checked(long index, long count) {
    if (index < 0 || index >= count) {
        throw InvalidInput(
            fmt::format("the launcher assigns the task {} of {}; give --shard, or use an array without gaps",
                        index, count));
    }
    return io::Shard::parse(fmt::format("{}/{}", index, count));
}

/// The ranks within each task of an array share that task's part.
io::Shard launcher_shard() {
    io::Shard rank;
    for (const auto& [index, count] : {std::pair("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
                                       {"PMI_RANK", "PMI_SIZE"},
                                       {"SLURM_PROCID", "SLURM_STEP_NUM_TASKS"}}) {
        if (variable(index) && variable(count)) {
            rank = checked(*variable(index), *variable(count));
            break;
        }
    }
    const std::optional<long> task = variable("SLURM_ARRAY_TASK_ID");
    const std::optional<long> tasks = variable("SLURM_ARRAY_TASK_COUNT");
    if (!task || !tasks) {
        return rank;
    }
    const long step = std::max(1L, variable("SLURM_ARRAY_TASK_STEP").value_or(1));
    const io::Shard array = checked((*task - variable("SLURM_ARRAY_TASK_MIN").value_or(0)) / step, *tasks);
    return checked(array.index * rank.count + rank.index, array.count * rank.count);
}

} // namespace

Assignment assignment_of(const Arguments& arguments) {
    const bool automatic = !arguments.has("--shard") || arguments.text("--shard") == "auto";
    Assignment assignment{automatic ? launcher_shard() : arguments.parse("--shard", io::Shard::parse), {}};
    const auto [index, count] = assignment.shard;
    if (!arguments.has("--output")) {
        if (automatic && count > 1) {
            throw InvalidInput("under mpirun or Slurm each process makes one shard, and needs --output; "
                               "--shard 1/1 makes the whole table");
        }
        return assignment;
    }
    std::string name = arguments.text("--output");
    if (automatic && count > 1 && name.find("{shard}") == std::string::npos) {
        std::filesystem::path path = name;
        name = path.replace_extension(fmt::format(".{}-of-{}{}", index, count, path.extension().string()))
                   .string();
    }
    io::replace_all(name, "{shard}", std::to_string(index));
    assignment.output = name;
    return assignment;
}

std::string table_format(const Arguments& arguments, std::string_view otherwise) {
    const std::map<std::string, std::string> by_extension{
        {".csv", "csv"}, {".json", "json"}, {".tex", "latex"}};
    if (arguments.has("--format")) {
        return arguments.text("--format");
    }
    const std::string extension =
        arguments.has("--output")
            ? io::lower_case(std::filesystem::path(arguments.text("--output")).extension().string())
            : "";
    return by_extension.contains(extension) ? by_extension.at(extension) : std::string(otherwise);
}

} // namespace fingerproof::cli
