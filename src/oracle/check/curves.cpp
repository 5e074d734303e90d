#include "oracle/check/curves.hpp"

#include "io/file.hpp"
#include "rigor/parallel.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace fingerproof::oracle {
namespace {

/// Doubles resolve a distance down to about this share of the coordinates.
constexpr double least_distance = 1e-13;

/// The points of a curve that lie in the window, against one surface.
class Trial {
public:
    Trial(const GivenCurve& curve, const CheckOptions& how) : curve_(&curve), how_(&how) {
        const std::vector<bool> is_kept = in_window(curve.points, how.curve);
        for (std::size_t k = 0; k < curve.points.size(); ++k) {
            if (is_kept[k]) {
                kept_.push_back(k);
                points_.push_back(curve.points[k]);
            }
        }
        if (kept_.empty()) {
            throw InvalidInput("no point of the curve lies in the window");
        }
    }

    /// Those that the surface needs. With a resolution, errors far below the tolerance are wanted too.
    [[nodiscard]] long digits() const {
        double front = 0;
        for (const PlanePoint point : points_) {
            front = std::max(front, point.real());
        }
        const bool scales = how_->curve.fit && !curve_->is_in_channel() && front > 0;
        const double unit = (curve_->is_in_channel() ? 1 : curve_->opening()) *
                            (scales ? front : placement_for(how_->curve).scale);
        double least = HUGE_VAL;
        for (std::size_t k = 0; k < kept_.size(); ++k) {
            least = std::min(least, allowed(k, unit));
        }
        const double wanted = std::ceil(-std::log10(least / unit)) + 2;
        return std::lround(std::clamp(wanted, curve_->resolution > 0 ? 12.0 : 6.0, 15.0));
    }

    void run(const Contour& contour) {
        contour_ = &contour;
        const Placement given = placement_for(how_->curve);
        if (!how_->curve.fit) {
            found_ = measure(contour, points_, given);
            return;
        }
        std::vector<double> weights(kept_.size(), 1);
        for (std::size_t k = 0; k < kept_.size() && how_->as_printed; ++k) {
            weights[k] = 1 / std::max(curve_->roundings[kept_[k]], least_distance * given.scale);
        }
        found_ = fit(contour, points_, weights, given, Norm::squares);
        for (std::size_t k = 0; k < kept_.size(); ++k) {
            if (!passes(k)) { // a wrong point must not make the others seem wrong
                found_ = fit(contour, points_, weights, given, Norm::moduli);
                break;
            }
        }
    }

    [[nodiscard]] const Measurement& found() const { return found_; }
    [[nodiscard]] const std::vector<std::size_t>& kept() const { return kept_; }
    /// Half the distance across the cell at the tip, in the file's lengths.
    [[nodiscard]] double unit() const { return contour_->unit() * found_.placement.scale; }
    [[nodiscard]] double allowed(std::size_t k) const { return allowed(k, unit()); }
    [[nodiscard]] bool passes(std::size_t k) const { return found_.distance(k) <= allowed(k); }

    /// What doubles cannot resolve at a point.
    [[nodiscard]] double floor(std::size_t k) const {
        const double across =
            std::abs(found_.feet[k].normal.real() * points_[k].real()) + std::fabs(points_[k].imag());
        return least_distance * std::max(found_.placement.scale, across / 10);
    }

    /// Why a pass would mean too little, or an empty text.
    [[nodiscard]] std::string emptiness() const {
        constexpr long fewest_places = 5;
        if (places() < fewest_places) {
            return fmt::format("it has fewer than {} distinct points", fewest_places);
        }
        // How a finger that is a tenth wider would differ, less what a fit would take up.
        const auto change = [&](std::size_t k) {
            return found_.feet[k].at.imag() * found_.feet[k].normal.imag() / 10;
        };
        const auto weight = [&](std::size_t k) { return found_.placement.scale / allowed(k); };
        double product = 0;
        double square = 0;
        std::array<double, 2> strongest{};
        for (std::size_t k = 0; k < kept_.size() && how_->curve.fit; ++k) {
            const double rate = fit_rate(*contour_, found_.feet[k]);
            product += rate * change(k) * weight(k) * weight(k);
            square += rate * rate * weight(k) * weight(k);
            strongest = {std::max(strongest[0], std::fabs(rate)),
                         std::clamp(std::fabs(rate), strongest[1], std::max(strongest[0], strongest[1]))};
        }
        if (how_->curve.fit && strongest[1] < 0.2) {
            return "fewer than two of its points are near the tip, so the fit could hide an error there";
        }
        for (std::size_t k = 0; k < kept_.size(); ++k) {
            const double taken_up = square > 0 ? fit_rate(*contour_, found_.feet[k]) * product / square : 0;
            if (std::fabs(change(k) - taken_up) * weight(k) > 1) {
                return "";
            }
        }
        return "a finger that is a tenth wider would pass too";
    }

