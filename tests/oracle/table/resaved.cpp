// Tables that a spreadsheet or pandas has saved again, and large files that are no tables.
#include "support/program.hpp"

#include "oracle/sheet/fields.hpp"
#include "oracle/table/table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

using namespace fingerproof;
using namespace fingerproof::testing;

namespace {

/// A table as a spreadsheet holds it.
struct Grid {
    std::vector<oracle::Row> header;
    /// The names of the columns come first.
    std::vector<oracle::Row> rows;

    explicit Grid(const std::string& text) {
        for (const std::string_view line : io::split(io::trim(text), "\n")) {
            (line.starts_with('#') ? header : rows).push_back(oracle::split_fields(line, ','));
        }
    }

    /// Each number goes through a double, and is written in this format.
    void reformat(const char* format) {
        for (oracle::Row& row : rows) {
            for (std::string& cell : row) {
                if (!cell.empty() && cell.find_first_not_of("0123456789.-e") == std::string::npos) {
                    cell = fmt::format(fmt::runtime(format), Real(Rational::parse(cell)).to_double());
                }
            }
        }
    }

    void shuffle(Random& random) {
        const auto any = [&](std::size_t first, std::size_t last) {
            return static_cast<std::size_t>(
                random.integer(static_cast<long>(first), static_cast<long>(last)));
        };
        for (std::size_t k = 1; k < rows.size(); ++k) {
            std::swap(rows[k], rows[any(1, k)]);
        }
        for (std::size_t k = 0; k < rows[0].size(); ++k) {
            const std::size_t other = any(0, k);
            for (oracle::Row& row : rows) {
                std::swap(row[k], row[other]);
            }
        }
    }

    [[nodiscard]] std::string str(char separator = ',', std::size_t width = 0) const {
        std::string text;
        for (const std::vector<oracle::Row>* part : {&header, &rows}) {
            for (oracle::Row row : *part) {
                row.resize(std::max(width, row.size()));
                for (std::string& cell : row) {
                    if (separator == ';' && cell.find_first_not_of("0123456789.-+eE") == std::string::npos) {
                        io::replace_all(cell, ".", ",");
                    }
                    cell =
                        cell.find_first_of(" ,;") == std::string::npos ? cell : fmt::format("\"{}\"", cell);
                }
                text += fmt::format("{}\r\n", fmt::join(row, std::string(1, separator)));
            }
        }
        return text;
    }
};

Result use(const std::string& command, const std::string& content) {
    const Scratch scratch;
    Result result = run(command + " " + scratch.write("table.csv", content));
    UNSCOPED_INFO(content.substr(0, 1500) << result.out.substr(0, 1500) << result.err);
    return result;
}

} // namespace

TEST_CASE("a table that is quoted, padded, shuffled and respelt is proved, and merges to its first bytes") {
    Random random(22);
    for (const char* request :
         {"positions --theta 0,5,20 --lambda 0.6,0.75 --values gap_C,zeta_1",
          "select --theta 0,20 --epsilon 0.5,1 --count 3",
          "select --theta 0 --sigma 0.001 --count 3 --values kappa", "folds --theta 0,20 --count 2",
          "terms --count 4", "select --theta 0 --epsilon 1 --count 2 --model full"}) {
        const std::string table = run(fmt::format("table {} --digits 8", request)).out;
        for (const auto& [separator, format] : {std::pair(',', "{:.15G}"), {';', "{:.14G}"}, {'\t', "{}"}}) {
            Grid grid(table);
            grid.shuffle(random);
            grid.reformat(format);
            for (std::size_t k = 0; k < grid.rows.size() && separator == '\t'; ++k) {
                grid.rows[k].insert(grid.rows[k].begin(), k == 0 ? "" : std::to_string(k - 1));
            }
            const std::string saved = grid.str(separator, 30);
            CHECK(use("recheck", saved).status == 0);
            CHECK(use("merge", saved).out == table);
        }
    }
}

TEST_CASE("a shard that was saved again merges with one that was not") {
    const Scratch scratch;
    const std::string command = "table limit --theta 10,20.0,30 --digits 8";
    Grid grid(run(command + " --shard 1/2").out);
    grid.reformat("{:.15G}");
    grid.header[2][1] = "20";
    CHECK(run(fmt::format("merge {} {}", scratch.write("a.csv", run(command + " --shard 0/2").out),
                          scratch.write("b.csv", grid.str())))
              .out == run(command).out);
}

