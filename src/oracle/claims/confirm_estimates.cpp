// Estimates of the full problem, which a table can hold but nothing can prove.
#include "oracle/claims/provers.hpp"
#include "oracle/kinds/full_kinds.hpp"

namespace fingerproof::oracle {

std::vector<Judgement> confirm_estimates(std::span<const Case* const> batch, const Promise& promise,
                                         const Options& options) {
    constexpr long more_digits = 3;
    const Options finer{std::min(promise.digits + more_digits, full::max_digits), options.threads,
                        options.progress};
    Shapes shapes;
    for (const Case* claims : batch) {
        const auto has_witness = [](const Item& item) { return !item.witnesses.empty(); };
        if (promise.version < 3 || promise.digits > full::max_digits || !claims->scope.empty() ||
            std::any_of(claims->items.begin(), claims->items.end(), has_witness)) {
            throw InvalidInput("a case of the full problem has no window or witness, at most 60 digits, and "
                               "a format version from 3");
        }
        shapes.expect(claims->inputs);
    }
    std::vector<Judgement> judgements;
    for (const Case* claims : batch) {
        std::vector<Entry> entries =
            claims->kind->evaluate(claims->inputs, {promise.count.value_or(0), -1, {}, &shapes}, finer)
                .entries;
        entries.resize(claims->kind->index.empty() ? 1 : entries.size());
        judgements.push_back(compare_items(*claims, entries, promise));
    }
    return judgements;
}

} // namespace fingerproof::oracle
