#include "full_problem/continuation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace fingerproof::verify {
namespace {

/// Branches are counted in the channel at this epsilon. There their values of mu are about 1 apart.
constexpr double counting_epsilon = 1;

// Lengths in the plane are given as shares of the distance between branches.
constexpr double first_stride = 0.25;
constexpr double shortest_stride = 1e-5;
constexpr double longest_correction = 0.25;
constexpr double wanted_correction = 0.05;
// In radians.
constexpr double greatest_turn = 0.6;
constexpr double wanted_turn = 0.3;
/// Where y changes at least this fast along the branch, it is held while x is corrected.
constexpr double steep = 0.4;
/// The digits to which a station is on its branch.
constexpr double station_digits = 4;

constexpr double below_every_fold = -100;
/// In a wider wedge, branch 2 spans too little of epsilon to be found by opening the wedge.
constexpr double widest_for_branch_2 = 85;

/// A rough epsilon of the branch's fold, which is too high by up to a factor of 4.
double fold_forecast(double degrees, long branch) {
    const double opening = degrees / (180 - degrees);
    const long lower = branch - 1 + branch % 2;
    // The first pair of a wide wedge is far from the asymptotic theory.
    return (degrees / 30 + 1.1 * opening) / std::pow(static_cast<double>(lower), 0.8) +
           (lower == 1 ? 2 * opening * opening : 0);
}

double epsilon_above_fold(double degrees, long branch) {
    return std::hypot(counting_epsilon, 1.5 * fold_forecast(degrees, branch));
}

/// The length along the tangent to where y turns.
double length_to_fold(const Station& station) { return -station.tangent.y / station.bend.y; }

/// Whether the fold is just ahead, or has been passed.
bool is_at_fold(const Station& station, double way, double spacing) {
    const double length = length_to_fold(station);
    return station.tangent.y * way < 0 ||
           (length > 0 && length < 0.1 * spacing && std::fabs(station.tangent.y) < steep);
}

} // namespace

void Station::carry_to(const Newton& newton) {
    rate = transferred(rate, grid.interpolation_to(newton.grid()));
    place = newton.place();
    grid = newton.grid();
    unknowns = newton.collocation().unknowns();
    clearances = newton.clearances();
}

Continuation::Continuation(const Angle& theta, const Plane& last, long branch, const FullOptions& options)
    : branch_(branch), options_(options), plane_(Plane::of_epsilon(Angle("0"))),
      most_epsilon_(std::max({10.0, max_full_epsilon / static_cast<double>(branch),
                              1.1 * epsilon_above_fold(theta.to_double(), branch)})) {
    const bool is_by_fold = branch == 2 && theta.to_double() > widest_for_branch_2;
    branch_ = is_by_fold ? 1 : branch;
    count_in_channel();
    if (theta.to_double() > 0) {
        enter(Plane::of_opening(theta,
                                [branch](double degrees) { return epsilon_above_fold(degrees, branch); }),
              {station_->place.re, 0});
        if (go_to(1) != Arrival::level) {
            throw Unresolved(
                fmt::format("branch {} could not be followed from the channel to this angle", branch));
        }
    }
    if (is_by_fold) {
        const Plane plane = Plane::of_epsilon(theta);
        enter(plane, plane.place_of(plane_.at(station_->place), flux_of(station_->unknowns)));
        pass_fold();
    }
    enter(last, last.place_of(plane_.at(station_->place), flux_of(station_->unknowns)));
}

void Continuation::pass_fold() {
    constexpr double clear_climb = 0.1;
    if (go_to_fold() != Arrival::fold) {
        throw MissingBranch("branch 2 does not exist at this angle: its two folds have merged and vanished",
                            MissingBranch::End::other);
    }
    retreat_.reset();
    // Past the fold y rises faster and faster, until a second fold begins to turn it back.
    while (station_->tangent.y < clear_climb && stride_ > shortest_stride) {
        const Station before = *station_;
        if (advance(std::min({stride_, first_stride / 2, clear_climb / std::fabs(before.bend.y)}),
                    std::nullopt) &&
            station_->tangent.y < before.tangent.y) {
            station_ = before;
            break;
        }
    }
    if (station_->tangent.y <= 0) {
        throw Unresolved("the fold of branches 1 and 2 could not be passed");
    }
    branch_ = 2;
}

