// A right table in a random layout and dialect passes strictly. With one result spoiled, it never passes.
#include "support/testing.hpp"

#include <fingerproof/oracle/check.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

using namespace fingerproof;
using namespace fingerproof::testing;

namespace {

using Texts = std::vector<std::string>;

struct Grid {
    Texts names;
    std::vector<Texts> rows;
};

std::size_t below(std::size_t size, Random& random) {
    return static_cast<std::size_t>(random.integer(0, static_cast<long>(size) - 1));
}

std::string pick(const Texts& choices, Random& random) { return choices[below(choices.size(), random)]; }

std::string joined(const Texts& cells, const std::string& separator) {
    return fmt::format("{}", fmt::join(cells, separator));
}

constexpr std::size_t first_result = 3;

Grid right_grid(Random& random) {
    static const std::vector<Texts> cases = [] {
        std::vector<Texts> all;
        for (const auto& [theta, lambda] : {std::pair("20", "0.6"), {"30", "0.65"}, {"45.5", "0.7"}}) {
            const auto positions =
                compute_positions(Finger(Rational::parse(theta), Rational::parse(lambda)), {20});
            const ComplexDecimal zeta = to_decimal(positions.side.value().zeta, 15);
            all.push_back({"", theta, lambda, zeta.re.mid, zeta.im.mid});
        }
        return all;
    }();
    Grid grid{{"run", pick({"theta", "Theta", "θ", "theta0", "theta (deg)"}, random),
               pick({"lambda", "LAMBDA", "λ"}, random), pick({"zeta_1_re", "real(zeta_1)"}, random),
               pick({"zeta_1_im", "imag(zeta_1)"}, random)},
              {}};
    for (long rows = random.integer(2, 5); rows > 0; --rows) {
        grid.rows.push_back(cases[below(cases.size(), random)]);
        grid.rows.back()[0] = pick({"base", "#2", "7", "!x", "lambda", "RK4"}, random);
    }
    return grid;
}

Grid spoiled(Grid grid, Random random) {
    std::string& cell = grid.rows[below(grid.rows.size(), random)][first_result + below(2, random)];
    std::string nudged = cell;
    nudged.at(8) = nudged.at(8) == '5' ? '6' : '5';
    cell = pick({nudged, nudged, "-" + cell, "99", "0", "NaN", "#REF!", "#N/A", "oops"}, random);
    return grid;
}

/// With its columns in any order, and perhaps without the labels.
Grid rearranged(Grid grid, Random& random) {
    grid.rows.push_back(grid.names);
    const long first = random.integer(0, 1);
    for (Texts& row : grid.rows) {
        row.erase(row.begin(), row.begin() + first);
    }
    for (std::size_t k = grid.rows[0].size(); k > 1; --k) {
        const std::size_t other = below(k, random);
        for (Texts& row : grid.rows) {
            std::swap(row[k - 1], row[other]);
        }
    }
    grid.names = grid.rows.back();
    grid.rows.pop_back();
    return grid;
}

/// Each row is under a header, which may be the last one again or may have other columns.
std::string as_text(const Grid& whole, Random& random) {
    const std::string separator = pick({",", ", ", ";", "\t", " ", "   "}, random);
    const std::string end = pick({"\n", "\r\n"}, random);
    const std::string mark = pick({"", "", "# ", "% "}, random);
    std::string text =
        pick({"", "\xEF\xBB\xBF", "Results of 2026" + end, "# theta is in degrees" + end}, random);
    Grid grid;
    for (std::size_t k = 0; k < whole.rows.size(); ++k) {
        if (k == 0 || random.integer(0, 2) == 0) {
            grid = k == 0 || random.integer(0, 1) == 0 ? rearranged(whole, random) : grid;
            text += fmt::format("{}{}{}", mark, joined(grid.names, separator), end);
        }
        text += joined(grid.rows[k], separator) + end;
        text += pick({"", "", end, "# a remark" + end, "-----" + end}, random);
    }
    return text;
}

std::string as_markup(const Grid& grid, Random& random) {
    const bool is_latex = random.integer(0, 1) == 0;
    const auto line = [&](const Texts& cells) {
        return is_latex ? joined(cells, " & ") + pick({" \\\\\n", " \\\\ \\hline\n", "\\\\ "}, random)
                        : "| " + joined(cells, " | ") + " |\n";
    };
    std::string text = is_latex ? "\\begin{tabular}{rrrrr}\n" : "## Results\n\n";
    text += line(grid.names);
    text += is_latex ? "\\midrule\n" : "|---|--:|\n";
    for (const Texts& row : grid.rows) {
        text += line(row);
    }
    return text + (is_latex ? "\n\\end{tabular}\n" : "");
}

std::string json_value(const std::string& cell) {
    return cell.find_first_not_of("-.0123456789") == std::string::npos ? cell : "\"" + cell + "\"";
}

/// A list, or an object that is keyed by position.
std::string collection(Texts items, bool is_keyed) {
    for (std::size_t k = 0; k < items.size() && is_keyed; ++k) {
        items[k] = fmt::format("\"case{}\": {}", k, items[k]);
    }
    return is_keyed ? "{" + joined(items, ", ") + "}" : "[" + joined(items, ", ") + "]";
}

std::string as_json_rows(const Grid& grid, Random& random) {
    Texts objects;
    for (const Texts& row : grid.rows) {
        Texts members;
        for (std::size_t k = 0; k < row.size(); ++k) {
            const std::string member = fmt::format("\"{}\": {}", grid.names[k], json_value(row[k]));
            members.push_back(random.integer(0, 4) == 0 ? fmt::format("\"part{}\": {{{}}}", k, member)
                                                        : member);
        }
        objects.push_back("{" + joined(members, ", ") + "}");
    }
    const bool is_keyed = random.integer(0, 1) == 0;
    return pick({collection(objects, is_keyed), joined(objects, "\n"),
                 fmt::format(R"({{"coarse": {}, "fine": {}}})", collection({objects[0]}, is_keyed),
                             collection({objects.begin() + 1, objects.end()}, false))},
                random);
}

std::string as_json_columns(const Grid& grid, Random& random) {
    const bool is_keyed = random.integer(0, 1) == 0;
    Texts columns;
    for (std::size_t k = 0; k < grid.names.size(); ++k) {
        Texts values;
        for (const Texts& row : grid.rows) {
            values.push_back(json_value(row[k]));
        }
        columns.push_back(fmt::format("\"{}\": {}", grid.names[k], collection(values, is_keyed)));
    }
    return "{" + joined(columns, ",\n") + "}";
}

/// The generator is copied, so that a spoiled grid is written in the same way.
std::string written(const Grid& grid, Random random) {
    const long form = random.integer(0, 5);
    if (form < 3) {
        return as_text(grid, random);
    }
    const Grid moved = rearranged(grid, random);
    if (form == 3) {
        return as_markup(moved, random);
    }
    return form == 4 ? as_json_rows(moved, random) : as_json_columns(moved, random);
}

bool passes(const std::string& text, bool strict) {
    try {
        return oracle::check(oracle::read_sheet(text), {{}, false, strict, {"run"}}, {30, 1}).passed();
    } catch (const InvalidInput& error) {
        UNSCOPED_INFO(error.what());
        return false;
    }
}

} // namespace

TEST_CASE("a right table passes strictly in any layout, and fails with one result spoiled") {
    for (std::uint64_t seed = 1; seed <= 300; ++seed) {
        Random random(seed);
        const Grid grid = right_grid(random);
        const std::string right = written(grid, random);
        const std::string wrong = written(spoiled(grid, Random(~seed)), random);
        INFO("seed " << seed << "\n" << right << "\n" << wrong);
        CHECK(passes(right, true));
        CHECK_FALSE(passes(wrong, false));
    }
}
