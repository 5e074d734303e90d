// The oracle through its public headers alone.
#include "support/program.hpp"

#include <fingerproof/oracle/oracle.hpp>

#include <algorithm>

#ifdef __linux__
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>
#endif

using namespace fingerproof;
using namespace fingerproof::testing;

namespace {

// NOLINTNEXTLINE(cppcoreguidelines-avoid-non-const-global-variables): fsync has no other way to a test
std::function<void()> on_folder_sync;

oracle::TableRequest request() { return {.kind = "positions", .theta = "20,30", .lambda = "0.6,0.7"}; }

} // namespace

#ifdef __linux__
// This takes the place of the system's function, for the library too.
extern "C" int fsync(int descriptor) { // NOLINT(readability-inconsistent-declaration-parameter-name)
    struct stat about {};
    if (on_folder_sync && fstat(descriptor, &about) == 0 && S_ISDIR(about.st_mode)) {
        on_folder_sync();
    }
    return static_cast<int>(syscall(SYS_fsync, descriptor)); // NOLINT(cppcoreguidelines-pro-type-vararg)
}
#endif

TEST_CASE("the library gives the bytes of table, merge, recheck and check") {
    const Scratch scratch;
    const std::string path = scratch.path("t.csv");
    const oracle::Table table = oracle::make_table(request(), {.output = path}, {12});
    const std::string csv = run("table positions --theta 20,30 --lambda 0.6,0.7 --digits 12").out;
    CHECK((table.render(oracle::TableFormat::csv) == csv && read_text(path) == csv));
    CHECK((table.kind() == "positions" && table.rows().size() == 4 && table.columns().at(1) == "theta"));
    CHECK(oracle::read_table_file(path).rows() == table.rows());
    CHECK(oracle::merge({{"odd", oracle::make_table(request(), {.shard = {0, 2}}, {12})},
                         {"even", oracle::make_table(request(), {.shard = {1, 2}}, {12})}})
              .rows() == table.rows());

    const oracle::Recheck proof = oracle::recheck_file(path);
    CHECK((proof.passed() && proof.cases == 4 && proof.render() == run("recheck " + path).out));
    const oracle::CheckResult result = oracle::check(oracle::read_sheet_file(path), {.strict = true});
    CHECK((result.passed() && result.render() == run("check --strict " + path).out));
}

TEST_CASE("values in memory can be checked, and bad ones are refused") {
    oracle::Sheet sheet{
        {{{"theta", "lambda", "gap_C"}, {{1, {"20", "0.6", "0.0449780379232"}}, {2, {"20", "0.7", "0.5"}}}}}};
    const oracle::CheckResult result = oracle::check(sheet);
    CHECK((!result.passed() && result.mismatches() == 1 && result.rows.at(result.worst.at(0)).line == 2));
    CHECK(result.rows.at(1).cells.at(0).evidence->expected.starts_with("0.00116784844045"));
    CHECK(fails_with("rtol", [&] { oracle::check(sheet, {{-1, 0}}); }));
    sheet.blocks[0].rows[0].cells.emplace_back("99");
    CHECK(fails_with("line 1: found 4 fields", [&] { oracle::check(sheet); }));
    CHECK(fails_with("nothing to check", [] { oracle::check({}); }));
    CHECK(fails_with("the kinds are", [] { oracle::make_table({"widths"}); }));
    CHECK(fails_with("shard", [] { oracle::make_table(request(), {.shard = {0, 0}}); }));
}

TEST_CASE("a negative radius or a missing midpoint is refused by name, in a list and in either part") {
    const auto is_refused = [](const oracle::TableRequest& wanted, const std::string& column) {
        const oracle::Table table = oracle::make_table(wanted, {}, {6});
        const std::vector<std::string>& names = table.columns();
        const auto place = std::find(names.begin(), names.end(), column + "_rad") - names.begin();
        const std::string mid = table.rows().at(0).at(static_cast<std::size_t>(place - 1));
        const std::string radius = table.rows().at(0).at(static_cast<std::size_t>(place));
        const auto fails_as = [&](const std::string& cells, const std::string& cause) {
            const std::string ball = mid + "," + radius;
            std::string text = table.render(oracle::TableFormat::csv);
            text.replace(text.find(ball), ball.size(), cells);
            return fails_with("case 1: " + column + ": " + cause, [&] { oracle::recheck(text); });
        };
        return fails_as(mid + ",-" + radius, "the radius '-" + radius + "' is negative") &&
               fails_as("," + radius, "'' is not a decimal number");
    };
    CHECK(is_refused({.kind = "select", .theta = "20", .epsilon = "0.5", .count = 1}, "lambda"));
    CHECK(is_refused(request(), "zeta_1_re"));
    CHECK(is_refused(request(), "zeta_1_im"));
}

#ifdef __linux__
TEST_CASE("a finished table's name reaches the disk before its journal is removed") {
    const Scratch scratch;
    const std::string path = scratch.path("t.csv");
    bool synced_with_both = false;
    on_folder_sync = [&] {
        synced_with_both = std::filesystem::exists(path) && std::filesystem::exists(path + ".partial");
    };
    oracle::make_table(request(), {.output = path}, {5, 1});
    on_folder_sync = nullptr;
    CHECK((synced_with_both && !std::filesystem::exists(path + ".partial")));
}
#endif
