#include "io/json_input.hpp"

#include <fingerproof/errors.hpp>

#include "io/strings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace fingerproof::io {
namespace {

constexpr std::size_t deepest = 32;
constexpr std::size_t most_members = 2000;

/// The end of the string that starts here.
std::size_t string_end(std::string_view text, std::size_t start) {
    std::size_t end = start + 1;
    while (end < text.size() && text[end] != '"') {
        end += text[end] == '\\' ? 2U : 1U;
    }
    return std::min(end + 1, text.size());
}

/// The text as one array of its top-level values, with each bare word in quotes.
std::string quote_words(std::string_view text) {
    constexpr std::string_view punctuation = "{}[]:,\" \t\n";
    std::string out = "[";
    std::vector<std::size_t> members; // of each open object or array
    bool after_value = false;
    for (std::size_t k = 0, end = 0; k < text.size(); k = end) {
        const char c = text[k];
        const bool word = punctuation.find(c) == std::string_view::npos;
        end = word ? std::min(text.find_first_of(punctuation, k), text.size())
                   : (c == '"' ? string_end(text, k) : k + 1);
        if (c == '{' || c == '[') {
            out += members.empty() && after_value ? "," : "";
            members.push_back(0);
        } else if ((c == '}' || c == ']') && !members.empty()) {
            members.pop_back();
            after_value = true;
        }
        if (members.size() > deepest || (c == ':' && !members.empty() && ++members.back() > most_members)) {
            throw InvalidInput(
                fmt::format("the JSON is nested more than {} deep, or an object has more than {} members",
                            deepest, most_members));
        }
        out.append(word ? "\"" : "").append(text.substr(k, end - k)).append(word ? "\"" : "");
    }
    return out + "]";
}

/// Refuses a key that an object has twice, since the parser would keep only one of its values.
class KeyChecker : public nlohmann::json_sax<Json> {
public:
    bool start_object(std::size_t /*size*/) override {
        keys_.emplace_back();
        return true;
    }
    bool end_object() override {
        keys_.pop_back();
        return true;
    }
    bool key(std::string& name) override {
        if (!keys_.back().insert(name).second) {
            throw InvalidInput("an object in the JSON has the key " + quote(name) + " twice");
        }
        return true;
    }
    bool parse_error(std::size_t /*byte*/, const std::string& /*token*/,
                     const Json::exception& /*error*/) override {
        return false;
    }

    bool null() override { return true; }
    bool boolean(bool /*value*/) override { return true; }
    bool number_integer(Json::number_integer_t /*value*/) override { return true; }
    bool number_unsigned(Json::number_unsigned_t /*value*/) override { return true; }
    bool number_float(double /*value*/, const std::string& /*text*/) override { return true; }
    bool string(std::string& /*value*/) override { return true; }
    bool binary(Json::binary_t& /*value*/) override { return true; }
    bool start_array(std::size_t /*size*/) override { return true; }
    bool end_array() override { return true; }

private:
    std::vector<std::set<std::string>> keys_;
};

} // namespace

Json parse_json_as_text(std::string_view text) {
    const std::string quoted = quote_words(text);
    try {
        KeyChecker checker;
        Json::sax_parse(quoted, &checker);
        Json values = Json::parse(quoted);
        return values.size() == 1 ? std::move(values[0]) : std::move(values);
    } catch (const Json::parse_error& error) {
        const auto end = quoted.begin() + static_cast<long>(std::min(error.byte, quoted.size()));
        throw InvalidInput(fmt::format("line {}: the JSON is malformed or cut short",
                                       1 + std::count(quoted.begin(), end, '\n')));
    }
}

} // namespace fingerproof::io