    [[nodiscard]] CheckedCurve summary(const std::vector<Source>& sources) const {
        const std::size_t worst = found_.worst();
        CheckedCurve curve{inputs_text(*curve_->columns->kind, curve_->inputs),
                           std::ssize(kept_),
                           std::ssize(curve_->points) - std::ssize(kept_),
                           found_.placement.scale,
                           found_.placement.shift,
                           found_.distance(worst),
                           0,
                           sources[curve_->cells[kept_[worst]].first].row->line};
        curve.inputs +=
            curve_->resolution > 0 ? fmt::format(", {} = {}", how_->resolution, curve_->resolution) : "";
        constexpr std::size_t most_drawn = 1500;
        double reach = 0;
        for (std::size_t k = 0; k < kept_.size(); ++k) {
            curve.mean_distance += found_.distance(k) / static_cast<double>(kept_.size());
            reach = std::max(reach, found_.feet[k].t);
            if (k % (kept_.size() / most_drawn + 1) == 0 || k == worst) {
                curve.sample.push_back(points_[k]);
                curve.distances.emplace_back(
                    std::copysign(contour_->length_to(found_.feet[k].t) * curve.scale, points_[k].imag()),
                    found_.distance(k));
            }
        }
        constexpr int half = 200;
        const double length =
            std::min(std::max(contour_->length_to(reach), 2 * contour_->unit()), contour_->length());
        for (int k = -half; k <= half; ++k) {
            const PlanePoint point =
                contour_->at(contour_->t_at_length(length * std::pow(k / double{half}, 2)));
            curve.surface.push_back(found_.placement.to_file(k < 0 ? std::conj(point) : point));
        }
        return curve;
    }

private:
    [[nodiscard]] double allowed(std::size_t k, double unit) const {
        return how_->as_printed ? curve_->roundings[kept_[k]] : absolute_ + relative_ * unit;
    }

    /// The number of places along one side that have a point, if those within a hundredth of the cell are
    /// one.
    [[nodiscard]] long places() const {
        std::vector<std::pair<double, PlanePoint>> feet;
        for (const Contour::Foot& foot : found_.feet) {
            feet.emplace_back(foot.t, foot.at);
        }
        std::sort(feet.begin(), feet.end(), [](const auto& a, const auto& b) { return a.first < b.first; });
        long count = 1;
        PlanePoint last = feet[0].second;
        for (const auto& [t, at] : feet) {
            if (std::abs(at - last) > contour_->unit() / 50) {
                last = at;
                ++count;
            }
        }
        return count;
    }

