// `check`: verdicts, and files as other programs write them.
#include "support/program.hpp"

#include "io/strings.hpp"
#include "oracle/check/check.hpp"
#include "oracle/table/table.hpp"

#include <fmt/core.h>

using namespace fingerproof;
using namespace fingerproof::testing;

namespace {

/// The text with `@a` and `@b` standing for the parts of zeta_1 at (20, 0.6), and `@g` for gap_C.
std::string filled(std::string text) {
    for (const auto& [mark, value] :
         {std::pair("@a", "585398098003721"), {"@b", "323691907160126"}, {"@g", "49780379232354"}}) {
        io::replace_all(text, mark, value);
    }
    return text;
}

Result check(const std::string& content, const std::string& flags = "") {
    const Scratch scratch;
    Result result = run("check " + scratch.write("results", content) + " " + flags);
    UNSCOPED_INFO(content.substr(0, 400) << "\n" << result.out.substr(0, 2000) << result.err);
    return result;
}

Json summary(const std::string& content, const std::string& flags = "") {
    const Result result = check(content, flags + " --format json");
    return result.out.empty() ? Json() : Json::parse(result.out).at("summary");
}

std::string clean() {
    return filled("theta,lambda,zeta_1_re,zeta_1_im,gap_C\n20,0.6,0.@a,1.@b,0.044978037923235\n");
}

std::string utf16(const std::string& ascii, bool big_endian) {
    std::string wide = big_endian ? "\xFE\xFF" : "\xFF\xFE";
    for (const char c : ascii) {
        wide += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
    }
    return wide;
}

} // namespace

TEST_CASE("a correct file passes, and an error of 1e-8 fails") {
    CHECK(check(clean()).status == 0);
    CHECK((summary(clean()).at("checked") == 2 && summary(clean()).at("least_digits") == 14));
    const std::string wrong = filled("theta,lambda,zeta_1\n20,0.6,0.@a+1.@bi\n20,0.6,0.585398108+1.@bi\n");
    const Result result = check(wrong, "--format json");
    CHECK(result.status == 1);
    const Json worst = Json::parse(result.out).at("worst").at(0);
    CHECK((worst.at("line") == 3 && worst.at("correct_digits") == 8 &&
           has(worst.at("expected"), "0.58539809800372")));
    CHECK((check(wrong, "--rtol 1e-7").status == 0 && check(wrong, "--atol 2e-8").status == 0 &&
           check(wrong, "--atol 5e-9").status == 1));
}

TEST_CASE("the precision rises until each cell is decided") {
    // gap_C is 0.0449780379232353626243701161078307346577..., which is
    // 0.0000219620767646373756298838921692653422... below 0.045.
    const std::string file = "theta,lambda,gap_C\n20,0.6,0.045\n";
    CHECK(check(file, "--rtol 0 --atol 0.0000219620767646373756298838921692654").status == 0);
    CHECK(check(file, "--rtol 0 --atol 0.0000219620767646373756298838921692653").status == 1);
    CHECK(check("theta,lambda,gap_C\n20,0.6,0.04498\n1,0.75,2.65e-86\n", "--as-printed").status == 0);
    CHECK(check("theta,lambda,gap_C\n20,0.6,0.04497\n", "--as-printed").status == 1);
    CHECK(check("theta,lambda,zeta_1\n0,0.6,1.5i\n", "--rtol 0").status == 0);
}

TEST_CASE("NaN, infinity and values that do not exist are mismatches") {
    for (const char* cell : {"NaN", "-inf", "Infinity", "(nan+nanj)", "NaN + NaN*im", "Indeterminate",
                             "#NUM!", "********", "1+infi"}) {
        CHECK(check(std::string("zeta_1,theta,lambda\n") + cell + ",20,0.6\n").status == 1);
    }
    CHECK(check(R"([{"theta": 20, "lambda": 0.6, "gap_C": NaN}])").status == 1);
    CHECK(has(check("theta,lambda,zeta_C\n0,0.6,1i\n").out, "does not exist"));
    CHECK(check("theta,epsilon,branch,lambda\n20,0.5,1,0.62\n").status == 1);
}

