#include "existence/wedge/sampling.hpp"

#include <fingerproof/detail/interrupt.hpp>

#include "ball/linear.hpp"
#include "existence/wedge/gauss.hpp"

#include <cmath>
#include <map>

namespace fingerproof::existence::wedge {
namespace {

/// A column of doubles, and the distance from it to the balls that it was made from.
class Rounded {
public:
    /// Whole multiples of one unit make the products of matrices fast.
    void add(const Real& value) {
        constexpr double unit = 0x1p-55;
        rigor::prove(upper_abs(value) < Bound(1e100), "a sample of the derivative is not finite");
        entries.push_back(std::nearbyint(value.to_double() / unit) * unit);
        const Bound error = upper_abs(value - Real::from_double(entries.back()));
        square_ += error * error;
    }
    [[nodiscard]] Bound error() const { return error_term("samples.rounding", sqrt(square_)); }

    std::vector<double> entries;

private:
    Bound square_;
};

struct Node {
    Real t;
    Real root;
    Complex S; ///< t - i pi / 2
    Complex square;
    Complex tangent;
    Complex sweep;
    Real speed;
    Real turn;
    Real sech;
    /// The root, times the weights of the two equations and of y''.
    std::array<Real, 3> scales;
};

struct Trial {
    std::vector<Pole::Value> values; ///< at each node
    Real at_tip;
    long growth; ///< its multiple of G
};

struct Image {
    Rounded as_field;
    Rounded as_curvature;
    Rounded size;
};

class Sampler {
public:
    Sampler(const Cover& cover, const Held& held, const Layout& layout)
        : cover_(cover), held_(held), layout_(layout), segments_(segments_of(cover, layout)) {
        for (const Segment& segment : segments_.all) {
            add_nodes(segment);
        }
    }

    [[nodiscard]] const Segments& segments() const { return segments_; }
    [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }

    /// 1 and G, or the two of a pole.
    [[nodiscard]] std::array<Trial, 2> trials(std::size_t index) const {
        if (index == 0) {
            std::array<Trial, 2> both{{{{}, 1, 0}, {{}, 0, 1}}};
            for (const Node& node : nodes_) {
                both[0].values.push_back({1, 0});
                both[1].values.push_back(
                    {{-log(node.sech), 2 * atan(exp(-node.t)) - Real::pi() / 2}, -node.sech});
            }
            return both;
        }
        const Pole& pole = layout_.poles[index - 1];
        const Complex tip(0, -Real::pi() / 2);
        const auto [first, second] = pole.at(tip, tip * tip);
        std::array<Trial, 2> both{{{{}, first.f.re(), 0}, {{}, second.f.re(), 0}}};
        for (const Node& node : nodes_) {
            auto [one, other] = pole.at(node.S, node.square);
            both[0].values.push_back(std::move(one));
            both[1].values.push_back(std::move(other));
        }
        return both;
    }

    [[nodiscard]] Image image_of(const Trial& trial) const {
        detail::checkpoint();
        const std::vector<Complex> shifts = shifts_of(trial);
        Image image;
        for (std::size_t k = 0; k < nodes_.size(); ++k) {
            const Node& node = nodes_[k];
            const auto& [f, bend] = trial.values[k];
            const Real v = f.re();
            image.as_field.add((bend + node.turn * v) * node.scales[0]);
            image.as_curvature.add(-node.speed * v * node.scales[0]);
            image.size.add(bend * node.scales[2]);
        }
        for (std::size_t k = 0; k < nodes_.size(); ++k) {
            const Node& node = nodes_[k];
            const auto& [f, bend] = trial.values[k];
            image.as_field.add((node.sweep * f - conj(shifts[k]) * node.tangent).im() * node.scales[1]);
            image.as_curvature.add(bend * node.scales[1]);
        }
        add_numbers(image.as_field,
                    {0, shifts.back().im(),
                     cover_.product(held_) * (held_.tip * shifts.back().re() / cover_.tip.re() +
                                              held_.rate * trial.growth / cover_.rate)});
        add_numbers(image.as_curvature, {-trial.growth * Real::pi() / 2, 0, 0});
        image.size.add(trial.at_tip);
        return image;
    }