    const GivenCurve* curve_;
    const CheckOptions* how_;
    double absolute_ = how_->tolerance.absolute.to_double();
    double relative_ = how_->tolerance.relative.to_double();
    std::vector<std::size_t> kept_;
    std::vector<PlanePoint> points_;
    const Contour* contour_ = nullptr;
    Measurement found_;
};

/// For each point that is judged, whether it is proved to match, or else proved not to.
std::vector<bool> proved_verdicts(const GivenCurve& curve, const Trial& trial, const ProvedSurface& surface,
                                  const std::vector<Source>& sources, const Options& options) {
    const WorkingPrecision precision(96);
    const Measurement& found = trial.found();
    const Real scale = Real::from_double(found.placement.scale);
    const auto frame = curve.is_in_channel() ? ProvedSurface::Frame::channel : ProvedSurface::Frame::wedge;
    return rigor::parallel_map(options, "points", trial.kept().size(), [&](std::size_t n) {
        // The file's numbers, the cell's width and the tolerance have been rounded to doubles.
        const auto rounded = [](const auto& ball) {
            return ball.widened(upper_abs(ball) * Bound::power_of_two(-50));
        };
        const std::size_t k = trial.kept()[n];
        const Complex point =
            rounded(Complex::from_double(curve.points[k])) - Real::from_double(found.placement.shift);
        const std::optional<bool> matches = surface.is_within(
            point / scale, rounded(Real::from_double(trial.allowed(n))) / scale, frame, found.feet[n].t);
        if (!matches) {
            const Source& source = sources[curve.cells[k].first];
            throw CertificationError(fmt::format(
                "{}: the point's distance, {:.3g}, is proved neither within the tolerance nor beyond it",
                source.layout->place(*source.row), found.distance(n)));
        }
        return *matches;
    });
}

struct Judged {
    std::optional<CheckedCurve> curve;
    std::string emptiness;
};

void fail(CheckedCell& cell, Verdict verdict, const Source& source, const ResultColumns& columns) {
    cell.verdict = verdict;
    cell.evidence =
        std::make_shared<CheckedCell::Evidence>(CheckedCell::Evidence{Layout::text(columns, *source.row)});
}

Judged judge_curve(const GivenCurve& curve, const std::vector<Source>& sources, const Options& options,
                   CheckResult& result) {
    const auto cell_of = [&](std::size_t k) -> CheckedCell& {
        return result.rows[curve.cells[k].first].cells[curve.cells[k].second];
    };
    const auto fail_at = [&](std::size_t k, Verdict verdict) {
        const Source& source = sources[curve.cells[k].first];
        fail(cell_of(k), verdict, source, source.layout->results()[curve.cells[k].second]);
    };
    Trial trial(curve, result.how);
    const long digits = trial.digits();
    const std::optional<full::Surface> surface =
        curve.columns->kind->surface(curve.inputs, options.with_digits(digits));
    if (!surface) {
        for (const std::size_t k : trial.kept()) {
            fail_at(k, Verdict::does_not_exist);
        }
        return {};
    }
    const Contour contour(*surface, curve.opening());
    trial.run(contour);
    const Measurement& found = trial.found();
    std::vector<bool> matches;
    for (std::size_t n = 0; n < trial.kept().size(); ++n) {
        if (trial.allowed(n) < trial.floor(n) && found.distance(n) < 10 * trial.floor(n)) {
            throw InvalidInput(
                fmt::format("a curve is judged in double precision, so here its tolerance must be at "
                            "least {:.1e}; for more digits, give each point's xi",
                            1.1 * trial.floor(n)));
        }
        matches.push_back(trial.passes(n));
    }
    if (result.how.prove) {
        constexpr long proved_digits = 18;
        const Kind& proved = curve.columns->kind->proved_form(curve.columns->kind->parameter());
        matches = proved_verdicts(
            curve, trial, proved.proved_surface(curve.inputs, options.with_digits(proved_digits)).value(),
            sources, options);
    }
    const bool passes = std::find(matches.begin(), matches.end(), false) == matches.end();
    for (std::size_t n = 0; n < trial.kept().size(); ++n) {
        const std::size_t k = trial.kept()[n];
        CheckedCell& cell = cell_of(k);
        const double noise = std::pow(10, -digits) * trial.unit() + trial.floor(n);
        cell.verdict = Verdict::match;
        cell.by_estimate = !result.how.prove;
        cell.error = found.distance(n);
        cell.rounding = noise + std::min(curve.roundings[k], trial.unit() * 1e-3);
        cell.digits = static_cast<float>(std::max(0.0, -std::log10((*cell.error + noise) / trial.unit())));
        if (!matches[n]) {
            fail_at(k, Verdict::mismatch);
            const PlanePoint foot = found.placement.to_file(found.feet[n].at);
            cell.evidence->expected = fmt::format("({:.{}g}, {:.{}g})", foot.real(), digits,
                                                  std::copysign(foot.imag(), curve.points[k].imag()), digits);
        }
    }
    Judged judged{trial.summary(sources), passes ? trial.emptiness() : ""};
    if (const std::size_t worst = found.worst(); !passes) {
        judged.curve->likely_cause =
            likely_cause(curve, contour, found, trial.allowed(worst), result.how.curve, options);
        if (const auto& evidence = cell_of(trial.kept()[worst]).evidence) {
            evidence->likely_cause = judged.curve->likely_cause;
        }
    }
    return judged;
}

void require_suitable(const GivenCurve& curve, const CheckOptions& how) {
    if (how.prove && curve.columns->kind->proved_form == nullptr) {
        throw InvalidInput("a curve can be proved only for the full problem, so it needs a surface tension "
                           "and a branch in place of lambda");
    }
    curve.columns->kind->require_in_range(curve.inputs);
    if (curve.inputs.lambda) {
        (void)curve.inputs.finger();
    }
    if (how.curve.cell_width) {
        require_cell_width(*how.curve.cell_width, curve.is_in_channel());
    }
}

} // namespace

