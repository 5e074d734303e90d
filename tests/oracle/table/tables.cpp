// Tables: formats, resuming, shards and merging.
#include "support/program.hpp"

#include "oracle/table/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

using namespace fingerproof;
using namespace fingerproof::testing;

namespace {

constexpr const char* grid = "table point --theta 0,20,150 --lambda 0.6,0.85,0.9 --digits 12";

std::string program() { return "'" + std::string(program_path()) + "' "; }

} // namespace

TEST_CASE("a table has its version, its command, exact inputs, radii and status") {
    const Json table = run_json("table select --theta pi/9 --epsilon 1/2 --model both --count 2 --digits 20");
    CHECK((table.at("schema") == 3 && table.at("command") == "table"));
    REQUIRE(table.at("rows").size() == 4);
    const Json& row = table["rows"][2];
    CHECK((row.at("theta") == "20" && row.at("epsilon") == "0.5" && row.at("model") == "published" &&
           row.at("status") == "certified"));
    CHECK(agrees(printed(row.at("lambda")), trusted("0.64510474929337448886"), 20));
    const std::string command = table["parameters"].at("command");
    CHECK(run_json(command.substr(std::string("fingerproof ").size())) == table);
}

TEST_CASE("the bytes do not depend on the threads, and formats convert without loss") {
    const Scratch scratch;
    const std::string csv = run(std::string(grid) + " --threads 1").out;
    CHECK(run(std::string(grid) + " --threads 5").out == csv);
    CHECK(has(csv, "absent,\"no finger exists"));
    REQUIRE(run(std::string(grid) + " --output " + scratch.path("t.json")).status == 0);
    CHECK(run("merge --format csv " + scratch.path("t.json")).out == csv);
    CHECK(run("merge --format json " + scratch.write("t.csv", csv)).out == read_text(scratch.path("t.json")));
    const std::string latex = run("table terms --count 3 --format latex").out;
    CHECK((has(latex, "\\begin{tabular}{lll}") && has(latex, "$2$ & $3.9609375$ & exact \\\\")));
    oracle::TableData table = oracle::read_table(csv).data();
    table.rows[0][1] = "\\input{x}_$";
    CHECK(has(to_latex(table), "\\mbox{\\textbackslash{}input\\{x\\}\\_\\$}"));
}

TEST_CASE("cases may come from a file, and one that fails is marked while the rest go on") {
    const Scratch scratch;
    const std::string cases = scratch.write("my cases.csv", "Theta;Lambda\n20;0,6\n60;0,5" +
                                                                std::string(600, '0') + "1\n40;0,55\n");
    const Result result = run("table positions --values zeta_1 --digits 5 --cases '" + cases + "'");
    CHECK((result.status == 3 && has(result.err, "1 of its cases")));
    const oracle::TableData table = oracle::read_table(result.out).data();
    REQUIRE(table.rows.size() == 3);
    CHECK((table.rows[0][3] == "0.58540" && table.status(table.rows[1]) == "failed" &&
           table.status(table.rows[2]) == "certified"));
    CHECK(run_json("recheck " + scratch.write("t.csv", result.out))["summary"].at("marked_failed") == 1);
}

TEST_CASE("a killed table resumes to identical bytes, with nothing done twice") {
    const Scratch scratch;
    const std::string command = "table point --theta 10:1:40 --lambda 0.6,0.7 --digits 60 --output ";
    const std::string file = scratch.write("t.csv", "old");
    const std::string journal = file + ".partial";
    shell(program() + command + file + " & until [ \"$(cat " + journal +
          " | wc -l)\" -gt 8 ]; do sleep 0.01; done; kill -9 $!; wait");
    CHECK(read_text(file) == "old");
    std::string kept = read_text(journal);
    kept.erase(kept.rfind('\n') + 1);
    const auto finished = std::count(kept.begin(), kept.end(), '\n') - 1;
    REQUIRE((finished >= 8 && finished < 62));
    // One line is damaged, and another is cut short.
    kept[kept.size() - 30] ^= 1;
    (void)scratch.write("t.csv.partial", kept + "0123456789abcdef\t61,4");

    CHECK(has(run("table point --theta 20 --lambda 0.6 --output " + file).err, "another table"));
    const int held = open(journal.c_str(), O_RDONLY | O_CLOEXEC);
    CHECK((flock(held, LOCK_EX) == 0 && has(run(command + file).err, "another run")));
    close(held);
    const Result resumed = run(command + file);
    CHECK((resumed.status == 0 &&
           has(resumed.err, "with " + std::to_string(finished - 1) + " cases already done")));
    REQUIRE(run(command + scratch.path("whole.csv")).status == 0);
    CHECK(read_text(file) == read_text(scratch.path("whole.csv")));
    CHECK_FALSE(std::filesystem::exists(journal));
}

