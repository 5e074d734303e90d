#include "full_problem/task.hpp"

#include "paper_route/continuation.hpp"
#include "paper_route/phase.hpp"

#include <numbers>

namespace fingerproof::verify {

double Task::phase(double at_lambda, double at_epsilon) const {
    return selection_exponent(theta.to_double(), at_lambda, at_epsilon, false).imag();
}

double Task::radian() const {
    const double step = 1e-6 * (1 - lambda);
    return step / (phase(lambda + step, epsilon.to_double()) - phase(lambda, epsilon.to_double()));
}

double Task::lost_digits() const {
    const Parameters<double> p(theta.to_double(), lambda, 1 - lambda);
    return continue_to_singularity(p, search_side(p), usual_step_ratio).chi.real() / epsilon.to_double() /
           std::numbers::ln10;
}

void Task::report(const std::string& stage) const {
    if (options.progress) {
        options.progress(stage);
    }
}

} // namespace fingerproof::verify