std::vector<bool> in_window(std::span<const PlanePoint> points, const CurveOptions& how) {
    double least = how.x_range ? how.x_range->lower.to_double() : -HUGE_VAL;
    const double greatest = how.x_range ? how.x_range->upper.to_double() : HUGE_VAL;
    const double length = how.window ? how.window->to_double() : HUGE_VAL;
    for (const PlanePoint point : points) {
        least = std::max(least, point.real() - length);
    }
    std::vector<bool> is_kept(points.size());
    std::transform(points.begin(), points.end(), is_kept.begin(),
                   [&](PlanePoint point) { return least <= point.real() && point.real() <= greatest; });
    return is_kept;
}

Placement placement_for(const CurveOptions& how) { return {how.cell_width.value_or(2).to_double() / 2}; }

void Curves::add(const Source& source, const ResultColumns& columns, const Given& given,
                 CheckResult& result) {
    constexpr double largest = 1e100;
    const Layout& layout = *source.layout;
    const SheetRow& row = *source.row;
    const std::size_t position = result.rows.size() - 1;
    CheckedCell& cell = result.rows.back().cells.back();
    GivenCurve own{&columns, layout.inputs(columns, row), layout.resolution(row)};
    const auto [entry, is_new] =
        known_.try_emplace({columns.quantity, own.inputs, own.resolution}, curves_.size());
    if (is_new) {
        reading(layout.place(row), [&] { require_suitable(own, result.how); });
        curves_.push_back(std::move(own));
    }
    GivenCurve& curve = curves_[entry->second];
    cell.by_estimate = true;
    cell.model = curve.inputs.model ? to_string(*curve.inputs.model) : "";
    const WorkingPrecision precision(64);
    const PlanePoint point = given.is_finite ? given.centre(0).to_double() : HUGE_VAL;
    if (!(std::abs(point) < largest)) {
        fail(cell, Verdict::not_finite, source, columns);
        return;
    }
    const auto half_unit = [&](const Given::Part& part) {
        if (!std::holds_alternative<Literal>(part)) {
            throw InvalidInput(layout.place(row) +
                               ": a point of a curve must be two numbers, and no interval");
        }
        const auto& number = std::get<Literal>(part);
        return number.is_fraction ? 0 : std::pow(10, number.exponent) / 2;
    };
    cell.verdict = Verdict::outside_window; // until it is judged
    curve.points.push_back(point);
    curve.roundings.push_back(std::hypot(half_unit(given.re.value()), half_unit(given.im.value())));
    curve.cells.emplace_back(position, result.rows.back().cells.size() - 1);
}

void Curves::judge(const std::vector<Source>& sources, const Options& options, CheckResult& result) const {
    const std::vector<Judged> all =
        rigor::parallel_map(options, "curves", curves_.size(), [&](std::size_t c) {
            if (curves_[c].points.empty()) {
                return Judged();
            }
            const Source& first = sources[curves_[c].cells[0].first];
            return at_place(first, [&] { return judge_curve(curves_[c], sources, options, result); });
        });
    for (const auto& [curve, emptiness] : all) {
        if (curve) {
            result.curves.push_back(*curve);
        }
    }
    const auto is_empty = [](const Judged& judged) { return !judged.emptiness.empty(); };
    if (const auto first = std::find_if(all.begin(), all.end(), is_empty); first != all.end()) {
        result.warnings.push_back(fmt::format("Empty tests of curves: {}, starting with that of {}: {}.",
                                              std::count_if(first, all.end(), is_empty), first->curve->inputs,
                                              first->emptiness));
    }
}

} // namespace fingerproof::oracle
