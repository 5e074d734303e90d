// Which part of a table this process makes, and where and how it is written.
#pragma once

#include "cli/arguments.hpp"
#include "oracle/table/table.hpp"

namespace fingerproof::cli {

struct Assignment {
    io::Shard shard;
    std::optional<std::string> output;
};

/// From --shard, or else from the environment of mpirun or Slurm. `{shard}` in --output stands for the
/// shard's index. Where a launcher assigns the shard and the name has no `{shard}`, `t.csv` becomes
/// `t.2-of-8.csv`.
Assignment assignment_of(const Arguments& arguments);

/// From --format, or else from the extension of --output.
std::string table_format(const Arguments& arguments, std::string_view otherwise);

} // namespace fingerproof::cli