TEST_CASE("shards merge to the unsharded table, under each launcher") {
    const std::string whole = run(grid).out;
    const std::string table = program() + grid;
    // With these, Open MPI 4 needs neither ssh nor a network. Version 5 refuses them as flags.
    const std::string local = "OMPI_MCA_plm=isolated OMPI_MCA_oob_tcp_if_include=lo";
    for (const std::string& launch :
         {"for i in 0 1 2 3; do " + table + " --shard $i/4 --output t.$i.csv; done",
          "for i in $(seq 12); do " + table + " --shard $i/12 --output t.$i.json; done",
          fmt::format("parallel --will-cite \"{} --shard {{}}/3 --output t.{{}}.csv\" ::: 1 2 3", table),
          fmt::format("{} mpirun --allow-run-as-root --oversubscribe -n 3 {} --output t.csv", local, table),
          "for i in 5 6; do SLURM_ARRAY_TASK_ID=$i SLURM_ARRAY_TASK_MIN=5 SLURM_ARRAY_TASK_COUNT=2 " + table +
              " --output 't.{shard}.csv'; done"}) {
        const Scratch scratch;
        const Result result = shell(fmt::format("cd {} && HOME=$PWD && ({}) >&2 && {} merge t.* --format csv",
                                                scratch.path(""), launch, program()));
        INFO(launch << "\n" << result.err);
        CHECK(std::distance(std::filesystem::directory_iterator(scratch.path("")), {}) >= 2);
        CHECK(result.out == whole);
    }
}

TEST_CASE("a resubmitted task of a Slurm array makes its own shard again") {
    const Scratch scratch;
    const auto task = [&](long id, long first, long last, long count) {
        return shell(fmt::format("SLURM_ARRAY_TASK_ID={} SLURM_ARRAY_TASK_MIN={} SLURM_ARRAY_TASK_MAX={} "
                                 "SLURM_ARRAY_TASK_COUNT={} {}{} --output {}",
                                 id, first, last, count, program(), grid, scratch.path("t.csv")));
    };
    const Result unrecorded = task(3, 3, 3, 1);
    CHECK((unrecorded.status == 2 && has(unrecorded.err, "give --shard 3/N")));
    // Only task 0 of --array=0-5 finishes. Then come --array=3, --array=1-2 and --array=0,4,5.
    for (const auto& [id, first, last, count] : std::vector<std::array<long, 4>>{
             {0, 0, 5, 6}, {3, 3, 3, 1}, {1, 1, 2, 2}, {2, 1, 2, 2}, {4, 0, 5, 3}, {5, 0, 5, 3}}) {
        CHECK(task(id, first, last, count).status == 0);
        CHECK(read_text(scratch.path(fmt::format("t.{}-of-6.csv", id))) ==
              run(fmt::format("{} --shard {}/6", grid, id)).out);
    }
    CHECK(run("merge " + scratch.path("t.*")).out == run(grid).out);
}

TEST_CASE("merge never copies a formula from a header into a cell of its own") {
    const Scratch scratch;
    for (const char* formula : {",=cmd()", ";=cmd()", "\t=cmd()", ",\"=cmd()\"", ", @cmd()"}) {
        std::string text = run("table terms --count 1").out;
        text.insert(text.find('\n', text.find("# command:")), formula);
        const Result result = run("merge " + scratch.write("t.csv", text));
        INFO(result.out << result.err);
        CHECK((result.status == 0 && has(result.out, "cmd()") && !has(result.out, formula)));
    }
}

TEST_CASE("merge refuses gaps, repeats, mismatches and damage") {
    const Scratch scratch;
    const auto file = [&](const std::string& name, const std::string& content) {
        return " " + scratch.write(name, content);
    };
    const auto shard = [&](const std::string& name, const std::string& flags) {
        return file(name, run(grid + flags).out);
    };
    const std::string first = shard("a", " --shard 1/2");
    const std::string second = shard("b", " --shard 2/2");
    const std::string text = read_text(scratch.path("b"));
    const std::string both = first + second;
    const std::string over_first = " --output" + first;
    const std::string future =
        text.substr(0, text.find("schema: 3")) + "schema: 4" + text.substr(text.find("schema: 3") + 9);
    for (const auto& [files, cause] : std::vector<std::pair<std::string, std::string>>{
             {first, "shard 0/2 is missing"},
             {both + first, "both shard 1/2"},
             {first + shard("c", " --shard 2/3"), "one of 2 shards"},
             {first + shard("d", " --shard 2/2 --values chi_1"), "different tables"},
             {first + file("e", text.substr(0, text.rfind('\n', text.size() - 2) + 1)), "its header says"},
             {first + file("f", text.substr(0, text.size() - 100)), "fields"},
             {first + file("g", future), "format version '4'"},
             {both + over_first, "overwrite the input"}}) {
        const Result result = run("merge" + files);
        INFO(result.err);
        CHECK((result.status == 2 && has(result.err, cause) && result.out.empty()));
    }
}

TEST_CASE("a table that is too large or malformed is refused at once") {
    for (const auto& [flags, cause] :
         {std::pair("point --theta 1:0.001:90 --lambda 0.7:0.001:0.9", "from 1 to 200000"),
          {"point --theta 1:0.1:90 --lambda 0.7:0.01:0.9 --digits 3000", "size in bytes"},
          {"point --theta 20 --lambda 1.5", "between 0 and 1"},
          {"point --theta 20", "--lambda is required"},
          {"limit --theta 20 --lambda 0.6", "no use"},
          {"widths --theta 20", "the kinds are"},
          {"limit --theta 20 --shard 3/2", "from 0 to 2"}}) {
        const Result result = run(std::string("table ") + flags);
        INFO(result.err);
        CHECK((result.status == 2 && has(result.err, cause)));
    }
}
