#include "cli/command.hpp"
#include "io/figures.hpp"
#include "io/records.hpp"

namespace fingerproof::cli {
namespace {

Outcome run(const Arguments& arguments) {
    const Finger finger = arguments.finger();
    const Options options = arguments.options();
    const Point point = compute_point(finger, options);
    return {{"point",
             inputs_of(finger),
             {{"digits", options.digits}},
             {{"values", io::record_of(point, options.digits)}, {"boxes", io::boxes_of(point)}},
             io::absences(finger)},
            arguments.has("--plot") ? to_svg(io::plot_zeta_plane(finger, {}, {}, options)) : ""};
}

} // namespace

Command point_command() {
    return {"point",
            "Singularities, singulants, inner constants and prefactors of one finger",
            "point --theta 20 --lambda 0.6 --digits 50",
            {theta_flag(), lambda_flag(), plot_flag("the singularities in the zeta-plane")},
            run};
}

} // namespace fingerproof::cli