// The defect changes sign at each branch. No finger of the channel has mu <= 1.
void Continuation::count_in_channel() {
    constexpr double first_mu = 1.1;
    constexpr double stride = 0.4;
    const auto loss_at = [](double mu) { return 1 + 0.9 * std::log(mu); };
    const auto last_mu = static_cast<double>(branch_) + 1;
    (void)Grid({{0, last_mu, counting_epsilon}, branch_, loss_at(last_mu), station_digits});

    Vector unknowns;
    std::optional<Grid> grid;
    double before = 0;
    long passed = 0;
    for (int count = 0; count * stride < last_mu; ++count) {
        const double mu = first_mu + count * stride;
        const Place place{std::log(mu - 1), std::log(counting_epsilon)};
        prepare(place, unknowns, grid ? &*grid : nullptr, loss_at(mu), passed + 1);
        const double defect = to_double(newton_->relax(loss_at(mu) + station_digits));
        if (defect * before < 0 && ++passed == branch_) {
            const double root = mu - stride * defect / (defect - before);
            newton_->move_to({std::log(root - 1), place.im});
            settle_level(stride / (root - 1), loss_at(mu));
            return;
        }
        before = defect;
        grid = newton_->grid();
        unknowns = plus(newton_->collocation().unknowns(), stride / (mu - 1), newton_->rate({1, 0}));
    }
    throw Unresolved(fmt::format("branch {} was not found in the channel", branch_));
}

void Continuation::settle_level(double reach, double loss) {
    newton_->settle({0, 1}, Wide(newton_->place().im), reach, loss, station_digits + 1);
    station_ = survey({0, 1}, loss);
}

void Continuation::enter(const Plane& plane, const Place& place) {
    plane_ = plane;
    prepare(place, station_->unknowns, &station_->grid, station_->loss, branch_);
    settle_level(longest_correction / static_cast<double>(branch_), station_->loss);
    stride_ = first_stride / static_cast<double>(branch_);
}

void Continuation::require_reach(double loss, double digits) const {
    constexpr double most_loss_in_double = 9;
    constexpr double most_digits = Wide::most_digits - 11;
    if (options_.engine == FullOptions::Engine::only_double && loss > most_loss_in_double) {
        throw Unresolved(fmt::format("the selecting term is below 1e-{:.0f}, too small for double precision",
                                     most_loss_in_double));
    }
    if (digits > most_digits) {
        throw Unresolved(fmt::format(
            "the selecting term is below 1e-{:.0f}, so the problem needs more than {} digits, the limit",
            loss, most_digits));
    }
}

void Continuation::prepare(const Place& place, const Vector& unknowns, const Grid* grid, double loss,
                           long branch) {
    constexpr double most_loss_in_double = 6.5;
    const Setting<double> setting = plane_.rough(place);
    Demand demand{setting, branch, loss, station_digits + std::log10(static_cast<double>(branch)),
                  station_ ? station_->clearances : std::vector<Direction>()};
    const bool is_double = loss < most_loss_in_double || options_.engine == FullOptions::Engine::only_double;
    const double digits = is_double ? Collocation::digits_in_double : loss + 12;
    require_reach(loss, digits);
    if (!newton_ || newton_->digits() < digits || newton_->uses_double() != is_double ||
        !newton_->grid().suits(demand)) {
        // With a little to spare, it serves the next steps too.
        constexpr double spare = 1.5;
        demand.accuracy += spare;
        newton_.emplace(Grid(demand), is_double ? digits : digits + spare);
    }
    if (options_.progress) {
        options_.progress(
            fmt::format("branch {}: theta = {:.4g}, epsilon = {:.4g}, lambda = {:.6f}, {} unknowns", branch_,
                        180 * setting.alpha, setting.epsilon, setting.mu / (1 + setting.mu),
                        2 * newton_->grid().size() + 3));
    }
    Vector start = unknowns_without_tension(newton_->grid(), setting.mu);
    if (grid != nullptr) {
        start = grid->nodes() == newton_->grid().nodes()
                    ? unknowns
                    : transferred(unknowns, grid->interpolation_to(newton_->grid()));
    }
    newton_->start(plane_, place, start);
}

