#include "full_problem/newton.hpp"

#include <algorithm>
#include <tuple>

namespace fingerproof::verify {
namespace {

/// Up to this loss, the Jacobian's 16 digits give the slope of the defect.
constexpr double most_loss_for_jacobian = 7;
/// After a smaller drift, a new Jacobian would be no better than the old one.
constexpr double least_drift = 1e-10;

/// Whether this step is within the tolerance, or the next is sure to be. Before the first step, `before` is
/// infinite.
bool is_last(double size, double before, double tolerance) {
    return size < tolerance || (std::isfinite(before) && 30 * size * size / before < tolerance);
}

} // namespace

Newton::Newton(Grid grid, double digits)
    : grid_(std::move(grid)), digits_(digits), collocation_(std::make_unique<Collocation>(grid_, digits)) {}

void Newton::start(const Plane& plane, const Place& place, const Vector& unknowns) {
    plane_ = plane;
    place_ = place;
    setting_ = plane.at(place);
    first_epsilon_ = to_double(setting_.epsilon);
    scale_ = 1 + greatest(unknowns);
    line_.reset();
    collocation_->clear();
    add(unknowns);
    linearise();
}

void Newton::add(const Vector& change) {
    const double size = greatest(change);
    if (!std::isfinite(size)) {
        throw Diverged("Newton's method diverges");
    }
    drift_ += size / scale_;
    collocation_->add(change);
}

void Newton::relocate(const Place& place) {
    drift_ += std::sqrt(norm(to_direction(place - place_)));
    place_ = place;
    setting_ = plane_->at(place);
}

void Newton::move_to(const Place& place) {
    add(rate(to_direction(place - place_)));
    relocate(place);
}

std::vector<Direction> Newton::clearances() const { return collocation_->clearances(plane_->rough(place_)); }

Vector Newton::rate(const Direction& direction) const {
    return plus(plus(Vector(rates_[0].size()), direction.re, rates_[0]), direction.im, rates_[1]);
}

void Newton::linearise() {
    constexpr double step = 1e-5;
    const Direction here = to_direction(place_);
    auto [jacobian, sensitivities] = collocation_->derivatives(plane_->rough(here));
    factors_.emplace(std::move(jacobian));
    for (std::size_t k = 0; k < rates_.size(); ++k) {
        const Direction along = k == 0 ? Direction{step, 0} : Direction{0, step};
        const Equations<double>::Constants before(plane_->rough(here - along));
        const Equations<double>::Constants after(plane_->rough(here + along));
        Vector change(sensitivities[0].size());
        change = plus(change, (before.mu - after.mu) / (2 * step), sensitivities[0]);
        change = plus(change, (before.ell - after.ell) / (2 * step), sensitivities[1]);
        change = plus(change, (before.tension - after.tension) / (2 * step), sensitivities[2]);
        rates_.at(k) = factors_->solve(change);
    }
    drift_ = 0;
}

Wide Newton::relax(double digits) {
    iterate(digits, std::nullopt);
    return collocation_->defect();
}

void Newton::iterate(double digits, const std::optional<Constraint>& constraint) {
    constexpr int most_iterations = 60;
    constexpr int most_setbacks = 2;
    const double tolerance = std::pow(10, -std::min(digits, uses_double() ? 15 : digits_));
    int setbacks = 0;
    double before = HUGE_VAL;
    bool is_precise = false;
    Step step{};
    for (int count = 0; count < most_iterations; ++count) {
        Vector residual;
        if (!is_precise) {
            residual = collocation_->rough_residual(setting_);
            step = step_for(residual, constraint);
            // Doubles serve for as long as the steps are far above their rounding, and fall.
            is_precise = !uses_double() && !(step.size > 10 * least_drift && step.size < before / 2);
        }
        if (is_precise) {
            std::tie(residual, step) = precise_step(tolerance * scale_ / step.gain, before, constraint);
        }
        // A new Jacobian costs about as much as this many iterations.
        const double price = is_precise ? 2 : 6;
        const bool is_rounding = uses_double() && step.size < 100 * least_drift;
        if (!(std::log(before / step.size) * price > std::log(step.size / tolerance)) &&
            drift_ > least_drift && !is_rounding) {
            linearise();
            step = step_for(residual, constraint);
        }
        if (!(step.size < before)) {
            if (is_rounding) {
                return;
            }
            if (++setbacks > most_setbacks) {
                break;
            }
        }
        if (!(step.size < 1)) {
            break;
        }
        add(step.change);
        if (constraint) {
            relocate(moved(place_, step.shift));
        }
        const bool is_fine_enough = is_precise || uses_double() || tolerance > least_drift * step.gain;
        if (is_fine_enough && is_last(step.size, before, tolerance)) {
            return;
        }
        before = step.size;
    }
    throw Diverged("Newton's method does not converge");
}

std::pair<Vector, Newton::Step> Newton::precise_step(double tolerance, double before,
                                                     const std::optional<Constraint>& constraint) {
    Vector residual = collocation_->residual(setting_, tolerance);
    Step step = step_for(residual, constraint);
    if (!(step.size < before / 2)) { // the cause may be the rounding of the last changes
        residual = collocation_->residual(setting_, 0);
        step = step_for(residual, constraint);
    }
    return {std::move(residual), std::move(step)};
}

Newton::Step Newton::step_for(const Vector& residual, const std::optional<Constraint>& constraint) const {
    Step step{plus(Vector(residual.size()), -1, factors_->solve(residual)), {}, 0};
    if (constraint) {
        // Two linear equations for the shift: the defect vanishes, and the constraint holds.
        const auto& [weights, value] = *constraint;
        const Direction of_defect{rates_[0].back(), rates_[1].back()};
        const Direction of_measure{weights.x + weights.sharpness * sharpness_of(rates_[0]),
                                   weights.y + weights.sharpness * sharpness_of(rates_[1])};
        const double defect = to_double(collocation_->defect()) + step.change.back();
        const double excess =
            to_double(measure(weights, 0) - value) + weights.sharpness * sharpness_of(step.change);
        const double determinant = dot(of_defect, over_i(of_measure));
        step.shift = over_i(of_defect * excess - of_measure * defect) * (1 / determinant);
        step.gain = std::max(1.0, std::sqrt(norm(of_measure)) / std::fabs(determinant));
        step.change = plus(step.change, 1, rate(step.shift));
    }
    step.size = greatest(step.change) / scale_ + std::sqrt(norm(step.shift));
    return step;
}

Direction Newton::gradient(double loss) {
    if (loss < most_loss_for_jacobian || uses_double()) {
        linearise();
    } else if (line_) { // the search has found one of the two slopes
        const Direction across = over_i(line_->direction);
        return (line_->direction * to_double(line_->slope) + across * slope(across, loss)) *
               (1 / norm(across));
    }
    return {slope({1, 0}, loss), slope({0, 1}, loss)};
}

double Newton::slope(const Direction& direction, double loss) {
    constexpr double step = 0x1p-23; // a power of 2, so that the place stays exactly on its line
    constexpr double digits = 11;
    if (loss < most_loss_for_jacobian || uses_double()) {
        if (drift_ > std::pow(10, -loss - 3)) {
            linearise();
        }
        return rate(direction).back();
    }
    const Wide before = relax(loss + digits);
    move_to(moved(place_, direction * step));
    return to_double(relax(loss + digits) - before) / step;
}

// At a great epsilon, a loss has other causes.
bool Newton::is_faint(double loss) const { return loss > 3.5 && first_epsilon_ < 2; }

Wide Newton::measure(const Motion& weights, double loss) const {
    const Wide planar = weights.x * place_.re + weights.y * place_.im;
    return is_faint(loss) ? planar : planar + weights.sharpness * collocation_->sharpness();
}

void Newton::settle(const Motion& weights, const Wide& value, double reach, double loss, double digits) {
    if (!is_faint(loss)) {
        iterate(digits + 1, Constraint{weights, value});
        return;
    }
    const Place normal{weights.x, weights.y};
    move_to(place_ + normal * ((value - measure(weights, loss)) / norm(normal)));
    // Scaled by a power of 2, the line is exactly at right angles.
    int exponent = 0;
    std::frexp(std::hypot(weights.x, weights.y), &exponent);
    search(Direction{weights.y, -weights.x} * std::ldexp(1, -exponent), reach, loss, digits);
}

void Newton::search(const Direction& direction, double reach, double loss, double digits) {
    constexpr int most_iterations = 16;
    const double tolerance = std::pow(10, -digits);
    if (!line_ || norm(line_->direction - direction) != 0) {
        relax(loss + 3);
        line_ = {direction, slope(direction, loss)};
    }
    Wide& secant = line_->slope;
    // Beside a fold, the line nearly follows the branch, and the defect changes much less along it.
    const double lost = std::max(loss, std::log10(scale_ / std::fabs(to_double(secant))));
    Wide defect = relax(lost + std::min(digits + 1, 14.0));
    if (digits + 1 > 14 && std::fabs(to_double(defect / secant)) < 1e-11) { // it may be mostly error
        defect = relax(lost + digits + 1);
    }
    double before = reach;
    for (int count = 0; count < most_iterations; ++count) {
        const Wide step = -defect / secant;
        const double size = std::fabs(to_double(step));
        if (uses_double() && size > before / 2 && size < std::pow(10, loss - 12)) {
            return; // only rounding errors are left
        }
        if (!(size < before)) {
            break;
        }
        move_to(place_ + Place{step * direction.re, step * direction.im});
        const Wide next = relax(lost + digits + 1);
        if (size < tolerance) {
            return;
        }
        // Over a shorter step, the difference would be mostly rounding.
        if (size > std::pow(10, lost + 3 - std::min(digits_, lost + digits + 1))) {
            secant = (next - defect) / step;
        }
        defect = next;
        before = size;
    }
    throw Diverged("the search for the width does not converge");
}

} // namespace fingerproof::verify
