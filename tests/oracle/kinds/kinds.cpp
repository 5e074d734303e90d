// What each kind says of itself, against what it computes.
#include "support/testing.hpp"

#include "oracle/kinds/list.hpp"

#include <set>

using namespace fingerproof;
using namespace fingerproof::testing;
using namespace fingerproof::oracle;

namespace {

/// With no surface tension in the channel that sigma_hat could state.
Texts texts_for(const Kind& kind, const std::string& theta, const std::string& lambda) {
    const Texts all{{"theta", theta},       {"lambda", lambda},
                    {"epsilon", "1"},       {"kappa", "1"},
                    {"sigma", "0.004"},     {"sigma_hat", "0.0005"},
                    {"sigma_far", "0.006"}, {"model", std::string(to_string(kind.usual_model))},
                    {"branch", "1"},        {"xi", "-1/3"},
                    {"box", "-2,2,0.1,3"},  {"path", "0,0;0.1,0.1"},
                    {"parity", "odd"},      {"epsilon_range", "1,2"}};
    Texts texts;
    for (const std::string& name : kind.input_names()) {
        texts[name] = all.at(name);
    }
    return texts;
}

void require_described(const Kind& kind, const Inputs& inputs) {
    const Evaluation evaluation = kind.evaluate(inputs, {1}, {4});
    const Entry entry = evaluation.entries.empty() ? Entry() : evaluation.entries[0];
    for (const Quantity& result : kind.results) {
        INFO(result.name);
        const Value* value = find(entry.values, result.name);
        CHECK((value == nullptr) == Kind::is_absent(result, inputs));
        CHECK((value == nullptr || value->is_real == result.is_real));
    }
    for (const Value& value : entry.values) {
        CHECK((kind.result(value.name) != nullptr || value.name == kind.name_of(Input::tension)));
        CHECK((!value.is_estimated || kind.estimates(inputs)));
    }
    for (const auto& [name, text] : entry.witnesses) {
        CHECK(std::count(kind.witnesses.begin(), kind.witnesses.end(), name) == 1);
    }
    for (const auto& [name, text] : evaluation.scope) {
        CHECK(std::count(kind.scope.begin(), kind.scope.end(), name) == 1);
    }
    CHECK(entry.labels.size() == (evaluation.entries.empty() ? 0 : kind.labels.size()));
}

} // namespace

TEST_CASE("a kind gives just the results that it lists and does not call absent") {
    std::set<std::string> tried;
    for (const Kind* kind : all_kinds()) {
        // Both singularities; only C; only 1 and 2; only C, in the channel.
        for (const auto& [theta, lambda] :
             {std::pair("20", "0.6"), {"60", "0.4"}, {"0", "0.6"}, {"0", "0.4"}}) {
            INFO(kind->name << " at " << theta << ", " << lambda << " in " << kind->name_of(Input::tension));
            const Inputs inputs = kind->read(texts_for(*kind, theta, lambda));
            const bool is_repeated = !kind->takes(Input::lambda) && std::string(lambda) == "0.4";
            const bool is_slow =
                inputs.is_full() && (kind->parameter() != TensionParameter::epsilon ||
                                     (!kind->estimates(inputs) && !inputs.wedge->is_channel()));
            const bool is_curve = kind == &proved_branch_kind() || kind == &proved_fold_kind();
            if (!is_repeated && !is_slow && !is_curve &&
                !fails_with("", [&] { kind->require_in_range(inputs); })) {
                require_described(*kind, inputs);
                tried.insert(kind->name);
            }
        }
    }
    // A whole branch and a fold take too long here, and have tests of their own.
    CHECK(tried.size() == kind_list.size() - 2);
}

TEST_CASE("inputs keep their text, and compare by value") {
    for (const Kind* kind : all_kinds()) {
        const Texts texts = texts_for(*kind, "20", "0.6");
        CHECK(kind->texts(kind->read(texts)) == texts);
        CHECK(kind->read(texts_for(*kind, "pi/9", "3/5")) == kind->read(texts));
        CHECK((kind->read(texts_for(*kind, "21", "0.6")) == kind->read(texts)) != kind->takes(Input::theta));
        CHECK(&kind_named(kind->name, kind->parameter()) == kind);
    }
    CHECK(fails_with("lambda 'x'", [] { (void)point_kind().read({{"theta", "20"}, {"lambda", "x"}}); }));
    CHECK(fails_with("the kinds are positions, point", [] { (void)kind_named("pont"); }));
}

TEST_CASE("no two kinds share a claim") {
    std::set<std::string> claims;
    for (const KindIn kind_in : kind_list) {
        const Kind& kind = kind_in(TensionParameter::epsilon);
        CHECK(kind.claim.empty() == kind.commands.empty());
        for (const std::string& claim : {kind.claim, kind.closing_claim}) {
            CHECK((claim.empty() || claims.insert(claim).second));
        }
    }
}