    [[nodiscard]] Rounded image_of_flux() const {
        Rounded column;
        column.entries.resize(nodes_.size());
        for (const Node& node : nodes_) {
            column.add(-node.sech * node.scales[1]);
        }
        add_numbers(column, {0, 0, cover_.product(held_) * held_.flux / cover_.flux});
        return column;
    }

private:
    void add_nodes(const Segment& segment) {
        detail::checkpoint();
        const std::size_t count = segment.last - segment.first;
        const GaussRule& rule = rules_.try_emplace(count, count).first->second;
        const Piece& piece = cover_.pieces[segment.piece];
        const Real half(segment.range.width() / 2);
        const Real weight(layout_.weights.at(segment.range.upper));
        for (std::size_t k = 0; k < count; ++k) {
            const Real t = Real(segment.range.middle()) + half * rule.nodes[k];
            const Real x = (t - Real(piece.centre)) / Real(piece.radius);
            const Real root = sqrt(half * rule.weights[k]);
            const Complex S(t, -Real::pi() / 2);
            const Real speed = evaluate(piece.speed, x).re();
            nodes_.push_back({t,
                              root,
                              S,
                              S * S,
                              evaluate(piece.tangent, x),
                              evaluate(piece.sweep, x),
                              speed,
                              speed * evaluate(piece.curvature, x).re(),
                              2 / (exp(t) + exp(-t)),
                              {root * weight, root * weight * Real(layout_.weights.balance),
                               root * Real(1 + segment.range.upper)}});
        }
    }

    void add_numbers(Rounded& column, const std::array<Real, 3>& numbers) const {
        for (std::size_t k = 0; k < numbers.size(); ++k) {
            column.add(numbers.at(k) * Real(layout_.weights.numbers.at(k)));
        }
    }

    /// The integral of z' f out to infinity, from each node and then from the tip.
    [[nodiscard]] std::vector<Complex> shifts_of(const Trial& trial) const {
        std::vector<Complex> shifts(nodes_.size() + 1);
        Complex& total = shifts.back();
        total = total.widened(error_term("samples.far_drift", segments_.far_drift));
        std::vector<Real> re;
        std::vector<Real> im;
        for (auto segment = segments_.all.rbegin(); segment != segments_.all.rend(); ++segment) {
            const GaussRule& rule = rules_.at(segment->last - segment->first);
            const Real half(segment->range.width() / 2);
            re.clear();
            im.clear();
            for (std::size_t k = segment->first; k < segment->last; ++k) {
                const Complex product = nodes_[k].tangent * trial.values[k].f;
                re.push_back(product.re() * half);
                im.push_back(product.im() * half);
            }
            total = total.widened(segment->drift);
            for (std::size_t k = 0; k < re.size(); ++k) {
                shifts[segment->first + k] =
                    total + Complex(ball::dot(rule.tails[k], re), ball::dot(rule.tails[k], im));
            }
            total += Complex(ball::dot(rule.weights, re), ball::dot(rule.weights, im));
        }
        return shifts;
    }

    const Cover& cover_;
    const Held& held_;
    const Layout& layout_;
    Segments segments_;
    std::map<std::size_t, GaussRule> rules_;
    std::vector<Node> nodes_;
};

} // namespace

Samples samples_of(const Cover& cover, const Held& held, const Layout& layout, const Options& options) {
    const WorkingPrecision precision(96);
    const Sampler sampler(cover, held, layout);
    Samples samples{sampler.segments().all, {}, {}, {}, {}};
    for (const Node& node : sampler.nodes()) {
        samples.nodes.emplace_back(node.t, node.root);
    }
    auto images = rigor::parallel_map(options, "the matrix", layout.poles.size() + 1, [&](std::size_t k) {
        const auto [first, second] = sampler.trials(k);
        return std::array{sampler.image_of(first), sampler.image_of(second)};
    });
    const auto take = [](Rounded& column, Columns& columns, Bound& error) {
        error = std::max(error, column.error());
        columns.push_back(std::move(column.entries));
    };
    for (const auto part : {&Image::as_field, &Image::as_curvature, &Image::size}) {
        const bool is_size = part == &Image::size;
        for (std::array<Image, 2>& both : images) {
            for (Image& image : both) {
                take(image.*part, is_size ? samples.sizes : samples.images,
                     is_size ? samples.errors.size : samples.errors.miss);
            }
        }
    }
    Rounded flux = sampler.image_of_flux();
    take(flux, samples.images, samples.errors.miss);
    samples.errors.miss += sampler.segments().errors.miss;
    samples.errors.size += sampler.segments().errors.size;
    return samples;
}

} // namespace fingerproof::existence::wedge
