// Files as other programs write them, and files that cannot be read.
#include "support/checking.hpp"

using namespace fingerproof;
using namespace fingerproof::testing;

namespace {

std::string utf16(const std::string& ascii, bool big_endian) {
    std::string wide = big_endian ? "\xFE\xFF" : "\xFF\xFE";
    for (const char c : ascii) {
        wide += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
    }
    return wide;
}

} // namespace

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
        CHECK(summary(file) == expected);
    }
    CHECK(
        (summary(utf16(clean(), false)) == expected && summary(utf16(clean(), true).substr(2)) == expected));
    CHECK(summary(filled("Results\n20 0.6 0.@a 1.@b " + gap),
                  "--columns theta,lambda,zeta_1_re,zeta_1_im,gap_C") == expected);
}

TEST_CASE("each layout passes strictly with a right value at the ?, and fails with a wrong one") {
    for (
        const std::string& file : std::vector<std::string>{
            R"({"theta": {"0": 20, "1": 20}, "lambda": {"0": 0.7, "1": 0.6}, "gap_C": {"1": ?, "0": @7}})",
            R"({"columns": ["theta", "lambda", "gap_C"], "index": [0, 1], "data": [[20, 0.6, ?], [20, 0.7, @7]]})",
            R"({"schema": {"fields": [{"name": "theta"}]}, "data": [{"index": 0, "theta": 20, "lambda": 0.6, "gap_C": ?}]})",
            R"({"theta": 20, "runs": [{"lambda": 0.6, "gap_C": ?}, {"lambda": 0.7, "gap_C": @7}]})",
            R"([{"inputs": {"theta": 20, "lambda": 0.6}, "outputs": {"gap_C": ?}}])",
            R"([{"theta": 20, "lambda": 0.6, "gap_C": @G, "old": {"gap_C": ?}}])",
            R"([{"theta": 20, "lambda": 0.6, "a": {"b": {"gap_C": ?}}, "x": {"y": {"gap_C": @G}}}])",
            R"([{"theta": 20, "lambda": 0.6, "runs": [{"gap_C": ?}, {"gap_C": @G}]}])",
            R"({"a": {"theta": [20], "lambda": [0.6], "gap_C": [?]}, "n": {"theta": [20], "lambda": [0.7], "gap_C": [@7]}})",
            "T =\n\n  2×3 table\n\n theta  lambda  gap_C\n _____  ______  _____\n\n  20  0.6  ?\n  20  0.7  "
            "@7\n\n",
            "   theta  lambda  gap_C\n0  20  0.6  ?\n1  20  0.7  @7\n",
            "\"\",\"theta\",\"lambda\",\"gap_C\"\n\"1\",20,0.6,?\n",
            "\\begin{table}[h]\n\\caption{Gaps at 20 degrees}\n\\begin{tabular}{|r|r|r|}\n\\toprule\n"
            "$\\theta_0$ (deg) & $\\lambda$ & $\\mathrm{gap}_C$ \\\\ \\midrule\n$20^\\circ$ & 0.6 & $?$ "
            "\\\\\n"
            "20 & 0.7 & $1.16784844045424 \\times 10^{-3}$\n\\bottomrule\n\\end{tabular}\n\\end{table}\n",
            "# Results\n\nSome text.\n\n| theta | lambda | gap_C |\n|:--|--:|:-:|\n| 20 | 0.6 | ? |\n\nMore "
            "text.\n",
            "theta | lambda | gap_C\n--- | --- | ---\n20 | 0.6 | ?\n",
            "Θ,λ,gap_C\nnp.int64(20),np.float64(0.6),np.float64(?)\n",
            "theta0 lambda gap_C\n20 0.6 4.49780379232354 E-2\n20 0.6 ?\n",
            "theta,lambda,gap_C\ndeg,-,-\n20,0.6,?\n",
            "theta & lambda & gap_C \\\\\n20\n & 0.7 & @7 \\\\\n\\rowcolor{gray} 20 & 0.6 & % a remark\n ? "
            "\\\\\n",
            R"([{"theta": 20, "lambda": 0.6, "chi_C": @C, "extra": {"re": {"gap_C": ?}}}])",
            R"({"columns": ["theta", "lambda", "gap_C"], "data": [[20, 0.6, ?], {"theta": 20, "lambda": 0.7, "gap_C": @7}]})",
            "\"lambda\" \"theta\" \"gap_C\"\n\"first\" 0.7 20 @7\n\"second\" 0.6 20 ?\n",
            "# theta lambda gap_C note\n20 0.7 @7 1.5\n# theta lambda chi_C gap_C\n20 0.6 @C ?\n",
            "theta,lambda,gap_C\n20,0.6,@G\ntheta,lambda,chi_C\n20,0.6,@C\nlambda,theta,gap_C\n0.6,20,?\n",
            "note theta lambda gap_C\n#1 20 0.6 ?\n#2 20 0.7 @7\n",
            "note,theta,lambda,gap_C\n\"two\nlines\",20,0.6,?\n%2,20,0.7,@7\n",
            "theta,lambda,gap_C,status\n20,0.6,?,failed\n"}) {
        for (const auto& [value, status] : {std::pair("@G", 0), {"99", 1}}) {
            std::string text = file;
            io::replace_all(text, "?", value);
            CHECK(check(text, status == 0 ? "--strict --ignore note" : "").status == status);
        }
    }
}
// NOLINTEND(bugprone-suspicious-missing-comma)