Station Continuation::survey(const Motion& heading, double loss) {
    const auto number = static_cast<double>(branch_);
    Station station{newton_->place(), newton_->grid(), newton_->collocation().unknowns(), 0,
                    newton_->clearances()};
    const Direction gradient = newton_->gradient(loss);
    const double steepness = std::hypot(gradient.re, gradient.im);
    if (!std::isnormal(steepness)) {
        throw Diverged("the defect has no slope");
    }
    station.loss = std::max(0.0, std::log10(newton_->scale() / steepness));
    station.weight = plane_.rough(station.place).mu / number;
    const Direction planar = over_i(gradient) * (1 / steepness);
    const Vector rate = newton_->rate(planar);
    const Motion tangent{planar.re, planar.im, sharpness_of(rate)};
    const double factor = (dot(station.along(heading), tangent) < 0 ? -1 : 1) / station.length(tangent);
    station.tangent = tangent * factor;
    station.rate = plus(Vector(rate.size()), factor, rate);
    return station;
}

Continuation::Trial Continuation::step(double length, const std::optional<Wide>& level) {
    const Station& from = *station_;
    const auto spacing = 1 / static_cast<double>(branch_);
    const Motion heading = from.tangent + from.bend * length;
    Motion motion = (from.tangent + from.bend * (length / 2)) * length;
    if (level) {
        motion = motion + heading * ((to_double(*level - from.place.im) - motion.y) / heading.y);
    }
    const Place guess = moved(from.place, {motion.x, motion.y});
    const double loss =
        from.loss * std::max(1.0, plane_.rough(from.place).epsilon / plane_.rough(guess).epsilon);
    prepare(guess, plus(from.unknowns, length, from.rate), &from.grid, loss, branch_);

    // The defect's size changes very fast with y where the loss is great.
    const bool holds_y = level || (newton_->is_faint(loss) && std::fabs(heading.y) > steep);
    const Motion weights = holds_y ? Motion{0, 1} : from.along(heading);
    const double lag = newton_->is_faint(loss) ? 0 : motion.sharpness - length * from.tangent.sharpness;
    newton_->settle(weights, level ? *level : newton_->measure(weights, loss) + weights.sharpness * lag,
                    longest_correction * spacing, loss, station_digits - std::log10(spacing));
    Station to = survey(heading, loss);
    // Each iteration has met the level to only 16 more digits.
    to.place.im = level.value_or(to.place.im);

    const Direction made = to_direction(to.place - from.place);
    const double correction =
        from.length(Motion{made.re, made.im, sharpness_of(to.unknowns) - sharpness_of(from.unknowns)} -
                    motion) /
        spacing;
    // The grid was made for the last tip.
    const double narrowing = std::log2(std::min(from.clearances[0].im, 0.2) / to.clearances[0].im);
    const double turn = from.length(to.tangent - from.tangent);
    if (correction > longest_correction || turn > greatest_turn || to.loss > loss + 2 || narrowing > 2) {
        throw Diverged("the branch changes too fast");
    }
    // Over a very short step, the tangents differ mostly by their errors.
    to.bend = std::fabs(length) > 1e-3 * spacing ? (to.tangent - from.tangent) * (1 / length) : from.bend;
    return {std::move(to),
            std::max({std::cbrt(correction / wanted_correction), turn / wanted_turn, narrowing})};
}

bool Continuation::advance(double length, const std::optional<Wide>& level) {
    constexpr double longest_stride = 0.7;
    try {
        auto [station, strain] = step(length, level);
        if (level && station.tangent.y * station_->tangent.y <= 0) {
            throw Diverged("the step passes a fold");
        }
        station_ = std::move(station);
        // A step that was cut short says nothing against a longer one.
        if (std::fabs(length) >= stride_ || strain > 1) {
            // After a failure, what caused it may still lie ahead.
            stride_ = std::min(longest_stride,
                               std::fabs(length) / std::clamp(strain, has_failed_ ? 1.3 : 0.4, 2.0));
        }
        has_failed_ = false;
        return true;
    } catch (const Diverged&) {
        stride_ = std::fabs(length) / 2.5;
        has_failed_ = true;
        return false;
    }
}