TEST_CASE("lost digits are named, and never leave merge as certified") {
    for (const auto& [request, format] :
         {std::pair("point --theta 0,20 --lambda 0.6 --values zeta_1,gap_C --digits 20", "{}"),
          {"limit --theta 20 --digits 12", "{:.10G}"},
          {"select --theta 0 --epsilon 1 --count 2 --digits 10", "{:.6f}"},
          {"select --theta 0 --epsilon 1 --count 1 --digits 12 --model full", "{:.9g}"},
          {"terms --count 12", "{}"}}) {
        Grid grid(run(std::string("table ") + request).out);
        grid.reformat(format);
        const Result merged = use("merge", grid.str());
        CHECK((merged.status == 2 && merged.out.empty() && has(merged.err, "rounded")));
        const Result proved = use("recheck", grid.str());
        CHECK((proved.status == 1 && has(proved.out, "rounded")));
    }
    Json table = run_json("table limit --theta 20 --digits 20");
    table["rows"][0]["lambda_lim"]["mid"] = "0.6326279968";
    CHECK(has(use("merge", table.dump()).err, "lambda_lim of case 1 has 10 digits, where 21 were written"));
}

TEST_CASE("a last digit that a double could have changed is proved again") {
    std::string table = run("table limit --theta 20 --digits 15").out;
    CHECK(use("merge", table).out == table);
    const std::size_t mid = table.find(",0.6326") + 1;
    const std::size_t length = table.find(',', mid) - mid;
    table.replace(mid, length,
                  fmt::format("{}", Real(Rational::parse(table.substr(mid, length))).to_double() + 4e-16));
    CHECK(use("merge", table).status == 2);
}

TEST_CASE("no table that this program wrote is taken as rounded") {
    for (const char* folder :
         {"reference_data", "tests/data/version-1", "tests/data/version-2", "tests/data/version-3"}) {
        for (const auto& file : std::filesystem::directory_iterator(source_path(folder))) {
            if (file.path().extension() == ".csv") {
                INFO(file.path());
                CHECK(oracle::read_table_file(file.path()).data().doubt.value_or("").empty());
            }
        }
    }
}

TEST_CASE("a table that has lost more than its spelling says what") {
    const Grid whole(run("table limit --theta 20 --digits 5").out);
    Grid grid = whole;
    grid.header.clear();
    CHECK(has(use("recheck", grid.str()).err, "lost its header"));
    grid = whole;
    grid.rows[0].emplace_back("remark");
    CHECK(has(use("recheck", grid.str()).err, "'remark' does not belong"));
    grid = whole;
    grid.rows[0][3] = "";
    CHECK(has(use("recheck", grid.str()).err, "lambda_lim_rad is missing"));
    grid = whole;
    grid.rows[1].emplace_back("7");
    CHECK(has(use("recheck", grid.str()).err, "do not fit"));
}

TEST_CASE("a large file that is not ours is refused before it is loaded, and one of ours is read") {
    std::string items;
    for (int k = 0; k < 600000; ++k) {
        items += R"({"a": [1, "]\"}"], "command": "table"},)";
    }
    const Scratch scratch;
    // Each of these would be malformed to a reader that parsed it.
    for (const std::string& content :
         {"[" + items + "]", R"({"rows": [)" + items + "]}", R"({"data": )" + items,
          R"({"schema": 3, "command": "table", "parameters": {}, "rows": [)" + items + "]}",
          "a,b\n" + items}) {
        const std::string path = scratch.write("large", content);
        for (const std::string& arguments : {"recheck " + path, "merge " + path, "recheck - < " + path}) {
            const Result result = run(arguments);
            CHECK((result.status == 2 && has(result.err, "not a table or a certificate")));
        }
    }
    // This has its members in another order, and is long enough to wait in a temporary file.
    Json table = run_json("table limit --theta 20 --digits 5");
    std::string text = table.dump();
    text.insert(text.find('[') + 1, std::size_t{20} << 20U, ' ');
    CHECK(run("recheck - < " + scratch.write("ours", text)).status == 0);
    CHECK(has(run("recheck " + scratch.write("short", text.substr(0, text.size() / 2))).err, "cut short"));
}