TEST_CASE("a file that is ambiguous or has nothing to check is an error, with its line and cause") {
    for (const auto& [file, cause] : std::vector<std::pair<std::string, std::string>>{
             {"", "no header"},
             {"20,0.6,0.5\n", "--columns"},
             {"theta,lambda,zeta_1\n", "nothing to check"},
             {"theta,lambda,zeta_1\n20,0.6,\n", "nothing to check"},
             {"theta,lambda,zeta_one\n20,0.6,1\n", "unknown columns: 'zeta_one'"},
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
             {"20,0.7,99\ntheta,lambda,gap_C\n20,0.6,@G\n", "line 1: this could be a row"},
             {"theta,lambda,gap_C\n20,0.6,@G\ntheta,lambda,gapp\n20,0.6,99\n",
              "line 4: there is nothing to check"},
             {"theta,lambda,gap_C\n20,0.6,@G\n#REF!,0.7,99\n", "line 3, column 'theta'"},
             {"m,theta,lambda,gap_C\nRK,20,0.6,@G\n\",20,0.7,99\n\",20,0.6,@G\n", "line 3: a quotation mark"},
             {"theta,lambda,gap_C,m\n20,0.6,@G,3\" pipe\n20,0.7,,4\" pipe\n", "line 2: a quotation mark"},
             {"theta lambda gap_C m\n20 0.6 @G \"\n20 0.7 99 \"\n", "line 2: a quotation mark"},
             {"[{\"theta\": 20, \"lambda\": 0.6,\n\"gap_C\": 1, \"gap_C\": @G}]",
              "line 2: an object has the duplicate key"},
             {"theta,epsilon,branch,lambda\n20,0.5,4,0.7\n20,0.5,5000,0.7\n20,0.5,3,0.7\n",
              "line 3: the branch is 5000"},
             {"// a remark\n[{\"theta\": 20}]", "line 1: JSON cannot hold a comment"},
             {"PK\3\4", "binary"}}) {
        const Result result = check(file);
        CHECK((result.status == 2 && has(result.err, cause)));
    }
}

TEST_CASE("a file past the limits is refused without being read whole") {
    const Scratch scratch;
    // The rest is zero bytes, for which a reader would call the file binary.
    const std::string file = scratch.write("large.json", "[{\"theta\": 20" + std::string(100000, ' '));
    std::filesystem::resize_file(file, 200000000);
    CHECK(has(run("check " + file).err, "larger than the limit of 64 MiB"));
    std::filesystem::resize_file(file, 300000000);
    CHECK(has(run("check " + file).err, "larger than the limit of 256 MiB"));
    CHECK(has(shell("yes 20,0.6,1 | '" + std::string(program_path()) + "' check -").err,
              "more than 1000000 rows"));
}