void Continuation::look_ahead(const Wide& level) const {
    // The loss is about Re chi_1 / epsilon, and Re chi_1 seldom falls by half on the way.
    constexpr double asymptotic_loss = 10;
    const Setting<double> here = plane_.rough(station_->place);
    const double last = std::max(here.epsilon * std::exp(to_double(level - station_->place.im)),
                                 fold_forecast(180 * here.alpha, branch_));
    if (station_->loss > asymptotic_loss) {
        const double loss = station_->loss * here.epsilon / last / 2;
        require_reach(loss, loss);
    }
}

std::optional<Continuation::Arrival> Continuation::obstacle(double way) const {
    // In t. The map crowds a fjord exponentially, so it is then about as deep as it is wide.
    constexpr double narrowest_fjord = 1e-3;

    const auto spacing = 1 / static_cast<double>(branch_);
    if (is_at_fold(*station_, way, spacing) && std::fabs(length_to_fold(*station_)) < 0.01 * spacing &&
        std::fabs(station_->tangent.y) < 0.02) {
        return Arrival::fold;
    }
    if (is_past_limit()) {
        return Arrival::limit;
    }

    if (branch_ == 1 && way < 0 && station_->clearances[0].im < narrowest_fjord) {
        return Arrival::split;
    }
    return std::nullopt;
}

void Continuation::head(double way) {
    if (station_->tangent.y * way < 0) {
        station_->tangent = station_->tangent * -1;
        station_->rate = plus(Vector(station_->rate.size()), -1, station_->rate);
    }
}

void Continuation::walk(double longest) {
    way_to_fold_ = 0;
    do {
        if (stride_ < shortest_stride || obstacle(-1) == Arrival::split) {
            throw Unresolved(
                fmt::format("branch {} could not be followed beyond epsilon = {:.4g}", branch_, epsilon()));
        }
    } while (!advance(std::min(stride_, longest), std::nullopt));
}

Continuation::Arrival Continuation::go_to(const Wide& level) {
    constexpr int most_steps = 600;
    const auto spacing = 1 / static_cast<double>(branch_);
    if (retreat_ && to_double(level - station_->place.im) * way_to_fold_ > 0) {
        return Arrival::fold;
    }
    way_to_fold_ = 0;
    if (retreat_) {
        station_ = retreat_;
        stride_ = first_stride * spacing;
    }
    const double way = to_double(level - station_->place.im) < 0 ? -1 : 1;
    head(way);
    retreat_ = station_;
    for (int count = 0; count < most_steps && stride_ > shortest_stride * spacing; ++count) {
        if (const std::optional<Arrival> arrival = obstacle(way)) {
            way_to_fold_ = arrival == Arrival::fold ? way : 0;
            return *arrival;
        }
        look_ahead(level);
        const double to_fold = length_to_fold(*station_);
        const double to_level = to_double(level - station_->place.im) / station_->tangent.y;
        const bool seeks_fold = is_at_fold(*station_, way, spacing);
        const double length = std::clamp(seeks_fold ? to_fold : to_level, -stride_, stride_);
        const bool lands = !seeks_fold && length == to_level &&
                           (std::fabs(station_->tangent.y) > steep ||
                            std::fabs(length) < 0.1 * std::min(spacing, std::fabs(to_fold)));
        if (advance(length, lands ? std::optional(level) : std::nullopt) && lands) {
            retreat_.reset();
            return Arrival::level;
        }
    }
    const Setting<double> last = plane_.rough(station_->place);
    throw Unresolved(fmt::format("branch {} could not be followed beyond theta = {:.4g} and epsilon = {:.4g}",
                                 branch_, 180 * last.alpha, last.epsilon));
}

Continuation::Arrival Continuation::go_to_fold() { return go_to(below_every_fold); }

} // namespace fingerproof::verify
