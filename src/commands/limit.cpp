#include "commands/command.hpp"
#include "plot/figures.hpp"
#include "report/records.hpp"
#include "rigor/require.hpp"

#include <algorithm>

namespace fingerproof::commands {
namespace {

constexpr long most_angles = 2000;

Outcome run_limit(const Arguments& arguments) {
    const std::vector<Wedge> wedges = arguments.wedges();
    const Options options = arguments.options();
    rigor::require_range("the number of angles", std::ssize(wedges), 1, most_angles);
    const auto [limits, certificate] = oracle::certify_limits(wedges, options);
    const auto values_of = [&](const std::optional<LimitingWidth>& limit) {
        if (!limit) {
            return report::Record();
        }
        return report::Record{{"lambda_lim", report::certified(limit->lambda, options.digits)}};
    };
    report::Report report{"limit", {}, {{"digits", options.digits}}};
    if (wedges.size() == 1) {
        report.inputs = {{"theta", wedges[0].degrees().str()}};
        report.sections.push_back({"values", values_of(limits[0])});
        if (limits[0]) {
            report.sections.push_back({"window", report::window_of(limits[0]->window)});
            add_unsearched(report, wedges[0], limits[0]->window);
            report.notes.emplace_back("The window is proved to hold no other root of Re chi_1 = chi_C.");
        }
    } else {
        report::Rows rows;
        for (std::size_t k = 0; k < wedges.size(); ++k) {
            report::Record& row = rows.emplace_back(values_of(limits[k]));
            row.insert(row.begin(), {"theta", wedges[k].degrees().str()});
            if (limits[k]) {
                row.push_back({"unsearched", report::unsearched_text(wedges[k], limits[k]->window)});
            }
        }
        report.settings.insert(report.settings.begin(), {"theta", arguments.text("theta")});
        report.sections.push_back({"rows", rows});
    }
    if (std::any_of(wedges.begin(), wedges.end(), [](const Wedge& wedge) { return wedge.is_channel(); })) {
        report.notes.emplace_back(
            "The channel has no singularity C, and so no lambda_lim; its branches tend to 1/2.");
    }
    return {report, arguments.has("plot") ? to_svg(plot::plot_limits(wedges, limits)) : "", certificate};
}

} // namespace

Command limit_command() {
    return {"limit",
            "lambda_lim, the width to which the folds tend",
            "limit --theta 20 --digits 20",
            {list_parameter(theta_parameter()), plot_parameter("lambda_lim against theta"),
             certificate_parameter()},
            run_limit};
}

} // namespace fingerproof::commands
