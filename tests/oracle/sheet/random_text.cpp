// The readers on numbers in random styles, and on files with random damage.
#include "support/testing.hpp"

#include <fingerproof/oracle/table.hpp>

#include "oracle/sheet/layout.hpp"

#include <fmt/format.h>

using namespace fingerproof;
using namespace fingerproof::testing;

namespace {

void read_every_cell(const oracle::Sheet& sheet) {
    for (const oracle::Block& block : sheet.blocks) {
        const oracle::Layout layout(block, sheet.unit);
        for (const oracle::SheetRow& row : block.rows) {
            for (const oracle::ResultColumns& columns : layout.results()) {
                (void)std::tuple(layout.result(columns, row), layout.inputs(*columns.kind, row),
                                 layout.index(*columns.kind, row));
            }
        }
    }
}

} // namespace

TEST_CASE("a number reads the same in every style") {
    Random random(14);
    const auto pick = [&](const std::vector<std::string>& choices) {
        return choices[static_cast<std::size_t>(random.integer(0, std::ssize(choices) - 1))];
    };
    for (int trial = 0; trial < 2000; ++trial) {
        const bool pair = random.integer(0, 3) == 0;
        const std::string mark = pair ? "." : pick({".", ","});
        const auto number = [&] {
            const long whole = random.integer(0, 99);
            const long places = random.integer(0, 9999);
            const long exponent = random.integer(-300, 300);
            return std::pair(fmt::format("{}{}{:04}{}{:+}", whole, mark, places,
                                         pick({"e", "E", "D", "d", "*^", "`16.*^", "*10^"}), exponent),
                             (whole + Rational(places, 10000)) * pow(Rational(10), exponent));
        };
        const auto [re_text, re] = number();
        const auto [im_text, im] = number();
        const std::string blank = pick({"", " "});
        const std::string sum =
            fmt::format("-{0}{1}-{1}{2}{3}", re_text, blank, im_text, pick({"i", "j", "im", "*I", " I"}));
        const std::string text =
            pair ? fmt::format("(-{},{}-{})", re_text, blank, im_text) : pick({sum, "(" + sum + ")"});
        const std::optional<oracle::CellNumber> read = oracle::parse_cell(text);
        INFO(text);
        REQUIRE((read && read->re && read->im));
        CHECK((read->re->exact() == -re && read->im->exact() == -im));
    }
    for (const char* text : {"1.2.3", "1,234.5", "1 2", "1+2", "1i+2i", "--1", "e5", "1e", "1/0", "(1,2,3)",
                             "1e99999999999999999999", "*i"}) {
        INFO(text);
        CHECK_FALSE(oracle::parse_cell(text));
    }
}

TEST_CASE("damaged files are read or refused, and never crash the readers") {
    const oracle::Table table =
        oracle::make_table({.kind = "select", .theta = "0", .epsilon = "0.5,1", .count = 2}, {}, {8});
    const std::vector<std::string> seeds{
        "theta,lambda,zeta_1_re,zeta_1_im,gap_C\n20,0.6,0.585398098,1.323691907,0.044978037923235\n",
        std::string("\xFF\xFEn\0,\0A\0\n\0001\0,\0003\0/\0008\0", 20),
        "# theta pair model lambda\n20 1 derived 0.6 + 0im\n",
        "theta;branches;epsilon\n20;(1,2);0,6\n",
        "\\begin{tabular}{rr}\n$\\theta$ & $\\lambda$ & q \\\\[2pt]\n\\frac{1}{2} & 0.6 & [1 \\pm 2] \\\\\n",
        "| a | theta | lambda_lim |\n|--|--|--|\n| \"x\ny\" | 20 | 1 ± 2 |\n",
        R"({"theta": [20, 30], "lambda": 0.6, "rows": [[1, 2]], "values": {"zeta_1": {"re": 1, "im": [2, 3]}}})",
        table.render(oracle::TableFormat::csv),
        table.render(oracle::TableFormat::json)};
    Random random(15);
    long accepted = 0;
    long refused = 0;
    for (int trial = 0; trial < 20000; ++trial) {
        std::string text = seeds[static_cast<std::size_t>(trial) % seeds.size()];
        for (long edits = random.integer(1, 3); edits > 0 && !text.empty(); --edits) {
            const auto place = [&] {
                return static_cast<std::size_t>(random.integer(0, std::ssize(text) - 1));
            };
            const std::string piece =
                random.integer(0, 1) == 0
                    ? text.substr(place(), static_cast<std::size_t>(random.integer(0, 9)))
                    : std::string(1, static_cast<char>(random.integer(0, 255)));
            const std::size_t at = place();
            text.replace(at, static_cast<std::size_t>(random.integer(0, 3)), piece);
        }
        INFO(text);
        try {
            if (text.find("digest") != std::string::npos) {
                const oracle::Table read = oracle::read_table(text);
                (void)(read.render(oracle::TableFormat::json) + read.render(oracle::TableFormat::latex));
            }
            read_every_cell(oracle::read_sheet(text));
            ++accepted;
        } catch (const InvalidInput&) {
            ++refused;
        }
    }
    CHECK((accepted > 1000 && refused > 1000));
}
