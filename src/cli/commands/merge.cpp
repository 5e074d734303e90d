#include "cli/command.hpp"
#include "cli/shard.hpp"
#include "io/file.hpp"
#include "oracle/sheet/sheet.hpp"

namespace fingerproof::cli {
namespace {

Outcome run(const Arguments& arguments) {
    std::vector<std::pair<std::string, io::Table>> shards;
    bool json = false;
    for (const std::string& name : arguments.all("FILE")) {
        const std::string content = io::read_file(name);
        shards.emplace_back(name, reading(name, [&] { return io::read_table(content); }));
        json = shards.size() == 1 ? io::is_json(io::decode_text(content)) : json;
    }
    write_output(arguments.optional_text("--output"),
                 render(io::merge(shards), table_format(arguments, json ? "json" : "csv")));
    return {};
}

} // namespace

Command merge_command() {
    return {"merge",
            "Join the shards of a table, or convert a table's format",
            "merge point.*-of-8.csv --output point.csv",
            {{"FILE", "FILE", "Every shard, in any order", Flag::Use::several}},
            run,
            {"csv", "json", "latex", "text"}};
}

} // namespace fingerproof::cli
