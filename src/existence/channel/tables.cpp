#include "existence/channel/tables.hpp"

#include <fingerproof/detail/interrupt.hpp>

#include "rigor/arithmetic.hpp"
#include "rigor/proof.hpp"

namespace fingerproof::existence::channel {
namespace {

Complex symbol(std::size_t image, const Real& k) {
    const Complex ik(0, k);
    if (image == h_t || image == h_tt || image == h_ttt) {
        return image == h_t ? ik : ik * (image == h_tt ? ik : ik * ik);
    }
    // k / sinh and k coth are regular at 0.
    const Real angle = k * Real::pi() / 2;
    const auto over_sinh = [&] { return 2 / Real::pi() / ball::sinc(Complex(0, angle)).re(); };
    if (image == wall_value) {
        return -over_sinh();
    }
    const Real m = k.sign() == 0 ? over_sinh() * cos(Complex(0, angle)).re() : k / tanh(angle);
    return image == Mh ? Complex(-m) : -m * ik;
}

Bound sum_of_moduli(const ball::Series& values) {
    Bound sum;
    for (const Complex& value : values) {
        sum += upper_abs(value);
    }
    return sum;
}

/// Cuts as much from the ends as the table's own error, or as rounding at the working precision.
void trim(Table& table) {
    constexpr long fewest = 12;
    const Bound allowed =
        table.error + sum_of_moduli(table.values) * Bound::power_of_two(30 - WorkingPrecision::bits());
    Bound cut;
    auto first = table.values.begin();
    auto last = table.values.end() - 1;
    for (; last - first > 2 * fewest && cut + upper_abs(*first) + upper_abs(*last) < allowed;
         ++first, --last) {
        cut += upper_abs(*first) + upper_abs(*last);
    }
    table.values = ball::Series(first, last + 1);
    table.error += error_term("table.trimmed", cut);
}

} // namespace

Real Table::operator[](long n) const {
    return std::abs(n) > reach() ? Real() : values[static_cast<std::size_t>(n + reach())].re();
}

Bound Table::sum() const { return sum_of_moduli(values); }

Real HalfTable::operator[](long n) const {
    return n >= end() ? Real() : values.at(static_cast<std::size_t>(end() - 1 - n)).re();
}

Gaussian::Gaussian(Real width) : width_(std::move(width)), growth_(upper_abs(27 / pow(width_, 3))) {
    rigor::prove(width_.is_positive() && upper_abs(width_) <= Bound(2), "a Gaussian is too wide");
}

// By Poisson's formula, a sum over frequencies gives the sum of the function over its shifts by the period.
Table Gaussian::table(std::size_t image, const Rational& step, long points) const {
    const Real period(step * points);
    const Real lowest = 2 * Real::pi() / period;
    const Real highest = Real::pi() / Real(step);
    rigor::prove(points % 2 == 0 && lower_abs(width_ * highest) >= Bound(4),
                 "the lattice is too coarse for a Gaussian");
    const Real scale = width_ * sqrt(2 * Real::pi()) / period;
    ball::Series spectrum(static_cast<std::size_t>(points));
    for (long n = 0; n < points / 2; ++n) {
        detail::checkpoint();
        const Real k = lowest * n;
        const Complex term = symbol(image, k) * (scale * exp(-k * k * width_ * width_ / 2));
        spectrum[static_cast<std::size_t>(n)] = conj(term);
        spectrum[static_cast<std::size_t>((points - n) % points)] = term;
    }
    const ball::Series sums = ball::evaluate_at_roots_of_unity(spectrum);
    Table table;
    for (long n = 1 - points / 2; n < points / 2; ++n) {
        table.values.emplace_back(sums[static_cast<std::size_t>((n + points) % points)].re());
    }
    const Real rate(Rational(3, 2));
    const Bound far = growth_ * upper_abs(2 * exp((1 + pow(rate * width_, 2) - rate * period) / 2)) *
                      geometric_sum(upper_abs(exp(-rate * Real(step))));
    const Real fall = width_ * width_ * highest / 4;
    const Bound high =
        growth_ * upper_abs(2 * scale * exp(-fall * highest)) * geometric_sum(upper_abs(exp(-fall * lowest)));
    table.error = error_term("table.far", far * 4) + error_term("table.high", high * points);
    trim(table);
    return table;
}

Bound Gaussian::norm_at(const Real& height) const {
    return growth_ * upper_abs(2 * sqrt(width_)) *
           error_factor("gaussian.height", upper_abs(exp(pow(1 + height / width_, 2) / 2)));
}

Bound Packet::interpolation_error() { return upper_abs(sqrt(Real(2)) * exp(-Real(Rational(9, 2)))); }

Table Packet::table(const Rational& step, long widths) const {
    const long reach = floor(3 * spacing_ * widths / step).to_long().value();
    const Real scale = 1 / sqrt(Real(spacing_));
    Table table;
    for (long n = -reach; n <= reach; ++n) {
        const Real t(step * n);
        table.values.emplace_back(ball::sinc(t * Real::pi() / Real(spacing_)).re() * scale *
                                  exp(-pow(t / width(), 2) / 2));
    }
    // From one width on, the Gaussian falls by at least exp(-step / width) a step.
    table.error = error_term("packet.tail", upper_abs(2 * scale * exp(-Real(widths * widths) / 2)) *
                                                geometric_sum(upper_abs(exp(-Real(step) / width()))));
    return table;
}

Bound Packet::norm_at(const Real& height) const {
    return error_factor("packet.height",
                        upper_abs(exp(pow(height / width(), 2) / 2 + height * Real::pi() / Real(spacing_))));
}

// With the table reversed, the points n >= 0 are the first terms of the product.
HalfTable combination(const Table& table, const std::vector<Real>& coefficients, long stride) {
    const long middle = (std::ssize(coefficients) - 1) * stride;
    const auto length = static_cast<std::size_t>(middle + table.reach() + 1);
    ball::Series spread(length);
    Bound size;
    for (long i = 1 - std::ssize(coefficients); i < std::ssize(coefficients); ++i) {
        const Real& coefficient = coefficients[static_cast<std::size_t>(std::abs(i))];
        size += upper_abs(coefficient);
        if (const auto place = static_cast<std::size_t>(middle + i * stride); place < length) {
            spread[place] = coefficient;
        }
    }
    const ball::Series reversed(table.values.rbegin(), table.values.rend());
    const Bound inherited = error_term("combination.table", size * table.error);
    if (auto fast = rigor::uses_integer_products()
                        ? ball::multiply_in_fixed_point(spread, size, reversed, table.sum(), length)
                        : std::nullopt) {
        return {std::move(fast->terms), inherited + error_term("combination.rounding", fast->error)};
    }
    ball::Series product = ball::full_product(spread, reversed);
    product.resize(length);
    return {std::move(product), inherited};
}

Bound aliasing(const Bound& norm_at_height, const Real& height, const Rational& step) {
    const Real exponent = height * Real::pi() / Real(step);
    rigor::prove(lower_abs(exponent) >= Bound(1), "the lattice is too coarse for the strip");
    return error_term("samples.aliasing", norm_at_height * upper_abs(4 * exp(-exponent)));
}

} // namespace fingerproof::existence::channel
