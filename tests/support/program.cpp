#include "support/program.hpp"

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <sys/wait.h>
#include <unistd.h>

namespace fingerproof::testing {

Scratch::Scratch() {
    std::string name = (std::filesystem::temp_directory_path() / "fingerproof-test-XXXXXX").string();
    REQUIRE(mkdtemp(name.data()) != nullptr);
    folder_ = name;
}

Scratch::~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::write(const std::string& name, const std::string& content) const {
    std::ofstream(path(name), std::ios::binary) << content;
    return path(name);
}

std::string read_text(const std::string& path) {
    std::ostringstream text;
    text << std::ifstream(path, std::ios::binary).rdbuf();
    return text.str();
}

Result shell(const std::string& command) {
    const Scratch scratch;
    const std::string line =
        "(" + command + ") >'" + scratch.path("out") + "' 2>'" + scratch.path("err") + "'";
    const int status =
        std::system(line.c_str()); // NOLINT(cert-env33-c, concurrency-mt-unsafe): the test's own text
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read_text(scratch.path("out")),
            read_text(scratch.path("err"))};
}

Result run(const std::string& arguments) {
    return shell("'" + std::string(program_path()) + "' " + arguments);
}

Json run_json(const std::string& arguments) {
    const Result result = run(arguments + " --format json");
    INFO(arguments << "\n" << result.err);
    REQUIRE(result.status == 0);
    return Json::parse(result.out);
}

Json independent(const std::string& section) {
    return Json::parse(read_text(source_path("tests/data/independent.json"))).at(section);
}

Json paper_table(const std::string& name) {
    const Json paper = Json::parse(read_text(source_path("reference_data/paper.json")));
    for (const Json& table : paper.at("tables")) {
        if (table.at("name") == name) {
            return table.at("cases");
        }
    }
    throw std::runtime_error("no table " + name);
}

Complex printed(const Json& number, const std::string& status) {
    const auto real = [&](const Json& part) {
        const std::string mid = part.at("mid");
        const Rational rad = Rational::parse(part.at("rad").get<std::string>());
        REQUIRE(part.at("status") == (rad == 0 && status == "certified" ? "exact" : status));
        const WorkingPrecision precision(4 * std::ssize(mid) + 128);
        return Real(Interval{Rational::parse(mid) - rad, Rational::parse(mid) + rad});
    };
    return number.contains("re") ? Complex(real(number.at("re")), real(number.at("im"))) : real(number);
}

Complex reference(const Json& value, long digits) {
    return value.is_object() ? Complex(trusted(value.at("re"), digits), trusted(value.at("im"), digits))
                             : trusted(value, digits);
}

std::string flags_of(const Json& test_case) {
    std::string flags;
    for (const std::string name : {"theta", "lambda", "epsilon", "model"}) {
        if (test_case.contains(name) && test_case.at(name).is_string() &&
            (name != "lambda" || !test_case.contains("epsilon"))) {
            flags += " --" + name + " " + test_case.at(name).get<std::string>();
        }
    }
    return flags;
}

} // namespace fingerproof::testing
