#include "io/json_input.hpp"

#include <fingerproof/errors.hpp>

#include "io/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace fingerproof::io {
namespace {

constexpr std::size_t deepest = 32;

/// The end of the string that starts here.
std::size_t string_end(std::string_view text, std::size_t start) {
    std::size_t end = start + 1;
    while (end < text.size() && text[end] != '"') {
        end += text[end] == '\\' ? 2U : 1U;
    }
    return std::min(end + 1, text.size());
}

struct Quoted {
    std::string text = "[";
    /// The line of each key, in order.
    std::vector<long> key_lines = {};
};

/// The text as one array of its top-level values, with each bare word in quotes.
Quoted quote_words(std::string_view text) {
    constexpr std::string_view punctuation = "{}[]:,\" \t\n";
    Quoted out;
    std::size_t depth = 0;
    long line = 1;
    bool after_value = false;
    for (std::size_t k = 0, end = 0; k < text.size(); k = end) {
        const char c = text[k];
        const bool word = punctuation.find(c) == std::string_view::npos;
        end = word ? std::min(text.find_first_of(punctuation, k), text.size())
                   : (c == '"' ? string_end(text, k) : k + 1);
        if (c == '{' || c == '[') {
            out.text += depth++ == 0 && after_value ? "," : "";
        } else if ((c == '}' || c == ']') && depth > 0) {
            --depth;
            after_value = true;
        } else if (c == ':') {
            out.key_lines.push_back(line);
        }
        line += c == '\n' ? 1 : 0;
        if (depth > deepest) {
            throw InvalidInput(fmt::format("line {}: the JSON is nested more than {} deep", line, deepest));
        }
        out.text.append(word ? "\"" : "").append(text.substr(k, end - k)).append(word ? "\"" : "");
    }
    out.text += "]";
    return out;
}

/// Builds the tree. The library's own builder keeps only one value of a repeated key, and takes quadratic
/// time for a large object.
class Builder : public nlohmann::json_sax<Json> {
public:
    explicit Builder(const Quoted& source) : source_(&source), open_(1) {}

    [[nodiscard]] Json take() { return std::move(open_[0].values.at(0)); }

    bool string(std::string& value) override { return add(std::move(value)); }
    bool start_object(std::size_t size) override { return start_array(size); }

    bool start_array(std::size_t /*size*/) override {
        open_.emplace_back();
        return true;
    }

    bool key(std::string& name) override {
        if (!open_.back().seen.insert(name).second && keys_read_ < source_->key_lines.size()) {
            throw InvalidInput(fmt::format("line {}: an object has the duplicate key {}",
                                           source_->key_lines[keys_read_], quote(name)));
        }
        ++keys_read_;
        open_.back().keys.push_back(std::move(name));
        return true;
    }

    bool end_object() override {
        Json object = Json::object();
        auto& members = object.get_ref<Json::object_t&>();
        members.reserve(open_.back().keys.size());
        for (std::size_t k = 0; k < open_.back().keys.size(); ++k) {
            members.emplace_back(std::move(open_.back().keys[k]), std::move(open_.back().values[k]));
        }
        open_.pop_back();
        return add(std::move(object));
    }

    bool end_array() override {
        Json array = std::move(open_.back().values);
        open_.pop_back();
        return add(std::move(array));
    }

    bool parse_error(std::size_t byte, const std::string& /*token*/,
                     const Json::exception& /*error*/) override {
        const std::string_view before = std::string_view(source_->text).substr(0, byte);
        throw InvalidInput(fmt::format("line {}: the JSON is malformed or cut short",
                                       1 + std::count(before.begin(), before.end(), '\n')));
    }

    // Every bare word has been put in quotes, so these do not occur.
    bool null() override { return false; }
    bool boolean(bool /*value*/) override { return false; }
    bool number_integer(Json::number_integer_t /*value*/) override { return false; }
    bool number_unsigned(Json::number_unsigned_t /*value*/) override { return false; }
    bool number_float(double /*value*/, const std::string& /*text*/) override { return false; }
    bool binary(Json::binary_t& /*value*/) override { return false; }

private:
    struct Container {
        std::vector<std::string> keys;
        std::set<std::string> seen;
        Json::array_t values;
    };

    bool add(Json value) {
        open_.back().values.push_back(std::move(value));
        return true;
    }

    const Quoted* source_;
    std::vector<Container> open_;
    std::size_t keys_read_ = 0;
};

} // namespace

Json parse_json_as_text(std::string_view text) {
    const Quoted quoted = quote_words(text);
    Builder builder(quoted);
    if (!Json::sax_parse(quoted.text, &builder)) {
        throw InvalidInput("the JSON is malformed");
    }
    Json values = builder.take();
    return values.size() == 1 ? std::move(values[0]) : std::move(values);
}

} // namespace fingerproof::io