TEST_CASE("every kind of quantity can be checked") {
    for (const char* file : {"theta,epsilon,branch,model,lambda\n20,0.5,4,Published,0.69209780110222\n0,0.3,"
                             "2.0,,0.56117567802670\n",
                             "theta,lambda,xi,x,y,speed,tau\n20,0.6,0.7,0.989249921542085,0.0377852988765121,"
                             "0.429459130326144,-2.07675459821215\n",
                             "theta,pair,lambda,epsilon\n20,2,0.63393890745,0.27491046565\n",
                             "theta lambda_lim\npi/2 0.83225002900123\n", "L\n0.2921086479132626\n",
                             "n,A\n1,3/8\n2,3.9609375\n", "theta,lambda,S_1\n20deg,3/5,-0.87521445444\n"}) {
        CHECK(check(file).status == 0);
    }
    for (const char* command :
         {"point --theta 20 --lambda 0.6 --format json", "profile --theta 20 --lambda 0.6 --format csv",
          "folds --theta 20 --count 1 --format json", "table point --theta 0,150 --lambda 0.6,0.9",
          "table terms --format json"}) {
        const Json result = summary(run(std::string(command) + " --digits 14").out);
        CHECK((result.at("verdict") == "pass" && result.at("unknown_columns") == 0));
    }
}

// NOLINTBEGIN(bugprone-suspicious-missing-comma): the formatter splits long literals
TEST_CASE("files as other programs write them give the clean file's result") {
    const Json expected = summary(clean());
    const std::string gap = "0.044978037923235";
    for (
        const std::string& file : std::vector<std::string>{
            "\xEF\xBB\xBFtheta,lambda,zeta_1,gap_C\r\n20,0.6,0.@a+1.@bi," + gap + "\r\n",
            std::string("My theta and lambda results, 2026\n\n") +
                "THETA;Lambda;Zeta_1_Re;ZETA_1_IM;Gap_C;\n;;;;\n20;0,6;0,@a;1,@b;4,4978037923235E-02;\n\n",
            "sep=,\n\"theta\",\"lambda\",\"zeta_1\",\"gap_C\"\n\"20\",\"0,6\",\"0,@a+1,@bi\",\"0,"
            "044978037923235\"\n",
            "# made by numpy\n# theta lambda zeta_1 gap_C\n (2.0e+01+0.0e+00j) (6.0e-01+0.0e+00j)  "
            "(0.@a+1.@bj) (" +
                gap + "+0j)\n",
            "# theta lambda zeta_1 gap_C\n20,0.6,(0.@a+1.@bj)," + gap + " # a remark\n",
            "% theta\tlambda\treal(zeta_1)\timag(zeta_1)\tgap_C\n20\t.6\t0.@a\t1.@b\t" + gap,
            "θ λ ζ_1 gap_C\n20.0 3//5 0.@a + 1.@bim " + gap + "\n",
            "  theta   lambda   zeta_1   gap_C\n  2.0D+01  6.0D-01  ( 0.@aD+00, 1.@bD+00 )  "
            "0.44978037923235-001\n",
            "theta,lambda,zeta_1,gap_C\r20,0.6,(0.@a,1.@b),4.4978037923235*^-2\r",
            "theta\tlambda\tzeta_1\tgap_C\n20.\t0.6`20.\t0.@a + 1.@b*I\t" + gap + "\n",
            "theta (\xB0), lambda, zeta_1, gap_C\n20, 0.6, 0.@a +1.@bi, " + gap + "\n",
            "| theta | lambda | zeta_1 | gap_C |\n|---|---|---|---|\n| 20 | 0.6 | 0.@a+1.@bi | " + gap +
                " |\n",
            R"([{"theta": 20, "lambda": 0.6, "zeta_1": {"re": 0.@a, "im": 1.@b}, "gap_C": 4.4978037923235e-2}])",
            R"({"theta": [20], "lambda": ["3/5"], "zeta_1": [[0.@a, 1.@b]], "gap_C": [0.044978037923235]})",
            R"({"columns": ["theta", "lambda", "zeta_1", "gap_C"], "data": [[20, 0.6, "0.@a+1.@bj", 0.044978037923235]]})"}) {
        Json result = summary(filled(file));
        result["unknown_columns"] =
            file[0] == '|' ? Json(0) : result["unknown_columns"]; // the empty field before the first bar
        CHECK(result == expected);
    }
    CHECK(
        (summary(utf16(clean(), false)) == expected && summary(utf16(clean(), true).substr(2)) == expected));
    CHECK(summary(filled("Results\n20 0.6 0.@a 1.@b " + gap),
                  "--columns theta,lambda,zeta_1_re,zeta_1_im,gap_C") == expected);
}
// NOLINTEND(bugprone-suspicious-missing-comma)

