#include "cli/command.hpp"
#include "io/records.hpp"

namespace fingerproof::cli {
namespace {

Outcome run(const Arguments& arguments) {
    const Wedge wedge = arguments.wedge();
    const Options options = arguments.options();
    const long count = arguments.integer("--count", 3);
    const SelectionModel model = model_of(arguments);
    io::Rows rows;
    io::Rows boxes;
    for (const Fold& fold : find_folds(wedge, count, model, options)) {
        rows.push_back(io::record_of(fold, options.digits));
        boxes.push_back(io::isolation_of(fold));
    }
    return {
        io::Report{"folds",
                   {{"theta", wedge.degrees().str()}, {"model", std::string(to_string(model))}},
                   {{"count", count}, {"digits", options.digits}},
                   {{"rows", rows}, {"boxes", boxes}},
                   {wedge.is_channel() ? "The channel has no folds: every branch continues to epsilon = 0."
                                       : "Each box holds exactly one fold.",
                    std::string(asymptotic_note)}}};
}

} // namespace

Command folds_command() {
    return {"folds",
            "The points where pairs of branches merge, largest epsilon first",
            "folds --theta 20 --count 3 --digits 15",
            {theta_flag(),
             {"--count", "N", "How many folds (default 3, at most 200)"},
             model_flag(),
             certificate_flag()},
            run};
}

} // namespace fingerproof::cli