TEST_CASE("a file that is ambiguous or has nothing to check is an error, with its line and cause") {
    for (const auto& [file, cause] : std::vector<std::pair<std::string, std::string>>{
             {"", "no header"},
             {"20,0.6,0.5\n", "--columns"},
             {"theta,lambda,zeta_1\n", "nothing to check"},
             {"theta,lambda,zeta_1\n20,0.6,\n", "nothing to check"},
             {"theta,lambda,zeta_one\n20,0.6,1\n", "unknown columns: zeta_one"},
             {"theta,lambda,gap_C\n20,0,6,0,045\n",
              "line 2: found 5 fields where 3 columns are named; decimal commas"},
             {"theta,lambda,gap_C\n20,0.6,0.045\n20,0.6\n", "line 3: found 2 fields"},
             {"theta;lambda;chi_C\n20;0.6;2,727\n",
              "line 2, column 'chi_C': '2,727': the comma could mark decimals or thousands"},
             {"theta,lambda,gap_C\n\n20,0.6,0.04x\n", "line 3, column 'gap_C': '0.04x': not a number"},
             {"theta,lambda,gap_C\n20,nan,0.04\n", "line 2, column 'lambda'"},
             {"theta,lambda,gap_C\n20,0.6,0.045\n20,1.6,0.04\n", "line 3: lambda is 1.6"},
             {"theta,lambda,gap_C,GAP_C\n20,0.6,1,1\n", "two columns give gap_C"},
             {"theta,gap_C\n20,0.04\n", "needs an input column lambda"},
             {"theta,lambda,gap_C\n20,0.6,\"1\n", "line 2: a quotation mark"},
             {"[{\"theta\": 20,\n\"lambda\": }]", "line 2: the JSON"},
             {std::string(100000, '['), "nested"},
             {"PK\3\4", "binary"}}) {
        const Result result = check(file);
        CHECK((result.status == 2 && has(result.err, cause)));
    }
}

TEST_CASE("unknown columns are named in every format, and text stays text") {
    const std::string file = "theta,lambda,gap_C,\"<time & \"\"date\"\">\"\n20,0.6,0.05,3\n";
    CHECK(has(check(file).out, "'<time & \"date\">'"));
    CHECK(has(check(file, "--format csv").err, "<time"));
    const Result junit = check(file, "--format junit");
    const Scratch scratch;
    CHECK((junit.status == 1 && has(junit.out, "failures=\"1\"") && has(junit.out, "&#60;time")));
    CHECK(shell("xmllint --noout " + scratch.write("junit.xml", junit.out)).status == 0);
}

TEST_CASE("100000 rows of repeated parameters are computed once") {
    std::string file = "theta,lambda,gap_C\n";
    for (int row = 0; row < 50000; ++row) {
        file += "20,0.6,0.044978037923235\n2e1,3/5,0.044978037923236\n";
    }
    const Json result = summary(file);
    CHECK((result.at("checked") == 100000 && result.at("cases") == 1 && result.at("mismatches") == 0));
}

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
        const std::optional<io::CellNumber> read = io::parse_cell(text);
        INFO(text);
        REQUIRE((read && read->re && read->im));
        CHECK((read->re->exact() == -re && read->im->exact() == -im));
    }
    for (const char* text : {"1.2.3", "1,234.5", "1 2", "1+2", "1i+2i", "--1", "e5", "1e", "1/0", "(1,2,3)",
                             "1e99999999999999999999", "*i"}) {
        INFO(text);
        CHECK_FALSE(io::parse_cell(text));
    }
}

TEST_CASE("damaged files are read or refused, and never crash the readers") {
    const std::vector<std::string> seeds{
        clean(),
        utf16(clean(), false),
        "# theta pair model lambda\n20 1 derived 0.6 + 0im\n",
        "theta;branches;epsilon\n20;(1,2);0,6\n",
        R"({"theta": [20, 30], "lambda": 0.6, "rows": [[1, 2]], "values": {"zeta_1": {"re": 1, "im": [2, 3]}}})",
        read_text(source_path("tests/data/version-1/table.csv")),
        read_text(source_path("tests/data/version-1/table.json"))};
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
                const io::Table table = io::read_table(text);
                render(table, "json");
                render(table, "latex");
            }
            const io::Sheet sheet = io::read_sheet(text, {});
            const io::Layout layout(sheet);
            for (const io::SheetRow& row : sheet.rows) {
                for (const io::ResultColumns& columns : layout.results()) {
                    (void)std::tuple(layout.result(columns, row), layout.inputs(*columns.kind, row),
                                     layout.index(*columns.kind, row));
                }
            }
            ++accepted;
        } catch (const InvalidInput&) {
            ++refused;
        }
    }
    CHECK((accepted > 1000 && refused > 1000));
}

TEST_CASE("the example code passes through check and through the API") {
    const std::string examples = std::filesystem::path(program_path()).parent_path() / "examples";
    const Result piped = shell(examples + "/shooting | '" + program_path() + "' check - --format json");
    INFO(piped.out << piped.err);
    CHECK((piped.status == 0 && Json::parse(piped.out)["summary"].at("checked") == 12));
    CHECK(shell(examples + "/shooting 20 | '" + program_path() + "' check -").status == 1);
    CHECK((shell(examples + "/shooting_test").status == 0 &&
           shell(examples + "/shooting_test 20").status == 1));
}
